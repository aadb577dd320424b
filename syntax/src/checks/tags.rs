//! Errors in start tags and end tags.

use fusion_lexer::{is_component, raw_text_end};
use fusion_rules::is_void;

use super::Checker;
use super::left_open::left_open;
use crate::diagnostic::excerpt;
use crate::tree::{Closing, Element, EndTag, Node, RawKind};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    pub(super) fn element(&mut self, element: &Element) {
        let name = self.text(element.name);
        if !element.is_usual() {
            self.tag_name(element, name);
        }
        self.habits_in_tag(element);
        let outer = self.place;
        self.place.open_tag = Some(element.start_tag);
        if !element.attributes.is_empty() {
            self.attributes(element);
        }
        if !element.is_tag_finished {
            self.report(
                "unfinished_tag",
                element.start_tag.trim(self.source),
                format!("the start tag `<{}` is not finished", excerpt(name)),
                "end it with `>` or `/>`; for a less-than sign in text, write `&lt;`",
            );
        } else if !self.is_closed_well(element) {
            self.closing(element, name);
        }
        if let [Node::Raw(RawKind::Content | RawKind::String, raw)] = &element.children[..]
            && raw.content != raw.span
            && raw
                .literal_runs()
                .any(|run| raw_text_end(self.text(run).as_bytes(), 0, name) < run.range().len())
        {
            let message =
                format!("a browser would end this `<{name}>` at the `</{name}` inside it");
            self.report(
                "early_end_tag",
                raw.span,
                message,
                format!("write `<\\/{name}`"),
            );
        }
        self.place.takes_slots = element.is_component();
        self.nodes(&element.children);
        self.place = outer;
        if element.is_component() {
            self.slots_beside_content(&element.children);
        }
    }

    #[inline(never)]
    fn tag_name(&mut self, element: &Element, name: &str) {
        if let Some(slot) = fusion_lexer::slot_name(name) {
            self.slot(element, slot);
        } else if element.is_component() {
            let is_identifier = |segment: &str| {
                segment.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
                    && segment.chars().all(unicode_ident::is_xid_continue)
            };
            if !name
                .split("::")
                .all(|segment| is_identifier(segment.trim_start_matches("r#")))
            {
                self.report(
                    "bad_tag_name",
                    element.name,
                    format!("`{}` is not a Rust path, so it cannot name a component", excerpt(name)),
                    "write a component as `Card` or `ui::Card`, and start an element's name in lower case",
                );
            }
        } else if name.contains(char::is_control) {
            self.report(
                "bad_tag_name",
                element.name,
                "this name has a control character in it",
                "take it out",
            );
        }
    }

    fn is_closed_well(&self, element: &Element) -> bool {
        match element.closing {
            Closing::SelfClosed | Closing::Void => true,
            Closing::EndTag(tag) => {
                tag.is_finished && tag.name.bytes(self.source) == element.name.bytes(self.source)
            }
            Closing::Missing(_) => false,
        }
    }

    #[cold]
    fn closing(&mut self, element: &Element, name: &str) {
        match element.closing {
            Closing::SelfClosed | Closing::Void => {}
            Closing::Missing(place) => {
                let ends_body = self.source[place.start()..].starts_with('}')
                    && self.place.body_end == Some(place.start() + 1);
                self.has_open_body |= ends_body;
                let (element, place) = left_open(self.source, element, place);
                let name = excerpt(name);
                let help = if name.is_empty() {
                    "add `</>`".to_owned()
                } else if ends_body {
                    format!(
                        "add `</{name}>`: an element ends in the body where it starts. To choose an attribute, give it \
                         a hole; to wrap content only at times, bind it with `@let` and use it in both branches"
                    )
                } else {
                    format!("add `</{name}>`, or write `<{name}/>`")
                };
                let message = format!("`<{name}>` is never closed: `</{name}>` is missing");
                let end = self.source[..place.start()].trim_ascii_end().len();
                self.errors.push(
                    Diagnostic::error("unclosed_element", element.start_tag, message)
                        .with_help(help)
                        .with_related(place, format!("expected `</{name}>` before this"))
                        .with_fix(
                            Span::new(end, end),
                            format!("</{}>", self.text(element.name)),
                        ),
                );
            }
            Closing::EndTag(tag) if self.text(tag.name) == name => self.unfinished_end_tag(&tag),
            Closing::EndTag(tag) if self.changed_places_with_last_child(element, &tag) => {}
            Closing::EndTag(tag) => {
                let (name, found) = (excerpt(name), excerpt(self.text(tag.name)));
                let message = format!("expected `</{name}>`, found `</{found}>`");
                self.errors.push(
                    Diagnostic::error("mismatched_tag", tag.span, message)
                        .with_help(format!("write `</{name}>`"))
                        .with_related(element.start_tag, format!("`<{name}>` is opened here"))
                        .with_fix(tag.name, self.text(element.name)),
                );
            }
        }
    }

    /// In `<b><i></b></i>`, the error at `</b>` says it all.
    fn changed_places_with_last_child(&self, element: &Element, tag: &EndTag) -> bool {
        let last_child = element.children.iter().rev().find_map(|node| match node {
            Node::Element(child) => Some(child),
            _ => None,
        });
        last_child.is_some_and(|child| {
            self.text(child.name) == self.text(tag.name)
                && matches!(child.closing, Closing::EndTag(end) if self.text(end.name) == self.text(element.name))
        })
    }

    fn unfinished_end_tag(&mut self, tag: &EndTag) {
        let name = excerpt(self.text(tag.name));
        let message = format!("the end tag `</{name}` is not finished");
        let help = match self.source[tag.name.end()..].starts_with('{') {
            true => "for a name with a hole, write `<fusion::Tag this=@\"h${level}\">`".to_owned(),
            false => format!("write `</{name}>`, with nothing else in it"),
        };
        self.report("unfinished_tag", tag.span, message, help);
    }

    pub(super) fn stray_end_tag(&mut self, tag: &EndTag, before: &[Node]) {
        const NODES_SEARCHED: usize = 64;
        let name = self.text(tag.name);
        if !is_void(name) || is_component(name) {
            let name = excerpt(name);
            let help =
                format!("take it out, or add `<{name}>` before it, in the same element or body");
            return self.report(
                "stray_end_tag",
                tag.span,
                format!("`</{name}>` closes nothing"),
                help,
            );
        }
        let message = format!("`<{name}>` is a void element, so it has no content and no end tag");
        let help = format!("write `<{name}>` or `<{name}/>` alone");
        let start_tag = before
            .iter()
            .rev()
            .take(NODES_SEARCHED)
            .find_map(|node| match node {
                Node::Element(element) if self.text(element.name) == name => {
                    Some(element.start_tag)
                }
                _ => None,
            });
        match start_tag {
            Some(start_tag) => self.report_pair(
                "void_content",
                tag.span,
                message,
                help,
                (start_tag, "the element ends here already"),
            ),
            None => self.report("void_content", tag.span, message, help),
        }
    }
}
