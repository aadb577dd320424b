//! The commonest selectors, which need none of the engine's state.

use selectors::Element;
use selectors::attr::CaseSensitivity::CaseSensitive;
use selectors::parser::{AnPlusB, Combinator, Component, NthType, RelativeSelector, Selector};

use crate::selector::dialect::Dialect;

/// To look at this many siblings is quicker than to use a cache.
pub(super) const NEARBY: i32 = 8;

/// The same for descendants: about as many as a row or a card has.
const NEAR_DESCENDANTS: usize = 32;

/// Whether `subject` matches, or `None` if the engine has to say.
#[inline]
pub(super) fn at_a_glance<E: Element<Impl = Dialect> + Copy>(
    selector: &Selector<Dialect>,
    subject: E,
) -> Option<bool> {
    // The compound selector for the subject itself comes first, up to a combinator.
    compound_at_a_glance(selector.iter_raw_match_order().as_slice(), subject)
}

/// Whether [`at_a_glance`] can always say.
pub(super) fn is_glanceable(component: &Component<Dialect>) -> bool {
    let is_simple = |component: &Component<Dialect>| match component {
        Component::LocalName(tag) => tag.name == tag.lower_name,
        _ => matches!(
            component,
            Component::ExplicitUniversalType | Component::Class(_)
        ),
    };
    match component {
        Component::Negation(list) => {
            matches!(list.slice(), [only] if only.len() == 1 && only.iter_raw_match_order().all(is_simple))
        }
        _ => is_simple(component),
    }
}

#[inline]
pub(super) fn compound_at_a_glance<E: Element<Impl = Dialect> + Copy>(
    components: &[Component<Dialect>],
    subject: E,
) -> Option<bool> {
    for component in components {
        let holds = match component {
            Component::Negation(list) => match list.slice() {
                [only] => match only.iter_raw_match_order().as_slice() {
                    [inner] => !simple(inner, subject)?,
                    _ => return None,
                },
                _ => return None,
            },
            _ => simple(component, subject)?,
        };
        if !holds {
            return Some(false);
        }
    }
    Some(true)
}

#[inline(always)]
fn simple<E: Element<Impl = Dialect> + Copy>(
    component: &Component<Dialect>,
    subject: E,
) -> Option<bool> {
    Some(match component {
        Component::ExplicitUniversalType => true,
        Component::LocalName(tag) if tag.name == tag.lower_name => {
            subject.has_local_name(&tag.name)
        }
        Component::Class(name) => subject.has_class(name, CaseSensitive),
        Component::Nth(nth) => {
            let AnPlusB(0, place @ 1..=NEARBY) = nth.an_plus_b else {
                return None;
            };
            let step = match nth.ty {
                NthType::Child => E::prev_sibling_element,
                NthType::LastChild => E::next_sibling_element,
                _ => return None,
            };
            let siblings = std::iter::successors(Some(subject), step);
            siblings.take(place as usize + 1).count() == place as usize
        }
        Component::Has(list) => has(list, subject)?,
        _ => return None,
    })
}

/// `:has(a)` and `:has(> a)`, where the answer is near. The engine would note it in a hash table.
fn has<E: Element<Impl = Dialect> + Copy>(
    list: &[RelativeSelector<Dialect>],
    subject: E,
) -> Option<bool> {
    let mut budget = NEAR_DESCENDANTS;
    for relative in list {
        let [
            compound @ ..,
            Component::Combinator(combinator @ (Combinator::Child | Combinator::Descendant)),
            Component::RelativeSelectorAnchor,
        ] = relative.selector.iter_raw_match_order().as_slice()
        else {
            return None;
        };
        if compound.iter().any(Component::is_combinator) {
            return None;
        }
        if holds(
            subject,
            compound,
            *combinator == Combinator::Descendant,
            &mut budget,
        )? {
            return Some(true);
        }
    }
    Some(false)
}

/// Whether a child of `parent`, or if `is_deep` any descendant, matches. `None` past the `budget`.
fn holds<E: Element<Impl = Dialect> + Copy>(
    parent: E,
    compound: &[Component<Dialect>],
    is_deep: bool,
    budget: &mut usize,
) -> Option<bool> {
    let mut next = parent.first_element_child();
    while let Some(child) = next {
        *budget = budget.checked_sub(1)?;
        if compound_at_a_glance(compound, child)?
            || is_deep && holds(child, compound, true, budget)?
        {
            return Some(true);
        }
        next = child.next_sibling_element();
    }
    Some(false)
}
