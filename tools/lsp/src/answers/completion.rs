//! Completion of all that is not Rust.

use std::ops::Range;
use std::rc::Rc;

use fusion_lexer::unraw;
use fusion_rules::Namespace;
use serde_json::{Value, json};

use super::hover::{describe_component, describe_prop, markdown};
use super::imports::import_edit;
use crate::components::{Found, Resolver};
use crate::syntax::{CssPlace, Cursor, CursorContext, Open, Prop, Tag};
use crate::text::is_word_character;
use crate::web::{CSS_WIDE_KEYWORDS, Entry, WEB};
use crate::workspace::{Document, Workspace};

/// The protocol's `CompletionItemKind`.
#[derive(Clone, Copy)]
enum Kind {
    Field = 5,
    Class = 7,
    Property = 10,
    Value = 12,
    Keyword = 14,
}

const CONTROL_FLOW: [(&str, &str); 6] = [
    ("@if", "@if $1 {\n\t$0\n\\}"),
    ("@else", "@else {\n\t$0\n\\}"),
    ("@for", "@for $1 in $2 {\n\t$0\n\\}"),
    ("@while", "@while $1 {\n\t$0\n\\}"),
    ("@match", "@match $1 {\n\t$0\n\\}"),
    ("@let", "@let $1 = $0;"),
];

pub(crate) fn complete(
    workspace: &Workspace,
    document: &Rc<Document>,
    cursor: &Cursor,
    has_snippets: bool,
) -> Value {
    let rest = &document.text[cursor.offset..];
    let rest_of_word = rest.len()
        - rest
            .trim_start_matches(|c| is_word_character(c) || c == '-')
            .len();
    let is_in_word = cursor.word_start < cursor.offset;
    let mut list = List {
        resolver: Resolver::new(workspace, document),
        document,
        cursor,
        word: cursor.word_start..cursor.offset + if is_in_word { rest_of_word } else { 0 },
        has_snippets,
        items: Vec::new(),
    };
    match (&cursor.place, cursor.start_tag()) {
        (CursorContext::TagName, _) => list.tag_names(),
        (CursorContext::EndTagName, _) => list.end_tag_name(),
        (CursorContext::AttributeName, Some(tag)) => list.attribute_names(tag),
        (CursorContext::AttributeValue(name), Some(tag)) => {
            list.attribute_values(tag, &document.text[name.clone()])
        }
        (CursorContext::Css(place), _) => list.css(place),
        (CursorContext::Text, _) => list.text(),
        _ => {}
    }
    let mut result = json!({ "isIncomplete": false });
    result["items"] = list.items.into();
    result
}

struct List<'a> {
    resolver: Resolver<'a>,
    document: &'a Rc<Document>,
    cursor: &'a Cursor,
    /// What an item replaces.
    word: Range<usize>,
    has_snippets: bool,
    items: Vec<Value>,
}

impl<'a> List<'a> {
    fn add(&mut self, label: &str, kind: Kind, documentation: String) -> &mut Value {
        // The order that items are added in is the order that they are most wanted in.
        let index = self.items.len();
        let mut item =
            json!({ "label": label, "kind": kind as u8, "sortText": format!("{index:04}") });
        item["textEdit"] = self.document.text.edit(self.word.clone(), label);
        if !documentation.is_empty() {
            item["documentation"] = markdown(documentation);
        }
        self.items.push(item);
        &mut self.items[index]
    }

