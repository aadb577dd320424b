//! The kind of each attribute, from the tables of HTML, ARIA, SVG and MathML.

use super::kind::{AttributeKind, Context, Keywords, Separator, Target};
use super::name::{is_event_handler, is_one_of};
use crate::url::UrlKind;

/// No name in the table is longer.
const LONGEST_NAME: usize = 24;

const ANIMATIONS: &[&str] = &[
    "animate",
    "set",
    "animateColor",
    "animateMotion",
    "animateTransform",
];
const MEDIA: &[&str] = &["img", "image", "input", "video", "audio", "source", "track"];
const MATH_WITH_FLAGS: &[&str] = &[
    "math",
    "mo",
    "mover",
    "munder",
    "munderover",
    "mstyle",
    "mrow",
    "mfrac",
    "mtable",
];

/// The kind of the attribute `name` on `target`.
#[must_use]
pub const fn attribute_kind(target: Target, name: &str) -> AttributeKind {
    if let [b'd', b'a', b't', b'a', b'-', ..] = name.as_bytes() {
        return TEXT.with_keywords(Keywords::TrueFalse);
    }
    if is_event_handler(name) {
        return of_context(Context::Handler);
    }
    let (bytes, mut lowercase) = (name.as_bytes(), [0; LONGEST_NAME]);
    let (mut at, mut is_compound) = (0, false);
    while at < bytes.len() {
        is_compound |= matches!(bytes[at], b'-' | b':');
        if at < LONGEST_NAME {
            lowercase[at] = bytes[at].to_ascii_lowercase();
        }
        at += 1;
    }
    let kind = match lowercase.split_at_checked(bytes.len()) {
        Some((name, _)) => listed_kind(target, name),
        None => TEXT,
    };
    // Names of this shape are read by ARIA and by scripts, which expect the word.
    if is_compound {
        kind.with_keywords(Keywords::TrueFalse)
    } else {
        kind
    }
}

/// Whether a string is plain text in the attribute `name`, which has no capitals, on any element.
#[inline]
#[must_use]
pub fn takes_plain_text(name: &str) -> bool {
    let is_text = || {
        matches!(
            listed_kind(Target::UNKNOWN, name.as_bytes()).context,
            Context::Text
        )
    };
    name.starts_with("data-") || (!name.starts_with("on") && is_text())
}

#[rustfmt::skip]
const fn listed_kind(target: Target, name: &[u8]) -> AttributeKind {
    match name {
        b"class" => of_context(Context::Class).with_separator(Separator::Space),
        b"style" => of_context(Context::Style),
        b"srcdoc" => of_context(Context::Document),

        b"href" | b"xlink:href" => of_url(kind_of_href(target)).varying(),
        b"src" => of_url(kind_of_src(target)).varying(),
        b"poster" | b"background" => of_url(UrlKind::Picture),
        b"action" | b"formaction" | b"cite" | b"longdesc" | b"manifest" | b"codebase"
        | b"xml:base" => of_url(UrlKind::Other),
        b"srcset" | b"imagesrcset" => of_url(UrlKind::Pictures),
        b"ping" => of_url(UrlKind::Pings),
        b"data" if target.is_one_of(&["object"]) => of_url(UrlKind::Document).varying(),
        b"data" if target.element.is_none() => of_url(UrlKind::Other).varying(),
        b"to" | b"from" | b"by" if target.may_be(ANIMATIONS) => of_url(UrlKind::Other).varying(),
        b"values" if target.may_be(ANIMATIONS) => of_url(UrlKind::Values).varying(),
        b"values" if target.is_one_of(&["feColorMatrix"]) => of_list(Separator::SpacedNumbers).varying(),
        b"content" if target.may_refresh && target.may_be(&["meta"]) => of_url(UrlKind::Refresh).varying(),
        b"data" | b"to" | b"from" | b"by" | b"values" | b"content" => TEXT.varying(),

        b"draggable" | b"contenteditable" | b"spellcheck" | b"writingsuggestions" | b"value"
        | b"preservealpha" => TEXT.with_keywords(Keywords::TrueFalse),
        b"translate" => TEXT.with_keywords(Keywords::YesNo),
        b"autocapitalize" | b"autocorrect" => TEXT.with_keywords(Keywords::OnOff),
        b"autocomplete" => of_list(Separator::Space).with_keywords(Keywords::OnOff),
        // A custom element may have a boolean attribute of one of these names.
        b"focusable" => flag_on(target, &["svg"], Keywords::TrueFalse),
        b"scrolling" => flag_on(target, &["iframe", "frame"], Keywords::YesNo),
        b"accent" | b"accentunder" | b"displaystyle" | b"fence" | b"largeop" | b"movablelimits"
        | b"separator" | b"stretchy" | b"symmetric" => flag_on(target, MATH_WITH_FLAGS, Keywords::TrueFalse),

        b"accept-charset" | b"accesskey" | b"blocking" | b"controlslist" | b"for" | b"headers"
        | b"integrity" | b"itemprop" | b"itemref" | b"itemtype" | b"part" | b"rel" | b"rev"
        | b"sandbox" | b"role" | b"aria-controls" | b"aria-describedby" | b"aria-details"
        | b"aria-dropeffect" | b"aria-errormessage" | b"aria-flowto" | b"aria-keyshortcuts"
        | b"aria-labelledby" | b"aria-owns" | b"aria-relevant" | b"transform"
        | b"gradienttransform" | b"patterntransform" | b"preserveaspectratio" | b"paint-order"
        | b"requiredextensions" => of_list(Separator::Space),
        b"points" | b"viewbox" | b"d" | b"x" | b"y" | b"dx" | b"dy" | b"rotate" | b"stroke-dasharray"
        | b"stddeviation" | b"basefrequency" | b"kernelmatrix" | b"kernelunitlength"
        | b"tablevalues" | b"order" | b"radius" => of_list(Separator::SpacedNumbers),
        b"accept" | b"exportparts" | b"imagesizes" | b"media" | b"systemlanguage"
        | b"font-family" => of_list(Separator::Comma),
        b"coords" => of_list(Separator::CommaNumbers),
        b"allow" | b"begin" | b"end" | b"keypoints" | b"keysplines" | b"keytimes" => of_list(Separator::Semicolon),
        b"sizes" if target.is_one_of(&["link"]) => of_list(Separator::Space).varying(),
        b"sizes" => of_list(Separator::Comma).varying(),
        _ => TEXT,
    }
}

