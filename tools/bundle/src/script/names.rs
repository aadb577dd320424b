//! Short names for variables.

use std::collections::{HashMap, HashSet};

use super::scopes::{Role, declarations, role};
use super::tokens::{Kind, Tokens};

/// The commonest letters come first, since those compress best.
const LETTERS: &[u8] = b"etnroisalcudfhpmgbvywxkjqzETNROISALCUDFHPMGBVYWXKJQZ";

/// The new text of each token that is a variable of the script's own.
pub(super) fn shortened(tokens: &Tokens) -> HashMap<usize, String> {
    let declarations = declarations(tokens);
    let words = (0..tokens.len()).filter(|&at| tokens[at].kind == Kind::Word);
    let words = words.map(|at| (at, tokens[at].text, role(tokens, at)));
    let words: Vec<_> = words.filter(|word| word.2 != Role::Property).collect();
    let fixed = words.iter().filter(|word| word.2 == Role::Fixed);
    let fixed: HashSet<&str> = fixed.map(|word| word.1).collect();

    let mut by_name = HashMap::<&str, Vec<usize>>::new();
    for (index, declaration) in declarations.iter().enumerate().rev() {
        by_name.entry(declaration.name).or_default().push(index);
    }
    let mut taken = HashSet::from(["as", "do", "if", "in", "of"]);
    let mut uses = vec![Vec::new(); declarations.len()];
    for &(at, name, role) in &words {
        let candidates = by_name.get(name).filter(|_| !fixed.contains(name));
        match (candidates.into_iter().flatten()).find(|&&it| declarations[it].scope.contains(&at)) {
            Some(&index) => uses[index].push((at, role)),
            None => _ = taken.insert(name),
        }
    }

    // Inner scopes choose first, so that each function's variables start from the same letters.
    let mut order: Vec<usize> = (0..declarations.len())
        .filter(|&it| !uses[it].is_empty())
        .collect();
    order.sort_by_key(|&it| {
        (
            is_shared(tokens, &declarations[it].scope),
            declarations[it].scope.start,
        )
    });
    let mut named: Vec<(usize, String)> = Vec::new();
    let mut renamed = HashMap::new();
    for index in order {
        let sees = |a: usize, b: usize| {
            uses[b]
                .iter()
                .any(|(at, _)| declarations[a].scope.contains(at))
        };
        let is_within =
            |a: usize, b: usize| declarations[a].scope.len() <= declarations[b].scope.len();
        // A function's body cannot declare the name of a parameter again.
        let ends_with = |a: usize, b: usize| declarations[a].scope.end == declarations[b].scope.end;
        let hides = |a, b| ends_with(a, b) || is_within(a, b) && sees(a, b);
        let rivals = named
            .iter()
            .filter(|(other, _)| hides(index, *other) || hides(*other, index));
        let rivals: HashSet<&str> = rivals.map(|(_, name)| &**name).collect();
        let is_free = |name: &String| !rivals.contains(&**name) && !taken.contains(&**name);
        let name = (0..).map(nth_name).find(is_free).unwrap_or_default();
        for &(at, role) in &uses[index] {
            let key = if role == Role::Shorthand {
                [tokens[at].text, ":"].concat()
            } else {
                String::new()
            };
            renamed.insert(at, key + &name);
        }
        named.push((index, name));
    }
    renamed
}

/// Whether `scope` is the whole script, or a module that has become the body of a function there.
fn is_shared(tokens: &Tokens, scope: &std::ops::Range<usize>) -> bool {
    scope.len() == tokens.len()
        || tokens.text(scope.end + 1) == ")" && tokens.text(scope.end + 2) == "("
}

fn nth_name(index: usize) -> String {
    let (high, low) = (index / LETTERS.len(), index % LETTERS.len());
    let start = high.checked_sub(1).map(nth_name).unwrap_or_default();
    start + char::from(LETTERS[low]).encode_utf8(&mut [0])
}
