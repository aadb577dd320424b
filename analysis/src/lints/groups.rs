//! Every lint, in its group. A comment or a manifest may name a group in place of its lints.

use fusion_audit::{Rule, rules};

use super::*;

/// The name that stands for every warning.
pub(super) const ALL: &str = "warnings";

/// Lints that a project may want at one level.
pub struct Group {
    /// Its name, as in `// fusion: deny(name)`.
    pub name: &'static str,
    /// What its lints find.
    pub about: &'static str,
    /// Its lints. None is in two groups.
    pub lints: &'static [Lint],
}

/// Every group.
pub const GROUPS: &[Group] = &[
    Group {
        name: "validity",
        about: "Names, values and nesting that a browser or a client library ignores or repairs.",
        lints: &[
            unknown_element::LINT,
            unknown_attribute::LINT,
            unknown_property::LINT,
            bad_nesting::LINT,
            always_present::LINT,
            shared(rules::INVALID_VALUE),
            shared(rules::DUPLICATE_ID),
            shared(rules::LOST_UPLOAD),
            shared(rules::MISSPELT_DIRECTIVE),
        ],
    },
    Group {
        name: "accessibility",
        about: "What keeps people from using a page with a screen reader, a keyboard, speech or zoom.",
        lints: &[
            shared(rules::MISSING_NAME),
            shared(rules::MISSING_ALT),
            shared(rules::LABEL_MISMATCH),
            shared(rules::MISSING_LANG),
            shared(rules::INVALID_LANGUAGE),
            shared(rules::MISSING_TITLE),
            shared(rules::UNKNOWN_ARIA),
            shared(rules::INVALID_ARIA),
            shared(rules::UNSUPPORTED_ARIA),
            shared(rules::MISSING_STATE),
            shared(rules::MISPLACED_ROLE),
            shared(rules::EXPOSED_DECORATION),
            shared(rules::HIDDEN_FOCUS),
            shared(rules::NESTED_CONTROL),
            shared(rules::BROKEN_REFERENCE),
            shared(rules::INVALID_AUTOCOMPLETE),
            shared(rules::BLOCKED_ZOOM),
            shared(rules::TIMED_REFRESH),
        ],
    },
    Group {
        name: "syntax",
        about: "What was meant as a template's syntax and comes out as text, or the other way round.",
        lints: &[
            quoted_text::LINT,
            missing_at::LINT,
            unknown_keyword::LINT,
            joined_keyword::LINT,
            foreign_syntax::LINT,
            literal_hole::LINT,
            textarea_indent::LINT,
            escaped_reference::LINT,
        ],
    },
    Group {
        name: "escaping",
        about: "Values that are escaped, encoded or joined otherwise than was meant.",
        lints: &[
            code_as_text::LINT,
            text_as_code::LINT,
            joined_items::LINT,
            unencoded_query::LINT,
            encoded_query::LINT,
            optional_query::LINT,
            invalid_url::LINT,
        ],
    },
    Group {
        name: "components",
        about: "Slots, props and attributes that do not reach their component.",
        lints: &[
            misplaced_slot::LINT,
            markup_as_attribute::LINT,
            misspelt_prop::LINT,
            dropped_attribute::LINT,
        ],
    },
    Group {
        name: "styles",
        about: "Scoped sheets and the addresses of assets.",
        lints: &[
            unused_selector::LINT,
            scoped_hole::LINT,
            literal_asset::LINT,
        ],
    },
    Group {
        name: "feeds",
        about: "XML that a reader refuses or misreads.",
        lints: &[
            missing_end_tag::LINT,
            text_in_feed::LINT,
            undeclared_prefix::LINT,
            invalid_xml_name::LINT,
        ],
    },
    Group {
        name: "translation",
        about: "What a catalogue lacks. Only Cargo.toml sets the level of these.",
        lints: &[translation::MISSING, translation::DROPPED],
    },
];

/// A rule that finished pages are checked by too.
const fn shared(rule: Rule) -> Lint {
    Lint {
        name: rule.name,
        explanation: rule.explanation,
        warns: rule.warns,
        asks: &[],
        quiet: rule.quiet,
    }
}

const COUNT: usize = {
    let (mut count, mut rest) = (0, GROUPS);
    while let [group, after @ ..] = rest {
        (count, rest) = (count + group.lints.len(), after);
    }
    count
};

/// Every lint.
pub const LINTS: &[Lint] = &{
    let (mut lints, mut count, mut groups) = ([GROUPS[0].lints[0]; COUNT], 0, GROUPS);
    while let [group, after @ ..] = groups {
        let mut rest = group.lints;
        while let [lint, after @ ..] = rest {
            (lints[count], rest) = (*lint, after);
            count += 1;
        }
        groups = after;
    }
    lints
};

/// The names of the lints, of the groups, and [`ALL`].
pub(super) const NAMES: &[&str] = &{
    let (mut names, mut index) = ([ALL; COUNT + GROUPS.len() + 1], 0);
    while index < COUNT + GROUPS.len() {
        names[index] = match index < COUNT {
            true => LINTS[index].name,
            false => GROUPS[index - COUNT].name,
        };
        index += 1;
    }
    names
};

/// Whether `name` is that of `lint`, of its group, or of every warning.
pub(super) fn covers(name: &str, lint: &str) -> bool {
    let holds_it =
        |group: &Group| group.name == name && group.lints.iter().any(|it| it.name == lint);
    name == lint || name == ALL || GROUPS.iter().any(holds_it)
}

/// The lint or the group that `name` is most likely a misspelling of.
#[must_use]
pub fn nearest_name(name: &str) -> Option<&'static str> {
    fusion_syntax::names::nearest(&[NAMES], name)
}