const fn kind_of_href(target: Target) -> UrlKind {
    if target.is_one_of(&["a", "area"]) {
        if target.is_download {
            UrlKind::Download
        } else {
            UrlKind::Link
        }
    } else if target.is_one_of(&["link", "image", "feImage"]) {
        UrlKind::Picture
    } else if target.may_be(&["script"]) {
        UrlKind::Script
    } else {
        UrlKind::Other
    }
}

const fn kind_of_src(target: Target) -> UrlKind {
    if target.is_one_of(MEDIA) {
        UrlKind::Picture
    } else if target.is_one_of(&["iframe", "frame", "embed"]) {
        UrlKind::Document
    } else if target.may_be(&["script"]) {
        UrlKind::Script
    } else {
        UrlKind::Other
    }
}

const fn flag_on(target: Target, elements: &[&str], keywords: Keywords) -> AttributeKind {
    if target.is_one_of(elements) {
        TEXT.with_keywords(keywords).varying()
    } else {
        TEXT.varying()
    }
}

/// The context of the attribute `name` on `element`, whatever its other attributes are.
#[must_use]
pub fn attribute_context(element: Option<&str>, name: &str) -> Context {
    attribute_kind(Target::named(element), name).context
}

/// What `false` is written as in the attribute `name`, if it does not leave the attribute out.
#[must_use]
pub fn false_keyword(name: &str) -> Option<&'static str> {
    Some(attribute_kind(Target::UNKNOWN, name).keywords?.word(false))
}

/// Whether the attribute `name` is on whenever it is present, even with the value `false`.
#[must_use]
#[rustfmt::skip]
pub fn is_boolean_attribute(name: &str) -> bool {
    crate::with_lowercase(name, |name| matches!(
        name,
        "allowfullscreen" | "alpha" | "async" | "autofocus" | "autoplay" | "checked" | "controls"
            | "default" | "defer" | "disabled" | "disablepictureinpicture" | "disableremoteplayback"
            | "formnovalidate" | "hidden" | "inert" | "ismap" | "itemscope" | "loop" | "multiple" | "muted"
            | "nomodule" | "novalidate" | "open" | "playsinline" | "readonly" | "required" | "reversed"
            | "selected" | "shadowrootclonable" | "shadowrootcustomelementregistry"
            | "shadowrootdelegatesfocus" | "shadowrootserializable" | "webkitdirectory"
    ))
}

impl Target<'_> {
    const fn is_one_of(self, elements: &[&str]) -> bool {
        matches!(self.element, Some(element) if is_one_of(element, elements))
    }

    const fn may_be(self, elements: &[&str]) -> bool {
        self.element.is_none() || self.is_one_of(elements)
    }
}

const TEXT: AttributeKind = of_context(Context::Text);

const fn of_context(context: Context) -> AttributeKind {
    AttributeKind {
        context,
        keywords: None,
        separator: None,
        depends_on_element: false,
    }
}

const fn of_list(separator: Separator) -> AttributeKind {
    TEXT.with_separator(separator)
}

const fn of_url(kind: UrlKind) -> AttributeKind {
    AttributeKind {
        separator: Separator::between_urls(kind),
        ..of_context(Context::Url(kind))
    }
}

impl AttributeKind {
    const fn with_keywords(mut self, keywords: Keywords) -> Self {
        self.keywords = Some(keywords);
        self
    }

    const fn with_separator(mut self, separator: Separator) -> Self {
        self.separator = Some(separator);
        self
    }

    const fn varying(mut self) -> Self {
        self.depends_on_element = true;
        self
    }
}
