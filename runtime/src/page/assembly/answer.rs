//! Answers for the client libraries, which swap markup into a document that they keep.
//!
//! They wait for the whole response, so the page is finished first, and the answer is cut from that.

use std::fmt::Write;
use std::ops::Range;

use super::fragment::{fragments_in, no_such_fragment};
use super::head::{Head, OwnHead, Resource};
use crate::Html;
use crate::buffer::push_escaped;
use crate::page::error::PageError;
use crate::page::markup::{attribute, body_end, items, start_tags, table_parent, with_attribute};
use crate::page::request::Client;

pub(in crate::page) struct Answer {
    pub client: Client,
    /// The name of the fragment for the request's target, and then those for other elements.
    pub names: Vec<String>,
}

/// The index of a fragment's name in the answer, and where it stands in the finished page.
pub(super) type Piece = (usize, Range<usize>);

impl Answer {
    /// Whether `shell` has each fragment, so that no part outside them need run.
    pub(super) fn is_within(&self, shell: &Html) -> bool {
        let found = fragments_in(shell);
        !self.names.is_empty()
            && self
                .names
                .iter()
                .all(|name| found.iter().any(|other| other.name == name))
    }

    pub(super) fn write(
        &self,
        page: &str,
        pieces: &[Piece],
        head: &mut Head,
        errors: &mut Vec<PageError>,
    ) -> String {
        let content = |index| {
            let mut ranges = pieces.iter().filter(|piece| piece.0 == index).peekable();
            ranges.peek().is_some().then(|| {
                ranges
                    .map(|piece| &page[piece.1.clone()])
                    .collect::<String>()
            })
        };
        let Some(main) = content(0) else {
            return self.whole_page(page, head);
        };
        let mut swaps = self.resource_swaps(&head.resources(false));
        let is_in_main = |(_, inner): &Piece| {
            (pieces.iter()).any(|(index, outer)| {
                *index == 0 && outer.start <= inner.start && inner.end <= outer.end
            })
        };
        for (index, name) in self.names.iter().enumerate().skip(1) {
            match content(index) {
                Some(_)
                    if pieces
                        .iter()
                        .filter(|piece| piece.0 == index)
                        .all(is_in_main) => {}
                Some(markup) => self.push_swap(name, &markup, &mut swaps),
                None => errors.push(no_such_fragment(name, None)),
            }
        }
        match self.client {
            Client::TurboFrame => self.frame(page, &main, swaps, head),
            _ => self.partial(head.title(false), &main, &swaps),
        }
    }

    fn whole_page(&self, page: &str, head: &mut Head) -> String {
        let own = OwnHead::of(page);
        let is_htmx = matches!(self.client, Client::Htmx2 | Client::Htmx4);
        let mut resources = Resource::sheets_in(&page[own.spot.content.clone()]);
        resources.extend(head.resources(true));
        let swaps = self.resource_swaps(&resources);
        if is_htmx && own.spot.content.end == 0 {
            // It is no document, so a tag at its start would land in the target.
            return self.partial(head.title(true), page, &swaps);
        }
        let mut page = with_head(page, &own, head);
        match self.client {
            Client::TurboFrame => {
                if let Some(at) = self
                    .names
                    .first()
                    .and_then(|name| frame_content(&page, name))
                {
                    page.insert_str(at, &swaps);
                }
            }
            _ if is_htmx => page.insert_str(body_end(&page), &swaps),
            _ => {}
        }
        page
    }

    /// htmx takes the title and the swaps out, so none of them lands in the target.
    fn partial(&self, title: Option<&str>, main: &str, swaps: &str) -> String {
        // It would leave the target as it is, if the answer had nothing but swaps.
        let is_blank = !swaps.is_empty() && items(main).all(|item| item.name == "#comment");
        let filler = if is_blank && self.client == Client::Htmx4 {
            "<template></template>"
        } else {
            ""
        };
        // Last, since Chromium reads no rows after a `title`.
        let title = match title {
            // htmx 2 would take the title of an SVG picture for the page's.
            Some(title)
                if self.client == Client::Htmx2 && start_tags(main, "title").next().is_some() =>
            {
                &format!(
                    "<template><i hx-swap-oob=\"innerHTML:head>title\">{}</i></template>",
                    text_of(title)
                )
            }
            title => title.unwrap_or_default(),
        };
        [swaps, main, filler, title].concat()
    }

