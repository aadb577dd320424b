//! Feeds a page to html5ever one tag at a time.
//!
//! That gives each node its place in the page, and keeps html5ever from the two inputs that take
//! it quadratic time: deep nesting, and a tag with very many attributes.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use fusion_lexer::{Entry, Lexer, Purpose, TokenKind};
use fusion_parser::MAX_DEPTH;
use fusion_rules::Namespace;
use html5ever::tokenizer::{
    BufferQueue, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use html5ever::tree_builder::{TreeBuilder, TreeBuilderOpts, TreeSink, create_element};
use html5ever::{Attribute, QualName, TokenizerResult, local_name, ns};

use crate::sink::Sink;
use crate::tree::{Id, Kind, ROOT, Tree};

/// How many attributes html5ever gets in one tag.
const ATTRIBUTES_AT_ONCE: usize = 64;

/// Where a page is meant to stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Context {
    Document,
    /// Any part of a page, such as `<li>`, `<tr>` or text.
    Fragment,
    /// A `<col>`, and other parts of a table after it.
    Table,
    Svg,
}

impl Context {
    pub fn of(page: &str) -> Self {
        let (mut first, mut has_more_than_columns) = (None, false);
        for token in Lexer::new(page, Entry::Html, Purpose::Strict) {
            match token.kind {
                TokenKind::HtmlDoctype => return Self::Document,
                TokenKind::HtmlStartTagName => {
                    let name = page[token.range()].to_ascii_lowercase();
                    if matches!(&*name, "html" | "head" | "body" | "frameset") {
                        return Self::Document;
                    }
                    has_more_than_columns |= name != "col";
                    first.get_or_insert(name);
                }
                _ => {}
            }
        }
        match first.as_deref() {
            Some("col") if has_more_than_columns => Self::Table,
            Some("svg" | "image") => Self::Fragment,
            // As HTML, `<path/><path/>` would be one inside the other.
            Some(name) if Namespace::by_name(name) == Namespace::Svg && page.contains("/>") => {
                Self::Svg
            }
            _ => Self::Fragment,
        }
    }

    fn element(self) -> Option<QualName> {
        let (namespace, name) = match self {
            Self::Document => return None,
            Self::Fragment => (ns!(html), local_name!("template")),
            Self::Table => (ns!(html), local_name!("table")),
            Self::Svg => (ns!(svg), local_name!("svg")),
        };
        Some(QualName::new(None, namespace, name))
    }
}

/// Parses `page`. An `Err` is the offset of an element that is nested too deeply.
///
/// The page is read with scripts on, so that an `<img>` in a `<noscript>` does not end `<head>`.
/// The content of each `<noscript>` is then read as markup.
pub(crate) fn parse(page: &str, context: Context) -> Result<Tree, usize> {
    let mut tree = read(page, context, true)?;
    for id in 0..tree.len() {
        if tree.html_name(id) == "noscript"
            && let [child] = *tree.children(id)
            && let Kind::Text(text) = &tree[child].kind
        {
            let content = read(text, Context::Fragment, false).map_err(|_| tree[id].start)?;
            tree.graft(id, content);
        }
    }
    match tree.deepest() {
        (depth, at) if depth > MAX_DEPTH => Err(at),
        _ => Ok(tree),
    }
}

fn read(page: &str, context: Context, scripting_enabled: bool) -> Result<Tree, usize> {
    let options = TreeBuilderOpts {
        scripting_enabled,
        ..TreeBuilderOpts::default()
    };
    let builder = match context.element() {
        None => TreeBuilder::new(Sink::new(page, Kind::Document), options),
        Some(name) => {
            let sink = Sink::new(page, Kind::Fragment);
            let element = create_element(&sink, name, Vec::new());
            TreeBuilder::new_for_fragment(sink, element, None, options)
        }
    };
    let relay = Relay {
        builder,
        is_between_tokens: Cell::new(true),
        is_holding_tags: Cell::new(false),
        held: RefCell::default(),
    };
    let options = TokenizerOpts {
        // It would drop one at the start of every piece that it is fed.
        discard_bom: false,
        ..TokenizerOpts::default()
    };
    let tokenizer = Tokenizer::new(relay, options);
    feed_page(&tokenizer, page)?;
    tokenizer.end();
    let mut tree = tokenizer.sink.builder.sink.finish();
    if context != Context::Document {
        let wrapper = tree.children(ROOT)[0];
        tree.detach(wrapper);
        tree.move_children(wrapper, ROOT);
    }
    Ok(tree)
}

