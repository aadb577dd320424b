//! Gives each piece of a source text its role.
//!
//! A role comes from a token's kind, from a little state, and from the bytes next to the token.

mod css;
mod escapes;
mod javascript;
mod rust;

use std::ops::Range;

use fusion_lexer::{ExhaustiveKind, Token};

use self::css::{Lookahead, Place};
use self::escapes::Escapes;
use crate::role::Role;
use crate::{Syntax, tokenize};

/// Calls `write` for each run of one role. The runs cover `source`, and none is empty.
pub(crate) fn paint(source: &str, syntax: Syntax, write: impl FnMut(Role, Range<usize>)) {
    let mut painter = Painter {
        source: source.as_bytes(),
        write,
        role: Role::Plain,
        run_start: 0,
        next_name: None,
        attribute_depth: None,
        context: Context {
            place: Place::Statement,
            is_raw_string: false,
        },
        contexts_outside_holes: Vec::new(),
        lookahead: Lookahead::default(),
        unicode_range_end: 0,
    };
    for token in tokenize(source, syntax) {
        painter.token(token);
    }
    painter.end_run(source.len());
}

struct Painter<'s, W> {
    source: &'s [u8],
    write: W,
    /// The role of the run that has begun.
    role: Role,
    run_start: usize,
    /// The role that a keyword such as `fn` gives to the name at this offset.
    next_name: Option<(usize, Role)>,
    /// How many square brackets of a Rust attribute are open.
    attribute_depth: Option<usize>,
    context: Context,
    contexts_outside_holes: Vec<Context>,
    lookahead: Lookahead,
    /// The end of the last `U+4??`, which is several tokens.
    unicode_range_end: usize,
}

/// What goes on after a hole as it was before.
#[derive(Clone, Copy)]
struct Context {
    /// Where the next token of CSS stands.
    place: Place,
    /// Whether the last template string to open reads no escapes.
    is_raw_string: bool,
}

impl<'s, W: FnMut(Role, Range<usize>)> Painter<'s, W> {
    #[inline(always)]
    fn token(&mut self, token: Token) {
        use ExhaustiveKind::*;
        let role = match ExhaustiveKind::of(token.kind) {
            RustWhitespace | HtmlWhitespace | CssWhitespace | JsWhitespace | FusionWhitespace => {
                Role::Plain
            }
            RustComment | RustShebang | HtmlComment | CssComment | CssCdo | CssCdc
            | FusionComment => Role::Comment,
            RustDocComment => Role::DocComment,
            RustIdentifier => self.rust_name(token),
            RustKeyword => self.rust_keyword(token),
            RustPunctuation => self.rust_punctuation(token),
            RustLifetime => Role::Lifetime,
            RustNumber | JsNumber => Role::Number,
            RustString | RustChar => return self.rust_literal(token),

            HtmlText | HtmlRawText | HtmlCdata => Role::Plain,
            HtmlStartTagOpen | HtmlEndTagOpen | HtmlTagSelfClose => Role::Plain,
            HtmlEquals => self.start_css(Place::Declaration, Role::Plain),
            HtmlTagClose => self.start_css(Place::Statement, Role::Plain),
            HtmlReference => Role::Escape,
            HtmlDoctype => Role::Keyword,
            HtmlStartTagName | HtmlEndTagName => Role::Tag,
            HtmlAttributeName => Role::AttributeName,
            HtmlAttributeValue => return self.string(token, Escapes::Html),
            HtmlAttributeQuote => Role::String,

            CssIdent | CssDelim if token.start < self.unicode_range_end => Role::Number,
            CssIdent => self.css_name(token),
            CssFunction => return self.css_function(token),
            CssUrl | CssBadUrl => return self.css_url(token),
            CssAtKeyword => self.start_css(Place::Prelude, Role::AtRule),
            CssHash => self.css_hash(),
            CssString | CssBadString => return self.string(token, Escapes::Css),
            CssNumber | CssPercentage | CssDimension => Role::Number,
            CssColon | CssDelim | CssOpenBracket | CssCloseBracket => self.css_symbol(token),
            CssSemicolon | CssOpenBrace | CssCloseBrace => {
                self.start_css(Place::Statement, Role::Plain)
            }
            CssComma | CssOpenParen | CssCloseParen => Role::Plain,

            JsComment => self.javascript_comment(token),
            JsIdentifier => self.javascript_name(token),
            JsKeyword => self.javascript_keyword(token),
            JsString | JsTemplate => return self.string(token, Escapes::JavaScript),
            JsSubstitution => Role::Hole,
            JsRegex => Role::Regex,
            JsPunctuation => Role::Plain,

            FusionComponentName => Role::Component,
            FusionHoleOpen | FusionSpreadOpen => self.open_hole(),
            FusionHoleClose => self.close_hole(),
            FusionFormatSpec => Role::Escape,
            FusionIf | FusionElse | FusionFor | FusionWhile | FusionMatch | FusionLet
            | FusionBodyOpen | FusionBodyClose | FusionArrow => Role::Control,
            FusionSemicolon | FusionComma | FusionEscapedCode => Role::Plain,
            FusionStringOpen => self.open_template_string(token),
            FusionStringText => return self.template_string_text(token),
            FusionStringClose | FusionRawQuote => Role::String,
            FusionStyleOpen => self.start_css(Place::Declaration, Role::Macro),
            FusionSelectorOpen => self.start_css(Place::Selector, Role::Macro),
            FusionCssClose | FusionMethodAt => Role::Macro,

            // Half-typed code is not an error to show.
            RustUnknown | HtmlUnknown | JsUnknown | FusionStrayBrace => Role::Plain,
            // Only the parser is given these.
            Code | MarkupStart | MarkupEnd | ContentStart | RawContentStart | OutermostEnd
            | StrayEndTag | Missing | Generics | Delimiter | Shorthand | Xml => Role::Plain,
        };
        self.switch(role, token.start);
    }

