//! Matches selectors against a template. Whatever it cannot know may match.

use fusion_lexer::TokenKind;

use super::facts::{Fact, Facts, STEADY};
use crate::scoped::selectors::{Combinator, Compound, Part, PartKind, is_trivia, selectors};
use crate::scoped::template::ScopedTemplates;
use fusion_syntax::Interpolation;
use fusion_syntax::css::extent;

/// The classes that htmx puts on an element during a request and a swap.
const OF_HTMX: [&str; 4] = [
    "htmx-added",
    "htmx-request",
    "htmx-settling",
    "htmx-swapping",
];
/// A compound that more elements may match is taken to match any, which keeps the time linear.
const MOST_FOLLOWED: usize = 64;
const DEEPEST: usize = 8;

pub(super) struct Matcher<'a> {
    pub css: &'a Interpolation<'a>,
    pub outline: &'a ScopedTemplates<'a>,
    pub facts: &'a Facts,
}

impl Matcher<'_> {
    pub fn may_match(&self, selector: &[Compound], depth: usize) -> bool {
        // The elements that the compounds so far may match, if those are this template's and few.
        let mut before: Option<Vec<usize>> = None;
        for compound in selector {
            if !compound
                .parts
                .iter()
                .all(|part| self.arguments_may_match(part, depth))
            {
                return false;
            }
            let first = &compound.parts[0];
            let is_free =
                compound.is_free() || first.is_pseudo(&["is", "where"]) || self.has_hole(first);
            let Some(mut matched) = self.candidates(compound).filter(|_| !is_free) else {
                before = None;
                continue;
            };
            matched.retain(|&index| {
                (before.as_ref())
                    .is_none_or(|before| self.may_follow(index, compound.combinator, before))
            });
            if matched.is_empty() {
                return false;
            }
            before = Some(matched);
        }
        true
    }

    /// What `:has` asks for is scoped too, and so is whatever `:is` or `:where` offers.
    fn arguments_may_match(&self, part: &Part, depth: usize) -> bool {
        let arguments = part
            .arguments
            .filter(|_| depth < DEEPEST && part.is_pseudo(&["has", "is", "where"]));
        arguments.is_none_or(|list| {
            selectors(&self.css.text, list)
                .iter()
                .any(|choice| self.may_match(choice, depth + 1))
        })
    }

    /// The elements that have all that `compound` asks for, unless there may be very many.
    fn candidates(&self, compound: &Compound) -> Option<Vec<usize>> {
        let mut holders: Vec<[&[usize]; 2]> = (compound.parts.iter())
            .filter_map(|part| Some(self.facts.holders(&self.fact_of(part)?)))
            .chain([[&self.facts.all[..], &[]]])
            .collect();
        holders.sort_by_cached_key(|[known, unknown]| known.len() + unknown.len());
        let [known, unknown] = holders[0];
        if known.len() + unknown.len() > MOST_FOLLOWED {
            return None;
        }
        let mut found = [known, unknown].concat();
        found.retain(|index| {
            holders
                .iter()
                .all(|lists| lists.iter().any(|list| list.binary_search(index).is_ok()))
        });
        found.sort_by_cached_key(|&index| index);
        Some(found)
    }

    /// Whether the element `index` may be joined by `combinator` to one of the elements `before`.
    fn may_follow(&self, index: usize, combinator: Combinator, before: &[usize]) -> bool {
        let elements = &self.outline.elements;
        let is_before = |index: usize| before.binary_search(&index).is_ok();
        let around = elements[index].around;
        // Through a hole or a component, one use of a template may end up in another.
        let may_be_put_in = || before.iter().any(|&index| elements[index].has_holes);
        match combinator {
            Combinator::Next | Combinator::Other => true,
            Combinator::Child if around.is_parent => around.element.is_some_and(is_before),
            Combinator::Child => may_be_put_in(),
            Combinator::Descendant => {
                std::iter::successors(around.element, |&index| elements[index].around.element)
                    .any(is_before)
                    || may_be_put_in()
            }
        }
    }

    fn has_hole(&self, part: &Part) -> bool {
        !self.css.holes_in(extent(part.tokens)).is_empty()
    }

    /// What `part` asks for, if the template decides that.
    fn fact_of(&self, part: &Part) -> Option<Fact> {
        match part.kind {
            _ if self.has_hole(part) || part.name.contains('\\') => None,
            PartKind::Type => Some(Fact::Name(part.name.to_ascii_lowercase())),
            PartKind::Class if !OF_HTMX.contains(&part.name) => {
                Some(Fact::Class(part.name.to_owned()))
            }
            PartKind::Id => Some(Fact::Id(part.name.to_owned())),
            PartKind::Attribute => self.attribute_of(part),
            _ => None,
        }
    }

    fn attribute_of(&self, part: &Part) -> Option<Fact> {
        let tokens = part.arguments?.iter().filter(|token| !is_trivia(token));
        let words: Vec<&str> = tokens
            .map(|token| match (token.kind, &self.css.text[token.range()]) {
                (TokenKind::CssString, string) => string.trim_matches(['"', '\'']),
                (_, word) => word,
            })
            .collect();
        let name = STEADY
            .into_iter()
            .find(|name| Some(name) == words.first())?;
        Some(match words[1..] {
            ["=", wanted] if !wanted.contains('\\') => {
                Fact::Attribute(name, Some(wanted.to_ascii_lowercase()))
            }
            _ => Fact::Attribute(name, None),
        })
    }
}
