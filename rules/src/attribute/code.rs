//! What the compiler works out from an attribute's name, as one number for the runtime.
//!
//! A constant expression would do, but rustc checks and evaluates each as a function of its own.

use super::{AttributeKind, Context, Keywords, Separator, Target, attribute_kind};
use crate::is_same_name;
use crate::url::UrlKind;

/// The bit of `class` in a set of names.
pub const CLASS_BIT: u8 = 0;
/// The bit of `style`.
pub const STYLE_BIT: u8 = 1;

/// Which of 64 bits stands for `name`, in any case. `class` and `style` have one each, and other names share theirs.
#[inline]
#[must_use]
pub const fn name_bit(name: &str) -> u8 {
    if is_same_name(name, "class") {
        CLASS_BIT
    } else if is_same_name(name, "style") {
        STYLE_BIT
    } else {
        shared_bit(name)
    }
}

/// The same, for a name that is neither `class` nor `style`.
#[inline]
#[must_use]
pub const fn shared_bit(name: &str) -> u8 {
    const fn letter(bytes: &[u8], at: usize) -> u32 {
        (bytes[at] | 0x20) as u32
    }

    let (bytes, len) = (name.as_bytes(), name.len());
    if len == 0 {
        return 2;
    }
    let letters =
        letter(bytes, 0) << 16 | letter(bytes, len - len / 3 - 1) << 8 | letter(bytes, len - 1);
    let hash = (letters ^ (len as u32) << 24).wrapping_mul(0x9e37_79b9);
    2 + ((hash as u64 * 62) >> 32) as u8
}

/// The name in `attribute`, which is ` name="…"` or ` name`.
#[inline]
#[must_use]
pub fn name_in(attribute: &str) -> &str {
    let end = attribute.bytes().position(|byte| byte == b'=');
    (attribute.get(1..end.unwrap_or(attribute.len()))).unwrap_or_default()
}

const CONTEXTS: [Context; 15] = [
    Context::Text,
    Context::Class,
    Context::Style,
    Context::Document,
    Context::Handler,
    Context::Url(UrlKind::Picture),
    Context::Url(UrlKind::Link),
    Context::Url(UrlKind::Download),
    Context::Url(UrlKind::Document),
    Context::Url(UrlKind::Script),
    Context::Url(UrlKind::Other),
    Context::Url(UrlKind::Pictures),
    Context::Url(UrlKind::Pings),
    Context::Url(UrlKind::Values),
    Context::Url(UrlKind::Refresh),
];
const KEYWORDS: [Option<Keywords>; 4] = [
    None,
    Some(Keywords::TrueFalse),
    Some(Keywords::YesNo),
    Some(Keywords::OnOff),
];
const SEPARATORS: [Option<Separator>; 6] = [
    None,
    Some(Separator::Space),
    Some(Separator::Comma),
    Some(Separator::Semicolon),
    Some(Separator::SpacedNumbers),
    Some(Separator::CommaNumbers),
];

/// The bit of `name`, and its kind on an unknown element, in fields of 6, 4, 2, 3 and 1 bits.
#[must_use]
pub fn name_code(name: &str) -> u16 {
    fn index<T: PartialEq>(all: &[T], one: T) -> u16 {
        let found = all.iter().position(|it| *it == one);
        found.expect("the table has every variant") as u16
    }

    let kind = attribute_kind(Target::UNKNOWN, name);
    u16::from(name_bit(name))
        | index(&CONTEXTS, kind.context) << 6
        | index(&KEYWORDS, kind.keywords) << 10
        | index(&SEPARATORS, kind.separator) << 12
        | u16::from(kind.depends_on_element) << 15
}

/// The bit and the kind in a [`name_code`].
#[inline(always)]
#[must_use]
pub fn read_name_code(code: u16) -> (u8, AttributeKind) {
    let code = usize::from(code);
    let kind = AttributeKind {
        context: CONTEXTS[code >> 6 & 15],
        keywords: KEYWORDS[code >> 10 & 3],
        separator: SEPARATORS[code >> 12 & 7],
        depends_on_element: code >> 15 != 0,
    };
    (code as u8 & 63, kind)
}

#[test]
fn a_code_gives_back_the_bit_and_the_kind() {
    let names = "title class STYLE srcdoc onclick href src srcset ping values content poster data \
        action rel accept allow points coords draggable translate autocomplete aria-busy data-x";
    for name in names.split(' ') {
        let kind = attribute_kind(Target::UNKNOWN, name);
        assert_eq!(
            read_name_code(name_code(name)),
            (name_bit(name), kind),
            "{name}"
        );
    }
}
