//! The errors of a tag that do not depend on its component's props.
//!
//! Each is a bound that nothing meets, with the message on its trait. A name comes as a type
//! parameter of `tag!`'s own, since rustc prints those without a path. `#[component]` writes the
//! traits whose messages name its props.

use std::marker::PhantomData;

use super::call::Returning;
use super::props::Props;
use super::slots::{NoAttrs, kind};
use crate::Html;

/// Implements the traits of messages, or rustc would advise adding an implementation.
pub enum Never {}

/// The result of a check.
pub struct Holds<const IS_FINE: bool>;

macro_rules! messages {
    ($($method:ident<$($name:ident),*>: $fine:ident, $message:tt;)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "here")]
        pub trait $fine<$($name),*> {}

        #[diagnostic::do_not_recommend]
        impl<$($name),*> $fine<$($name),*> for Holds<true> {}

        impl<const IS_FINE: bool> Holds<IS_FINE> {
            /// Compiles only if the check holds.
            pub const fn $method<$($name),*>(self) where Self: $fine<$($name),*> {}
        }
    )*};
}
messages! {
    content<C>: TakesContent, "`<{C}>` takes no content, since it has no prop `children`";
    spread<C>: TakesSpread, "`<{C}>` cannot take a spread, since it has no `#[prop(rest)]`";
    once<C, Name>: IsGivenOnce, "`<{C}>` is given the prop `{Name}` twice";
    safe<C, Name>: IsSafe, "`<{C}>` passes `{Name}` on as an attribute, and there a hole cannot stand inside a JavaScript string, regex or comment, after `javascript:`, or inside a tag of `srcdoc`";
}

/// A value that no conversion fits. The component has the message.
pub trait Unset {
    /// What `set` would give.
    type Call;
    /// The type of the prop.
    type Type;
    /// The type of the value.
    type Value;
}

/// The checks of a component that takes anything.
pub struct Broken;

#[allow(
    missing_docs,
    reason = "`#[component]` writes the same methods, and says what for"
)]
impl Broken {
    pub const PROPS: Props = Props {
        list: &[],
        has_rest: false,
        is_broken: true,
    };

    pub const fn fields<Others>(self, others: Others) -> Others {
        others
    }

    pub const fn fault<const N: usize>(self) -> Self {
        self
    }

    pub const fn missing(self) {}
    pub const fn unknown<Name>(self) {}
    pub const fn unknown_pair<First, Second>(self) {}
    pub const fn unknown_attribute(self) {}
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is a type, and not a component",
    label = "a tag with a capital letter needs a function with `#[fusion::component]`"
)]
pub trait IsComponent {}

#[diagnostic::do_not_recommend]
impl IsComponent for Never {}

/// Stands in for the hidden items of a component, so that a tag of another type is one error.
#[allow(missing_docs, reason = "`#[component]` writes the same items")]
pub trait NotAComponent: Sized {
    const __PROPS: Props = Broken::PROPS;
    const __CHECKS: Broken = Broken;
    const __STYLE: Returning<Self> = Returning(PhantomData);

    fn __render(_: NoAttrs, _: kind::Ignored) -> Html
    where
        Self: IsComponent,
    {
        Html::new()
    }
}

impl<T> NotAComponent for T {}
