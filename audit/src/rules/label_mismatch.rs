//! A control whose name lacks the words that it shows.

use fusion_rules::{excerpt, is_block};

use crate::auditor::Auditor;
use crate::semantics::Role;
use crate::spelling::has_word;
use crate::{Kind, NodeId, Part, Rule, Value};

/// The rule `label_mismatch`.
pub const LABEL_MISMATCH: Rule = Rule {
    name: "label_mismatch",
    explanation: "People who use speech input say the words that they see on a control, and that works only if its \
        accessible name has them.",
    act: &["2ee8b8"],
    warns: &[r#"<button aria-label="Submit">Send now</button>"#],
    quiet: &[
        r#"<button aria-label="Send now to Ann">Send now</button>"#,
        r#"<button aria-label="Close">X</button>"#,
    ],
};

/// The widgets that are named by their content.
const WIDGETS: &str = "button checkbox gridcell link menuitem menuitemcheckbox menuitemradio option radio switch tab \
    treeitem";

/// A word in lower case, and whether a `.` may make it an abbreviation.
type Word = (String, bool);

/// The words of `text`, less what is in parentheses. A hyphen parts two words, unless it `joins` them.
fn words(text: &str, joins: bool) -> Vec<Word> {
    let (mut words, mut word, mut depth) = (Vec::new(), String::new(), 0_usize);
    for character in text.chars().chain([' ']) {
        // From Thai on, many scripts have no spaces, so each letter is matched by itself.
        let stands_alone = character >= '\u{e00}' && !matches!(character, '\u{1e00}'..='\u{1fff}');
        let is_letter = character.is_alphanumeric() && depth == 0;
        if is_letter {
            word.extend(character.to_lowercase());
        }
        let is_inside =
            is_letter && !stands_alone || joins && character == '-' || character == '\u{ad}';
        if !is_inside && !word.is_empty() {
            words.push((std::mem::take(&mut word), character == '.'));
        }
        match character {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    words
}

fn is_in_name(label: &str, name: &str) -> bool {
    let abbreviates = |(short, has_dot): &Word, (long, _): &Word| {
        let mut letters = long.chars();
        *has_dot
            && short
                .chars()
                .all(|c| c.is_alphabetic() && letters.any(|other| other == c))
    };
    let is_same = |(a, b): (&Word, &Word)| a.0 == b.0 || abbreviates(a, b) || abbreviates(b, a);
    [false, true].into_iter().any(|joins| {
        let (label, name) = (words(label, joins), words(name, joins));
        // A lone letter is a symbol, as `X` is for closing.
        let is_symbol = matches!(&label[..], [(only, _)] if only.chars().count() == 1 && only.starts_with(char::is_alphabetic));
        label.is_empty() || is_symbol || name.windows(label.len()).any(|part| label.iter().zip(part).all(is_same))
    })
}

impl Auditor<'_> {
    pub(crate) fn label_mismatch(&mut self, id: NodeId, role: Role) {
        if !has_word(WIDGETS, role) {
            return;
        }
        let Some((attribute, name)) = self.given_name(id) else {
            return;
        };
        let Some(label) = self
            .plain_text(id, true)
            .filter(|label| !is_in_name(label, &name))
        else {
            return;
        };
        // An icon font draws a word such as `search` as a picture.
        let is_ligature = label
            .trim()
            .bytes()
            .all(|byte| byte.is_ascii_lowercase() || byte == b'_');
        if is_ligature && self.may_be_styled(id) {
            return;
        }
        let label = excerpt(&Vec::from_iter(label.split_whitespace()).join(" "));
        let message = format!(
            "this control shows `{label}`, and its name, `{}`, lacks those words",
            excerpt(name.trim())
        );
        let help = format!("start the name with `{label}`, or take out `{attribute}`");
        let finding = LABEL_MISMATCH.at(
            id,
            Part::Value(self.origin_of(id, attribute)),
            message,
            &help,
        );
        self.report_if_exposed(finding.failing("2ee8b8"));
    }

    /// The ARIA attribute that names `id`, and that name, if it is known.
    fn given_name(&self, id: NodeId) -> Option<(&'static str, String)> {
        let (attribute, name) = match (self.get(id, "aria-labelledby"), self.get(id, "aria-label"))
        {
            (Value::Absent, Value::Text(name)) => ("aria-label", (self.decode)(name).into_owned()),
            (Value::Text(ids), _) => {
                let text = |target| match self.ids().get(target) {
                    &[label] => self.plain_text(label, false),
                    _ => None,
                };
                let texts: Option<Vec<String>> = ids.split_ascii_whitespace().map(text).collect();
                ("aria-labelledby", texts?.join(" "))
            }
            _ => return None,
        };
        (!name.trim().is_empty() && !name.contains('{')).then_some((attribute, name))
    }

    /// The text in `root`, or that which is `in_sight`, if the markup alone decides it.
    fn plain_text(&self, root: NodeId, in_sight: bool) -> Option<String> {
        let (mut text, mut at) = (String::new(), root);
        // Where each block that is open ends.
        let mut block_ends = Vec::new();
        while at < self.nodes[root].end {
            let node = &self.nodes[at];
            while block_ends.pop_if(|end| *end <= at).is_some() {
                text.push(' ');
            }
            let is_renamed = || {
                ["alt", "aria-label"]
                    .iter()
                    .any(|it| !self.get(at, it).is_absent())
            };
            let is_unseen = |at| in_sight && (self.is_invisible(at) || self.is_off_screen(at));
            if node.follows_line_break && at > root && !is_unseen(node.parent()) {
                text.push('\n');
            }
            match node.kind {
                Kind::Text if is_unseen(at) => {}
                Kind::Text => {
                    let may_not_show =
                        |it| it > root && (self.may_be_styled(it) || self.nodes[it].may_be_hidden);
                    let is_doubtful = |it| {
                        may_not_show(it) || self.style(it, "font-family").is_some() && it >= root
                    };
                    if in_sight && self.has_words(&node.text) && self.any_around(at, &is_doubtful) {
                        return None;
                    }
                    text += &(self.decode)(&node.text);
                }
                Kind::Element
                    if self.is_gap(at) || self.tag(at) == "abbr" || !in_sight && is_renamed() =>
                {
                    return None;
                }
                Kind::Element
                    if self.is_unrendered(at)
                        || in_sight && (self.is_removed(at) || self.name(at) == "title") =>
                {
                    at = node.end;
                    continue;
                }
                Kind::Element => {
                    let tag = self.tag(at);
                    let display = self.style(at, "display");
                    if display.map_or(is_block(tag) || tag == "br", |it| !it.starts_with("inline"))
                    {
                        text.push(' ');
                        block_ends.push(node.end);
                    }
                }
                Kind::Hole | Kind::Component | Kind::Branch | Kind::Loop => return None,
            }
            at += 1;
        }
        (!text.contains('{')).then_some(text)
    }
}
