//! A small component library.

fusion::frs!(mod controls);
fusion::frs!(mod display);

pub use controls::{Button, Choice, Field};
pub use display::{Badge, Card, Notice, Pager};
