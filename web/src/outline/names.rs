//! What the name of an element says of its tags.

use fusion_rules::{TEXT_NAMES, VOID_NAMES};

/// The hash of an element's name.
pub(super) type Name = u32;

#[derive(Clone, Copy)]
pub(super) struct Traits {
    pub is_void: bool,
    /// Whether its content has no tags.
    pub holds_text: bool,
    /// Whether a parser adds one where a table lacks it.
    pub may_be_implied: bool,
    /// Whether how its children are parsed depends on the first.
    pub is_template: bool,
}

/// Whether `name` is one of the words in `names`, in any case.
#[inline(never)]
pub(super) fn is_among(name: &[u8], names: &str) -> bool {
    let mut names = names.as_bytes().split(|&byte| byte == b' ');
    names.any(|known| known.eq_ignore_ascii_case(name))
}

/// The traits of the names met so far, since a page uses few.
#[derive(Default)]
pub(super) struct KnownNames(Vec<(Name, Traits)>);

impl KnownNames {
    pub fn traits(&mut self, name: Name, text: &[u8]) -> Traits {
        const MOST: usize = 64;
        if let Some(known) = self.0.iter().find(|known| known.0 == name) {
            return known.1;
        }
        let traits = Traits {
            is_void: is_among(text, VOID_NAMES),
            holds_text: is_among(text, TEXT_NAMES),
            may_be_implied: is_among(text, "colgroup tbody"),
            is_template: is_among(text, "template"),
        };
        self.0.truncate(MOST);
        self.0.push((name, traits));
        traits
    }
}
