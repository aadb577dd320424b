//! Spells a tree as Fusion markup, which the formatter then lays out.

mod attribute;
mod class;
mod content;
mod embedded;
mod strings;
mod tag;
mod text;
mod url;
mod verbatim;

use fusion_import::{Form, spelling};
use fusion_lexer::Scope;
use fusion_parser::{BodyKind, excerpt, parse_body};
use fusion_rules::Content;

use self::content::Container;
use crate::html::Dialect;
use crate::node::{Call, Control, Element, Head, Kind, Node, Prop, ShorterIn, Value};
use crate::note::{Converted, Location, Note, NoteKind};

pub(crate) struct Printer<'a> {
    pub form: Form,
    pub dialect: Dialect,
    /// The function that escapes as the engine did, if Fusion's own escaping of text does not.
    pub escaper: Option<&'a str>,
    /// The places where Fusion may write other bytes.
    pub notes: Vec<Note>,
}

impl Printer<'_> {
    /// The body of `html!` that writes `nodes`, or the expression in a `.frs` file.
    pub fn template(&mut self, nodes: &[Node], place: &Location) -> Converted<String> {
        let mut markup = self.content(nodes, Scope::ROOT, Container::Body);
        if self.form == Form::File {
            let mut roots = nodes
                .iter()
                .filter(|it| !matches!(it, Node::Space(space) if !space.is_needed));
            let is_declaration = |node: &&Node| matches!(node, Node::Declaration(_));
            let stands_alone = match (roots.by_ref().find(|it| !is_declaration(it)), roots.next()) {
                (Some(Node::Element(_)), None) => {
                    markup.trim().starts_with('<') && markup.trim().ends_with('>')
                }
                (Some(Node::Call(call)), None) => !call.is_fallible,
                _ => false,
            };
            markup = if stands_alone {
                markup.trim().to_owned()
            } else {
                format!("<>{markup}</>")
            };
        }
        match error_in(&markup) {
            Some(error) => Err(place.unconverted(format!("Fusion rejects its markup: {error}"))),
            None => Ok(markup),
        }
    }

    fn differs(&mut self, value: &Value, how: &str) {
        let code = value.shorter.as_ref().map_or(&value.code, |it| &it.code);
        let message = format!("`{}` {how}", excerpt(code));
        self.notes
            .push(value.place.note(NoteKind::Differs, message));
    }

    /// What `print` gives. If that is nothing, its notes are dropped too.
    fn attempt(&mut self, print: impl FnOnce(&mut Self) -> Option<String>) -> Option<String> {
        let count = self.notes.len();
        let printed = print(self);
        if printed.is_none() {
            self.notes.truncate(count);
        }
        printed
    }

    fn node(&mut self, node: &Node, scope: Scope) -> String {
        match node {
            Node::Value(value) => {
                if scope.is_xml && value.kind == Kind::Raw {
                    self.differs(
                        value,
                        "is now made well-formed XML, or escaped where a feed expects HTML",
                    );
                }
                hole(value.code_in(ShorterIn::Content).unwrap_or(&value.code))
            }
            Node::Statement(code) => hole(&format!("{code};")),
            Node::Jump(keyword) => hole(keyword),
            Node::Control(Control {
                head: Head::Scope,
                branches,
            }) => {
                format!(
                    "<>{}</>",
                    self.content(&branches[0].body, scope, Container::Body)
                )
            }
            Node::Control(control) => {
                control_flow(control, |body| self.content(body, scope, Container::Body))
            }
            Node::Element(element) => self.element(element, scope),
            Node::Start(tag) => self.raw_hole(&tag.source),
            Node::End(name) => self.raw_hole(&[Node::Text(format!("</{name}>"))]),
            Node::Declaration(text) if spelling::is_writable_doctype(text, self.form) => {
                text.clone()
            }
            Node::Declaration(text) => self.raw_hole(&[Node::Text(text.clone())]),
            Node::HtmlComment(content) => self.html_comment(content),
            Node::Verbatim(nodes) => self.raw_hole(nodes),
            Node::Call(call) => self.call(call, scope),
            Node::Region(_, nodes) => self.content(nodes, scope, Container::Body),
            Node::Text(_)
            | Node::Space(_)
            | Node::Comment(_)
            | Node::Let(_)
            | Node::Attribute(_) => {
                self.content(std::slice::from_ref(node), scope, Container::Body)
            }
        }
    }

    fn element(&mut self, element: &Element, outside: Scope) -> String {
        let Element {
            tag,
            children,
            lacks_end_tag,
        } = element;
        let name = &tag.name;
        let is_xml = outside.is_xml_element(name, &[]);
        let inside = outside.with_xml(is_xml).inside_element(name);
        let end_tag = if *lacks_end_tag {
            String::new()
        } else {
            format!("</{name}>")
        };
        let is_void = outside.with_xml(is_xml).is_void(name);
        let holds_markup = matches!(inside.content, Content::Markup | Content::EscapableText);
        let is_read_alike = match self.dialect {
            Dialect::Xml => is_xml || holds_markup && (!is_void || *lacks_end_tag),
            _ => !is_xml && (!is_void || *lacks_end_tag),
        };
        let printed = self.attempt(|this| {
            let start = this.start_tag(tag).filter(|_| is_read_alike)?;
            if *lacks_end_tag {
                return Some(start + if is_void { ">" } else { "/>" });
            }
            if !(holds_markup || is_xml && children.is_empty()) {
                return this.code_element(element, &start, inside.content);
            }
            let content = this.element_content(name, children, inside)?;
            Some(format!("{start}>{content}{end_tag}"))
        });
        printed.unwrap_or_else(|| {
            let end_tag = [Node::Text(end_tag)];
            if inside.content != Content::Markup && self.dialect != Dialect::Xml
                || children.is_empty()
            {
                return self.raw_hole(&[&tag.source[..], children, &end_tag].concat());
            }
            let content = self.content(children, outside, Container::Inline);
            format!(
                "{}{content}{}",
                self.raw_hole(&tag.source),
                self.raw_hole(&end_tag)
            )
        })
    }

    /// `None` if Fusion would keep a first line break that browsers have dropped.
    fn element_content(&mut self, name: &str, children: &[Node], inside: Scope) -> Option<String> {
        let mut children = children.to_vec();
        if matches!(name, "pre" | "textarea") && !inside.is_xml {
            match children.iter_mut().find(|it| !it.is_trivia()) {
                // Fusion writes a line break of its own before a hole's.
                Some(Node::Text(text)) if self.form == Form::Macro && text.starts_with('\n') => {
                    _ = text.remove(0)
                }
                Some(Node::Text(_)) => {}
                _ => {
                    for first in first_nodes(&children).0 {
                        match first {
                            Node::Text(text) if text.starts_with('\n') => return None,
                            Node::Value(value)
                                if !matches!(value.kind, Kind::Number | Kind::Bool) =>
                            {
                                self.differs(
                                    value,
                                    "now keeps a line break at its start, which browsers dropped",
                                );
                            }
                            _ => {}
                        }
                    }
                }
            }
        }
        Some(self.content(&children, inside, Container::Element))
    }

    fn call(&mut self, call: &Call, scope: Scope) -> String {
        let (mut tag, mut slots, mut children) =
            (format!("<{}", call.name), String::new(), String::new());
        let inside = scope.in_expression();
        let line_break = if inside.preformatted { "" } else { "\n" };
        for prop in &call.props {
            match prop {
                Prop::Code(name, code) if name == code => tag += &format!(" {{{name}}}"),
                Prop::Code(name, code) => {
                    match code.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
                        Some(text) if !text.contains(['"', '\\', '&']) => {
                            tag += &format!(" {name}={code}")
                        }
                        _ => tag += &format!(" {name}={}", hole(code)),
                    }
                }
                Prop::Text(name, parts) => tag += &format!(" {name}={}", self.text_prop(parts)),
                Prop::Slot(name, nodes) if name == "children" => {
                    children = self.content(nodes, inside, Container::Body)
                }
                Prop::Slot(name, nodes) => {
                    let content = self.content(nodes, inside, Container::Body);
                    slots += &format!("{line_break}<:{name}>{content}</:{name}>{line_break}");
                }
            }
        }
        let tag = match slots.is_empty() && children.is_empty() {
            true => tag + "/>",
            false => format!(
                "{tag}>{}{children}</{}>",
                slots.replace("\n\n<:", "\n<:"),
                call.name
            ),
        };
        if call.is_fallible {
            format!("{{{tag}?}}")
        } else {
            tag
        }
    }
}

