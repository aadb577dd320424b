//! Roles in Rust.

use std::ops::Range;

use fusion_lexer::Token;
use fusion_rules::WordSet;

use super::css_place::CssPosition;
use super::escapes::Escapes;
use super::painter::{Painter, capitalised_role};
use crate::role::Role;

impl<W: FnMut(Role, Range<usize>)> Painter<'_, W> {
    #[inline]
    pub(super) fn rust_name(&mut self, token: Token) -> Role {
        if self.attribute_depth.is_some() {
            return Role::Attribute;
        }
        if let Some(role) = self.declared_role(token) {
            return role;
        }
        let name = self.text(token);
        match self.source[token.end..] {
            [b'!', b'=', ..] => {}
            [b'!', ..] => return self.macro_name(token),
            _ if name[0].is_ascii_uppercase() => {}
            [b'(', ..] | [b':', b':', b'<', ..] => return Role::Function,
            _ => {}
        }
        if name[0].is_ascii_uppercase() {
            capitalised_role(name)
        } else if is_primitive(name) && !self.is_member(token) {
            Role::Type
        } else if self.is_weak_keyword(token) {
            self.rust_keyword(token)
        } else {
            Role::Plain
        }
    }

    fn macro_name(&mut self, token: Token) -> Role {
        match self.text(token) {
            b"css" => self.context.place = CssPosition::Declaration,
            b"selector" => self.context.place = CssPosition::Selector,
            b"macro_rules" => {
                let end = token.end + 1;
                self.name_follows(Token { end, ..token }, Role::Macro);
            }
            _ => {}
        }
        Role::Macro
    }

    /// Whether `token` is a word that is a keyword only in some places, in such a place.
    #[inline]
    fn is_weak_keyword(&self, token: Token) -> bool {
        let precedes = |words: [&[u8]; 2]| {
            let next = self.after_space(token);
            words.iter().any(|word| next.starts_with(word))
        };
        static WEAK_KEYWORDS: WordSet = WordSet::new(&["union", "raw", "safe"]);
        match self.text(token) {
            word if !WEAK_KEYWORDS.contains(word) => false,
            b"union" => (self.after_space(token).first()).is_some_and(u8::is_ascii_uppercase),
            b"raw" => precedes([b"const ", b"mut "]),
            b"safe" => precedes([b"fn ", b"static "]),
            _ => false,
        }
    }

    pub(super) fn rust_keyword(&mut self, token: Token) -> Role {
        let word = self.text(token);
        if self.attribute_depth.is_some() {
            // An item starts here, so the attribute was left open.
            if !matches!(
                word,
                b"fn" | b"struct" | b"enum" | b"impl" | b"mod" | b"let"
            ) {
                return Role::Attribute;
            }
            self.attribute_depth = None;
        }
        match word {
            b"true" | b"false" => return Role::Constant,
            b"Self" => return Role::Type,
            b"fn" => self.name_follows(token, Role::Function),
            b"struct" | b"enum" | b"union" | b"trait" | b"type" => {
                self.name_follows(token, Role::Type);
            }
            _ => {}
        }
        Role::Keyword
    }

    #[inline]
    pub(super) fn rust_punctuation(&mut self, token: Token) -> Role {
        let symbol = self.source[token.start];
        let Some(depth) = self.attribute_depth else {
            return match (symbol, &self.source[token.end..]) {
                (b'#', [b'[', ..] | [b'!', b'[', ..]) => {
                    self.attribute_depth = Some(0);
                    Role::Attribute
                }
                (b'!', _) if self.role == Role::Macro => Role::Macro,
                _ => Role::Plain,
            };
        };
        self.attribute_depth = match symbol {
            b'[' => Some(depth + 1),
            b']' => (depth > 1).then(|| depth - 1),
            b';' if depth == 1 => None,
            _ => Some(depth),
        };
        Role::Attribute
    }

    pub(super) fn rust_literal(&mut self, token: Token) {
        match self.text(token) {
            [b'r', ..] | [b'b' | b'c', b'r', ..] => self.switch(Role::String, token.start),
            _ => self.string(token, Escapes::Rust),
        }
    }
}

#[inline]
fn is_primitive(name: &[u8]) -> bool {
    #[rustfmt::skip]
    static PRIMITIVES: WordSet = WordSet::new(&[
        "bool", "char", "str", "f16", "f32", "f64", "f128", "i8", "i16", "i32", "i64", "i128",
        "isize", "u8", "u16", "u32", "u64", "u128", "usize",
    ]);
    PRIMITIVES.contains(name)
}
