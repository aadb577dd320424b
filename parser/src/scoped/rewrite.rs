//! Gives a template its scope, and makes its sheets ask for that.

use std::ops::Range;

use fusion_lexer::{Token, TokenKind as Kind};

use super::rules::{Rule, rules};
use super::selectors::{Compound, Part, PartKind, group, is_trivia, selectors};
use super::template::{Outline, Template};
use crate::css::{self, Declaration, extent};
use crate::literal::with_lf;
use crate::tree::Expression;
use crate::{Interpolation, Span};

/// Selectors in brackets are rewritten down to this depth, which bounds the recursion.
const DEEPEST: usize = 32;

/// What sets the elements of one template apart.
#[derive(Debug)]
pub struct Scope {
    /// All of the template.
    pub template: Span,
    /// The name of the attribute that its elements get.
    pub attribute: String,
    /// What its keyframes get after their names.
    suffix: String,
    keyframes: Vec<String>,
    /// The custom properties that its animations take their names from.
    variables: Vec<String>,
}

/// The scope of each template in `expression` that has a scoped sheet, the inner ones first.
#[must_use]
pub fn scopes(source: &str, expression: &Expression) -> Vec<Scope> {
    let outline = Outline::of(source, expression);
    let scope = |template: &Template| {
        let suffix = format!("-{:010x}", fingerprint(source, &outline, template) >> 24);
        let mut scope = Scope {
            template: template.span,
            attribute: format!("data-f{suffix}"),
            suffix,
            keyframes: Vec::new(),
            variables: Vec::new(),
        };
        for sheet in &template.sheets {
            scope.learn_animations(&Interpolation::of_code(source, sheet).text);
        }
        scope
    };
    outline.templates.iter().map(scope).collect()
}

/// FNV-1a of the sheets and the elements' names: of nothing that differs between a macro and a
/// file, or that the formatter changes.
fn fingerprint(source: &str, outline: &Outline, template: &Template) -> u64 {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    let mut add = |text: &str| {
        for byte in text.bytes().chain([0xff]) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    };
    for sheet in &template.sheets {
        add(&with_lf(&Interpolation::of_code(source, sheet).text));
        for hole in &sheet.holes {
            add(&hole
                .code
                .span
                .of(source)
                .replace(|c: char| !c.is_alphanumeric(), ""));
        }
    }
    for written in &outline.elements[template.elements.clone()] {
        add(written.element.name.of(source));
    }
    // The last bytes have not reached the high bits yet.
    (hash ^ (hash >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// The name that an identifier or a string gives an animation, and where in `css` that ends.
fn animation_name<'c>(css: &'c str, token: &Token) -> Option<(&'c str, usize)> {
    match token.kind {
        Kind::CssIdent => Some((&css[token.range()], token.end)),
        Kind::CssString => Some((css.get(token.start + 1..token.end - 1)?, token.end - 1)),
        _ => None,
    }
}

fn is_animation(property: &str) -> bool {
    let property = property.to_ascii_lowercase();
    let unprefixed = ["-webkit-", "-moz-", "-o-"]
        .iter()
        .find_map(|prefix| property.strip_prefix(prefix));
    matches!(
        unprefixed.unwrap_or(&property),
        "animation" | "animation-name"
    )
}

impl Scope {
    fn learn_animations(&mut self, css: &str) {
        for rule in rules(css, &css::tokens(css)) {
            match rule {
                Rule::Keyframes(prelude) => {
                    let first = prelude.iter().find(|token| !is_trivia(token));
                    let name = first.and_then(|token| animation_name(css, token));
                    self.keyframes.extend(name.map(|(name, _)| name.to_owned()));
                }
                Rule::Declaration(Declaration { name, value })
                    if is_animation(&css[name.range()]) =>
                {
                    let words = value.iter().map(|token| &css[token.range()]);
                    (self.variables).extend(
                        words
                            .filter(|word| word.starts_with("--"))
                            .map(str::to_owned),
                    );
                }
                _ => {}
            }
        }
    }

    /// `sheet`, with selectors that match only this template, and keyframes of its own.
    #[must_use]
    pub fn rewrite<'t>(&self, sheet: &Interpolation<'t>) -> Interpolation<'t> {
        let css = &*sheet.text;
        let mut rewriter = Rewriter {
            css,
            scope: self,
            edits: Vec::new(),
        };
        for rule in rules(css, &css::tokens(css)) {
            rewriter.rule(rule);
        }
        rewriter
            .edits
            .sort_by_key(|(range, _)| (range.start, range.end));
        let mut scoped = Interpolation {
            text: String::new(),
            holes: Vec::new(),
        };
        let mut at = 0;
        for (range, text) in rewriter
            .edits
            .into_iter()
            .chain([(css.len()..css.len(), String::new())])
        {
            let (kept, start) = (at..range.start.max(at), scoped.text.len());
            let holes = sheet.holes_in(kept.clone()).iter();
            scoped
                .holes
                .extend(holes.map(|&(offset, hole)| (start + offset - at, hole)));
            scoped.text.extend([&css[kept], &text]);
            at = range.end.max(at);
        }
        scoped
    }
}

