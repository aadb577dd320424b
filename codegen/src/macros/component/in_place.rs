//! Points a component's last template at the caller's builder, which saves a buffer and a copy.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

/// `body`, with its last expression writing to `parent` if that is a template, or each template
/// that it chooses between if it is an `if` or a `match`.
pub(super) fn write_to_parent(body: &Group, parent: &Ident) -> Group {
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
fn redirect_branches(tokens: &mut [TokenTree], parent: &Ident) {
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

fn redirect_arms(arms: &Group, parent: &Ident) -> Group {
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
fn redirect_template(expression: &mut [TokenTree], parent: &Ident) {
    if let [callee @ .., TokenTree::Group(arguments)] = expression {
        let path: String = callee.iter().map(ToString::to_string).collect();
        if matches!(path.as_str(), "html!" | "fusion::html!" | "::fusion::html!") {
            let markup = arguments.stream();
            *arguments = with_stream(arguments, quote!(#parent #markup));
        } else if let (Some(TokenTree::Ident(finish)), true) =
            (callee.last_mut(), path.ends_with("::Builder::finish"))
            && let Some(block) = transpiled_block(arguments, parent)
        {
            *finish = Ident::new("__finish_in_place", finish.span());
            *arguments = with_stream(arguments, TokenTree::from(block).into());
        }
    }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(found) if found == word)
}

fn is_punct(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

fn is_semicolon(token: &TokenTree) -> bool {
    is_punct(token, ';')
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn ends_statement(token: &TokenTree) -> bool {
    is_semicolon(token) || is_block(token)
}

fn with_stream(group: &Group, stream: TokenStream) -> Group {
    let mut changed = Group::new(group.delimiter(), stream);
    changed.set_span(group.span());
    changed
}

/// The block that `fusionc` wrote for a template, with `parent` in place of a new builder.
///
/// It starts `{ use …; static __SIZE…; let mut __html = …;`, where the `use` may be absent.
fn transpiled_block(arguments: &Group, parent: &Ident) -> Option<Group> {
    let Some(TokenTree::Group(block)) = arguments.stream().into_iter().next() else {
        return None;
    };
    let tokens: Vec<TokenTree> = block.stream().into_iter().collect();
    let hint = tokens
        .windows(2)
        .position(|pair| is_word(&pair[0], "static") && is_word(&pair[1], "__SIZE"))?;
    let builder = hint
        + tokens[hint..]
            .iter()
            .position(|token| is_word(token, "__html"))?;
    let end = builder + tokens[builder..].iter().position(is_semicolon)?;
    let (imports, builder, writes) = (&tokens[..hint], &tokens[builder], &tokens[end..]);
    Some(with_stream(
        &block,
        quote!(#(#imports)* let #builder = &mut *#parent #(#writes)*),
    ))
}
