//! Points a component's last template at the caller's builder, which saves a buffer and a copy.
//!
//! [`crate::template`] states what a template looks like.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::tokens::{inside, is_group, is_punct, is_word, with_stream};
use crate::template::{ALIAS, BEGIN, FINISH, HIDDEN, TAG_PROPS};

const HTML_MACRO: [&str; 3] = ["html!", "fusion::html!", "::fusion::html!"];

/// Whether all of `body` is one template.
pub(super) fn is_one_template(body: &Group) -> bool {
    match &inside(body)[..] {
        [callee @ .., TokenTree::Group(_)] => {
            let path = text(callee);
            HTML_MACRO.contains(&&*path) || is_runtime_path(&path, FINISH)
        }
        _ => false,
    }
}

/// Whether `body` is short and seems to have no loop and no component's tag, so that a copy of it in
/// each caller is cheap. There its constant props and attributes fold away. If it `has_rest`
/// attributes to pass on, it may have one tag.
pub(super) fn is_worth_inlining(body: &Group, has_rest: bool) -> bool {
    const MOST_BLOCKS: usize = 12;
    const MOST_TOKENS: usize = 600;

    let (mut pending, mut tokens, mut blocks, mut tags) = (vec![inside(body)], 0, 0, 0);
    while let Some(level) = pending.pop() {
        tokens += level.len();
        for (at, token) in level.iter().enumerate() {
            match token {
                _ if tokens > MOST_TOKENS => return false,
                TokenTree::Group(group) => {
                    blocks += usize::from(is_block(token));
                    pending.push(inside(group));
                }
                TokenTree::Ident(name) => {
                    let is_next = |sign| level.get(at + 1).is_some_and(|it| is_punct(it, sign));
                    match name.to_string().as_str() {
                        name if at > 0 && is_punct(&level[at - 1], '<') => {
                            tags +=
                                usize::from(is_next(':') || name.starts_with(char::is_uppercase));
                        }
                        TAG_PROPS if is_next('.') => tags += 1,
                        "for" if !is_next('=') => return false,
                        "while" | "loop" => return false,
                        _ => {}
                    }
                }
                _ => {}
            }
        }
    }
    blocks <= MOST_BLOCKS && tags <= usize::from(has_rest)
}

/// `body`, with its last expression writing to `parent` if that is a template, or each template
/// that it chooses between if it is an `if` or a `match`.
pub(super) fn write_to_parent(body: &Group, parent: &TokenStream) -> Group {
    let mut tokens: Vec<TokenTree> = body.stream().into_iter().collect();
    let start = tokens
        .iter()
        .rposition(ends_statement)
        .map_or(0, |end| end + 1);
    // The last token may be the braces of `html! { … }`, which end no statement.
    let start = if start == tokens.len() {
        tokens[..start.saturating_sub(1)]
            .iter()
            .rposition(ends_statement)
            .map_or(0, |end| end + 1)
    } else {
        start
    };
    redirect_template(&mut tokens[start..], parent);
    redirect_branches(&mut tokens, parent);
    with_stream(body, tokens.into_iter().collect())
}

/// Redirects the branches of the `if` or `match` that `tokens` end in, if it is a whole statement.
fn redirect_branches(tokens: &mut [TokenTree], parent: &TokenStream) {
    let (mut blocks, mut end) = (Vec::new(), tokens.len());
    while end > 0 && is_block(&tokens[end - 1]) {
        blocks.push(end - 1);
        let starts_branch = |token: &TokenTree| {
            ends_statement(token)
                || ["if", "else", "match"]
                    .iter()
                    .any(|word| is_word(token, word))
        };
        let Some(keyword) = tokens[..end - 1].iter().rposition(starts_branch) else {
            return;
        };
        let before = keyword.checked_sub(1).map(|at| &tokens[at]);
        if is_word(&tokens[keyword], "else") {
            end = keyword;
        } else if ends_statement(&tokens[keyword]) {
            return;
        } else if before.is_some_and(|before| is_word(before, "else")) {
            end = keyword - 1;
        } else if before.is_none_or(ends_statement) {
            let is_match = is_word(&tokens[keyword], "match");
            let redirect = if is_match {
                redirect_arms
            } else {
                write_to_parent
            };
            for at in blocks {
                if let TokenTree::Group(block) = &mut tokens[at] {
                    *block = redirect(block, parent);
                }
            }
            return;
        } else {
            return;
        }
    }
}

