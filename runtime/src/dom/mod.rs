//! Documents to query and change.

pub(crate) mod private {}
