//! Gives a template its scope, and makes its sheets ask for that.

use std::ops::Range;

use fusion_lexer::{Token, TokenKind as Kind};

use super::rules::{Rule, rules};
use super::selectors::{Compound, Part, PartKind, group, is_trivia, selectors};
use super::structure;
use super::template::{ScopedTemplates, Sheet, Template};
use fusion_syntax::css::{self, Declaration, extent};
use fusion_syntax::literal::with_lf;
use fusion_syntax::tree::visit::{self, Visited};
use fusion_syntax::tree::{Embedded, Expression};
use fusion_syntax::{Interpolation, Span};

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
    /// The sheets that apply whenever the template's elements are written, and to the whole document.
    steady_sheets: Vec<Span>,
    may_part_siblings: bool,
    /// Whether a selector has `:empty`, which a sheet that is a child would spoil.
    pub asks_for_empty: bool,
}

/// The scope of each template in `expression` that has a scoped sheet, the inner ones first.
#[must_use]
pub fn scopes(source: &str, expression: &Expression) -> Vec<Scope> {
    let all = ScopedTemplates::of(source, expression);
    let scope = |template: &Template| {
        let suffix = format!("-{:010x}", fingerprint(source, &all, template) >> 24);
        let mut scope = Scope {
            template: template.span,
            attribute: format!("data-f{suffix}"),
            suffix,
            keyframes: Vec::new(),
            variables: Vec::new(),
            steady_sheets: Vec::new(),
            may_part_siblings: template.sheets.iter().any(|sheet| sheet.may_part_siblings),
            asks_for_empty: false,
        };
        for sheet in &template.sheets {
            let css = Interpolation::of_code(source, sheet.text).text;
            scope.learn_animations(&css);
            scope.asks_for_empty |= css.to_ascii_lowercase().contains(":empty");
            if is_steady(sheet, &all, template) {
                scope.steady_sheets.push(sheet.text.span);
            }
        }
        scope
    };
    all.templates.iter().map(scope).collect()
}

fn is_steady(sheet: &Sheet, all: &ScopedTemplates, template: &Template) -> bool {
    let mut starts = all.elements[template.elements.clone()]
        .iter()
        .map(|written| written.element.name.start());
    !sheet.is_enclosed
        && sheet
            .branch
            .is_none_or(|branch| starts.all(|start| branch.range().contains(&start)))
}

/// FNV-1a of the sheets and the elements' names: of nothing that differs between a macro and a
/// file, or that the formatter changes.
fn fingerprint(source: &str, all: &ScopedTemplates, template: &Template) -> u64 {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    let mut add = |text: &str| {
        for byte in text.bytes().chain([0xff]) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    };
    for Sheet { text: sheet, .. } in &template.sheets {
        add(&with_lf(&Interpolation::of_code(source, sheet).text));
        for hole in &sheet.holes {
            add(&hole
                .code
                .span
                .of(source)
                .replace(|c: char| !c.is_alphanumeric(), ""));
        }
    }
    for written in &all.elements[template.elements.clone()] {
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
        let scoped = sheet.edited(self.edits(&sheet.text, |rewriter, tokens| {
            rules(rewriter.css, tokens)
                .into_iter()
                .for_each(|rule| rewriter.rule(rule));
        }));
        match self.may_part_siblings && scoped.text.contains('+') {
            true => scoped.edited(structure::neighbours(&scoped)),
            false => scoped,
        }
    }

    fn edits(
        &self,
        css: &str,
        find: impl FnOnce(&mut Rewriter, &[Token]),
    ) -> Vec<(Range<usize>, String)> {
        let mut rewriter = Rewriter {
            css,
            scope: self,
            edits: Vec::new(),
        };
        find(&mut rewriter, &css::tokens(css));
        rewriter.edits
    }

    /// Which of its steady sheets `sheet` is: those that could as well be in one for the whole program.
    #[must_use]
    pub fn steady_index(&self, sheet: &Embedded) -> Option<usize> {
        self.steady_sheets
            .iter()
            .position(|&span| span == sheet.span)
    }

    /// What the names of its keyframes need, in the `style` attributes and style objects of `expression`.
    #[must_use]
    pub fn renamed_keyframes(&self, source: &str, expression: &Expression) -> Vec<(Span, String)> {
        let mut found = Vec::new();
        let mut rename_in = |style: &Embedded| {
            if !self.template.range().contains(&style.span.start()) {
                return;
            }
            let text = Interpolation::of_code(source, style);
            let edits = self.edits(&text.text, |rewriter, tokens| {
                let declarations = css::statements(tokens)
                    .into_iter()
                    .filter_map(css::Statement::declaration);
                declarations.for_each(|declaration| rewriter.rule(Rule::Declaration(declaration)));
            });
            found.extend(
                edits
                    .into_iter()
                    .map(|(range, new)| (text.source_span(style, range), new)),
            );
        };
        if !self.keyframes.is_empty() {
            visit::each(expression, &mut |visited| match visited {
                Visited::Expression(Expression::Style(style)) => rename_in(style),
                Visited::Element(element) => {
                    let styles = element
                        .named_attributes()
                        .filter(|attribute| attribute.name.is_name(source, "style"));
                    styles
                        .filter_map(|style| style.value.text(source))
                        .for_each(|text| rename_in(&text));
                }
                Visited::Expression(_) => {}
            });
        }
        found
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
                    self.edits.extend(structure::counting(self.css, part));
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
