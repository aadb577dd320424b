//! Content, escaped for an element whose name is known only at run time.

use fusion_rules::{Content, content_of};

use crate::css::NamePlace;
use crate::value::{AsRender, Read};
use crate::{Builder, Render};

/// Appends `value` as a hole does in the content of the element called `tag`.
pub(crate) fn write_content<T: Render + ?Sized>(out: &mut Builder, tag: &str, value: &T) {
    let pieces = Read::<AsRender, T>::new(value);
    match content_of(tag) {
        Content::Markup => value.render(out),
        Content::EscapableText | Content::RawText => out.escapable_text(tag, pieces),
        Content::Script => out.json(pieces),
        Content::Style => out.css_name(NamePlace::Bare, pieces),
    }
}
