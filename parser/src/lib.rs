//! The grammar of Fusion templates, with recovery and checks.
