//! The bundle's JavaScript: one file, and a small one for a release.
//!
//! This reads only what wasm-bindgen and Fusion have written, so tokens and brackets are enough. A
//! program's own snippets stay as they are, in files of their own.

pub mod fields;
pub mod link;
mod names;
mod scopes;
#[cfg(test)]
mod tests;
mod tokens;
mod unused;

use std::collections::HashMap;

use self::tokens::{Kind, Tokens, is_one_of};

/// `script` with short names for its variables, and no comments or needless white space. Any word or
/// string in `replaced` is replaced wherever it stands.
pub fn minified(script: &str, replaced: &HashMap<String, String>) -> String {
    let tokens = Tokens::of(script);
    let renamed = names::shortened(&tokens);
    let mut out = String::new();
    for (at, token) in tokens.iter().enumerate() {
        let text =
            (renamed.get(&at).or_else(|| replaced.get(token.text))).map_or(token.text, |it| it);
        if tokens.is_needless(at) {
            continue;
        }
        let is_keyword = token.text == "const"
            && tokens.before(at) != "."
            && !is_one_of(tokens.text(at + 1), ": (");
        let text = if is_keyword { "let" } else { text };
        let (last, first) = (out.chars().next_back(), text.chars().next());
        let is_word = |it: Option<char>| it.is_some_and(tokens::is_in_word);
        if tokens.may_end_at_line_break(at) {
            out.push('\n');
        } else if is_word(first) && (is_word(last) || at > 0 && tokens[at - 1].kind == Kind::Regex)
            || last == first && matches!(first, Some('+' | '-' | '/')) && !out.is_empty()
        {
            out.push(' ');
        }
        out.push_str(text);
    }
    out + "\n"
}
