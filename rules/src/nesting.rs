//! Which start tags make a browser close an open element.

/// Whether a start tag `name`, in lower case, closes an open `p`.
#[must_use]
#[rustfmt::skip]
pub fn ends_paragraph(name: &[u8]) -> bool {
    matches!(
        name,
        b"address" | b"article" | b"aside" | b"blockquote" | b"center" | b"dd" | b"details"
            | b"dialog" | b"dir" | b"div" | b"dl" | b"dt" | b"fieldset" | b"figcaption" | b"figure"
            | b"footer" | b"form" | [b'h', b'1'..=b'6'] | b"header" | b"hgroup" | b"hr" | b"li"
            | b"listing" | b"main" | b"menu" | b"nav" | b"ol" | b"p" | b"plaintext" | b"pre"
            | b"search" | b"section" | b"summary" | b"table" | b"ul" | b"xmp"
    )
}

/// Whether an `li`, `dd` or `dt` inside the element `name` leaves one outside it open.
#[must_use]
pub fn shields_item(name: &[u8]) -> bool {
    match name {
        b"address" | b"dialog" | b"div" | b"p" => false,
        b"button" | b"noscript" => true,
        _ => ends_paragraph(name),
    }
}
