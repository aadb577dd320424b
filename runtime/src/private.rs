//! What generated code calls. Nothing here is a stable interface.

pub use crate::__begin as begin;
pub use crate::__lacks_sheet as lacks_sheet;
pub use crate::__place as place;
pub use crate::__spread_site as spread_site;
pub use crate::__use_tag_traits as use_tag_traits;
pub use crate::builder::finish;
pub use crate::component::*;
pub use crate::contexts::*;
pub use crate::element::tag::in_scope;
pub use crate::formatted::Formatted;
pub use crate::habits::no_value;
pub use crate::hole::Hole;
pub use crate::hole::questions::{asked, never};
#[cfg(feature = "i18n")]
pub use crate::i18n::{Message, count};
pub use crate::listen::events as listen;
pub use crate::outlet::{Compact, Inlined, Mode, Outlet, compact};
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub use crate::places::{Place, adopt_sheet};
#[cfg(any(feature = "dom", feature = "web"))]
pub use crate::selector::{LazySelector, selector};
pub use crate::text::Text;
pub use crate::value::{Shown, Value};
pub use fusion_macros::{embed, pass, tag};

/// What a build's code for its assets names.
pub mod assets {
    pub use crate::__register as register;
    pub use crate::assets::registry::*;
}

/// Gives `value` back. Around a block or a borrow, it keeps lints off generated code.
#[inline]
pub fn same<T>(value: T) -> T {
    value
}

/// The value of `class:name={flag}`.
#[inline]
pub fn flag(value: impl Flag) -> bool {
    value.is_set()
}

/// A `bool`, or a reference to one.
#[diagnostic::on_unimplemented(
    message = "`class:name={{…}}` takes a `bool`, not `{Self}`",
    label = "this is not a `bool`"
)]
pub trait Flag {
    /// The `bool`.
    fn is_set(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl Flag for bool {
    #[inline]
    fn is_set(&self) -> bool {
        *self
    }
}

#[diagnostic::do_not_recommend]
impl<T: Flag> Flag for &T {
    #[inline]
    fn is_set(&self) -> bool {
        T::is_set(self)
    }
}

#[path = "hot.rs"]
pub mod hot;
