//! Tells the method call `value@text(…)` from the pattern `name @ text(…)`.

use super::tokens::RustTokens;
use crate::TokenKind;
use crate::brackets::depths;
use crate::scan::skip_identifier;

/// How far one guess reads.
const LOOKAHEAD_TOKENS: usize = 256;

/// What the keywords so far say of the place of the next token.
#[derive(Clone, Copy)]
pub(crate) struct Keywords {
    /// Whether it is between a `let` and its `=`.
    in_let_pattern: bool,
    /// How many brackets were open at the `if` whose condition or guard it is in.
    condition_depth: Option<u32>,
}

impl Keywords {
    pub(super) fn new(in_let_pattern: bool) -> Self {
        Self {
            in_let_pattern,
            condition_depth: None,
        }
    }

    /// Takes note of `token`, before which `depth` brackets are open.
    #[inline]
    pub(super) fn pass(&mut self, token: &[u8], depth: u32) {
        match token {
            [b'l', b'e', b't'] => self.in_let_pattern = true,
            [b'i', b'f'] => self.condition_depth = self.condition_depth.or(Some(depth)),
            // The `>=` is that of `let list: Vec<u8>= …`.
            [b'=' | b';'] | [b'>', .., b'='] => self.in_let_pattern = false,
            [b'{' | b')' | b']' | b'}'] | [b'=', b'>'] if self.condition_depth == Some(depth) => {
                self.condition_depth = None;
            }
            _ => {}
        }
    }

    /// Whether the `@` at `at` starts a call of one of the DOM library's methods.
    pub(crate) fn is_method_call(self, source: &str, at: usize, limit: usize) -> bool {
        let end = skip_identifier(&source.as_bytes()[..limit], at + 1);
        let is_pattern = || {
            self.in_let_pattern
                || self.condition_depth.is_none() && ends_as_pattern(source, end, limit)
        };
        source[end..limit].starts_with('(')
            && fusion_rules::is_dom_method(&source[at + 1..end])
            && !(follows_binding(&source[..at]) && is_pattern())
    }
}

/// Whether `before` ends with a name that is no field, as a pattern's binding is.
fn follows_binding(before: &str) -> bool {
    let before = before.trim_end();
    let rest = before.trim_end_matches(unicode_ident::is_xid_continue);
    rest.len() < before.len() && !rest.ends_with(['.', '$'])
}

/// Whether what follows the `(` at `from` can follow only a pattern.
fn ends_as_pattern(source: &str, from: usize, limit: usize) -> bool {
    let tokens = RustTokens::new(source, from..limit).significant();
    let mut previous = "";
    // After a comma, only the bracket that closes the list tells more.
    let (mut is_in_list, mut is_in_guard, mut is_outside) = (false, false, false);
    for (token, depth) in depths(source, tokens.take(LOOKAHEAD_TOKENS)) {
        let text = &source[token.range()];
        let is_direct = depth == Some(0) && matches!(previous, ")" | "]" | "}");
        let ends_argument = matches!((text, depth), (",", Some(1)) | (")", Some(0)));
        match text {
            _ if ends_argument && !is_outside && previous == "_" => return true,
            _ if depth.is_none() => (is_in_list, is_in_guard) = (false, false),
            _ if depth != Some(0) => {}
            "(" | "[" if is_direct && !is_in_list && !is_in_guard => return false,
            "{" if is_in_guard => return false,
            "(" | "[" | "{" => {}
            ")" | "]" | "}" => is_outside = true,
            ";" => return false,
            _ if is_in_list => {}
            "=>" => return true,
            _ if is_in_guard => {}
            "in" => return true,
            // The type of a parameter, and not a format specifier.
            ":" if is_direct => return source[token.end..].starts_with(' '),
            "," => is_in_list = true,
            "if" => is_in_guard = true,
            "|" => {}
            _ if is_direct => return false,
            "::" | "@" | "&" | "-" | "..=" | ".." => {}
            _ if token.kind == TokenKind::RustPunctuation => return false,
            _ => {}
        }
        previous = text;
    }
    false
}
