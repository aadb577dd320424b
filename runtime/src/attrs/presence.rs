//! The value of `name?={flag}`.

/// Whether the attribute is present.
#[inline]
pub fn is_present(flag: impl PresenceFlag) -> bool {
    flag.is_set()
}

/// A `bool`, an `Option` of one, or a reference to those.
#[diagnostic::on_unimplemented(
    message = "`name?={{…}}` takes a `bool`, not `{Self}`",
    label = "this is not a `bool`",
    note = "for a value that may be missing, write `name={{option}}`"
)]
pub trait PresenceFlag {
    /// The `bool`, or `false` for `None`.
    fn is_set(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl PresenceFlag for bool {
    #[inline]
    fn is_set(&self) -> bool {
        *self
    }
}

#[diagnostic::do_not_recommend]
impl PresenceFlag for Option<bool> {
    #[inline]
    fn is_set(&self) -> bool {
        *self == Some(true)
    }
}

#[diagnostic::do_not_recommend]
impl<T: PresenceFlag> PresenceFlag for &T {
    #[inline]
    fn is_set(&self) -> bool {
        T::is_set(self)
    }
}