/// Each node that may be the first to write, and whether one of them is sure to.
fn first_nodes(nodes: &[Node]) -> (Vec<&Node>, bool) {
    let mut found = Vec::new();
    for node in nodes.iter().filter(|it| !it.is_trivia()) {
        let Node::Control(control) = node else {
            found.push(node);
            return (found, true);
        };
        let mut is_sure = control.is_exhaustive();
        for branch in &control.branches {
            let (first, writes) = first_nodes(&branch.body);
            found.extend(first);
            is_sure &= writes;
        }
        if is_sure {
            return (found, true);
        }
    }
    (found, false)
}

/// Fusion's first error in the body of an `html!`.
fn error_in(markup: &str) -> Option<String> {
    let parsed = parse_body(markup, 0..markup.len(), BodyKind::Markup);
    parsed
        .errors
        .into_iter()
        .find(|it| it.is_error())
        .map(|it| it.message)
}

/// `code`, which may end in a `//` comment, so that more may follow it.
fn ended(code: &str) -> String {
    let last_line = code.rsplit('\n').next().unwrap_or(code);
    let is_commented = last_line.contains("//")
        && format!("({code})")
            .parse::<proc_macro2::TokenStream>()
            .is_err();
    format!("{code}{}", if is_commented { "\n" } else { "" })
}

