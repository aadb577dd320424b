//! What a browser does with the value of an attribute. Every function matches a name in any case.

use crate::with_lowercase;

/// The language of an attribute's value, which decides how a hole in it is escaped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// Plain text.
    Text,
    /// `class`: names with spaces between them.
    Class,
    /// `style`: CSS declarations.
    Style,
    /// One or more URLs.
    Url(UrlList),
    /// `srcdoc`: an HTML document.
    Document,
    /// An event handler: JavaScript.
    Handler,
}

/// Where the URLs are in an attribute's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlList {
    /// The value is one URL, as in `href`.
    Single,
    /// Commas separate URLs, each with its descriptors, as in `srcset`.
    Commas,
    /// White space separates URLs, as in `ping`.
    Spaces,
    /// Semicolons separate URLs, as in an SVG animation's `values`.
    Semicolons,
    /// A URL may follow a delay, as in the `content` of `<meta http-equiv="refresh">`.
    Refresh,
}

/// The context of the attribute `name` on `element`.
///
/// Where the element is not known yet, pass `None`: the answer is then the strictest that any
/// element gives. The `content` of every `meta` counts as a refresh; one that does not start with
/// a delay holds no URL.
#[must_use]
pub fn attribute_context(element: Option<&str>, name: &str) -> Context {
    let is_on = |names: &[&str]| {
        element.is_none_or(|element| names.iter().any(|name| element.eq_ignore_ascii_case(name)))
    };
    let animations = ["animate", "set", "animateColor"];
    with_lowercase(name, |name| match name {
        "class" => Context::Class,
        "style" => Context::Style,
        "srcdoc" => Context::Document,
        "href" | "src" | "action" | "formaction" | "poster" | "cite" | "background"
        | "longdesc" | "manifest" | "codebase" | "xlink:href" | "xml:base" => {
            Context::Url(UrlList::Single)
        }
        "srcset" | "imagesrcset" => Context::Url(UrlList::Commas),
        "ping" => Context::Url(UrlList::Spaces),
        "data" if is_on(&["object"]) => Context::Url(UrlList::Single),
        "to" | "from" | "by" if is_on(&animations) => Context::Url(UrlList::Single),
        "values" if is_on(&animations) => Context::Url(UrlList::Semicolons),
        "content" if is_on(&["meta"]) => Context::Url(UrlList::Refresh),
        _ if is_event_handler(name) => Context::Handler,
        _ => Context::Text,
    })
}

/// Whether a browser may run the attribute `name` as JavaScript.
///
/// Browsers keep adding events, so this is `on` and any letters, less a few English words.
#[must_use]
pub fn is_event_handler(name: &str) -> bool {
    const WORDS: [&str; 6] = ["one", "once", "only", "online", "ongoing", "onboarding"];
    let [b'o' | b'O', b'n' | b'N', event @ ..] = name.as_bytes() else {
        return false;
    };
    !event.is_empty()
        && event.iter().all(u8::is_ascii_alphabetic)
        && !WORDS.iter().any(|word| name.eq_ignore_ascii_case(word))
}

/// Whether a `bool` in the attribute `name` is `"true"` or `"false"`, not present or absent.
#[must_use]
pub fn writes_bool_as_text(name: &str) -> bool {
    name.bytes().any(|byte| matches!(byte, b'-' | b':'))
        || with_lowercase(name, |name| {
            matches!(
                name,
                "draggable" | "contenteditable" | "spellcheck" | "value"
            )
        })
}

/// Whether HTML allows `name` as the name of an attribute.
#[must_use]
pub fn is_valid_attribute_name(name: &str) -> bool {
    let is_noncharacter =
        |c: char| matches!(c, '\u{fdd0}'..='\u{fdef}') || c as u32 & 0xfffe == 0xfffe;
    !name.is_empty()
        && !name.chars().any(|c| {
            matches!(c, ' ' | '"' | '\'' | '<' | '>' | '/' | '=')
                || c.is_control()
                || is_noncharacter(c)
        })
}
