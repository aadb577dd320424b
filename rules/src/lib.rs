//! The facts about HTML that Fusion's compiler and runtime must agree on.
//!
//! What a hole may do in each place is decided here. The parser asks in order to report, the
//! generator to settle what it can when compiling, and the runtime for the rest.
//!
//! This crate is a part of `fusion`, and has no stable interface of its own.

mod attribute;
pub mod client;
pub mod css;
mod element;
pub mod message;
pub mod names;
pub mod nesting;
mod reference;
pub mod script;
mod text;
pub mod tokens;
pub mod url;
mod word_set;

pub use attribute::{
    AttributeKind, CLASS_BIT, Context, Keywords, STYLE_BIT, Separator, Target, attribute_context,
    attribute_kind, false_keyword, is_boolean_attribute, is_event_handler, is_valid_attribute_name,
    is_xml_name, name_bit, name_code, name_in, read_name_code, shared_bit, takes_plain_text,
};
pub use css::NamePlace;
pub use element::{
    Content, Namespace, TEXT_NAMES, VOID_NAMES, content_of, is_block, is_common_html, is_void,
};
pub use nesting::{ends_paragraph, shields_item};
pub use reference::{ends_in_reference, is_reference_character};
pub use text::{boundary_before, excerpt, has_part, is_same_name};
pub use word_set::WordSet;

/// Whether `byte` is white space in HTML: space, tab, LF, FF or CR.
#[must_use]
pub const fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | 0x0c | b'\r')
}

/// Whether a browser reads the content of the HTML element called `name` as tags and text, always.
#[must_use]
pub fn holds_markup(name: &str) -> bool {
    // In an XML document, `xhtml:script` is a script.
    let name = name.rsplit(':').next().unwrap_or(name);
    content_of(name) == Content::Markup
        && !with_lowercase(name, |name| matches!(name, "noscript" | "plaintext"))
}

/// Calls `test` with `name` in ASCII lower case. Allocates only for a name with capitals.
#[inline]
fn with_lowercase<T>(name: &str, test: impl FnOnce(&str) -> T) -> T {
    if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        test(&name.to_ascii_lowercase())
    } else {
        test(name)
    }
}

/// Whether `value@name(…)` is a method call: whether the DOM library has a method `name`.
#[must_use]
#[rustfmt::skip]
pub fn is_dom_method(name: &str) -> bool {
    matches!(
        name,
        "after" | "append" | "append_to" | "attr" | "attrs" | "before" | "child" | "children"
            | "contains" | "create" | "document" | "filter" | "find" | "first" | "html" | "last"
            | "length" | "matches" | "next" | "not" | "parent" | "prepend" | "prepend_to" | "prev"
            | "query" | "remove" | "replace" | "style" | "styles" | "tag" | "text" | "add_class"
            | "attributes" | "by_class" | "by_id" | "by_name" | "by_tag" | "closest" | "get"
            | "get_attr" | "get_attrs" | "get_style" | "has_class" | "is_empty" | "iter" | "len"
            | "outer_html" | "remove_attr" | "remove_class" | "set_html" | "set_text" | "texts"
    )
}
