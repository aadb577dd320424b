//! A keyword or a number that its attribute does not take.

use fusion_rules::excerpt;

use crate::auditor::Auditor;
use crate::outline::Attribute;
use crate::spelling::{has_word, listed, near_miss, nearest_word};
use crate::tables::{Syntax, syntax};
use crate::{Finding, NodeId, Part, Rule, Value};

/// The rule `invalid_value`.
pub const INVALID_VALUE: Rule = Rule {
    name: "invalid_value",
    explanation: "A browser falls back to the default, in silence, when it does not know a keyword or cannot read a \
        number. Where anyone may add keywords, as in `rel`, only a near miss of a usual one warns.",
    act: &[],
    warns: &[
        r#"<input type="emial">"#,
        r#"<link rel="stylsheet" href="/a.css">"#,
        r#"<form method="put"/>"#,
        r#"<td colspan="two"/>"#,
    ],
    quiet: &[
        r#"<input type="email">"#,
        r#"<link rel="webmention" href="/mentions">"#,
    ],
};

/// Keywords, each with the words that people write for it though they look nothing like it.
const SYNONYMS: [(&str, &str); 12] = [
    ("post", "put patch delete"),
    ("true", "yes on 1 open expanded checked selected"),
    ("false", "no off 0 closed collapsed"),
    ("yes", "true on"),
    ("no", "false off"),
    ("on", "true yes"),
    ("off", "false no none nope"),
    ("tel", "phone telephone"),
    ("number", "int integer float decimal numeric"),
    ("numeric", "number"),
    ("text", "string"),
    ("anonymous", "true crossorigin"),
];
const TARGETS: &str = "_blank _self _parent _top _unfencedTop";

/// The keyword that was meant by `typed`.
pub(super) fn meant_keyword(keywords: &'static str, typed: &str) -> Option<&'static str> {
    let means =
        |(keyword, words): &&(&str, &str)| has_word(words, typed) && has_word(keywords, keyword);
    let synonym = SYNONYMS.iter().find(means).map(|&(keyword, _)| keyword);
    synonym.or_else(|| nearest_word(keywords, typed))
}

/// The text of `attribute`, if there is any to check. One with a brace or `<%` is a template's, and has its own lint.
pub(super) fn checked_text<'a>(attribute: &Attribute<'a>) -> Option<&'a str> {
    match attribute.value {
        Value::Text(text) if !text.is_empty() && !text.contains(['{', '<', '&']) => Some(text),
        _ => None,
    }
}

fn is_number(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok()
}

fn is_integer_from(least: f64, text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    digits.bytes().all(|byte| byte.is_ascii_digit())
        && text.parse().is_ok_and(|it: f64| it >= least)
}

/// If `text` is no number of this `syntax`: what it should be.
fn expected_number(syntax: Syntax, text: &str) -> Option<&'static str> {
    let (is_right, expected) = match syntax {
        Syntax::Integer => (is_integer_from(f64::MIN, text), "a whole number"),
        Syntax::Count => (is_integer_from(0.0, text), "a whole number from 0 up"),
        Syntax::Positive => (is_integer_from(1.0, text), "a whole number from 1 up"),
        // Browsers still honour a percentage, and no other value can say the same.
        Syntax::Pixels => (
            is_number(text.trim_end_matches('%')) && !text.starts_with('-'),
            "a number of pixels, with no unit",
        ),
        Syntax::Step => (
            has_word("any", text) || is_number(text) && text.parse().is_ok_and(|it: f64| it > 0.0),
            "a number above 0, or `any`",
        ),
        _ => (is_number(text), "a number"),
    };
    (!is_right).then_some(expected)
}

