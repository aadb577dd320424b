//! Messages to translate.
//!
//! A message's text and its constant tags are one constant, its site. Its other pieces are steps, in
//! source order, and after each one the runtime writes what the translation has next.

mod markup;
mod text;

use fusion_rules::message::site::{self, Number, Site};
use fusion_rules::message::{Sign, is_forbidden, push_text};
use fusion_syntax::tree::{Element, Hole, NamedAttribute, Value};
use fusion_syntax::{Diagnostic, Span, references};

use super::Lowerer;
use crate::form::{Argument, Aside, Branch, Rust, Step, Test, Variable};
use crate::messages::{BAD_MESSAGE, MARKER, Message, Placeholders, hole_name, is_marker};

/// The message that is being lowered.
pub(super) struct OpenMessage {
    writer: Variable,
    is_plural: bool,
    /// Which sentences of a plural are being lowered.
    number: Number,
    parts: Vec<(Number, Option<Sign>, String, Option<String>)>,
    placeholders: Placeholders,
    /// Whether any step uses its variable.
    is_read: bool,
    /// Whether a piece may come after the part that is being lowered.
    is_followed: bool,
}

impl OpenMessage {
    fn new(writer: Variable, is_plural: bool) -> Self {
        Self {
            writer,
            is_plural,
            number: Number::Any,
            parts: Vec::new(),
            placeholders: Placeholders::default(),
            is_read: false,
            is_followed: false,
        }
    }

    fn text(&mut self, output: &str) {
        match self.parts.last_mut() {
            Some((number, None, _, Some(text))) if *number == self.number => text.push_str(output),
            _ => (self.parts).push((self.number, None, String::new(), Some(output.to_owned()))),
        }
    }

    fn name(&mut self, sign: Sign, base: &str, source: &str, may_repeat: bool) -> String {
        (self.placeholders).name((sign, base), source, self.number, may_repeat)
    }

    /// Adds a part that the code writes.
    fn piece(&mut self, sign: Sign, name: &str) {
        (self.parts).push((self.number, Some(sign), name.to_owned(), None));
        self.is_read = true;
    }

    fn constant(&mut self, sign: Sign, name: &str, output: String) {
        (self.parts).push((self.number, Some(sign), name.to_owned(), Some(output)));
    }

    /// The text of one sentence, for a translator.
    fn sentence(&self, of: Number) -> String {
        let (mut sentence, mut text) = (String::new(), String::new());
        for (_, sign, name, output) in self.parts.iter().filter(|part| part.0.meets(of)) {
            match (sign, output) {
                (Some(sign), _) => {
                    push_text(&mut sentence, &std::mem::take(&mut text));
                    sentence += &sign.around(name);
                }
                (None, Some(markup)) if self.writer == Variable::Html => {
                    text += &references::decode(markup)
                }
                (None, plain) => text.extend(plain.as_deref()),
            }
        }
        push_text(&mut sentence, &text);
        sentence
    }
}

