//! The strings that a hole puts together, for the warnings about URLs.

use fusion_lexer::brackets::split_at_commas;
use fusion_syntax::literal::string_value;
use fusion_syntax::tree::{Embedded, Expression, Hole};
use fusion_syntax::words::{Word, words};
use fusion_syntax::{HoleShape, Interpolation};

/// A string that Rust puts together, with an `x` for each value in it.
pub(super) struct Built<'s> {
    pub text: String,
    /// The offset of each `x`, and the code of its value, which is a slice of the source.
    pub values: Vec<(usize, &'s str)>,
}

impl<'s> Built<'s> {
    pub fn of_template(source: &'s str, string: &Embedded) -> Self {
        let Interpolation { text, holes } = Interpolation::of_string(source, string);
        let code = |(at, hole): (usize, &Hole)| (at, hole.code.span.trim(source).of(source));
        let values = holes.into_iter().map(code).collect();
        Self { text, values }
    }

    /// Each string that `hole` may give, as far as its own code tells.
    pub fn all_of(source: &'s str, hole: &Hole) -> Vec<Self> {
        Self::of_hole(source, hole)
            .map_or_else(|| Self::of_parts(source, hole), |built| vec![built])
    }

    /// For a hole that is a literal, a template string or a call of `format!`, or a reference to one.
    fn of_hole(source: &'s str, hole: &Hole) -> Option<Self> {
        let code = hole
            .code
            .span
            .trim(source)
            .of(source)
            .trim_start_matches('&');
        if code.starts_with('"')
            && let HoleShape::Literal(text) = hole.code.shape(source)
        {
            return Some(Self {
                text,
                values: Vec::new(),
            });
        }
        if !code.starts_with(['@', '`']) && !code.starts_with("format!") {
            return None;
        }
        if words(source, &hole.code).last()?.text != code {
            return None;
        }
        match &hole.code.nested[..] {
            [Expression::String(string)] if !code.starts_with('f') => {
                Some(Self::of_template(source, string))
            }
            _ => Self::of_format(code.get("format!(".len()..code.len() - 1)?),
        }
    }

    /// For each branch of an `if` that is a literal, or for a sum that starts with one.
    fn of_parts(source: &'s str, hole: &Hole) -> Vec<Self> {
        let code = hole.code.span.of(source).trim_ascii();
        if !code.starts_with("if ") && !code.starts_with(['"', 'S']) || !code.contains([':', '?']) {
            return Vec::new();
        }
        let words = words(source, &hole.code);
        if !code.starts_with("if ") {
            return Vec::from_iter(Self::of_sum(source, &words));
        }
        let is_whole = code.ends_with('}');
        let literal = |block: &[Word]| match block {
            [open, value, close]
                if open.text == "{" && open.depth == 0 && close.text == "}" && is_whole =>
            {
                Some(Self {
                    text: string_value(value.text)?,
                    values: Vec::new(),
                })
            }
            _ => None,
        };
        words.windows(3).filter_map(literal).collect()
    }

    /// `"/find?q=".to_owned() + query`.
    fn of_sum(source: &'s str, words: &[Word]) -> Option<Self> {
        let mut terms = words.split(|word| word.depth == 0 && word.text == "+");
        let text = match terms.next()? {
            [literal, _, method, _, _] if matches!(method.text, "to_owned" | "to_string") => {
                literal
            }
            [name, _, _, _, literal, _] if name.text == "String" => literal,
            _ => return None,
        };
        let (mut text, mut values) = (string_value(text.text)?, Vec::new());
        for term in terms {
            let code = term.first()?.span.to(term.last()?.span).of(source);
            match string_value(code).filter(|_| term.len() == 1) {
                Some(literal) => text += &literal,
                None => {
                    values.push((text.len(), code));
                    text.push('x');
                }
            }
        }
        Some(Self { text, values })
    }

    fn of_format(arguments: &'s str) -> Option<Self> {
        let parts = split_at_commas(arguments, 0..arguments.len()).into_iter();
        let arguments = Vec::from_iter(parts.map(|part| arguments[part].trim_ascii()));
        let (&literal, others) = arguments.split_first()?;
        // The braces of `\u{e9}` hold no name.
        string_value(literal).filter(|_| !literal.contains("\\u{"))?;
        let mut rest = literal.get(literal.find('"')? + 1..literal.rfind('"')?)?;
        let mut positional = others.iter().copied();
        let (mut text, mut values) = (String::new(), Vec::new());
        while let Some((before, after)) = rest.split_once('{') {
            text += before;
            if let Some(after) = after.strip_prefix('{') {
                rest = after;
                continue;
            }
            let (inside, after) = after.split_once('}')?;
            let name = inside.split(':').next()?.trim_ascii();
            let named = others
                .iter()
                .find_map(|it| it.strip_prefix(name)?.trim_ascii_start().strip_prefix('='));
            let code = match name.parse::<usize>() {
                _ if name.is_empty() => positional.next()?,
                Ok(index) => others.get(index)?,
                Err(_) => named.map_or(name, str::trim_ascii),
            };
            values.push((text.len(), code));
            text.push('x');
            rest = after;
        }
        Some(Self {
            text: text + rest,
            values,
        })
    }
}