impl Auditor<'_> {
    /// Checks the value of an attribute that is not ARIA's.
    pub(crate) fn html_value(&mut self, id: NodeId, attribute: &Attribute) {
        let (Value::Text(_), Some(syntax)) =
            (attribute.value, syntax(self.tag(id), &attribute.name))
        else {
            return;
        };
        match syntax {
            Syntax::Language => self.invalid_language(id, attribute),
            _ if self.is_custom(id) || self.tag(id).is_empty() && attribute.name != "tabindex" => {}
            // As in `<li x-listbox:option value="Ann">`, a directive may take the attribute for itself.
            Syntax::Integer | Syntax::Number if self.nodes[id].is_scripted => {}
            Syntax::Autofill => self.invalid_autocomplete(id, attribute),
            Syntax::Limit
                if !self.get(id, "type").is("number") && !self.get(id, "type").is("range") => {}
            // htmx takes any method from the form that it boosts.
            _ if attribute.name == "method" && self.is_boosted(id) => {}
            _ => {
                if let Some(finding) = self.fault_of_value(&INVALID_VALUE, id, attribute, syntax) {
                    self.report(finding);
                }
            }
        }
    }

    fn is_boosted(&self, form: NodeId) -> bool {
        self.any_around(form, &|at| !self.htmx(at, "boost").is_absent())
    }

    /// The attribute `hx-NAME` of `id`, in any of its spellings.
    pub(crate) fn htmx(&self, id: NodeId, name: &str) -> Value<'_> {
        let is_it = |attribute: &&Attribute| {
            let mut rest = &*attribute.name;
            while let Some(after) = rest.strip_prefix("data-") {
                rest = after;
            }
            let rest = rest.strip_prefix("hx-");
            rest.is_some_and(|rest| rest.split(':').next() == Some(name))
        };
        self.attributes_of(id)
            .iter()
            .find(is_it)
            .map_or(Value::Absent, |it| it.value)
    }

    /// What `rule` finds if the value of `attribute` is not of this `syntax`.
    pub(crate) fn fault_of_value(
        &self,
        rule: &Rule,
        id: NodeId,
        attribute: &Attribute,
        syntax: Syntax,
    ) -> Option<Finding> {
        if let Syntax::Text = syntax {
            return None;
        }
        let (name, text) = (&attribute.name, checked_text(attribute)?);
        let fault = |word: &str, help: &str| {
            let message = format!(
                "`{}` is no value of `{name}` on `<{}>`",
                excerpt(word),
                self.name(id)
            );
            rule.at(id, Part::Value(attribute.origin), message, help)
        };
        let unknown = |word: &str, keywords| {
            let choices = format!("write {}", listed(keywords));
            let mut finding = fault(word, &choices).suggesting(
                text,
                word,
                meant_keyword(keywords, word.trim_ascii()),
            );
            if finding.fix.is_some() && keywords.split(' ').count() <= 4 {
                finding.help += &format!(" It takes {}", listed(keywords));
            }
            finding
        };
        let mut words = text.split_ascii_whitespace();
        match syntax {
            Syntax::Keyword(keywords) => {
                // Only ARIA's keywords may have space around them.
                let word = if name.starts_with("aria-") {
                    text.trim_ascii()
                } else {
                    text
                };
                (!word.is_empty() && !has_word(keywords, word)).then(|| unknown(word, keywords))
            }
            Syntax::Keywords(keywords) => words
                .find(|word| !has_word(keywords, word))
                .map(|word| unknown(word, keywords)),
            Syntax::OpenKeywords(keywords) => words.find_map(|word| {
                let bare = word.trim_end_matches([',', ';']);
                let punctuated = || keywords.split(' ').find(|it| bare != word && *it == bare);
                let meant = punctuated().or_else(|| near_miss(keywords, word));
                meant.map(|_| fault(word, "").suggesting(text, word, meant))
            }),
            Syntax::Target
                if text == "blank" || text.starts_with('_') && !has_word(TARGETS, text) =>
            {
                let meant = nearest_word(TARGETS, text).or(Some("_blank"));
                Some(fault(text, "").suggesting(text, text, meant))
            }
            Syntax::Target => None,
            _ => {
                let number = text.trim_ascii();
                let expected = expected_number(syntax, number).filter(|_| !number.is_empty())?;
                let bare = number.trim_end_matches("px").trim_ascii_end();
                let meant = expected_number(syntax, bare).is_none().then_some(bare);
                Some(fault(number, &format!("write {expected}")).suggesting(text, text, meant))
            }
        }
    }
}
