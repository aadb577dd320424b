//! Style sheets, style objects and selectors.

use std::ops::Range;

use fusion_lexer::{Token, TokenKind};
use fusion_parser::css::{self, Declaration, NamePlace, Slot};
use fusion_parser::literal::with_lf;
use fusion_parser::tree::{Embedded, Hole};
use fusion_parser::{Interpolation, Piece, Span};
use fusion_rules::css::takes_inert_holes;

use super::Generator;
use super::constants::escape;
use super::holes::{Operand, Reading};

/// Where CSS with holes is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sink {
    Sheet,
    Attribute,
    /// The `String` in `__text`.
    Text,
}

/// What stands before a declaration of a style object.
#[derive(Clone, Copy)]
enum Before {
    Nothing,
    Constant,
    /// One with holes, which may have been left out.
    Holes,
}

/// `css` with each run of white space and comments as one space, and none at either end.
fn normalised<'t>(css: &Interpolation<'t>, tokens: &[Token]) -> Interpolation<'t> {
    let mut normal = Interpolation {
        text: String::new(),
        holes: Vec::new(),
    };
    let mut has_gap = false;
    for token in tokens {
        if matches!(token.kind, TokenKind::CssWhitespace | TokenKind::CssComment) {
            has_gap = !normal.text.is_empty();
            continue;
        }
        if std::mem::take(&mut has_gap) {
            normal.text.push(' ');
        }
        let start = normal.text.len();
        normal.holes.extend(
            css.holes_in(token.range())
                .iter()
                .map(|&(at, hole)| (start + at - token.start, hole)),
        );
        normal.text.push_str(&css.text[token.range()]);
    }
    normal
}

fn declarations(tokens: &[Token]) -> impl Iterator<Item = Declaration<'_>> {
    css::statements(tokens)
        .into_iter()
        .filter(|statement| statement.depth == 0)
        .filter_map(css::Statement::declaration)
}

/// Whether the part `value` of `css` can go straight to the page while its holes are inert.
fn is_written_in_place(css: &Interpolation, value: Range<usize>) -> bool {
    takes_inert_holes(&css.text[value.clone()], &css.offsets_in(value))
}

