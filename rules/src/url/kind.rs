//! The kinds of place that hold URLs.

/// What a browser does with the URLs of an attribute, and where they are in its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlKind {
    /// Loaded as a picture, media, a font or a style sheet, and never as a document.
    Picture,
    /// Followed, when the user chooses to.
    Link,
    /// Saved as a file.
    Download,
    /// Loaded as a document in a frame.
    Document,
    /// Run as a script.
    Script,
    /// Any other single URL, which may end up as a document.
    Other,
    /// Pictures with commas between them, each with its descriptors, as in `srcset`.
    Pictures,
    /// URLs with white space between them, as in `ping`.
    Pings,
    /// URLs with semicolons between them, as in an SVG animation's `values`.
    Values,
    /// A URL after a delay, as in the `content` of `<meta http-equiv="refresh">`.
    Refresh,
}

impl UrlKind {
    /// Whether the whole value is one URL.
    #[inline]
    #[must_use]
    pub const fn is_single(self) -> bool {
        !matches!(
            self,
            Self::Pictures | Self::Pings | Self::Values | Self::Refresh
        )
    }
}
