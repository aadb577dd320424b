//! Components and their props, from the workspace's text alone.

mod occurrences;
mod resolve;

pub(crate) use self::occurrences::{Form, Symbol, is_short_field};
pub(crate) use self::resolve::{Found, Resolver};