impl Generator<'_> {
    pub(super) fn style_sheet(&mut self, sheet: &Embedded) {
        let text = self.css_text(sheet);
        self.sheet_from(sheet.content.start(), &text);
    }

    /// Writes a sheet that has the lines of the source from `offset`.
    pub(super) fn sheet_from(&mut self, offset: usize, text: &Interpolation) {
        self.constant_from(offset);
        self.css(text, &css::slots(text, true), Sink::Sheet);
    }

    /// Writes `text`, whose holes are in `slots`.
    pub(super) fn css(&mut self, text: &Interpolation, slots: &[Slot], sink: Sink) {
        let mut written = 0;
        for slot in slots {
            match slot {
                Slot::Name(at, hole, place) => {
                    self.css_literal(&text.text[written..*at], sink);
                    self.css_name(hole, *place, sink);
                    written = at + 1;
                }
                Slot::Value {
                    prefix_start,
                    value,
                } => {
                    self.css_literal(&text.text[written..*prefix_start], sink);
                    written = value.end;
                    let prefix = with_lf(&text.text[*prefix_start..value.start]);
                    if !prefix.is_empty() && is_written_in_place(text, value.clone()) {
                        let prefix = if sink == Sink::Sheet {
                            prefix.to_string()
                        } else {
                            escape(&prefix).into_owned()
                        };
                        self.constant(&prefix);
                        let start = format!("__html.position() - {}", prefix.len());
                        self.css_value_in_place(text, value.clone(), &start, sink);
                        continue;
                    }
                    self.css_value(text, value.clone());
                    if sink == Sink::Attribute {
                        self.call(Span::default(), "declaration_in_attribute");
                        self.out.string(&escape(&prefix));
                    } else {
                        self.call(Span::default(), "declaration");
                        self.out.string(&prefix);
                    }
                    self.out.code(", __css);");
                }
            }
        }
        self.css_literal(&text.text[written..], sink);
    }

    fn css_literal(&mut self, literal: &str, sink: Sink) {
        match sink {
            Sink::Sheet => self.constant_lines(&with_lf(literal)),
            Sink::Attribute => self.constant(&escape(literal)),
            Sink::Text if literal.is_empty() => {}
            Sink::Text => self.text_literal(literal),
        }
    }

    fn css_name(&mut self, hole: &Hole, place: NamePlace, sink: Sink) {
        match sink {
            Sink::Sheet => self.call(hole.span, "css_name"),
            Sink::Attribute => self.call(hole.span, "css_name_in_attribute"),
            Sink::Text => {
                self.statement(hole.span);
                self.out.code("__text.css_name(");
            }
        }
        self.runtime(&format!("__private::NamePlace::{place:?}, "));
        self.last_argument(Operand::Hole(hole), Reading::Value);
    }

    /// Gathers one value, with the literal text around its holes, in `__css`.
    fn css_value(&mut self, text: &Interpolation, value: Range<usize>) {
        self.statement(
            text.holes_in(value.clone())
                .first()
                .map_or(Span::default(), |(_, hole)| hole.span),
        );
        self.out.code("let mut __css = ");
        self.runtime("__private::CssValue::new();");
        for piece in text.pieces(value) {
            match piece {
                Piece::Text(literal) => {
                    self.out.code(" __css.literal(");
                    self.out.string(&with_lf(literal));
                    self.out.code(");");
                }
                Piece::Hole(hole) => {
                    self.statement(hole.span);
                    self.out.code("__css.hole(");
                    self.last_argument(Operand::Hole(hole), Reading::Value);
                }
            }
        }
    }

    /// Writes the value of the declaration that began at the position `start`.
    fn css_value_in_place(
        &mut self,
        text: &Interpolation,
        value: Range<usize>,
        start: &str,
        sink: Sink,
    ) {
        self.statement(text.holes_in(value.clone())[0].1.span);
        self.out
            .code(&format!("let mut __css = __html.start_css_value({start});"));
        for piece in text.pieces(value) {
            match piece {
                Piece::Text(literal) => self.constant(literal),
                Piece::Hole(hole) => {
                    self.call(hole.span, "css_hole");
                    self.out.code("&mut __css, ");
                    self.last_argument(Operand::Hole(hole), Reading::Value);
                }
            }
        }
        let end = if sink == Sink::Sheet {
            "end_css_in_sheet"
        } else {
            "end_css_in_attribute"
        };
        self.call(Span::default(), end);
        self.out.code("&mut __css);");
    }

    /// The text of a style object that has declarations and no holes.
    pub(super) fn constant_style(&self, style: &Embedded) -> Option<String> {
        if !style.holes.is_empty() {
            return None;
        }
        let text = self.css_text(style);
        let declaration = |Declaration { name, value }| {
            format!(
                "{}: {}",
                &text.text[name.range()],
                normalised(&text, value).text
            )
        };
        let all: Vec<String> = declarations(&css::tokens(&text.text))
            .map(declaration)
            .collect();
        (!all.is_empty()).then(|| all.join("; "))
    }

    /// Writes a style object as the `style` attribute, with no `Style` between. Gives `false`, and
    /// writes nothing, if it has a name that only a `Style` can check.
    pub(super) fn style_in_place(&mut self, style: &Embedded) -> bool {
        let text = self.css_text(style);
        let tokens = css::tokens(&text.text);
        let is_plain = |Declaration { name, .. }| {
            let is_in_name = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_');
            text.holes_in(name.range()).is_empty()
                && text.text[name.range()].bytes().all(is_in_name)
        };
        if !declarations(&tokens).all(is_plain) {
            return false;
        }
        self.constant(" style=\"");
        let (mut before, mut has_constant) = (Before::Nothing, false);
        for declaration in declarations(&tokens) {
            let name = &text.text[declaration.name.range()];
            let span = self.start_in(style, &text, declaration.name.start);
            let value = normalised(&text, declaration.value);
            let whole = 0..value.text.len();
            if value.holes.is_empty() {
                self.style_text(span, before, &format!("{name}: {}", escape(&value.text)));
                (before, has_constant) = (Before::Constant, true);
                continue;
            }
            if is_written_in_place(&value, whole.clone()) {
                let prefix = format!("{name}: ");
                let start = match before {
                    Before::Nothing => format!("__html.position() - {}", prefix.len()),
                    Before::Constant => {
                        format!("__html.position() - {}", "; ".len() + prefix.len())
                    }
                    Before::Holes => {
                        self.statement(span);
                        self.out.code("let __start = __html.position();");
                        "__start".to_owned()
                    }
                };
                self.style_text(span, before, &prefix);
                self.css_value_in_place(&value, whole, &start, Sink::Attribute);
            } else {
                self.css_value(&value, whole);
                self.call(Span::default(), "style_declaration");
                self.out.string(&format!("; {name}: "));
                self.out.code(", __css);");
            }
            before = Before::Holes;
        }
        if has_constant {
            self.constant("\"");
        } else {
            self.call(Span::default(), "close_style");
            self.out.code(");");
        }
        true
    }

    /// About where the offset `at` of `text` is in the source, since a substitution may have moved it.
    fn start_in(&self, style: &Embedded, text: &Interpolation, at: usize) -> Span {
        let offset = text
            .source_span(style, at..at)
            .start()
            .min(style.content.end());
        let offset = fusion_rules::boundary_before(self.source, offset);
        Span::new(offset, offset)
    }

    /// Writes `text`, which starts a declaration at `span`, in an open `style`.
    fn style_text(&mut self, span: Span, before: Before, text: &str) {
        self.constant_from(span.start());
        match before {
            Before::Nothing => self.constant(text),
            Before::Constant => self.constant(&format!("; {text}")),
            Before::Holes => {
                self.call(span, "style_literal");
                self.out.string(&format!("; {text}"));
                self.out.code(");");
            }
        }
    }

    /// An expression that gives the `Style`.
    pub(super) fn style_object(&mut self, style: &Embedded) {
        let text = self.css_text(style);
        let tokens = css::tokens(&text.text);
        if declarations(&tokens).next().is_none() {
            self.runtime("Style::new(");
            self.out.reach_line_of(style.span.end());
            return self.out.code(")");
        }
        self.runtime("__private::same(");
        self.open_block();
        self.out.code(" let mut __style = ");
        self.runtime("Style::new();");
        for declaration in declarations(&tokens) {
            let name = normalised(&text, &[declaration.name]);
            let value = normalised(&text, declaration.value);
            let start = self.start_in(style, &text, declaration.name.start);
            self.statement(start);
            if name.holes.is_empty() && value.holes.is_empty() {
                self.out.code("__style.__literal(");
                self.out.string(&name.text);
                self.out.code(", ");
                self.out.string(&value.text);
                self.out.code(");");
                continue;
            }
            self.out.code("let __name = ");
            self.name_value(start, &name);
            self.out.code(";");
            self.css_value(&value, 0..value.text.len());
            self.out.code(" __style.__declare(__name, __css);");
        }
        self.close_block(style.span, "__style");
        self.out.code(")");
    }

    /// A selector or a property's name: a `&str` if it has no holes, else a `String`.
    fn name_value(&mut self, span: Span, name: &Interpolation) {
        if name.holes.is_empty() {
            return self.out.string(&name.text);
        }
        let slots = css::name_slots(name, &css::tokens(&name.text));
        self.text_value(span, |this| this.css(name, &slots, Sink::Text));
    }

    fn selector_text<'t>(&self, selector: &'t Embedded) -> Interpolation<'t> {
        let text = Interpolation::of_code(self.source, selector);
        // A comment joins what is around it, where white space would be a combinator.
        let mut tokens = css::tokens(&text.text);
        tokens.retain(|token| token.kind != TokenKind::CssComment);
        normalised(&text, &tokens)
    }

    /// `@(…)` or `@[…]`: a call of `document`, or of the user's own function.
    pub(super) fn selector_call(&mut self, selector: &Embedded) {
        let opener = Span::new(selector.span.start(), selector.span.start() + 1);
        let is_query = self.text(selector.span).starts_with("@[");
        let (function, method) = if is_query {
            (&self.options.query, ".query(")
        } else {
            (&self.options.find, ".find(")
        };
        if let Some(function) = function {
            let text = self.selector_text(selector);
            self.out.code(function);
            self.out
                .code(if text.holes.is_empty() { "(" } else { "(&" });
            self.name_value(selector.span, &text);
        } else {
            self.out.typed(opener, "document");
            self.out.code(method);
            self.selector_value(selector);
        }
        self.out.reach_line_of(selector.span.end());
        self.out.code(")");
    }

    /// An expression that gives the `Selector`. A constant one is parsed once.
    pub(super) fn selector_value(&mut self, selector: &Embedded) {
        let text = self.selector_text(selector);
        if text.holes.is_empty() {
            self.out.code("{ static __SELECTOR: ");
            self.runtime("__private::LazySelector = ");
            self.runtime("__private::LazySelector::new(");
            self.out.string(&text.text);
            self.out.code("); __SELECTOR.get() }");
        } else {
            self.runtime("__private::selector(");
            self.name_value(selector.span, &text);
            self.out.code(")");
        }
    }
}
