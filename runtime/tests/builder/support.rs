//! Short ways to write what the code generator writes.

use std::net::Ipv4Addr;

pub use fusion::__private::{CssValue, Hole as _, NamePlace, UrlKind, UrlPlace};
pub use fusion::{Attrs, Builder, Html, Style, raw};

/// A type that is `Display` and not `Render`.
pub const IP: Ipv4Addr = Ipv4Addr::LOCALHOST;

/// `out!(method(arguments; hole => reading))` is what that one call writes.
macro_rules! out {
    ($method:ident($($argument:expr),*; $hole:expr => $reading:ident)) => {
        build(|out| out.$method($($argument,)* $hole.fusion_hole().$reading()))
    };
}

pub fn build(write: impl FnOnce(&mut Builder)) -> String {
    let mut out = Builder::new();
    write(&mut out);
    out.finish().into_string()
}

pub fn html(markup: &str) -> Html {
    raw(markup).into()
}

/// Writes a URL template string, in which `{}` is a hole.
pub fn url_template(
    list: UrlKind,
    place: UrlPlace,
    template: &'static str,
    holes: &[&str],
) -> String {
    let mut literals = template.split("{}");
    let prefix = literals.next().unwrap();
    let dots = template
        .split('/')
        .filter(|&segment| segment == "..")
        .count();
    build(|out| {
        out.literal(prefix);
        let mut url = out.start_url(list, prefix.len());
        for (literal, hole) in literals.zip(holes) {
            out.url_part(&mut url, place, hole.fusion_hole().value());
            out.literal(literal);
        }
        out.end_url(&mut url, dots);
    })
}

/// Builds a CSS value, in which `{}` is a hole.
pub fn css_value(template: &'static str, holes: &[&str]) -> CssValue {
    let mut literals = template.split("{}");
    let mut value = CssValue::new();
    value.literal(literals.next().unwrap());
    for (literal, hole) in literals.zip(holes) {
        value.hole(hole.fusion_hole().value());
        value.literal(literal);
    }
    value
}

/// Starts an attribute that a tag writes out.
pub fn write_out<'a>(attrs: &'a mut Attrs, name: &'static str) -> &'a mut Builder {
    attrs.__written(name, fusion_rules::name_bit(name))
}
