//! A component's tag, as a chain of calls that gives it its props.
//!
//! Only the component knows its props, so the chain treats every name alike and leaves the rest to
//! types. `fusion`'s module `component` shows the result, and has the other half.

use fusion_analysis::form::{Aside, Component, Content, Operand, Prop, PropValue, Scalar, Step};
use fusion_analysis::lints::TAG_LINTS;
use fusion_lexer::unraw;
use fusion_parser::Span;
use fusion_rules::name_code;

use super::Printer;
use crate::template::{FINISH, PROP_PREFIX, TAG_PROPS};

/// The runtime has `closures_1` and so on, up to this.
const MOST_EARLY_CLOSURES: usize = 6;

/// The keywords that a prop's name can be, with `r#`. Some are keywords only in later editions.
#[rustfmt::skip]
const KEYWORDS: [&str; 48] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else",
    "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro",
    "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait",
    "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// What becomes of a tag.
#[derive(Clone, Copy)]
enum Ending<'a> {
    /// It is written to the builder.
    Markup,
    /// It is a value, which this comes before.
    Value(&'a str),
    /// It goes into a prop.
    Slot,
}

impl Printer<'_, '_> {
    /// A tag that stands in markup.
    pub(super) fn component(&mut self, component: &Component) {
        self.block_statement(*component.at);
        self.blaming(*component.name, |this| {
            this.out.code("{");
            this.identity("");
            this.out.code(" ");
            this.tag(component, Ending::Markup);
            this.out.code("; };");
        });
    }

    /// A tag that is a whole expression, and has the type of its function.
    pub(super) fn component_value(
        &mut self,
        component: &Component,
        is_awaited: bool,
        reads: &Aside<Option<Vec<Span>>>,
    ) {
        // The future may borrow temporaries, which end with the block. So it is awaited in there.
        if is_awaited {
            self.out.code("::core::future::ready");
        } else {
            self.runtime(FINISH);
        }
        self.begin(false, reads);
        self.out.code(" ");
        let finish = format!("{}::{FINISH}((", self.options.runtime);
        self.blaming(*component.name, |this| {
            this.tag(
                component,
                Ending::Value(if is_awaited { &finish } else { "(" }),
            );
            this.out.code(if is_awaited {
                ", __html)).await"
            } else {
                ", __html)"
            });
        });
        self.out.code(" })");
    }

    /// The tag of a slot, in the block that gathers those of its component.
    pub(super) fn slot_tag(&mut self, slot: &Component) {
        self.block_statement(*slot.at);
        self.blaming(*slot.name, |this| {
            this.out.code("{ let __slot = __slots.slot(");
            this.variable(PROP_PREFIX, *slot.name);
            this.out.code(&format!(
                ", {}); ",
                this.slot_alias(*slot.name, this.slot_depth - 1)
            ));
            this.tag(slot, Ending::Slot);
            this.out.code("); };");
        });
    }

    /// What `tag!` declares for the slots called `name`. One that is inside another must differ from it.
    fn slot_alias(&self, name: Span, depth: usize) -> String {
        format!("__slot{depth}_{}", unraw(self.text(name)))
    }

    /// The header, then the chain up to its last method.
    fn tag(&mut self, component: &Component, ending: Ending) {
        let (opening, last) = match ending {
            Ending::Markup => ("", "render"),
            Ending::Value(opening) => (opening, "output"),
            Ending::Slot => ("__slot.expect(&__props); __slot.fill(", "output"),
        };
        self.header(component, matches!(ending, Ending::Slot));
        self.out.code(&format!(" {opening}{TAG_PROPS}.call()"));
        self.props(&component.props);
        if !component.slot_names.is_empty() {
            self.prelude.allow("shadow_unrelated");
            self.out.code(".slots({ let mut __slots = __props.call();");
            self.slot_depth += 1;
            self.steps(&component.slots);
            self.slot_depth -= 1;
            self.out.code(" __slots })");
        }
        match &component.content {
            None => {}
            Some(Content::Closure(closure)) => {
                self.out.reach_line_of(closure.at.start());
                self.method_with(&format!(".closure({PROP_PREFIX}children, "), closure);
            }
            Some(Content::Deferred(block, is_large)) => {
                self.open_put("children");
                // Inlined in a debug build, it would join a codegen unit that all modules share.
                self.out.code(".content(&__SIZE, #[cfg_attr(not(debug_assertions), inline(always))] |__html| {");
                self.shorten_if(*is_large);
                self.steps(&block.steps);
                self.close_block(*block.at, "");
                self.out.code(").set(__attrs)).checked()");
            }
            Some(Content::Rendered(template)) => {
                self.open_put("children");
                self.out.code(".rendered(");
                self.template(template, false);
                self.out.code(").set(__attrs)).checked()");
            }
        }
        self.out.reach_line_of(component.at.end());
        self.out.code(&format!(".{last}({TAG_PROPS}, "));
        for &scope in &component.scopes {
            self.runtime("__private::in_scope(");
            self.constant(scope);
            self.out.code(", ");
        }
        self.out.code(&format!(
            "__attrs{}, __html.reborrow())",
            ")".repeat(component.scopes.len())
        ));
    }