fn redirect_arms(arms: &Group, parent: &TokenStream) -> Group {
    let mut tokens: Vec<TokenTree> = arms.stream().into_iter().collect();
    for start in 2..tokens.len() {
        if !(is_punct(&tokens[start - 2], '=') && is_punct(&tokens[start - 1], '>')) {
            continue;
        }
        match &mut tokens[start..] {
            [TokenTree::Group(block), rest @ ..] if block.delimiter() == Delimiter::Brace => {
                if !rest.first().is_some_and(|next| is_punct(next, '.')) {
                    *block = write_to_parent(block, parent);
                }
            }
            rest => {
                let comma = rest.iter().position(|token| is_punct(token, ','));
                let end = comma.unwrap_or(rest.len());
                redirect_template(&mut rest[..end], parent);
            }
        }
    }
    with_stream(arms, tokens.into_iter().collect())
}

/// Makes `expression` write to `parent`, if it is a template.
fn redirect_template(expression: &mut [TokenTree], parent: &TokenStream) {
    let [callee @ .., TokenTree::Group(arguments)] = expression else {
        return;
    };
    match text(callee).as_str() {
        path if HTML_MACRO.contains(&path) => put_first(parent, arguments),
        path if is_runtime_path(path, FINISH) => {
            if let [TokenTree::Group(block)] = &inside(arguments)[..] {
                let block = TokenTree::from(redirect_builder(block, parent));
                *arguments = with_stream(arguments, block.into());
            }
        }
        _ => {}
    }
}

/// A file's template, with `parent` in the statement that declares its builder.
fn redirect_builder(block: &Group, parent: &TokenStream) -> Group {
    let mut tokens = inside(block);
    for statement in tokens.split_mut(|token| is_punct(token, ';')) {
        if let [path @ .., bang, TokenTree::Group(arguments)] = statement
            && is_punct(bang, '!')
            && is_runtime_path(&text(after_attributes(path)), BEGIN)
        {
            put_first(parent, arguments);
            break;
        }
    }
    with_stream(block, tokens.into_iter().collect())
}

/// `statement` without the inner attributes of the block that it starts.
fn after_attributes(mut statement: &[TokenTree]) -> &[TokenTree] {
    while let [hash, _, TokenTree::Group(_), rest @ ..] = statement
        && is_punct(hash, '#')
    {
        statement = rest;
    }
    statement
}

fn put_first(parent: &TokenStream, arguments: &mut Group) {
    let others = arguments.stream();
    *arguments = with_stream(arguments, quote!(#parent #others));
}

/// Whether `path` is the runtime crate's `item`, and nothing more.
fn is_runtime_path(path: &str, item: &str) -> bool {
    let is_in_path = |c: char| c.is_alphanumeric() || matches!(c, '_' | ':' | '#');
    (path.strip_suffix(item)).is_some_and(|runtime| runtime.chars().all(is_in_path))
        || path.strip_prefix(ALIAS) == item.strip_prefix(HIDDEN)
}

/// `tokens` with no spaces. A group, which no path has, is not spelt out.
fn text(tokens: &[TokenTree]) -> String {
    let mut text = String::new();
    for (at, token) in tokens.iter().enumerate() {
        match (at.checked_sub(1).map(|before| &tokens[before]), token) {
            (_, TokenTree::Group(_)) | (Some(TokenTree::Ident(_)), TokenTree::Ident(_)) => {
                text.push(' ');
            }
            _ => text += &token.to_string(),
        }
    }
    text
}

fn is_block(token: &TokenTree) -> bool {
    is_group(token, Delimiter::Brace)
}

fn ends_statement(token: &TokenTree) -> bool {
    is_punct(token, ';') || is_block(token)
}
