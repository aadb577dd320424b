//! Why there is no bundle.

/// Why there is no bundle.
#[derive(Debug)]
pub enum Error {
    /// The package does not compile, and cargo has said why.
    Build,
    /// Anything else, in words for the user.
    Other(String),
}