    /// `tag!(__props, __attrs = Inlined Card(title, "hx-get", .., {}));`
    fn header(&mut self, component: &Component, is_slot: bool) {
        let mode = if component.is_inlined {
            "Inlined"
        } else {
            "Compact"
        };
        self.import_tag_traits();
        self.runtime(&format!("__private::tag!({TAG_PROPS}, __attrs = {mode} "));
        if is_slot {
            let name = identifier(self.text(*component.name));
            self.out.code(&format!(
                "{name} in {}",
                self.slot_alias(*component.name, self.slot_depth - 1)
            ));
        } else {
            self.out.copy(*component.name);
        }
        if let Some(Aside(generics)) = component.generics {
            if self.text(generics).starts_with('<') {
                self.out.code("::");
            }
            self.out.copy(generics);
        }
        self.out.code("(");
        for lint in TAG_LINTS.iter().filter(|_| !component.props.is_empty()) {
            match component
                .questions
                .iter()
                .find(|question| question.lint == *lint)
            {
                Some(question) if !question.is_error => {}
                question => self.out.code(&format!(
                    "{} {lint}, ",
                    if question.is_some() { "deny" } else { "allow" }
                )),
            }
        }
        self.separated(&component.props, |this, prop| {
            this.blaming(*prop.name_at, |this| this.header_entry(prop))
        });
        for slot in &component.slot_names {
            let alias = self.slot_alias(*slot.at, self.slot_depth);
            let maybe = if slot.count.is_certain { "" } else { " maybe" };
            let many = if slot.count.may_repeat { " many" } else { "" };
            self.blaming(*slot.at, |this| {
                this.out.code(", [");
                this.name(*slot.at);
                this.out.code(&format!(" {alias}{maybe}{many}]"));
            });
        }
        if let Some(content) = &component.content {
            if !(component.props.is_empty() && component.slot_names.is_empty()) {
                self.out.code(", ");
            }
            self.out.code(match content {
                Content::Deferred(..) => "{}",
                Content::Closure(_) | Content::Rendered(_) => "()",
            });
        }
        self.out.code("));");
    }

    fn header_entry(&mut self, prop: &Prop) {
        match (&prop.name, &prop.value) {
            (_, PropValue::Attributes(names, _)) => self.separated(names, |this, (at, name)| {
                this.blaming(**at, |this| match name {
                    Some(name) => {
                        this.out.code("ref ");
                        this.string(name);
                    }
                    None => this.out.code(".."),
                })
            }),
            (None, _) => self.out.code(".."),
            (Some(name), PropValue::Rest(_)) => self.string(name),
            (Some(_), value) => {
                self.out.code(match value {
                    PropValue::String {
                        attribute: None, ..
                    } => "unsafe ",
                    _ => "",
                });
                self.name(*prop.name_at);
                if let PropValue::PlaceInResult(_, number) = value {
                    self.prelude.allow("shadow_unrelated");
                    self.out.code(&format!(" as __pass_{:x}", **number));
                }
            }
        }
    }

    /// Each prop and attribute, in order. A closure that may have its types from a later prop goes
    /// in one call with all that follows it, since rustc checks a call's closures last.
    fn props(&mut self, props: &[Prop]) {
        let may_give_types = |prop: &Prop| {
            !matches!(
                prop.value,
                PropValue::Rest(_) | PropValue::Attributes(..) | PropValue::Closure(_)
            )
        };
        let end = props
            .iter()
            .rposition(may_give_types)
            .map_or(0, |last| last + 1);
        let closures = props[..end]
            .iter()
            .filter(|prop| matches!(prop.value, PropValue::Closure(_)));
        let (early, mut written) = (closures.count().min(MOST_EARLY_CLOSURES), 0);
        for (index, prop) in props.iter().enumerate() {
            match &prop.value {
                PropValue::Closure(closure) if written < early => {
                    self.out.code(if written == 0 { "" } else { ", " });
                    self.out.reach_line_of(prop.at.start());
                    self.blaming(*prop.name_at, |this| {
                        if written == 0 {
                            this.out.code(&format!(".closures_{early}("));
                        }
                        this.variable(PROP_PREFIX, *prop.name_at);
                        this.out.code(", ");
                        this.argument(closure);
                    });
                    self.out.code(", __props.call()");
                    written += 1;
                }
                _ => self.prop(prop),
            }
            if early > 0 && index + 1 == end {
                self.out.code(")");
            }
        }
    }

    fn prop(&mut self, prop: &Prop) {
        self.out.reach_line_of(prop.at.start());
        self.blaming(*prop.name_at, |this| match &prop.value {
            PropValue::Rest(steps) | PropValue::Attributes(_, steps) => {
                this.out.code(".rest({");
                this.steps(steps);
                this.out.code(" __attrs })");
            }
            PropValue::Closure(closure) => {
                this.out.code(".closure(");
                this.variable(PROP_PREFIX, *prop.name_at);
                this.method_with(", ", closure);
            }
            _ => {
                this.open_put(this.text(*prop.name_at));
                this.prop_value(prop);
                this.blaming(*prop.at, |this| this.out.code(".set(__attrs)).checked()"));
            }
        });
    }

