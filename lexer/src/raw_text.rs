//! Where an element that holds no markup ends, and what language a script is in.

use fusion_rules::is_space;

use crate::scan::{find, starts_with_ignore_case};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ScriptType {
    /// JavaScript, or JSON, which has the same tokens.
    JavaScript,
    Other,
}

impl ScriptType {
    /// The language of a script with this `type` attribute.
    pub(crate) fn of(value: &str) -> Self {
        let essence = value
            .split(';')
            .next()
            .unwrap_or(value)
            .trim_ascii()
            .to_ascii_lowercase();
        let is_code = match essence.split_once('/') {
            None => matches!(&*essence, "" | "module" | "importmap" | "speculationrules"),
            Some((_, subtype)) => {
                let subtype = subtype.trim_start_matches("x-");
                matches!(subtype, "ecmascript" | "jscript" | "livescript" | "json")
                    || subtype.starts_with("javascript")
                    || subtype.ends_with("+json")
            }
        };
        if is_code {
            Self::JavaScript
        } else {
            Self::Other
        }
    }
}

/// Whether a script with the `type` attribute `value` is JavaScript or JSON, and so has `${…}` holes.
#[must_use]
pub fn script_has_holes(value: &str) -> bool {
    ScriptType::of(value) == ScriptType::JavaScript
}

/// The last end found for `style` and for `script`, so that nested ones are not searched again.
#[derive(Default)]
pub(crate) struct EndTagCache {
    pub style: usize,
    pub script: usize,
}

fn is_tag_of(text: &[u8], opener: &[u8], name: &str) -> bool {
    text.strip_prefix(opener).is_some_and(|rest| {
        starts_with_ignore_case(rest, name.as_bytes())
            && rest
                .get(name.len())
                .is_some_and(|&next| is_space(next) || next == b'>' || next == b'/')
    })
}

/// Whether `text` starts with an end tag of the element `name`, as a browser sees it.
pub(crate) fn is_end_tag_of(text: &[u8], name: &str) -> bool {
    is_tag_of(text, b"</", name)
}

/// Where a browser ends the content of the element `name`, which holds no markup.
#[must_use]
pub fn raw_text_end(text: &[u8], from: usize, name: &str) -> usize {
    // After `<!--` and `<script`, a script's end tag closes that inner one instead.
    let is_script = name.eq_ignore_ascii_case("script");
    let (mut in_comment, mut in_inner_script) = (false, false);
    let mut at = from;
    while let Some(tag) = find(text, at, b"<") {
        let rest = &text[tag..];
        in_comment = in_comment && find(&text[..tag], at, b"-->").is_none();
        in_inner_script &= in_comment;
        if is_end_tag_of(rest, name) {
            if !in_inner_script {
                return tag;
            }
            in_inner_script = false;
        } else if in_comment {
            in_inner_script |= is_tag_of(rest, b"<", name);
        } else if is_script && rest.starts_with(b"<!--") {
            in_comment = true;
        }
        at = tag + 1;
    }
    text.len()
}
