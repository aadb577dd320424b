//! An element whose name is chosen at run time.

use fusion_rules::{holds_markup, is_void};

use super::shorthand::{INVALID_ELEMENT, is_valid_tag};
use crate::attrs::Site;
use crate::buffer::push;
use crate::{Attrs, Builder, Html, component};

/// The element called `this`, with the tag's other attributes and its content.
///
/// The attributes are checked for that element. A name that HTML does not allow becomes
/// `invalid-element`, and so does one whose content is not markup, such as `script` or `textarea`.
///
/// ```
/// let level = 2;
/// let heading = fusion::html! { <fusion::Tag this=@"h${level}" id="top">Hi</fusion::Tag> };
/// assert_eq!(heading, r#"<h2 id="top">Hi</h2>"#);
/// ```
#[component]
#[must_use]
pub fn Tag(this: &str, #[prop(rest)] attrs: Attrs, children: Html) -> Html {
    let is_allowed = is_valid_tag(this) && holds_markup(this);
    let name = if is_allowed { this } else { INVALID_ELEMENT };
    let mut out = Builder::new();
    out.literal("<");
    push(&mut out.buffer, name);
    out.attributes_at(&Site::new(name, &[]), &attrs);
    out.literal(">");
    let start = out.position();
    out.text(children);
    if name.eq_ignore_ascii_case("pre") {
        out.keep_first_newline(start);
    }
    if !is_void(name) {
        out.literal("</");
        push(&mut out.buffer, name);
        out.literal(">");
    }
    out.finish()
}

/// Puts the element of a [`Tag`] in the scope of its template's sheets. Another component of that
/// name may take no attributes.
#[doc(hidden)]
pub fn in_scope<'a, A: std::any::Any>(scope: &'static str, attrs: &'a mut A) -> &'a mut A {
    if let Some(attrs) = (&mut *attrs as &mut dyn std::any::Any).downcast_mut::<Attrs>() {
        attrs.set(scope, "");
    }
    attrs
}