    fn add_all<'e>(&mut self, entries: impl IntoIterator<Item = &'e Entry>, kind: Kind) {
        for entry in entries {
            self.add(&entry.name, kind, entry.documentation());
        }
    }

    /// Makes the last item insert `snippet`, if the editor can.
    fn as_snippet(&mut self, snippet: &str) {
        if let Some(item) = self.items.last_mut().filter(|_| self.has_snippets) {
            item["textEdit"]["newText"] = snippet.into();
            item["insertTextFormat"] = 2.into();
        }
    }

    fn text_before(&self) -> &'a str {
        &self.document.text[..self.word.start]
    }

    fn is_followed_by(&self, characters: &[char]) -> bool {
        self.document.text[self.word.end..]
            .trim_start_matches([' ', '\t'])
            .starts_with(characters)
    }

    fn name_of(&self, tag: &Tag) -> &'a str {
        &self.document.text[tag.name.clone()]
    }

    fn tag_names(&mut self) {
        let typed = &self.document.text[self.word.start..self.cursor.offset];
        if let Some((module, _)) = typed.rsplit_once("::") {
            self.word.start += module.len() + "::".len();
            return self.components_in(module);
        }
        self.slot_names();
        if typed.starts_with(':') {
            return;
        }
        self.components();
        let parent = self
            .cursor
            .before
            .open
            .iter()
            .rev()
            .find_map(|frame| match frame.what {
                Open::Content(tag) => {
                    Some(&self.cursor.before.tags[tag]).filter(|tag| !tag.is_component)
                }
                _ => None,
            });
        let namespace = parent.map_or(Namespace::Html, |tag| {
            tag.namespace.of_content(self.name_of(tag))
        });
        if !typed.starts_with(char::is_uppercase) && !parent.is_some_and(|tag| tag.is_xml) {
            self.add_all(WEB.elements(namespace), Kind::Property);
        }
    }

    /// The props of the component around the cursor that a slot can give.
    fn slot_names(&mut self) {
        let found = self
            .cursor
            .slot_owner()
            .and_then(|tag| self.resolver.tag(tag));
        for prop in found.iter().flat_map(|found| &found.component().props) {
            if prop.name != "children"
                && (prop.is_slot || prop.type_name.trim_end_matches('>').ends_with("Html"))
            {
                self.add(&format!(":{}", prop.name), Kind::Field, describe_prop(prop));
            }
        }
    }

    fn add_component(&mut self, label: &str, found: &Found) -> &mut Value {
        let props: Vec<&str> = found
            .component()
            .props
            .iter()
            .map(|prop| &*prop.name)
            .collect();
        let item = self.add(label, Kind::Class, describe_component(found.component()));
        item["detail"] = format!("{label}({})", props.join(", ")).into();
        item
    }

    fn components_in(&mut self, module: &str) {
        for found in self.resolver.every_component().collect::<Vec<_>>() {
            let name = &found.component().name;
            let meant = self
                .resolver
                .path(&format!("{module}::{name}"), self.cursor.offset);
            if meant.as_ref() == Some(&found) && self.resolver.can_see(&found, self.cursor.offset) {
                self.add_component(name, &found);
            }
        }
    }

    fn components(&mut self) {
        let offset = self.cursor.offset;
        let mut elsewhere = Vec::new();
        for found in self.resolver.every_component().collect::<Vec<_>>() {
            match self.resolver.path(&found.component().name, offset) {
                Some(meant) if meant == found && self.resolver.can_see(&found, offset) => {
                    self.add_component(&found.component().name, &found);
                }
                Some(_) => {}
                None => elsewhere.push(found),
            }
        }
        for import in &self.document.items().imports {
            if import.path.last() != Some(&import.alias)
                && let Some(found) = self.resolver.path(&import.alias, offset)
            {
                self.add_component(&import.alias, &found);
            }
        }
        for found in elsewhere {
            if let Some(path) = self.resolver.import_path(&found, offset) {
                let edit = import_edit(self.document, offset, &path);
                let item = self.add_component(&found.component().name, &found);
                item["labelDetails"] = json!({ "detail": format!(" (use {path})") });
                item["additionalTextEdits"] = json!([edit]);
            }
        }
    }

    fn end_tag_name(&mut self) {
        if let Some(name) = self
            .cursor
            .parent()
            .map(|tag| self.name_of(tag))
            .filter(|name| !name.is_empty())
        {
            let closer = if self.is_followed_by(&['>']) { "" } else { ">" };
            self.add(name, Kind::Property, String::new())["textEdit"]["newText"] =
                format!("{name}{closer}").into();
        }
    }

    fn attribute_names(&mut self, tag: &Tag) {
        let mut whole = self.document.outline().tags.iter();
        let whole = whole.find(|whole| whole.name == tag.name).unwrap_or(tag);
        let others = whole
            .attributes
            .iter()
            .filter(|it| it.name.start != self.word.start);
        let given: Vec<&str> = others
            .map(|it| unraw(&self.document.text[it.name.clone()]))
            .collect();
        if self.document.text[self.word.start..].starts_with('@') {
            for (keyword, snippet) in CONTROL_FLOW
                .into_iter()
                .filter(|(it, _)| matches!(*it, "@if" | "@else" | "@match"))
            {
                self.add(keyword, Kind::Keyword, String::new());
                self.as_snippet(snippet);
            }
            return;
        }
        let needs_value = !self.is_followed_by(&['=', '?']);
        let found = self.resolver.tag(tag);
        let props = found
            .as_ref()
            .map_or(&[][..], |found| &found.component().props);
        let is_open = |prop: &&Prop| {
            !prop.is_rest
                && !prop.is_slot
                && prop.name != "children"
                && !given.contains(&&*prop.name)
        };
        let (required, optional): (Vec<_>, Vec<_>) = props
            .iter()
            .filter(is_open)
            .partition(|prop| prop.is_required);
        for prop in required.into_iter().chain(optional) {
            let need = if prop.is_required { "" } else { " (optional)" };
            self.add(&prop.name, Kind::Field, describe_prop(prop))["detail"] =
                format!("{}{need}", prop.type_name).into();
            let is_text = prop.type_name.trim_end_matches('>').ends_with("str");
            if needs_value && prop.type_name != "bool" {
                self.as_snippet(&format!(
                    "{}={}",
                    prop.name,
                    if is_text { "\"$1\"" } else { "{$1\\}" }
                ));
            }
        }
        if (tag.is_component || tag.is_xml) && !props.iter().any(|prop| prop.is_rest) {
            return;
        }
        for attribute in WEB.attributes(tag.namespace, self.element_name(tag)) {
            let name = &attribute.name;
            if !given.iter().any(|it| it.eq_ignore_ascii_case(name))
                && !props.iter().any(|prop| prop.name == *name)
            {
                self.add(name, Kind::Property, attribute.documentation());
                if needs_value && !attribute.is_flag() {
                    self.as_snippet(&format!("{name}=\"$1\""));
                }
            }
        }
    }

    /// `<Button>` is not `<button>`.
    fn element_name(&self, tag: &Tag) -> &'a str {
        if tag.is_component {
            ""
        } else {
            self.name_of(tag)
        }
    }

    fn attribute_values(&mut self, tag: &Tag, attribute: &str) {
        let found = self.resolver.tag(tag);
        let mut props = found.iter().flat_map(|found| &found.component().props);
        let is_bare = self.text_before().trim_end().ends_with('=');
        if let Some(prop) = props.find(|prop| prop.name == attribute) {
            if is_bare && matches!(&*prop.type_name, "bool" | "Option<bool>") {
                self.add("true", Kind::Value, String::new());
                self.add("false", Kind::Value, String::new());
            }
            return;
        }
        for value in WEB.attribute_values(tag.namespace, self.element_name(tag), attribute) {
            let item = self.add(&value.name, Kind::Value, value.documentation());
            if is_bare {
                item["textEdit"]["newText"] = format!("\"{}\"", value.name).into();
                item["filterText"] = value.name.clone().into();
            }
        }
    }

    fn css(&mut self, place: &CssPlace) {
        match place {
            CssPlace::Property => {
                for property in &WEB.properties {
                    let ending = if self.is_followed_by(&[':']) {
                        ""
                    } else {
                        ": "
                    };
                    let item = self.add(&property.name, Kind::Property, property.documentation());
                    item["textEdit"]["newText"] = format!("{}{ending}", property.name).into();
                }
            }
            CssPlace::Value(property) => {
                let values = WEB.property_values(&self.document.text[property.clone()]);
                let is_new = |keyword: &&str| values.iter().all(|value| value.name != *keyword);
                self.add_all(values.iter().copied(), Kind::Value);
                for keyword in CSS_WIDE_KEYWORDS.into_iter().filter(is_new) {
                    self.add(keyword, Kind::Keyword, String::new());
                }
            }
            CssPlace::AtRule if self.document.text[self.word.start..].starts_with('@') => {
                self.add_all(&WEB.at_rules, Kind::Keyword);
            }
            CssPlace::Selector if self.text_before().ends_with(':') => {
                self.word.start = self.text_before().trim_end_matches(':').len();
                self.add_all(
                    WEB.pseudo_classes.iter().chain(&WEB.pseudo_elements),
                    Kind::Keyword,
                );
            }
            CssPlace::Selector if !self.text_before().ends_with(['.', '[', '=']) => {
                self.add_all(WEB.elements(Namespace::Html), Kind::Property);
            }
            CssPlace::AtRule | CssPlace::Selector => {}
        }
    }

    fn text(&mut self) {
        if self
            .text_before()
            .strip_suffix('@')
            .is_some_and(|before| !before.ends_with(char::is_alphanumeric))
        {
            self.word.start -= 1;
            for (keyword, snippet) in CONTROL_FLOW {
                self.add(keyword, Kind::Keyword, String::new());
                self.as_snippet(snippet);
            }
        } else if let Some(end_tag) = super::tags::missing_end_tag(self.document, self.cursor) {
            self.add(&end_tag, Kind::Property, String::new());
            self.as_snippet(&format!("$0{end_tag}"));
        }
    }
}
