//! The open elements that a start tag would make a browser close, so that what follows moves.

use fusion_rules::{ends_paragraph, shields_item};

/// A set of the elements in [`NAMES`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::page) struct Ancestors(u16);

/// The first name of each kind stands for the others.
const NAMES: [&str; 12] = [
    "p", "a", "button", "form", "h1", "li", "dd", "option", "select", "td", "tr", "tbody",
];

const fn bits(names: &[&str]) -> u16 {
    let (mut bits, mut index) = (0, 0);
    while index < NAMES.len() * names.len() {
        let bit = index % NAMES.len();
        if fusion_rules::is_same_name(NAMES[bit], names[index / NAMES.len()]) {
            bits |= 1 << bit;
        }
        index += 1;
    }
    bits
}

#[inline]
pub(super) fn kind_of(name: &str) -> &str {
    match name {
        "h2" | "h3" | "h4" | "h5" | "h6" => "h1",
        "dt" => "dd",
        "th" | "caption" => "td",
        "thead" | "tfoot" => "tbody",
        other => other,
    }
}

fn bit_of(name: &str) -> u16 {
    let (kind, mut bit) = (kind_of(name), 0);
    // With no way out, the loop is unrolled, and each comparison is one of constants.
    for (index, other) in NAMES.into_iter().enumerate() {
        bit |= u16::from(other == kind) << index;
    }
    bit
}

impl Ancestors {
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Those that a tag inside the element `name` can still close. `name` is in lower case.
    pub(super) fn seen_through(self, name: &str) -> Self {
        if self.is_empty() {
            return self;
        }
        let mut hidden = const { bits(&["h1", "option"]) };
        hidden |= match name {
            "template" => u16::MAX,
            "table" => !const { bits(&["form"]) },
            "applet" | "marquee" | "object" => !const { bits(&["form", "td", "tr", "tbody"]) },
            "button" => const { bits(&["p"]) },
            _ => 0,
        };
        if shields_item(name.as_bytes()) {
            hidden |= const { bits(&["li", "dd"]) };
        }
        Self(self.0 & !hidden)
    }

    /// Those inside the element `name`.
    pub(super) fn with(self, name: &str) -> Self {
        Self(self.seen_through(name).0 | bit_of(name))
    }

    /// The kind of the one that a start tag `name` closes, or in which a browser ignores that tag.
    pub(super) fn closed_by(self, name: &str) -> Option<&'static str> {
        if self.is_empty() {
            return None;
        }
        let mut closed = match name {
            "tr" => const { bits(&["td", "tr"]) },
            "caption" | "colgroup" | "tbody" | "tfoot" | "thead" => {
                const { bits(&["td", "tr", "tbody"]) }
            }
            "optgroup" => const { bits(&["option"]) },
            "input" => const { bits(&["select"]) },
            _ => bit_of(name),
        };
        if ends_paragraph(name.as_bytes()) {
            closed |= const { bits(&["p"]) };
        }
        NAMES
            .get((self.0 & closed).trailing_zeros() as usize)
            .copied()
    }
}
