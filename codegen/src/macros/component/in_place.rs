//! Points a component's last template at the caller's builder, which saves a buffer and a copy.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

/// `body`, with its last expression writing to `parent` if that is a template.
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
    if let [callee @ .., TokenTree::Group(arguments)] = &mut tokens[start..] {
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
    with_stream(body, tokens.into_iter().collect())
}

fn is_semicolon(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == ';')
}

fn ends_statement(token: &TokenTree) -> bool {
    is_semicolon(token)
        || matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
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
    let is_word =
        |token: &TokenTree, word: &str| matches!(token, TokenTree::Ident(found) if found == word);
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