    /// The head is there for a frame that advances the history, whose head Turbo merges.
    fn frame(&self, page: &str, main: &str, mut swaps: String, head: &mut Head) -> String {
        if let Some(title) = head.title(false) {
            push_stream("update", "head>title", &text_of(title), &mut swaps);
        }
        let head = head.write_last(&OwnHead::of(page));
        let mut out = ["<html><head>", &head, "</head><body>"].concat();
        match frame_content(main, &self.names[0]) {
            Some(at) => out.extend([&main[..at], &swaps, &main[at..]]),
            None => out.extend([
                "<turbo-frame id=\"",
                &escaped(&self.names[0]),
                "\">",
                &swaps,
                main,
                "</turbo-frame>",
            ]),
        }
        out + "</body></html>"
    }

    /// Adds each resource to the document's head, unless the document has it.
    fn resource_swaps(&self, resources: &[Resource<'_>]) -> String {
        let mut out = String::new();
        for Resource { tag, selector } in resources {
            let head = format!("html:not(:has({selector}))>head");
            match self.client {
                // A swap with no target is an error there. So each has `html` too, which htmx
                // never replaces, and a slot in the head for the tag to take the place of.
                Client::Htmx2 => {
                    let swap = format!(" hx-swap-oob=\"outerHTML:{head}>[data-fusion-slot],html\"");
                    _ = write!(
                        out,
                        "<template><i hx-swap-oob=\"beforeend:head\"><meta data-fusion-slot></i>{}\
                         <i hx-swap-oob=\"beforeend:head\"><meta data-fusion-slot></i>\
                         <i hx-swap-oob=\"delete:[data-fusion-slot]\"></i></template>",
                        with_attribute(tag, &swap),
                    );
                }
                Client::Htmx4 => push_partial("beforeend", &head, tag, &mut out),
                _ => push_stream("append", &head, tag, &mut out),
            }
        }
        out
    }

    /// Puts `markup` in place of the element whose id is `name` if it is that element, or else in it.
    fn push_swap(&self, name: &str, markup: &str, out: &mut String) {
        let roots: Vec<_> = items(markup)
            .filter(|item| item.name != "#comment")
            .collect();
        let element = match &roots[..] {
            [root] if root.name != "#text" => Some(&markup[root.range.clone()]),
            _ => None,
        };
        let element = element.filter(|element| attribute(element, "id") == Some(&escaped(name)));
        let target = id_selector(name);
        match (self.client, element) {
            (Client::Htmx2, Some(element)) => {
                let element =
                    with_attribute(element, &format!(" hx-swap-oob=\"outerHTML:{target}\""));
                out.extend(["<template>", &element, "</template>"]);
            }
            (Client::Htmx2, None) => {
                let parent = table_parent(markup).unwrap_or("div");
                _ = write!(
                    out,
                    "<template><{parent} hx-swap-oob=\"innerHTML:{target}\">{markup}</{parent}></template>"
                );
            }
            (Client::Htmx4, Some(_)) => push_partial("outerHTML", &target, markup, out),
            (Client::Htmx4, None) => push_partial("innerHTML", &target, markup, out),
            (_, Some(_)) => push_stream("replace", &target, markup, out),
            (_, None) => push_stream("update", &target, markup, out),
        }
    }
}

fn with_head(page: &str, own: &OwnHead<'_>, head: &mut Head) -> String {
    [
        &page[..own.spot.content.start],
        &head.write_last(own),
        &page[own.spot.content.end..],
    ]
    .concat()
}

/// Where the content of the `turbo-frame` whose id is `name` starts.
fn frame_content(markup: &str, name: &str) -> Option<usize> {
    let id = escaped(name);
    start_tags(markup, "turbo-frame")
        .find(|tag| attribute(&markup[tag.clone()], "id") == Some(&id))
        .map(|tag| tag.end)
}

fn push_partial(swap: &str, target: &str, markup: &str, out: &mut String) {
    _ = write!(
        out,
        r#"<template hx type="partial" hx-target="{target}" hx-swap="{swap}">{markup}</template>"#
    );
}

fn push_stream(action: &str, target: &str, markup: &str, out: &mut String) {
    _ = write!(
        out,
        r#"<turbo-stream action="{action}" targets="{target}"><template>{markup}</template></turbo-stream>"#
    );
}

/// The content of a `title`, as markup for any other element.
fn text_of(title: &str) -> String {
    let text = title
        .split_once('>')
        .and_then(|(_, rest)| rest.rsplit_once('<'));
    text.unwrap_or_default().0.replace('<', "&lt;")
}

fn escaped(text: &str) -> String {
    let mut out = String::new();
    push_escaped(&mut out, text);
    out
}

/// With no character that means anything in an attribute, or in htmx's own syntax.
fn id_selector(id: &str) -> String {
    let mut selector = String::from("#");
    for (at, c) in id.char_indices() {
        match c.is_ascii_alphabetic() || (at > 0 && (c.is_ascii_digit() || c == '-')) {
            true => selector.push(c),
            false => _ = write!(selector, "\\{:06x}", u32::from(c)),
        }
    }
    selector
}