    /// Gives `role` to the text from `at` on.
    #[inline(always)]
    fn switch(&mut self, role: Role, at: usize) {
        if role != self.role {
            self.end_run(at);
            self.role = role;
        }
    }

    #[inline(never)]
    fn end_run(&mut self, end: usize) {
        if end > self.run_start {
            (self.write)(self.role, self.run_start..end);
            self.run_start = end;
        }
    }

    fn text(&self, token: Token) -> &'s [u8] {
        &self.source[token.range()]
    }

    /// The source after `token` and any white space.
    fn after_space(&self, token: Token) -> &'s [u8] {
        self.source[token.end..].trim_ascii_start()
    }

    /// Gives `role` to the name after `keyword`, if there is one.
    fn name_follows(&mut self, keyword: Token, role: Role) {
        self.next_name = Some((self.source.len() - self.after_space(keyword).len(), role));
    }

    /// The role of `name` by the keyword before it.
    fn declared_role(&self, name: Token) -> Option<Role> {
        let (start, role) = self.next_name?;
        (start == name.start).then_some(role)
    }

    /// Whether `name` comes after a `.` that is not part of `..` or `...`.
    fn is_member(&self, name: Token) -> bool {
        let before = &self.source[..name.start];
        before.ends_with(b".") && !before.ends_with(b"..")
    }

    fn open_hole(&mut self) -> Role {
        self.contexts_outside_holes.push(self.context);
        Role::Hole
    }

    fn close_hole(&mut self) -> Role {
        self.context = self.contexts_outside_holes.pop().unwrap_or(self.context);
        Role::Hole
    }
}

/// The role of a name that starts with a capital: `MAX_LEN` is a constant, `Vec` and `T` types.
fn capitalised_role(name: &[u8]) -> Role {
    let is_parameter = name[1..].iter().all(u8::is_ascii_digit);
    if is_parameter || name.iter().any(u8::is_ascii_lowercase) {
        Role::Type
    } else {
        Role::Constant
    }
}
