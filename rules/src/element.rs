//! Kinds of element. Every function matches a name in any case.

use crate::with_lowercase;

/// The vocabulary that an element belongs to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Namespace {
    /// HTML.
    #[default]
    Html,
    /// SVG.
    Svg,
    /// MathML.
    MathMl,
}

impl Namespace {
    /// The namespace of an element called `name` in content of this namespace.
    #[must_use]
    pub fn of_element(self, name: &str) -> Self {
        match self {
            Self::Html if name.eq_ignore_ascii_case("svg") => Self::Svg,
            Self::Html if name.eq_ignore_ascii_case("math") => Self::MathMl,
            Self::MathMl if name.eq_ignore_ascii_case("svg") => Self::Svg,
            Self::Svg | Self::MathMl if ends_foreign_content(name) => Self::Html,
            inherited => inherited,
        }
    }

    /// The namespace of an element whose parent is not known: HTML, unless only SVG or MathML
    /// has the name.
    #[must_use]
    #[rustfmt::skip]
    pub fn by_name(name: &str) -> Self {
        with_lowercase(name, |name| match name {
            "svg" | "animate" | "animatemotion" | "animatetransform" | "circle" | "clippath"
            | "defs" | "desc" | "ellipse" | "foreignobject" | "g" | "image" | "line"
            | "lineargradient" | "marker" | "mask" | "metadata" | "mpath" | "path" | "pattern"
            | "polygon" | "polyline" | "radialgradient" | "rect" | "set" | "stop" | "switch"
            | "symbol" | "text" | "textpath" | "tspan" | "use" | "view" | "filter" | "feblend"
            | "fecolormatrix" | "fecomponenttransfer" | "fecomposite" | "feconvolvematrix"
            | "fediffuselighting" | "fedisplacementmap" | "fedistantlight" | "fedropshadow"
            | "feflood" | "fefunca" | "fefuncb" | "fefuncg" | "fefuncr" | "fegaussianblur"
            | "feimage" | "femerge" | "femergenode" | "femorphology" | "feoffset" | "fepointlight"
            | "fespecularlighting" | "fespotlight" | "fetile" | "feturbulence" => Self::Svg,
            "math" | "annotation" | "annotation-xml" | "maction" | "menclose" | "merror" | "mfrac"
            | "mi" | "mmultiscripts" | "mn" | "mo" | "mover" | "mpadded" | "mphantom"
            | "mprescripts" | "mroot" | "mrow" | "ms" | "mspace" | "msqrt" | "mstyle" | "msub"
            | "msubsup" | "msup" | "mtable" | "mtd" | "mtext" | "mtr" | "munder" | "munderover"
            | "semantics" => Self::MathMl,
            _ => Self::Html,
        })
    }

    /// The namespace of the content of an element called `name` in this namespace.
    #[must_use]
    pub fn of_content(self, name: &str) -> Self {
        if self == Self::Html {
            return self;
        }
        with_lowercase(name, |name| match (self, name) {
            (Self::Svg, "foreignobject" | "desc" | "title")
            | (Self::MathMl, "mi" | "mo" | "mn" | "ms" | "mtext") => Self::Html,
            _ => self,
        })
    }
}

/// Whether a browser reads a tag called `name` as HTML even inside SVG or MathML.
#[rustfmt::skip]
fn ends_foreign_content(name: &str) -> bool {
    with_lowercase(name, |name| matches!(
        name,
        "b" | "big" | "blockquote" | "body" | "br" | "center" | "code" | "dd" | "div" | "dl" | "dt"
            | "em" | "embed" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "head" | "hr" | "i"
            | "img" | "li" | "listing" | "menu" | "meta" | "nobr" | "ol" | "p" | "pre" | "ruby"
            | "s" | "small" | "span" | "strike" | "strong" | "sub" | "sup" | "table" | "tt" | "u"
            | "ul" | "var"
    ))
}

/// How a browser reads the content of an HTML element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Tags and text.
    Markup,
    /// Text with character references: `textarea` and `title`.
    EscapableText,
    /// Text as written: `iframe`, `xmp`, `noembed` and `noframes`.
    RawText,
    /// A style sheet.
    Style,
    /// A script, or a block of data.
    Script,
}

/// The elements whose content is never markup, with spaces between. Searching it takes less code than [`content_of`].
pub const TEXT_NAMES: &str = "iframe noembed noframes plaintext script style textarea title xmp";

/// The same for [`is_void`].
pub const VOID_NAMES: &str = "area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr";

/// How a browser reads the content of the HTML element called `name`.
#[must_use]
pub fn content_of(name: &str) -> Content {
    with_lowercase(name, |name| match name {
        "textarea" | "title" => Content::EscapableText,
        "iframe" | "xmp" | "noembed" | "noframes" => Content::RawText,
        "style" => Content::Style,
        "script" => Content::Script,
        _ => Content::Markup,
    })
}

/// Whether the HTML element called `name` has no content and no end tag.
///
/// The obsolete ones count, since browsers still parse them so.
#[must_use]
#[rustfmt::skip]
pub fn is_void(name: &str) -> bool {
    with_lowercase(name, |name| matches!(
        name,
        "area" | "base" | "br" | "col" | "embed" | "hr" | "img" | "input" | "link" | "meta"
            | "source" | "track" | "wbr" | "basefont" | "bgsound" | "frame" | "keygen" | "param"
    ))
}

/// Whether a line break next to a tag called `name` is dropped from a template.
#[must_use]
#[rustfmt::skip]
pub fn is_block(name: &str) -> bool {
    with_lowercase(name, |name| matches!(
        name,
        "address" | "article" | "aside" | "base" | "blockquote" | "body" | "br" | "caption"
            | "col" | "colgroup" | "dd" | "details" | "dialog" | "div" | "dl" | "dt" | "fieldset"
            | "figcaption" | "figure" | "footer" | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6"
            | "head" | "header" | "hgroup" | "hr" | "html" | "legend" | "li" | "link" | "main"
            | "menu" | "meta" | "nav" | "ol" | "optgroup" | "option" | "p" | "pre" | "search"
            | "section" | "summary" | "table" | "tbody" | "td" | "tfoot" | "th" | "thead"
            | "title" | "tr" | "ul"
    ))
}

/// Whether `name` is one of the elements of a page's content, which no feed has as its own.
#[must_use]
#[rustfmt::skip]
pub fn is_common_html(name: &str) -> bool {
    with_lowercase(name, |name| match name {
        "address" | "base" | "link" | "meta" | "summary" | "title" => false,
        "a" | "abbr" | "audio" | "b" | "button" | "canvas" | "cite" | "code" | "del" | "em" | "i"
            | "iframe" | "img" | "input" | "ins" | "kbd" | "label" | "mark" | "picture" | "q" | "s"
            | "script" | "select" | "small" | "span" | "strong" | "style" | "sub" | "sup" | "svg"
            | "template" | "textarea" | "time" | "u" | "video" => true,
        _ => is_block(name),
    })
}

#[test]
fn the_lists_of_names_agree_with_the_functions() {
    assert!(VOID_NAMES.split(' ').all(is_void));
    assert!((TEXT_NAMES.split(' ')).all(|name| !crate::holds_markup(name)));
}
