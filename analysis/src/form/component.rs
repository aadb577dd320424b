//! A component's tag in a form.

use fusion_syntax::slots::Count;

use super::{Anchor, Aside, Block, ConstantId, Operand, Step, Template};
use crate::lints::Question;

/// A component's tag.
#[derive(Debug, PartialEq)]
pub struct Component {
    /// All of it, from the start tag to the end tag.
    pub at: Anchor,
    /// The path of the component, or the name of a slot with no `:`.
    pub name: Anchor,
    /// Its generic arguments.
    pub generics: Option<Anchor>,
    /// Whether the component may be inlined here.
    pub is_inlined: bool,
    /// What the start tag gives, in order.
    pub props: Vec<Prop>,
    /// The names of its slots.
    pub slot_names: Vec<SlotName>,
    /// The steps that give those, before the rest of the content.
    pub slots: Vec<Step>,
    /// The warnings about its names that no comment allows.
    pub questions: Aside<Vec<Question>>,
    /// The attributes of its scopes, if it stands for an element.
    pub scopes: Vec<ConstantId>,
    /// What is between the tags, unless that renders nothing.
    pub content: Option<Content>,
}

/// A prop, an attribute or a spread. Only the component knows whether a name is one of its props.
#[derive(Debug, PartialEq)]
pub struct Prop {
    /// All of it.
    pub at: Anchor,
    /// Its name, or all of a spread.
    pub name_at: Anchor,
    /// Its name, less any `r#` if a prop could have it. A spread has none.
    pub name: Option<String>,
    /// Its value.
    pub value: PropValue,
}

/// The value of a [`Prop`], by how it is passed.
#[derive(Debug, PartialEq)]
pub enum PropValue {
    /// A spread, or an attribute whose name no prop can have: the steps that add it to the rest.
    Rest(Vec<Step>),
    /// A default, or control flow: the name of each attribute that it may add, or none for a spread, and the steps.
    Attributes(Vec<(Anchor, Option<String>)>, Vec<Step>),
    /// A literal or nothing, and the whole attribute in case the name is no prop's.
    Literal(Anchor, Scalar, ConstantId),
    /// A literal to translate: the site of its text, and that of the whole attribute.
    Translated(Anchor, [ConstantId; 2]),
    /// The flag of `name?={flag}`.
    Flag(Operand),
    /// A closure in a handler, with the type of its event.
    Listener(String, Operand),
    /// Any other closure.
    Closure(Operand),
    /// A variable, a field or an element, which a prop may borrow.
    Place(Operand),
    /// The same in the result of a call, with a number that no tag inside this one has.
    PlaceInResult(Operand, Aside<u64>),
    /// A call, a macro or an array.
    Result(Operand),
    /// Any other expression.
    Other(Operand),
    /// A template string.
    String {
        /// Its holes, which are evaluated first.
        holes: Vec<Operand>,
        /// The steps that write it for a prop.
        text: Vec<Step>,
        /// The steps that add it to the rest, unless no escaping could make that safe.
        attribute: Option<Vec<Step>>,
    },
}

/// What a literal gives to a prop.
#[derive(Debug, PartialEq)]
pub enum Scalar {
    /// A number or a `bool`, as Rust writes it.
    Plain(String),
    /// A string.
    Text(ConstantId),
}

/// What is between a component's tags.
#[derive(Debug, PartialEq)]
pub enum Content {
    /// One hole that is a closure.
    Closure(Operand),
    /// Markup that the component may have written in its own place, and whether it is large.
    Deferred(Block, bool),
    /// Markup that is rendered before the component runs.
    Rendered(Template),
}

/// A name that a component's content gives as a slot.
#[derive(Debug, PartialEq)]
pub struct SlotName {
    /// The name in the first such slot.
    pub at: Anchor,
    /// How often it is given.
    pub count: Count,
}
