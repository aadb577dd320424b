//! What a component's tag expands to.
//!
//! `<Card title={item.name} class="wide"/>` is, less its paths:
//!
//! ```text
//! {
//!     tag!(__props, __attrs = Card(title, class));
//!     __props.call()
//!         .put(__prop_title, __prop_title.slot.value(("title", 38), pass!(…, item.name)).set(__attrs)).checked()
//!         .put(__prop_class, __prop_class.slot.literal("wide", …).set(__attrs)).checked()
//!         .render(__props, __attrs, __html.reborrow());
//! }
//! ```
//!
//! A tag cannot see its component's definition, so rustc joins the two:
//!
//! - `__props` is a [`call::Callee`], whose [`slots`] are inferred from the component's function, with
//!   its lifetimes, generics and bounds.
//! - `tag!` looks each name up in the constant [`props::Props`]. The answer is an [`index`], which
//!   tells a prop from a rest attribute, and gives the name's variable its type: see [`names`].
//! - `set` converts the value, by the ladder in [`given`]. The name and its `name_code` are for an attribute.
//! - The content is a closure where it can be, so that [`content`] needs no buffer of its own.
//! - A fault selects an unmet bound or a deprecated field, which carries the message: see [`faults`].
//!
//! After an edit, rustc's time goes by the number of bodies, items, generic parameters and constants
//! in an expansion, and hardly by its paths and expressions. So a tag and a component declare as few as they can.

mod call;
mod closure;
mod content;
mod convert;
mod faults;
mod given;
mod index;
mod inert;
mod listener;
mod named_slot;
mod names;
mod passing;
mod props;
mod slots;
mod text;

pub use self::call::{Awaiting, InPlace, Returning, returned, written};
pub use self::content::{Children, Content, Evaluated, Unwritten};
pub use self::faults::{Faults, Holds, Never, NotAComponent, Refusals};
pub use self::index::*;
pub use self::inert::Probe;
pub use self::listener::event;
pub use self::named_slot::{Filled, Shape, SlotTag, SlotType};
pub use self::names::{Entries, missing};
pub use self::passing::{Moves, Owns};
pub use self::props::{Props, flag::*};
pub use self::slots::{NoAttrs, Slot, kind::*};
pub use self::text::no_text;
pub use crate::SizeHint;

/// The traits whose items a template with tags uses.
pub mod tag_traits {
    pub use super::faults::NotAComponent as _;
    pub use super::given::{Convert as _, Lend as _};
    pub use crate::hole::Hole as _;
}

/// Imports [`tag_traits`] in a generated file, where lints would take a `use` for its author's.
#[doc(hidden)]
#[macro_export]
macro_rules! __use_tag_traits {
    () => {
        use $crate::__private::tag_traits::*;
    };
}