/// Which compounds of a selector ask for the attribute, and how.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    /// Each, and the first in a way that counts for specificity.
    Weighted,
    Each,
    /// Each but the last, which is about an element that is dealt with already.
    Ancestors,
    None,
}

struct Rewriter<'a> {
    css: &'a str,
    scope: &'a Scope,
    edits: Vec<(Range<usize>, String)>,
}

impl Rewriter<'_> {
    fn rule(&mut self, rule: Rule) {
        match rule {
            Rule::Style(list, true) => self.list(list, Reach::Each, 0),
            Rule::Style(list, false) => self.list(list, Reach::Weighted, 0),
            Rule::Scope(mut prelude) => {
                while !prelude.is_empty() {
                    let (length, list) = group(prelude);
                    self.list(list.unwrap_or_default(), Reach::Each, 0);
                    prelude = &prelude[length..];
                }
            }
            Rule::Keyframes(prelude) => match prelude.iter().find(|token| !is_trivia(token)) {
                Some(token) if token.kind == Kind::CssColon => self.list(prelude, Reach::None, 0),
                name => name.into_iter().for_each(|name| self.rename(name)),
            },
            Rule::Declaration(Declaration { name, value }) => {
                let name = &self.css[name.range()];
                if is_animation(name)
                    || self.scope.variables.iter().any(|variable| variable == name)
                {
                    self.animations(value);
                }
            }
        }
    }

    /// Renames the keyframes in a value, and not the keywords of its functions, as in `steps(2, end)`.
    fn animations(&mut self, mut value: &[Token]) {
        while let Some(token) = value.first() {
            self.rename(token);
            let is_variable = self.css[token.range()].eq_ignore_ascii_case("var(");
            value = &value[if is_variable { 1 } else { group(value).0 }..];
        }
    }

    fn rename(&mut self, token: &Token) {
        if let Some((name, end)) = animation_name(self.css, token)
            && self.scope.keyframes.iter().any(|own| own == name)
        {
            self.edits.push((end..end, self.scope.suffix.clone()));
        }
    }

    fn list(&mut self, list: &[Token], reach: Reach, depth: usize) {
        if depth > DEEPEST {
            return;
        }
        for selector in selectors(self.css, list) {
            let mut is_weighted = reach == Reach::Weighted;
            for (index, compound) in selector.iter().enumerate() {
                let is_passed = reach == Reach::None
                    || (reach == Reach::Ancestors && index + 1 == selector.len());
                let delegates = self.delegates(compound);
                if !is_passed && !delegates && !compound.is_free() {
                    self.ask(compound, std::mem::take(&mut is_weighted));
                }
                for (index, part) in compound.parts.iter().enumerate() {
                    let inner = match () {
                        () if reach == Reach::None => Reach::None,
                        () if part.is_pseudo(&["has"]) => Reach::Each,
                        () if index == 0 && delegates && !is_passed => Reach::Each,
                        () if part.is_pseudo(&["is", "where", "not"]) => Reach::Ancestors,
                        () => Reach::None,
                    };
                    match part.arguments {
                        Some(arguments) if part.is_global() => {
                            self.unwrap(part, arguments, index == 0)
                        }
                        Some(arguments) if part.kind == PartKind::Pseudo => {
                            self.list(arguments, inner, depth + 1)
                        }
                        _ => {}
                    }
                }
            }
        }
    }

    /// Whether `compound` is like `:is(:global(a), b)`, where each choice must be scoped or not alone.
    fn delegates(&self, compound: &Compound) -> bool {
        let first = &compound.parts[0];
        let mut choices = first
            .arguments
            .into_iter()
            .flat_map(|list| selectors(self.css, list));
        first.is_pseudo(&["is", "where"])
            && choices.any(|choice| choice.last().is_some_and(Compound::is_free))
    }

    /// Adds the attribute before any pseudo-element, after which it could not stand.
    fn ask(&mut self, compound: &Compound, is_weighted: bool) {
        let mut at = compound.parts[0].tokens[0].start;
        for part in compound
            .parts
            .iter()
            .take_while(|part| part.kind != PartKind::Pseudo)
        {
            at = extent(part.tokens).end;
        }
        let attribute = &self.scope.attribute;
        let text = if is_weighted {
            format!("[{attribute}]")
        } else {
            format!(":where([{attribute}])")
        };
        self.edits.push((at..at, text));
    }

    /// Takes `:global(` and `)` away, or makes them `:is(…)` where the content could not stand bare.
    fn unwrap(&mut self, part: &Part, arguments: &[Token], is_first: bool) {
        let list = selectors(self.css, arguments);
        let is_bare = match &list[..] {
            [selector] if is_first => !selector.is_empty(),
            [selector] => {
                matches!(&selector[..], [one] if !matches!(one.parts[0].kind, PartKind::Type | PartKind::Other))
            }
            _ => false,
        };
        let mut content = arguments.iter().filter(|token| !is_trivia(token));
        let Some(first) = content.next() else {
            return;
        };
        let (whole, end) = (
            extent(part.tokens),
            content.next_back().unwrap_or(first).end,
        );
        let (opener, closer) = if is_bare { ("", "") } else { (":is(", ")") };
        self.edits
            .push((whole.start..first.start, opener.to_owned()));
        self.edits.push((end..whole.end, closer.to_owned()));
    }
}