    /// Opens the call that gives the prop `name` its value, up to the slot that takes that.
    fn open_put(&mut self, name: &str) {
        let name = unraw(name);
        self.out.code(&format!(
            ".put({PROP_PREFIX}{name}, {PROP_PREFIX}{name}.slot"
        ));
    }

    /// One of the variables that `tag!` declares for `name`.
    fn variable(&mut self, prefix: &str, name: Span) {
        let name = unraw(self.text(name));
        self.out.code(&format!("{prefix}{name}"));
    }

    /// A name in the header, which an editor can follow to the parameter.
    fn name(&mut self, name: Span) {
        self.out.ahead(name, &identifier(self.text(name)));
    }

    /// `method(name, `, with the name that the value has if it is an attribute.
    fn open_value(&mut self, method: &str, prop: &Prop) {
        self.out.code(method);
        let name = unraw(self.text(*prop.name_at));
        self.out.code("((");
        self.string(name);
        self.out.code(&format!(", {}), ", name_code(name)));
    }

    fn prop_value(&mut self, prop: &Prop) {
        match &prop.value {
            PropValue::Flag(flag) => {
                self.open_value(".flag", prop);
                self.runtime("__private::flag");
                self.method_with("(", flag);
                self.out.code(")");
            }
            PropValue::Listener(event, closure) => {
                self.out.code(".listener::<");
                self.runtime(&format!("__private::event::{event}"));
                self.open_value(", _>", prop);
                self.method_with("", closure);
            }
            PropValue::Place(place) => {
                self.open_value(".value", prop);
                self.blaming(*place.at, |this| {
                    this.runtime("__private::pass!(");
                    this.variable(PROP_PREFIX, *prop.name_at);
                    this.method_with(", ", place);
                });
                self.out.code(")");
            }
            PropValue::PlaceInResult(place, number) => {
                self.open_value(".value", prop);
                self.blaming(*place.at, |this| {
                    if this.text(*place.at).starts_with('*') {
                        this.method_with("(", place);
                    } else {
                        this.argument(place);
                    }
                    this.dot(&format!("__pass_{:x}()", **number));
                });
                self.out.code(")");
            }
            PropValue::Result(value) => {
                self.open_value(".result", prop);
                self.method_with("", value);
            }
            PropValue::Other(value) => {
                self.open_value(".value", prop);
                self.method_with("", value);
            }
            PropValue::Literal(at, value, attribute) => {
                self.out.code(".literal(");
                self.blaming(**at, |this| match value {
                    Scalar::Plain(text) => this.out.code(text),
                    Scalar::Text(text) => this.constant(*text),
                });
                self.out.code(", ");
                self.literal_attribute(*attribute);
                self.out.code(")");
            }
            PropValue::Translated(at, [text, attribute]) => self.blaming(**at, |this| {
                for (start, site) in [(".literal(", text), (", ", attribute)] {
                    this.out.code(start);
                    this.runtime(if site == text {
                        "__private::Message::text("
                    } else {
                        "__private::Message::attribute("
                    });
                    this.site(*site);
                    this.out.code(")");
                }
                this.out.code(")");
            }),
            PropValue::String {
                holes,
                text,
                attribute,
            } => self.string_prop(holes, text, attribute.as_deref()),
            PropValue::Rest(_) | PropValue::Attributes(..) | PropValue::Closure(_) => {}
        }
    }

    /// Gives the holes, then what writes the text for a prop, then what adds the attribute.
    fn string_prop(&mut self, holes: &[Operand], text: &[Step], attribute: Option<&[Step]>) {
        self.out.code(".holes((");
        let mut names = String::new();
        for (index, hole) in holes.iter().enumerate() {
            self.blaming(*hole.at, |this| this.captured(hole));
            self.out.code(",");
            names += &format!("__hole{index},");
        }
        self.out.code(")).text(&mut ");
        self.runtime("__private::no_text()");
        self.out.code(&format!(", __attrs, |__text, ({names})| {{"));
        self.steps(text);
        // `tag!` has an error for a string that cannot be an attribute, unless it is a prop.
        let Some(attribute) = attribute else {
            return self.out.code(" }, |_, _| {})");
        };
        self.prelude.allow("shadow_reuse");
        self.out.code(&format!(" }}, |__attrs, ({names})| {{"));
        self.steps(attribute);
        self.out.code(" })");
    }

    fn method_with(&mut self, start: &str, operand: &Operand) {
        self.out.code(start);
        self.argument(operand);
        self.out.code(")");
    }
}

/// `name` as Rust writes it.
fn identifier(name: &str) -> String {
    let prefix = if KEYWORDS.contains(&name) { "r#" } else { "" };
    format!("{prefix}{name}")
}
