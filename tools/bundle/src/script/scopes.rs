//! Which words are variables, and where each is declared.
//!
//! A declaration that is missed, such as `var`, does no harm: it and its uses are then renamed alike.

use std::ops::Range;

use super::tokens::{Kind, Tokens, is_one_of};

/// What a word is for, where it stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A variable or a keyword.
    Variable,
    Property,
    /// Both, as in `{ name }`.
    Shorthand,
    /// Something that others may know by this name, such as an export or a member of a class.
    Fixed,
}

pub(super) struct Declaration<'a> {
    pub name: &'a str,
    /// The tokens that can see it.
    pub scope: Range<usize>,
}

pub(super) fn role(tokens: &Tokens, at: usize) -> Role {
    let (before, after) = (tokens.before(at), tokens.text(at + 1));
    if is_one_of(before, ". #") {
        return Role::Property;
    }
    let is_exported = |back| tokens.text(at.wrapping_sub(back)) == "export";
    if is_one_of(before, "class import as")
        || is_one_of(before, "function const let") && (is_exported(2) || is_exported(3))
    {
        return Role::Fixed;
    }
    let Some(brace) = tokens[at].outer.filter(|&it| tokens[it].text == "{") else {
        return Role::Variable;
    };
    let heads_class = |back| is_one_of(tokens.text(brace.wrapping_sub(back)), "class extends");
    if is_one_of(tokens.before(brace), "import export") || heads_class(1) || heads_class(2) {
        return Role::Fixed;
    }
    let is_first = is_one_of(before, "{ ,");
    if !(is_first || is_one_of(before, "get set async *")) || !is_object(tokens, brace) {
        return Role::Variable;
    }
    match after {
        ":" if is_first => Role::Property,
        "," | "}" | "=" if is_first => Role::Shorthand,
        "(" => Role::Fixed,
        _ => Role::Variable,
    }
}

/// Whether `brace` opens an object or a pattern, and not a block.
fn is_object(tokens: &Tokens, brace: usize) -> bool {
    let before = tokens.before(brace);
    let has_statements = tokens.find(brace + 1, ";") < tokens[brace].partner;
    !(before.is_empty()
        || has_statements
        || is_one_of(before, ") => ; { } catch do else finally try"))
}

/// Those of wider scopes come first.
pub(super) fn declarations<'a>(tokens: &Tokens<'a>) -> Vec<Declaration<'a>> {
    let mut found = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let block = token
            .outer
            .map_or(0..tokens.len(), |it| it..tokens[it].partner);
        let (names, scope) = match token.text {
            _ if tokens.before(at) == "." => continue,
            "(" if tokens.before(at.wrapping_sub(1)) == "." => continue,
            "const" | "let" if tokens.before(at) == "(" => (
                at + 1..tokens.find(at, "; in of"),
                at..statement_end(tokens, block.end + 1),
            ),
            "const" | "let" => (at + 1..tokens.find_or_line_end(at, ";"), block),
            "function"
                if tokens.text(at + 1) != "("
                    && !is_one_of(tokens.before(at), "= : ( , return") =>
            {
                (at + 1..at + 2, block)
            }
            "(" if is_one_of(tokens.before(at), "function catch")
                || tokens.before(at.wrapping_sub(1)) == "function" =>
            {
                (
                    at + 1..token.partner,
                    at..statement_end(tokens, token.partner + 1),
                )
            }
            "=>" if at > 0 => {
                let start = tokens[at - 1].partner;
                let end = match tokens.text(at + 1) {
                    "{" => tokens[at + 1].partner,
                    _ => tokens.find_or_line_end(at + 1, ", ;"),
                };
                (start..at, start..end)
            }
            _ => continue,
        };
        let mut next = names.start;
        while next < names.end {
            if tokens[next].text == "=" {
                next = tokens.find(next, ", ;");
            } else if tokens[next].kind == Kind::Word && role(tokens, next) != Role::Property {
                let (name, scope) = (tokens[next].text, scope.clone());
                found.push(Declaration { name, scope });
            }
            next += 1;
        }
    }
    found.sort_by_key(|it| std::cmp::Reverse(it.scope.len()));
    found
}

/// The last token of the statement that starts at `at`.
fn statement_end(tokens: &Tokens, at: usize) -> usize {
    let after_head = || tokens.get(tokens.find(at, "(")).map_or(at, |it| it.partner) + 1;
    let mut end = match tokens.text(at) {
        "{" => return tokens[at].partner,
        "for" | "if" | "switch" | "while" => statement_end(tokens, after_head()),
        "try" => statement_end(tokens, at + 1),
        _ => return tokens.find(at, ";"),
    };
    if tokens.text(at) == "if" && tokens.text(end + 1) == "else" {
        return statement_end(tokens, end + 2);
    }
    while is_one_of(tokens.text(end + 1), "catch finally") {
        end = statement_end(tokens, tokens.find(end + 1, "{"));
    }
    end
}
