//! Style sheets, style objects and selectors.

use std::ops::Range;

use fusion_lexer::{Token, TokenKind};
use fusion_rules::css::takes_inert_holes;
use fusion_syntax::css::{Declaration, NamePlace, Slot};
use fusion_syntax::literal::with_lf;
use fusion_syntax::tree::{Embedded, Hole};
use fusion_syntax::{Interpolation, Piece, Span, css};

use crate::form::{Argument, Aside, Reading, Step, Term, TermKind, Variable};

use super::Lowerer;
use super::constants::escape;

/// Where CSS with holes is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sink {
    Sheet,
    Attribute,
    /// A `String`.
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

impl Lowerer<'_> {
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
                        let start = self.back(prefix.len());
                        self.css_value_in_place(text, value.clone(), start, sink);
                        continue;
                    }
                    self.css_value(text, value.clone());
                    let call = match sink {
                        Sink::Attribute => self
                            .call(Span::default(), "declaration_in_attribute")
                            .text(&escape(&prefix)),
                        _ => self.call(Span::default(), "declaration").text(&prefix),
                    };
                    call.with(Argument::Moved(Variable::Css));
                }
            }
        }
        self.css_literal(&text.text[written..], sink);
    }

    fn css_literal(&mut self, literal: &str, sink: Sink) {
        match sink {
            Sink::Sheet => self.constant_lines(&with_lf(literal)),
            Sink::Attribute => self.constant(&escape(literal)),
            Sink::Text => self.constant(literal),
        }
    }

    fn css_name(&mut self, hole: &Hole, place: NamePlace, sink: Sink) {
        let call = match sink {
            Sink::Sheet => self.call(hole.span, "css_name"),
            Sink::Attribute => self.call(hole.span, "css_name_in_attribute"),
            Sink::Text => self.call_on(Variable::Text, hole.span, "css_name"),
        };
        call.variant("NamePlace", place).hole(hole, Reading::Value);
    }

    /// Gathers one value, with the literal text around its holes, in a variable.
    fn css_value(&mut self, text: &Interpolation, value: Range<usize>) {
        let first = text.holes_in(value.clone()).first();
        self.push(Step::New(
            Aside(first.map_or(Span::default(), |(_, hole)| hole.span)),
            Variable::Css,
        ));
        for piece in text.pieces(value) {
            match piece {
                Piece::Text(literal) => self
                    .call_on(Variable::Css, Span::default(), "literal")
                    .text(&with_lf(literal)),
                Piece::Hole(hole) => self
                    .call_on(Variable::Css, hole.span, "hole")
                    .hole(hole, Reading::Value),
            };
        }
    }

    /// Writes the value of the declaration that began at the position `start`.
    fn css_value_in_place(
        &mut self,
        text: &Interpolation,
        value: Range<usize>,
        start: Argument,
        sink: Sink,
    ) {
        self.call(text.holes_in(value.clone())[0].1.span, "start_css_value")
            .with(start)
            .binds(Variable::Css);
        for piece in text.pieces(value) {
            match piece {
                Piece::Text(literal) => self.constant(literal),
                Piece::Hole(hole) => {
                    self.call(hole.span, "css_hole")
                        .with(Argument::Mutable(Variable::Css))
                        .hole(hole, Reading::Value);
                }
            }
        }
        let end = if sink == Sink::Sheet {
            "end_css_in_sheet"
        } else {
            "end_css_in_attribute"
        };
        self.call(Span::default(), end)
            .with(Argument::Mutable(Variable::Css));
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
                    Before::Nothing => self.back(prefix.len()),
                    Before::Constant => self.back("; ".len() + prefix.len()),
                    Before::Holes => Argument::Moved(self.note_position(span)),
                };
                self.style_text(span, before, &prefix);
                self.css_value_in_place(&value, whole, start, Sink::Attribute);
            } else {
                self.css_value(&value, whole);
                self.call(Span::default(), "style_declaration")
                    .text(&format!("; {name}: "))
                    .with(Argument::Moved(Variable::Css));
            }
            before = Before::Holes;
        }
        if has_constant {
            self.constant("\"");
        } else {
            self.call(Span::default(), "close_style");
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
                self.call(span, "style_literal").text(&format!("; {text}"));
            }
        }
    }

    /// A style object as a `Style`.
    pub(super) fn style_object(&mut self, style: &Embedded) -> TermKind {
        let text = self.css_text(style);
        let tokens = css::tokens(&text.text);
        if declarations(&tokens).next().is_none() {
            return TermKind::EmptyStyle;
        }
        let block = self.block_for(None, style.span, |this| {
            for declaration in declarations(&tokens) {
                let name = normalised(&text, &[declaration.name]);
                let value = normalised(&text, declaration.value);
                let start = this.start_in(style, &text, declaration.name.start);
                if name.holes.is_empty() && value.holes.is_empty() {
                    this.call_on(Variable::Style, start, "__literal")
                        .text(&name.text)
                        .text(&value.text);
                    continue;
                }
                let name = this.name_value(start, &name);
                this.push(Step::Let(Variable::Name, name.into()));
                this.css_value(&value, 0..value.text.len());
                this.call_on(Variable::Style, Span::default(), "__declare")
                    .with(Argument::Moved(Variable::Name))
                    .with(Argument::Moved(Variable::Css));
            }
        });
        TermKind::Written(Variable::Style, Box::new(block))
    }

    /// A selector or a property's name: a `&str` if it has no holes, else a `String`.
    fn name_value(&mut self, span: Span, name: &Interpolation) -> Term {
        let kind = if name.holes.is_empty() {
            TermKind::Fixed(name.text.clone())
        } else {
            let slots = css::name_slots(name, &css::tokens(&name.text));
            self.written(Variable::Text, span, |this| {
                this.css(name, &slots, Sink::Text)
            })
        };
        Term {
            at: Aside(span),
            kind,
        }
    }

    /// The text of a selector.
    pub(super) fn selector(&mut self, selector: &Embedded) -> Box<Term> {
        let text = Interpolation::of_code(self.source, selector);
        // A comment joins what is around it, where white space would be a combinator.
        let mut tokens = css::tokens(&text.text);
        tokens.retain(|token| token.kind != TokenKind::CssComment);
        Box::new(self.name_value(selector.span, &normalised(&text, &tokens)))
    }
}