fn hole(code: &str) -> String {
    format!("{{{}}}", ended(code))
}

/// `control`, with its bodies as `print` gives them.
fn control_flow(control: &Control, mut print: impl FnMut(&[Node]) -> String) -> String {
    let mut text = match &control.head {
        Head::If | Head::Scope => String::new(),
        Head::Match(value) => format!("@match {} {{\n", ended(value)),
        Head::For(pattern, items) => format!("@for {pattern} in {} ", ended(items)),
        Head::While(condition) => format!("@while {} ", ended(condition)),
    };
    for (index, branch) in control.branches.iter().enumerate() {
        let body = print(&branch.body);
        text += &match (&control.head, branch.test.as_deref().map(ended)) {
            (Head::Scope, _) => format!("<>{body}</>"),
            (Head::Match(_), Some(pattern)) => format!("{pattern} => {{{body}}}\n"),
            (_, Some(condition)) if index == 0 => format!("@if {condition} {{{body}}}"),
            (_, Some(condition)) => format!(" @else if {condition} {{{body}}}"),
            (_, None) if index == 0 => format!("{{{body}}}"),
            (_, None) => format!(" @else {{{body}}}"),
        };
    }
    text + if matches!(control.head, Head::Match(_)) {
        "}"
    } else {
        ""
    }
}

/// A comment that may stand anywhere.
fn block_comment(text: &str) -> String {
    format!("/* {} */", text.replace("/*", "/ *").replace("*/", "* /"))
}

/// `nodes` without the template's comments, and those as they may stand between attributes.
fn without_comments(nodes: &[Node]) -> (Vec<Node>, String) {
    let (mut rest, mut comments) = (Vec::new(), String::new());
    for node in nodes {
        match node {
            Node::Comment(comment) => comments += &format!(" {}", block_comment(comment)),
            node => crate::node::push(&mut rest, node.clone()),
        }
    }
    (rest, comments)
}
