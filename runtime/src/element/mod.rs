//! Elements built with calls, not macros.
