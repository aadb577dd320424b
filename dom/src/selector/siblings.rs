//! Takes `~` out of a selector, so that matching it is linear.
//!
//! The `selectors` crate looks at all the earlier siblings of each candidate. So `a ~ b` is parsed
//! as `b:-follows(0)`, with `a` as selector 0, and a search remembers what that pseudo-class gave.

use cssparser::Token;

use crate::css::{closer, tokens};

/// The name of the pseudo-class.
pub const FOLLOWS: &str = "-follows";

/// The text of a valid selector list without `~`, and of each selector that stood before one.
/// Those in `:has(…)` stay, since what precedes them depends on the element that is asked.
/// They are numbered from `first`.
pub fn split(text: &str, first: usize) -> Option<(String, Vec<String>)> {
    let (mut out, mut earlier) = (String::new(), Vec::new());
    let mut outer = Vec::new();
    let mut level = Level {
        holds_selectors: true,
        ..Level::default()
    };
    for (token, range) in tokens(text) {
        let is_space = matches!(token, Token::WhiteSpace(_));
        let is_closer = matches!(token, Token::CloseParenthesis | Token::CloseSquareBracket);
        let is_separator = matches!(token, Token::Comma | Token::Delim('>' | '+' | '~'));
        if (is_space || is_closer || is_separator) && level.has_compound {
            level.end_compound(&mut out);
        }
        match &token {
            Token::Delim('~') if level.holds_selectors && !level.is_in_has => {
                level.follows = Some(first + earlier.len());
                earlier.push(out.split_off(level.start));
                continue;
            }
            Token::Comment(_) => out.push_str("/**/"),
            _ => out.push_str(&text[range]),
        }
        match &token {
            Token::WhiteSpace(_) | Token::Comment(_) | Token::Delim('>' | '+' | '~') => {}
            Token::Comma => level.start = out.len(),
            Token::Ident(word)
                if !level.holds_selectors && level.is_nth && word.eq_ignore_ascii_case("of") =>
            {
                (level.holds_selectors, level.start) = (true, out.len());
            }
            _ if is_closer => level = outer.pop().unwrap_or_default(),
            _ => level.has_compound = true,
        }
        if closer(&token).is_some() {
            let inner = level.inside(&token, out.len());
            outer.push(std::mem::replace(&mut level, inner));
        }
    }
    level.end_compound(&mut out);
    // A bracket that is left open may end in a string that has taken in what was added.
    outer.is_empty().then_some((out, earlier))
}

/// The top of a selector, or the inside of a bracket.
#[derive(Default)]
struct Level {
    /// Where the current selector starts in the output.
    start: usize,
    /// What the current compound selector must follow.
    follows: Option<usize>,
    has_compound: bool,
    holds_selectors: bool,
    is_nth: bool,
    is_in_has: bool,
}

impl Level {
    fn inside(&self, opener: &Token, start: usize) -> Self {
        let name = match opener {
            Token::Function(name) => name.to_ascii_lowercase(),
            _ => String::new(),
        };
        Self {
            start,
            holds_selectors: matches!(&*name, "is" | "where" | "not"),
            is_nth: name.starts_with("nth-"),
            is_in_has: self.is_in_has || name == "has",
            ..Self::default()
        }
    }

    fn end_compound(&mut self, out: &mut String) {
        self.has_compound = false;
        if let Some(index) = self.follows.take() {
            out.push_str(&format!(":{FOLLOWS}({index})"));
        }
    }
}
