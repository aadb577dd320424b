//! Gives each piece of a source text its role.
//!
//! A role comes from a token's kind, from a little state, and from the bytes next to the token.

mod css;
mod css_place;
mod escapes;
mod javascript;
mod painter;
mod rust;

use std::ops::Range;

use fusion_lexer::{ExhaustiveKind, Token, TokenSink};

use self::css_place::CssPosition;
use self::escapes::Escapes;
use self::painter::Painter;
use crate::role::Role;
use crate::{Syntax, tokenize};

/// Calls `write` for each run of one role. The runs cover `source`, and none is empty.
pub(crate) fn paint(source: &str, syntax: Syntax, write: impl FnMut(Role, Range<usize>)) {
    let mut painter = Painter::new(source, write);
    tokenize(source, syntax).0.read_into(&mut painter);
    painter.end_run(source.len());
}

impl<W: FnMut(Role, Range<usize>)> TokenSink for Painter<'_, W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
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
            HtmlEquals => self.start_css(CssPosition::Declaration, Role::Plain),
            HtmlTagClose => self.start_css(CssPosition::Statement, Role::Plain),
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
            CssAtKeyword => self.start_css(CssPosition::Prelude, Role::AtRule),
            CssHash => self.css_hash(),
            CssString | CssBadString => return self.string(token, Escapes::Css),
            CssNumber | CssPercentage | CssDimension => Role::Number,
            CssColon | CssDelim | CssOpenBracket | CssCloseBracket => self.css_symbol(token),
            CssSemicolon | CssOpenBrace | CssCloseBrace => {
                self.start_css(CssPosition::Statement, Role::Plain)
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
            FusionStyleOpen => self.start_css(CssPosition::Declaration, Role::Macro),
            FusionSelectorOpen => self.start_css(CssPosition::Selector, Role::Macro),
            FusionCssClose | FusionMethodAt => Role::Macro,

            // Half-typed code is not an error to show.
            RustUnknown | HtmlUnknown | JsUnknown | FusionStrayBrace => Role::Plain,
            // Only the parser is given these.
            Code | MarkupStart | MarkupEnd | ContentStart | RawContentStart | OutermostEnd
            | StrayEndTag | Missing | Generics | Delimiter | Shorthand | Xml => Role::Plain,
        };
        self.switch(role, token.start);
    }
}
