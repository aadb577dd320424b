//! The scanner of rendered markup, beside html5ever.

use fusion_rules::tokens::{Token, Tokens};
use fusion_rules::{Content, content_of};

use super::*;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "<", ">", ">", "/", "=", "\"", "'", " ", "\u{c}", "-", "--", "!", "?", "a", "É", "longer-than-a-word", "<br", "<BR ", "<br a=",
    "</x", "<!--", "-->", "--!>", "<![CDATA[", "<script>", "</script>", "</SCRIPT ", "<style>", "</style>", "</styles>",
];

/// The attributes of each `br`, with the first of each name.
type Breaks = Vec<Vec<(String, String)>>;

fn scanned(markup: &str) -> Breaks {
    let (mut tokens, mut breaks) = (Tokens::new(markup), Breaks::new());
    loop {
        let mut attributes = Vec::<(String, String)>::new();
        let next = tokens.next_with(false, |attribute| {
            let name = markup[attribute.name].to_ascii_lowercase();
            if attributes.iter().all(|(other, _)| *other != name) {
                attributes.push((name, markup[attribute.value].to_owned()));
            }
        });
        match next {
            Some((_, Token::Start { name, .. })) if name.eq_ignore_ascii_case("br") => {
                breaks.push(attributes);
            }
            Some((_, Token::Start { name, .. })) if content_of(name) != Content::Markup => {
                _ = tokens.pass_text(name.as_bytes());
            }
            Some(_) => {}
            None => return breaks,
        }
    }
}

fn parsed(node: &Handle) -> Breaks {
    let own = match &node.data {
        NodeData::Element { name, attrs, .. } if &*name.local == "br" => {
            let pair =
                |it: &html5ever::Attribute| (it.name.local.to_string(), it.value.to_string());
            Some(attrs.borrow().iter().map(pair).collect())
        }
        _ => None,
    };
    (own.into_iter())
        .chain(node.children.borrow().iter().flat_map(parsed))
        .collect()
}

#[test]
fn it_finds_the_tags_and_attributes_that_a_parser_does() {
    for_pairs(30_000, PIECES, |a, b| {
        let markup = format!("{a}{b}<br b='c'>{b}{a}<br>");
        let dom = html5ever::parse_document(RcDom::default(), Default::default()).one(&*markup);
        assert_eq!(scanned(&markup), parsed(&dom.document), "{markup:?}");
    });
}
