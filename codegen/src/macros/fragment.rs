//! How tightly a fragment of `macro_rules!` binds, as far as its tokens tell.

use proc_macro2::{Spacing, TokenStream, TokenTree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binding {
    /// An operator, a cast, a range or a closure, whose parts a neighbour could take.
    Loose,
    /// A literal, or what starts with an operator. It may be a pattern or a type too.
    Prefixed,
    /// Any other expression, or no expression.
    Tight,
}

/// The words that start a type, an item or a statement.
const NO_EXPRESSION: [&str; 14] = [
    "dyn", "enum", "extern", "fn", "for", "impl", "let", "mod", "pub", "static", "struct", "trait",
    "type", "use",
];

pub(super) fn binding(fragment: TokenStream) -> Binding {
    let tokens: Vec<TokenTree> = fragment.into_iter().collect();
    let Some(first) = tokens.first() else {
        return Binding::Tight;
    };
    if NO_EXPRESSION.iter().any(|word| is_word(first, word)) {
        Binding::Tight
    } else if matches!(sign(first), Some('|' | '.')) || has_infix(&tokens) {
        Binding::Loose
    } else if matches!(sign(first), Some('-' | '!' | '*' | '&'))
        || matches!(first, TokenTree::Literal(_) if tokens.len() == 1)
    {
        Binding::Prefixed
    } else {
        Binding::Tight
    }
}

fn has_infix(tokens: &[TokenTree]) -> bool {
    let (mut at, mut follows_operand) = (0, false);
    while let Some(token) = tokens.get(at) {
        if let Some(len) = generics_len(&tokens[at..], !follows_operand) {
            (at, follows_operand) = (at + len, true);
            continue;
        }
        let is_joint =
            matches!(token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
        let next = tokens.get(at + 1).and_then(sign).filter(|_| is_joint);
        let is_operator = match sign(token) {
            Some('.') => next == Some('.'),
            Some('!') => next == Some('='),
            Some(sign) => "+-*/%^&|<>=".contains(sign),
            None => is_word(token, "as"),
        };
        if follows_operand && is_operator {
            return true;
        }
        let is_lifetime = at > 0 && sign(&tokens[at - 1]) == Some('\'');
        let is_modifier = is_lifetime || is_word(token, "mut") || is_word(token, "const");
        follows_operand = matches!(sign(token), None | Some('?')) && !is_modifier;
        at += 1;
    }
    false
}

/// The length of the generic arguments that `tokens` start with. Unless `is_certain`, the `<` may be
/// a comparison, and opens arguments only if a type could end at its `>`.
fn generics_len(tokens: &[TokenTree], is_certain: bool) -> Option<usize> {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate() {
        match sign(token) {
            Some('<') => depth += 1,
            _ if at == 0 => return None,
            Some('>') if sign(&tokens[at - 1]) != Some('-') => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            let ends_type = tokens
                .get(at + 1)
                .is_none_or(|next| sign(next) == Some(':'));
            return (is_certain || ends_type).then_some(at + 1);
        }
    }
    None
}

fn sign(token: &TokenTree) -> Option<char> {
    match token {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(found) if found == word)
}

#[cfg(test)]
mod tests {
    use super::{Binding, binding};

    #[test]
    fn fragments_are_told_apart() {
        let kinds: [(Binding, &[&str]); 3] = [
            (
                Binding::Loose,
                &[
                    "a + 1",
                    "-a * b",
                    "a < b && c > d",
                    "a? != b",
                    "a as u8",
                    "..",
                    "1..n",
                    "|a| a",
                    "move || a",
                    "a = 1",
                    "f::<u8>() - 1",
                    "a << 2",
                ],
            ),
            (
                Binding::Prefixed,
                &[
                    "1",
                    "-1",
                    "!a.b",
                    "&mut *a",
                    "&'a &'b [u8]",
                    "*const &u8",
                    "&Vec<u8>",
                ],
            ),
            (
                Binding::Tight,
                &[
                    "",
                    "a.b(1 + 2)?",
                    "m!(a)",
                    "Vec<Vec<u8>>",
                    "Vec::<u8>::new()",
                    "<A as B>::C",
                    "Box<dyn Fn() -> u8>",
                    "dyn A + B",
                    "let a = 1",
                    "A { b }",
                ],
            ),
        ];
        for (expected, samples) in kinds {
            for sample in samples {
                assert_eq!(binding(sample.parse().unwrap()), expected, "{sample}");
            }
        }
    }
}