fn feed_page(tokenizer: &Tokenizer<Relay>, page: &str) -> Result<(), usize> {
    let (relay, queue) = (&tokenizer.sink, BufferQueue::default());
    let sink = &relay.builder.sink;
    let feed = |text: &str| {
        queue.push_back(text.into());
        while !matches!(tokenizer.feed(&queue), TokenizerResult::Done) {}
    };
    let mut at = page.len() - page.strip_prefix('\u{feff}').unwrap_or(page).len();
    while at < page.len() {
        let mut start = sink.token.get().0;
        if relay.is_between_tokens.replace(false) {
            sink.text_start.set(at);
            start = markup_start(page, at);
            feed(&page[at..start]);
            at = start;
            relay.is_holding_tags.set(true);
            for cut in cuts(page, start) {
                feed(&page[at..cut]);
                feed("><a ");
                at = cut;
            }
            relay.is_holding_tags.set(false);
        }
        let end = page[at..].find('>').map_or(page.len(), |end| at + end + 1);
        sink.token.set((start, end));
        feed(&page[at..end]);
        at = end;
        if let Some(at) = sink.too_deep.get() {
            return Err(at);
        }
    }
    Ok(())
}

/// The offset of the first tag, comment or doctype in the text at `from`.
fn markup_start(page: &str, from: usize) -> usize {
    let found = page.as_bytes()[from..].windows(2).position(|pair| {
        pair[0] == b'<' && (pair[1].is_ascii_alphabetic() || b"!/?".contains(&pair[1]))
    });
    found.map_or(page.len(), |start| from + start)
}

/// Where to cut the tag at `start` into tags with few attributes.
fn cuts(page: &str, start: usize) -> Vec<usize> {
    use TokenKind::{HtmlAttributeName, HtmlEndTagOpen, HtmlStartTagOpen};
    let mut tokens = Lexer::within(page, start..page.len(), Entry::Html, Purpose::Strict);
    let first = tokens.next().map(|token| token.kind);
    if !matches!(first, Some(HtmlStartTagOpen | HtmlEndTagOpen)) {
        return Vec::new();
    }
    tokens
        .take_while(|it| {
            !matches!(
                it.kind,
                TokenKind::HtmlTagClose | TokenKind::HtmlTagSelfClose
            )
        })
        .filter(|token| token.kind == HtmlAttributeName)
        .step_by(ATTRIBUTES_AT_ONCE)
        .skip(1)
        .map(|token| token.start)
        .collect()
}

/// Passes tokens to the tree builder, and puts a tag that was cut together again.
struct Relay<'s> {
    builder: TreeBuilder<Id, Sink<'s>>,
    /// Whether the last thing fed ended a token, and markup follows it.
    is_between_tokens: Cell<bool>,
    is_holding_tags: Cell<bool>,
    held: RefCell<Option<html5ever::tokenizer::Tag>>,
}

impl TokenSink for Relay<'_> {
    type Handle = Id;

    fn process_token(&self, mut token: Token, line: u64) -> TokenSinkResult<Id> {
        if let Token::TagToken(tag) = &mut token {
            if let Some(mut held) = self.held.take() {
                held.attrs.append(&mut tag.attrs);
                held.self_closing = tag.self_closing;
                *tag = held;
                if !self.is_holding_tags.get() {
                    let mut names = HashSet::new();
                    tag.attrs
                        .retain(|it: &Attribute| names.insert(it.name.local.clone()));
                }
            }
            if self.is_holding_tags.get() {
                if let Token::TagToken(tag) = token {
                    self.held.replace(Some(tag));
                }
                return TokenSinkResult::Continue;
            }
        }
        let is_markup = matches!(
            token,
            Token::TagToken(_) | Token::CommentToken(_) | Token::DoctypeToken(_)
        );
        let result = self.builder.process_token(token, line);
        if is_markup {
            let is_raw = matches!(
                result,
                TokenSinkResult::RawData(_) | TokenSinkResult::Plaintext
            );
            self.is_between_tokens.set(!is_raw);
        }
        result
    }

    fn end(&self) {
        self.builder.end();
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.builder
            .adjusted_current_node_present_but_not_in_html_namespace()
    }
}