impl Lowerer<'_> {
    /// Whether `attribute` marks a message, and so is not written.
    pub(super) fn is_marker(&self, attribute: &NamedAttribute) -> bool {
        self.package.is_some() && is_marker(self.text(attribute.name))
    }

    /// What the marker of the content of `element` says of its message.
    pub(super) fn content_marker(&self, element: &Element) -> Option<Message> {
        self.package?;
        Some(self.described(element.attribute(self.source, MARKER)?))
    }

    /// A message with the context and the note in the value of `marker`.
    fn described(&self, marker: &NamedAttribute) -> Message {
        let value = match marker.value {
            Value::Literal(literal) => self.decoded_value(literal),
            _ => String::new(),
        };
        let (context, note) = value.split_once('|').unwrap_or(("", &value));
        Message {
            at: marker.span,
            context: context.trim().to_owned(),
            note: Vec::from_iter(note.split_ascii_whitespace()).join(" "),
            ..Message::default()
        }
    }

    fn refuse(&mut self, span: Span, fault: &str, help: &str) {
        let error = Diagnostic::error(BAD_MESSAGE, span, fault).with_help(help);
        self.diagnostics.push(error);
    }

    /// Adds `message`, whose parts `lower` gives, and writes it to the writer of the open block.
    fn message(
        &mut self,
        mut message: Message,
        count: Option<Rust>,
        lower: impl FnOnce(&mut Self, &mut OpenMessage),
    ) {
        let mut open =
            OpenMessage::new(self.open.writer.unwrap_or(Variable::Html), count.is_some());
        let before = self.take_pending_unless(is_forbidden);
        let (span, site) = (
            count.as_ref().map_or_else(Span::default, |count| *count.at),
            self.intern(""),
        );
        let mut block = self.block(span, |this| {
            let method = if open.is_plural { "plural" } else { "message" };
            let call = this
                .call_on(open.writer, span, method)
                .with(Argument::Message(site));
            if let Some(count) = count {
                call.with(Argument::Count(count));
            }
            lower(this, &mut open);
        });
        if let [_, Step::Call(call), ..] = &mut block.steps[..] {
            call.binds = open.is_read.then_some(Variable::Message);
        }
        self.push(Step::Block(block.into()));
        let text = self.site_of(&open, &mut message, &before);
        self.constants.set(site, &text);
        self.open.appends_to = Some(site);
        self.messages.push(message);
    }

    /// Gives `message` the text of `open`, and gives its site.
    fn site_of(&mut self, open: &OpenMessage, message: &mut Message, before: &str) -> String {
        message.id = open.sentence(Number::Singular);
        message.plural = open.is_plural.then(|| open.sentence(Number::Plural));
        let outputs = open.parts.iter().filter_map(|part| part.3.as_ref());
        if (outputs
            .chain([&message.context, &message.id])
            .chain(&message.plural))
        .any(|text| text.contains(is_forbidden))
        {
            let help = "put it in a variable, and that in a hole";
            self.refuse(
                message.at,
                "a message cannot have a control character",
                help,
            );
        }
        let parts = open
            .parts
            .iter()
            .map(|(number, sign, name, output)| site::Part {
                number: *number,
                sign: *sign,
                name,
                output: output.as_deref(),
            });
        let mut key = String::new();
        message.key().write(&mut key);
        site::write(&Site {
            package: self.package.unwrap_or_default(),
            key: &key,
            is_markup: open.writer == Variable::Html,
            before,
            parts: parts.collect(),
            after: "",
        })
    }

    fn hole_placeholder(&self, open: &mut OpenMessage, hole: &Hole) -> String {
        let (name, is_place) = (
            hole_name(self.source, &hole.code),
            hole.code.field_path(self.source).is_some(),
        );
        open.name(Sign::Hole, name, self.text(hole.span), is_place)
    }

    /// Tells the runtime that the code has written a piece, or has come to a component's content.
    fn reached(&mut self, open: &mut OpenMessage, sign: Sign, name: &str) {
        open.piece(sign, name);
        self.call_on(open.writer, Span::default(), "next_piece")
            .with(Argument::Mutable(Variable::Message));
    }

    /// The same after a hole of markup. If a translation can move that back, it is one call with this.
    fn reached_hole(&mut self, open: &mut OpenMessage, name: &str) {
        match self.open.last_call() {
            Some(call) if call.method == "text" && open.is_followed => {
                call.method = "text_piece";
                call.arguments.push(Argument::Mutable(Variable::Message));
                open.piece(Sign::Hole, name);
            }
            _ => self.reached(open, Sign::Hole, name),
        }
    }

    /// Adds the two sentences of a plural, each from its place and its index in the source.
    fn sentences(
        &mut self,
        open: &mut OpenMessage,
        spans: [Span; 2],
        is_singular_first: bool,
        mut lower: impl FnMut(&mut Self, &mut OpenMessage, usize),
    ) {
        let branches = [0, 1].map(|index| {
            let is_singular = (index == 0) == is_singular_first;
            open.number = if is_singular {
                Number::Singular
            } else {
                Number::Plural
            };
            Branch {
                at: Aside(spans[index]),
                test: Test::Singular(is_singular),
                body: self.block(spans[index], |this| lower(this, open, index)),
            }
        });
        open.number = Number::Any;
        let mut branches = Vec::from(branches);
        branches.retain(|branch| branch.body.steps.len() > 1);
        if let [_, second] = &mut branches[..] {
            second.test = Test::Else;
        }
        if !branches.is_empty() {
            open.is_read = true;
            self.push(Step::If(branches));
        }
    }
}
