//! Warnings about URLs: a query that nothing encodes or that is encoded whole,
//! and a URL that can only come out invalid.

use fusion_lexer::{RustTokens, TokenKind as Kind, is_component};
use fusion_rules::Context;
use fusion_rules::url::{Untrusted, UrlKind, plan};

use super::declarations::{name_of, takes_text};
use super::placeholders::placeholders;
use super::words::{Word, words};
use super::{ENCODED_QUERY, INVALID_URL, LITERAL_HOLE, Linter, UNENCODED_QUERY};
use crate::diagnostic::{Excuse, excerpt};
use crate::literal::string_value;
use crate::tree::{Element, Embedded, Expression, Hole, NamedAttribute, Value};
use crate::{Diagnostic, HoleShape, Interpolation, Span};

/// A string that Rust puts together, with an `x` for each value in it.
struct Built<'s> {
    text: String,
    /// The offset of each `x`, and the code of its value.
    values: Vec<(usize, &'s str)>,
}

impl<'s> Built<'s> {
    fn of_template(source: &'s str, string: &Embedded) -> Self {
        let Interpolation { text, holes } = Interpolation::of_string(source, string);
        let code = |(at, hole): (usize, &Hole)| (at, hole.code.span.trim(source).of(source));
        let values = holes.into_iter().map(code).collect();
        Self { text, values }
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

    /// As `"/users/{id}"` is.
    fn is_literal_with_a_hole(&self) -> bool {
        self.values.is_empty()
            && self.text.starts_with('/')
            && placeholders(&self.text).next().is_some()
    }

    fn of_format(arguments: &'s str) -> Option<Self> {
        let arguments = split_at_commas(arguments);
        let (&literal, others) = arguments.split_first()?;
        string_value(literal)?;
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
            let name = inside.split(':').next()?;
            let named = others
                .iter()
                .find_map(|it| it.strip_prefix(name)?.strip_prefix(" = "));
            let code = match name.parse::<usize>() {
                _ if name.is_empty() => positional.next()?,
                Ok(index) => others.get(index)?,
                Err(_) => named.unwrap_or(name),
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

    /// Whether its literal start is enough for an attribute of this `kind` to refuse it.
    fn is_refused(&self, kind: UrlKind) -> bool {
        let start = &self.text[..self.values.first().map_or(self.text.len(), |&(at, _)| at)];
        // Whether `data:` passes depends on its type, which must be there too.
        let is_settled = !start.starts_with("data:") || start.contains([';', ',']);
        let mut all = Untrusted::default();
        all.add(0..start.len());
        let first = plan::split(start, kind).into_iter().next();
        is_settled
            && first.is_some_and(|(url, is_descriptor)| {
                !is_descriptor && all.makes_unsafe(start, url, kind)
            })
    }

    /// If this reads as a URL: the values of its query's parameters that may need encoding.
    fn query_values(&self) -> Vec<&'s str> {
        let Some(query) = self
            .text
            .find('?')
            .filter(|_| !self.text.contains([' ', '\n', '\'']))
        else {
            return Vec::new();
        };
        let is_parameter = |at: usize| {
            let parameter = self
                .text
                .get(query..at)
                .and_then(|it| it.rsplit('&').next());
            parameter.is_some_and(|parameter| parameter.contains('='))
        };
        (self.values.iter())
            .filter(|&&(at, code)| is_parameter(at) && !needs_no_encoding(code))
            .map(|&(_, code)| code)
            .collect()
    }
}

fn split_at_commas(code: &str) -> Vec<&str> {
    let (mut parts, mut depth, mut start) = (Vec::new(), 0_usize, 0);
    for token in RustTokens::new(code, 0..code.len()) {
        match &code[token.range()] {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            "," if depth == 0 => {
                parts.push(code[start..token.start].trim_ascii());
                start = token.end;
            }
            _ => {}
        }
    }
    parts.push(code[start..].trim_ascii());
    parts
}

/// Whether `code` is plainly a number, or is encoded already.
fn needs_no_encoding(code: &str) -> bool {
    let mut depth = 0_usize;
    code.contains("encode")
        || RustTokens::new(code, 0..code.len())
            .significant()
            .any(|token| {
                let text = &code[token.range()];
                depth += usize::from(matches!(text, "(" | "["));
                depth = depth.saturating_sub(usize::from(matches!(text, ")" | "]")));
                let is_number =
                    token.kind == Kind::RustNumber && !code[..token.start].ends_with('.');
                depth == 0
                    && (is_number || matches!(text, "raw" | "len" | "as" | "-" | "/" | "!"))
                    && !code.starts_with("format!")
            })
}

/// For a prop whose value is a template string: the first hole in its query that a `&str` or a
/// `String` would take unencoded. Only the prop's type tells whether that is a fault, so this is
/// for rustc to report. It gives `None` where `source` shows that type, and the warnings do so.
#[must_use]
pub fn unencoded_prop_hole(source: &str, prop: &NamedAttribute) -> Option<Span> {
    let Value::Expression(expression) = &prop.value else {
        return None;
    };
    let Expression::String(string) = &**expression else {
        return None;
    };
    if prop.name.of(source).contains('-') {
        return None;
    }
    let values = Built::of_template(source, string).query_values();
    let is_at_risk = |code: &&str| {
        let name = name_of(code).map(str::to_owned);
        name.is_none_or(|name| !Excuse::NeedNoEncoding(vec![name]).holds(source, string.span))
    };
    let first = values
        .into_iter()
        .find(is_at_risk)
        .filter(|_| !takes_text(source, prop.name))?;
    let mut holes = string.holes.iter();
    holes
        .find(|hole| hole.code.span.trim(source).of(source) == first)
        .map(|hole| hole.span)
}

impl Linter<'_> {
    /// Checks `attribute`, whose value is the template string `string`.
    pub(super) fn url_string(
        &mut self,
        element: &Element,
        attribute: &NamedAttribute,
        string: &Embedded,
    ) {
        let (tag, name) = (element.name.of(self.source), attribute.name.of(self.source));
        // No prop has a `-` in its name.
        if is_component(tag) && !name.contains('-') {
            // Where the component is out of sight, the prop may be a `Url`.
            if string.content.of(self.source).contains('?')
                && takes_text(self.source, attribute.name)
            {
                let help = format!(
                    "make the prop a `fusion::Url`, as in `{name}: fusion::Url`, or pass the text of `fusion::url!(…)`"
                );
                let warning = unencoded_query(
                    name,
                    &Built::of_template(self.source, string),
                    string.span,
                    None,
                );
                self.warnings
                    .extend(warning.map(|warning| warning.with_help(help)));
            }
            return;
        }
        if let Some(doomed) = element.doomed_url(self.source, attribute) {
            let warning = Diagnostic::warning(INVALID_URL, doomed.span, doomed.message);
            return self.warnings.push(warning.with_help(doomed.help));
        }
        if !string.content.of(self.source).contains('?') {
            return;
        }
        let context = element.kind_of(self.source, attribute).context;
        if let Context::Url(_) = context {
            self.encoded_query(string);
            self.lists_after('=', string);
        } else if context == Context::Text {
            let written = string.span.of(self.source);
            let literal = written.strip_prefix('@').filter(|it| !it.contains('\n'));
            let url = literal.map(|literal| format!("{{fusion::url!({literal})}}"));
            let built = Built::of_template(self.source, string);
            self.warnings
                .extend(unencoded_query(name, &built, string.span, url));
        }
    }

    /// Checks the body of `url!`.
    pub(super) fn url_macro(&mut self, string: &Embedded) {
        self.holes_without_dollar(string);
        self.references_in(string);
        self.encoded_query(string);
        self.lists_after('=', string);
    }

    /// Checks `attribute`, whose value is `hole`.
    pub(super) fn url_hole(&mut self, element: &Element, attribute: &NamedAttribute, hole: &Hole) {
        match Built::of_hole(self.source, hole) {
            Some(built) => self.built_url(element, attribute, hole, &built),
            None => {
                for built in Built::of_parts(self.source, hole) {
                    self.built_url(element, attribute, hole, &built);
                }
            }
        }
    }

    fn built_url(
        &mut self,
        element: &Element,
        attribute: &NamedAttribute,
        hole: &Hole,
        built: &Built,
    ) {
        let name = attribute.name.of(self.source);
        match element.kind_of(self.source, attribute).context {
            Context::Url(kind)
                if !is_component(element.name.of(self.source)) && built.is_refused(kind) =>
            {
                let message = "this URL can only come out as `about:invalid`: a string in a hole cannot choose its scheme";
                let help = format!(
                    "write the scheme as a literal, in quotes or in a template string: `{}=@\"…\"`; \
                     or pass a URL that you trust as `fusion::Url::trusted(…)`",
                    excerpt(name)
                );
                let warning = Diagnostic::warning(INVALID_URL, hole.span, message);
                self.warnings.push(warning.with_help(help));
            }
            Context::Url(_)
                if built.is_literal_with_a_hole()
                    && !is_component(element.name.of(self.source)) =>
            {
                let message = "a string has no holes, so its braces come out as written";
                let help = format!(
                    "write a template string: `{}=@\"/users/${{id}}\"`",
                    excerpt(name)
                );
                self.warnings
                    .push(Diagnostic::warning(LITERAL_HOLE, hole.span, message).with_help(help));
            }
            Context::Text | Context::Url(_) => self
                .warnings
                .extend(unencoded_query(name, built, hole.span, None)),
            _ => {}
        }
    }

    /// Checks for `/find?${query}`, where the hole is a query of its own, and is encoded as one value.
    fn encoded_query(&mut self, string: &Embedded) {
        let Interpolation { text, holes } = Interpolation::of_string(self.source, string);
        let query = text.find('?').unwrap_or(text.len());
        for (at, hole) in holes {
            let (before, after) = (&text[..at], &text[at + 1..]);
            let is_alone = query < at
                && before.ends_with(['?', '&'])
                && (after.is_empty() || after.starts_with(['&', '#']));
            let code = hole.code.span.trim(self.source).of(self.source);
            // Anything else may be a bare value, such as the version in `/site.css?${version}`.
            let is_query =
                |word: &str| matches!(word, "query" | "params" | "qs" | "encoded" | "urlencoded");
            let mut words = code.split(|c: char| !c.is_alphanumeric());
            if !is_alone
                || !words.clone().any(is_query)
                || words.any(|word| matches!(word, "raw" | "Url" | "url"))
            {
                continue;
            }
            let message = format!(
                "`{}` is encoded as one value here, so its `=` and `&` will not separate parameters",
                excerpt(code)
            );
            let help = "give each parameter its own hole, as in `?q=${q}`, or make the whole URL one hole: `{format!(\"/find?{query}\")}`";
            let mut warning =
                Diagnostic::warning(ENCODED_QUERY, hole.span, message).with_help(help);
            warning.excuse = name_of(code).map(|name| Excuse::Raw(name.to_owned()).into());
            self.warnings.push(warning);
        }
    }
}

/// The warning for `built`, the value at `span` of the attribute `name`. `url` is its fix.
fn unencoded_query(
    name: &str,
    built: &Built,
    span: Span,
    url: Option<String>,
) -> Option<Diagnostic> {
    let values = built.query_values();
    let first = values.first()?;
    let message = format!(
        "nothing encodes `{}` for this query, so an `&` or a `#` in it would change the URL",
        excerpt(first)
    );
    let example = match &url {
        Some(url) if excerpt(url) == *url => url,
        _ => "{fusion::url!(\"/find?q=${q}\")}",
    };
    let help = format!(
        "write `{}={example}`, which encodes each hole",
        excerpt(name)
    );
    let mut warning = Diagnostic::warning(UNENCODED_QUERY, span, message).with_help(help);
    warning.fix.extend(url.map(|url| (span, url)));
    let names = values.iter().map(|code| Some(name_of(code)?.to_owned()));
    warning.excuse =
        (names.collect::<Option<_>>()).map(|names| Excuse::NeedNoEncoding(names).into());
    Some(warning)
}
