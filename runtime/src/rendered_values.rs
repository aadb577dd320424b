//! How each type that is a [`Value`](crate::value::Value) renders as content.
