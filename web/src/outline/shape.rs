//! The tree that a patch is written as, in signs. `js/shape.js` compares it with the tree that the browser builds.
//!
//! Only if those agree is each part one element, with no effect on how the rest is parsed.

use super::names::Traits;
use super::tags::Tag;

/// Text that is not white space.
pub(super) const TEXT: u8 = b't';
pub(super) const END: u8 = b')';
/// An end tag that is not that of the innermost element. No tree has this shape.
pub(super) const STRAY_END: u8 = b'!';

/// The sign that starts an element.
pub(super) fn start(tag: &Tag, traits: Traits) -> u8 {
    match (traits.is_void, tag.has_slash) {
        // Only HTML has void elements, and a slash closes only those of SVG and MathML.
        (true, false) => b'h',
        (false, true) => b'f',
        _ if traits.may_be_implied => b'b',
        _ => b'(',
    }
}
