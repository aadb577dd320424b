//! Reads highlighted output back.

use fusion_highlight::{HighlightOptions, highlight};

/// `html` without its tags, decoded.
pub fn strip(html: &str) -> String {
    let text: String = html
        .split('<')
        .map(|part| part.split_once('>').map_or(part, |(_, text)| text))
        .collect();
    text.replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&#13;", "\r")
        .replace("&amp;", "&")
}

/// Checks a source in which each coloured part is written `«class text»`.
#[track_caller]
pub fn check(options: impl Into<HighlightOptions>, expected: &str) {
    let mut parts = expected.split('«');
    let first = parts.next().into_iter();
    let source: String = first
        .chain(parts.map(|part| part.split_once(' ').unwrap().1))
        .collect();
    let html = highlight(&source.replace('»', ""), options)
        .replace("<span class=\"f-", "«")
        .replace("</span>", "»");
    let (_, code) = html.split_once("<code>").unwrap();
    assert_eq!(strip(&code.replace("\">", " ")), expected);
}

/// The relative luminance of `rrggbb`, by WCAG 2.
fn luminance(colour: &str) -> f64 {
    let channel = |at: usize| {
        let value = f64::from(u8::from_str_radix(&colour[at..at + 2], 16).unwrap()) / 255.0;
        if value <= 0.04045 {
            value / 12.92
        } else {
            ((value + 0.055) / 1.055).powf(2.4)
        }
    };
    0.2126 * channel(0) + 0.7152 * channel(2) + 0.0722 * channel(4)
}

/// Checks each colour in some CSS against each background in it, and gives how many there are.
#[track_caller]
pub fn assert_contrast(css: &str) -> (usize, usize) {
    let values = |property| css.split(property).skip(1).map(|rest| &rest[..6]);
    for background in values("background: #") {
        for colour in values("color: #") {
            let ratio = (luminance(colour) + 0.05) / (luminance(background) + 0.05);
            assert!(ratio.max(1.0 / ratio) >= 4.5, "#{colour} on #{background}");
        }
    }
    (values("color: #").count(), values("background: #").count())
}
