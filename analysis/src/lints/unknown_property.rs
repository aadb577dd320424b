//! A CSS property that does not exist.

use std::ops::Range;

use fusion_lexer::TokenKind;
use fusion_syntax::css::Statement;
use fusion_syntax::literal::attribute_content;
use fusion_syntax::names::{Table, is_in, is_plain, lowercase, nearest, position, suggest};
use fusion_syntax::tree::{Element, Embedded, Expression, NamedAttribute, Value};
use fusion_syntax::{Interpolation, Span, css, excerpt, references};

use super::tables::generated::{CSS_PROPERTIES, DESCRIPTORS, RULES_WITH_DESCRIPTORS};
use super::tables::supplement;
use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "unknown_property",
    explanation: "A browser drops a declaration whose property it does not know.",
    warns: &[
        r#"<p style="colr: red"/>"#,
        "<style>p { colr: red }</style>",
    ],
    asks: &[],
    quiet: &[r#"<p style="--colr: red"/>"#],
};

/// The descriptors that a block takes besides properties, or `None` if it is not checked.
type Block = Option<Table>;

const OF_PROPERTIES: Block = Some(&[]);

impl Linter<'_> {
    pub(super) fn style_object(&mut self, style: &Embedded) {
        let css = Interpolation::of_code(self.source, style);
        self.properties(&css, false, |name| css.source_span(style, name));
    }

    pub(super) fn style_sheet(&mut self, element: &Element, sheet: &Embedded) {
        let is_css = |attribute: &NamedAttribute| match attribute.value {
            Value::Literal(literal) => attribute_content(self.source, literal)
                .is_some_and(|kind| kind.is_empty() || kind.eq_ignore_ascii_case("text/css")),
            _ => false,
        };
        if element.attribute(self.source, "type").is_none_or(is_css) {
            let css = Interpolation::of_code(self.source, sheet);
            self.properties(&css, true, |name| css.source_span(sheet, name));
        }
    }

    /// Where references or escapes move the text, a warning points at the whole value.
    pub(super) fn style_attribute(&mut self, attribute: &NamedAttribute) {
        match &attribute.value {
            Value::Literal(literal) => {
                let written = attribute_content(self.source, *literal).unwrap_or_default();
                let css = Interpolation {
                    text: references::decode(written).into_owned(),
                    holes: Vec::new(),
                };
                let quote = literal.of(self.source).find(['"', '\'']);
                let is_quoted = written.len() < literal.range().len();
                let start = literal.start() + quote.filter(|_| is_quoted).map_or(0, |at| at + 1);
                let is_as_written = css.text == written;
                self.properties(&css, false, |name| match is_as_written {
                    true => Span::new(start + name.start, start + name.end),
                    false => *literal,
                });
            }
            Value::Expression(expression) => {
                if let Expression::String(string) = &**expression {
                    let css = Interpolation::of_string(self.source, string);
                    let is_as_written = !string.content.of(self.source).contains(['\\', '\r']);
                    self.properties(&css, false, |name| match is_as_written {
                        true => css.source_span(string, name),
                        false => string.span,
                    });
                }
            }
            _ => {}
        }
    }

    fn properties(
        &mut self,
        css: &Interpolation,
        is_sheet: bool,
        locate: impl Fn(Range<usize>) -> Span,
    ) {
        let tokens = css::tokens(&css.text);
        let mut open_blocks: Vec<Block> = Vec::new();
        for statement in css::statements(&tokens) {
            // A block with nothing before its `{` has no statement.
            open_blocks.resize(statement.depth, None);
            let block = match open_blocks.last() {
                Some(&block) => block,
                None if is_sheet == statement.opens_block => OF_PROPERTIES,
                None => None,
            };
            if statement.opens_block {
                open_blocks.push(block.and_then(|_| block_after(statement, &css.text)));
            } else if let Some(descriptors) = block
                && let Some(declaration) = statement.declaration()
            {
                let range = declaration.name.range();
                let name = &css.text[range.clone()];
                let tables = [descriptors, CSS_PROPERTIES, supplement::CSS_PROPERTIES];
                if !is_in(&tables, name)
                    && !is_private(name)
                    && css.holes_in(range.clone()).is_empty()
                {
                    let message = format!("unknown CSS property `{}`", excerpt(name));
                    let warning = LINT.warning(locate(range), message);
                    let mut warning = suggest(warning, nearest(&tables, name));
                    warning.fix.retain(|(span, _)| span.of(self.source) == name);
                    self.warnings.push(warning);
                }
            }
        }
    }
}

/// Whether a property is custom, a vendor's (Outlook's start with `mso-`), or an old browser hack.
fn is_private(name: &str) -> bool {
    name.starts_with(['-', '_'])
        || lowercase(name).starts_with("mso-")
        || !name.split(['-', '_']).all(is_plain)
}

/// What the block that `prelude` opens holds.
fn block_after(prelude: Statement, css: &str) -> Block {
    let first = prelude.tokens[0];
    let word = &css[first.range()];
    if first.kind != TokenKind::CssAtKeyword {
        // The value of a custom property may be a block of anything.
        return OF_PROPERTIES.filter(|_| !word.starts_with("--"));
    }
    match &*lowercase(word) {
        "@container" | "@layer" | "@media" | "@position-try" | "@scope" | "@starting-style"
        | "@supports" => OF_PROPERTIES,
        rule if rule.ends_with("keyframes") => OF_PROPERTIES,
        rule => position(RULES_WITH_DESCRIPTORS, rule).map(|index| DESCRIPTORS[index]),
    }
}
