//! Short names for the fields of the objects that only Fusion's own scripts see.

use super::link::is_own;
use super::scopes::{Role, role};
use super::tokens::{Kind, Tokens};

/// The commonest letters come first, since those compress best.
const LETTERS: &str = "etnroisalcudfhpmgbvy";

/// Renames them in those of `snippets`, each a path and a text, that are Fusion's.
pub fn shorten(snippets: &mut [(String, String)], glue: &str) {
    let mut own: Vec<_> = snippets.iter_mut().filter(|it| is_own(&it.0)).collect();
    own.sort();
    let all: String = own.iter().map(|it| &*it.1).collect();
    let fields = private(&all, glue);
    for (_, text) in own {
        *text = renamed(text, &fields);
    }
}

/// The fields that `snippets` declare with `@property` and `glue` does not name, each with a new name.
fn private<'a>(snippets: &'a str, glue: &str) -> Vec<(&'a str, char)> {
    let declared = snippets.lines().filter_map(|line| {
        let (_, after_type) = line.split_once("@property")?.1.rsplit_once("} ")?;
        Some(after_type.split(' ').next()?.trim_matches(['[', ']']))
    });
    let glue = Tokens::of(glue);
    let is_named = |name| (0..glue.len()).any(|at| glue.text(at) == name && glue.before(at) == ".");
    let private = declared.filter(|&name| !is_named(name));
    private.zip(LETTERS.chars()).collect()
}

/// `snippet` with the new name wherever one of `fields` is read, written or defined.
fn renamed(snippet: &str, fields: &[(&str, char)]) -> String {
    let tokens = Tokens::of(snippet);
    let (mut out, mut copied) = (String::new(), 0);
    for (at, token) in tokens.iter().enumerate() {
        let field = fields.iter().find(|it| it.0 == token.text);
        let Some(&(name, new)) = field.filter(|_| token.kind == Kind::Word) else {
            continue;
        };
        let text = match role(&tokens, at) {
            Role::Property => new.to_string(),
            Role::Shorthand => format!("{new}: {name}"),
            Role::Variable | Role::Fixed => continue,
        };
        out.extend([&snippet[copied..token.offset], &text]);
        copied = token.offset + name.len();
    }
    out + &snippet[copied..]
}
