//! An element, as the `selectors` crate asks about it.

use std::fmt;

use fusion_rules::Namespace;
use html5ever::{LocalName, local_name};
use precomputed_hash::PrecomputedHash;
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::bloom::BloomFilter;
use selectors::matching::{ElementSelectorFlags, MatchingContext, matches_selector_list};
use selectors::{Element as _, OpaqueElement, SelectorList};

use super::features::Features;
use super::glance::{NEARBY, at_a_glance};
use super::{Data, Element, Node, NodeId, Tree};
use crate::selector::dialect::{Dialect, Name, PseudoClass, PseudoElement, Word};

/// Two words, so that it is passed in registers.
#[derive(Clone, Copy)]
pub(super) struct Subject<'t> {
    tree: &'t Tree,
    node: &'t Node,
}

impl fmt::Debug for Subject<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.element().fmt(f)
    }
}

impl<'t> Subject<'t> {
    #[inline]
    pub fn new(tree: &'t Tree, id: NodeId) -> Option<Self> {
        let node = &tree[id];
        matches!(node.data, Data::Element(_)).then_some(Self { tree, node })
    }

    #[inline]
    pub fn element(self) -> &'t Element {
        match &self.node.data {
            Data::Element(element) => element,
            _ => unreachable!("`new` takes only elements"),
        }
    }

    /// The first element from `start` on, going by `step`.
    #[inline]
    fn first(self, start: Option<NodeId>, step: impl Fn(&Node) -> Option<NodeId>) -> Option<Self> {
        Self::new(self.tree, self.tree.first_element(start, step)?)
    }

    #[inline]
    fn is_template(self) -> bool {
        self.element().is_html(&local_name!("template"))
    }

    fn ancestry(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), Self::parent_element)
    }

    /// The name of an HTML element. Any other's is empty.
    fn html_name(self) -> &'t str {
        if self.is_html_element_in_html_document() {
            &self.element().name
        } else {
            ""
        }
    }

    fn has(self, attribute: &LocalName) -> bool {
        self.element().get(attribute).is_some()
    }

    /// `None` for an element that is neither enabled nor disabled.
    fn is_disabled(self) -> Option<bool> {
        let is_off = |subject: Self, name: &str| {
            subject.html_name() == name && subject.has(&local_name!("disabled"))
        };
        let is_first_legend = |child: Self| {
            let mut before = std::iter::successors(Some(child), Self::prev_sibling_element).skip(1);
            child.html_name() == "legend" && !before.any(|other| other.html_name() == "legend")
        };
        let is_inherited = match self.html_name() {
            "optgroup" => false,
            "option" => self
                .parent_element()
                .is_some_and(|parent| is_off(parent, "optgroup")),
            "button" | "fieldset" | "input" | "select" | "textarea" => {
                let mut steps = self.ancestry().zip(self.ancestry().skip(1));
                steps.any(|(child, parent)| is_off(parent, "fieldset") && !is_first_legend(child))
            }
            _ => return None,
        };
        Some(is_inherited || self.has(&local_name!("disabled")))
    }

    fn is_checked(self) -> bool {
        match (self.html_name(), self.element().get(&local_name!("type"))) {
            ("option", _) => self.has(&local_name!("selected")),
            ("input", Some(kind)) => {
                (kind.eq_ignore_ascii_case("checkbox") || kind.eq_ignore_ascii_case("radio"))
                    && self.has(&local_name!("checked"))
            }
            _ => false,
        }
    }

    /// Whether a sibling that `step` leads to matches `wanted`. A search asks that of each sibling only once.
    fn has_sibling(
        self,
        step: impl Fn(&Self) -> Option<Self> + Copy,
        wanted: &SelectorList<Dialect>,
        context: &mut MatchingContext<Dialect>,
    ) -> bool {
        let key = |subject: Self| (std::ptr::from_ref(wanted).addr(), subject.opaque());
        let from_here = || std::iter::successors(Some(self), step);
        if let [only] = wanted.slice() {
            // Most answers are near, and then not worth remembering.
            let mut nearby = from_here().skip(1).map(|it| at_a_glance(only, it));
            for _ in 0..NEARBY {
                match nearby.next() {
                    None => return false,
                    Some(Some(true)) => return true,
                    Some(Some(false)) => {}
                    Some(None) => break,
                }
            }
        }
        let mut passed = 0;
        let answer = from_here().find_map(|subject| {
            if let Some(&known) = context.extra_data.get(&key(subject)) {
                return Some(known);
            }
            passed += 1;
            let sibling = step(&subject)?;
            matches_selector_list(wanted, sibling, context).then_some(true)
        });
        let answer = answer.unwrap_or(false);
        let learnt = from_here()
            .take(passed)
            .map(|subject| (key(subject), answer));
        context.extra_data.extend(learnt);
        answer
    }

    fn is_in_language(self, ranges: &[String]) -> bool {
        let language = self
            .ancestry()
            .find_map(|it| it.element().get(&local_name!("lang")));
        let language = language.unwrap_or_default();
        ranges.iter().any(|range| {
            language
                .split_at_checked(range.len())
                .is_some_and(|(start, rest)| {
                    start.eq_ignore_ascii_case(range) && (rest.is_empty() || rest.starts_with('-'))
                })
        })
    }
}

impl selectors::Element for Subject<'_> {
    type Impl = Dialect;

    fn opaque(&self) -> OpaqueElement {
        OpaqueElement::new(self.element())
    }

    #[inline]
    fn parent_element(&self) -> Option<Self> {
        Self::new(self.tree, self.node.parent?).filter(|parent| !parent.is_template())
    }

    #[inline]
    fn prev_sibling_element(&self) -> Option<Self> {
        self.first(self.node.previous, |node| node.previous)
    }

    #[inline]
    fn next_sibling_element(&self) -> Option<Self> {
        self.first(self.node.next, |node| node.next)
    }

    #[inline]
    fn first_element_child(&self) -> Option<Self> {
        self.first(self.node.first_child, |node| node.next)
            .filter(|_| !self.is_template())
    }

    #[inline]
    fn is_html_element_in_html_document(&self) -> bool {
        self.element().namespace == Namespace::Html
    }

    #[inline]
    fn has_local_name(&self, name: &Name) -> bool {
        self.element().name == name.0
    }

    /// No prefix can be declared, so this is asked only for `|name`, and every element has one.
    fn has_namespace(&self, _: &Word) -> bool {
        false
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.element().name == other.element().name
            && self.element().namespace == other.element().namespace
    }

    #[inline]
    fn attr_matches(
        &self,
        namespace: &NamespaceConstraint<&Word>,
        name: &Name,
        operation: &AttrSelectorOperation<&Word>,
    ) -> bool {
        let takes_prefix = matches!(namespace, NamespaceConstraint::Any)
            && !self.is_html_element_in_html_document();
        self.element().attributes().iter().any(|attribute| {
            let is_named = attribute.name == name.0
                || takes_prefix
                    && (attribute.name.split_once(':')).is_some_and(|(_, local)| *local == *name.0);
            is_named && operation.eval_str(&attribute.value)
        })
    }

    #[inline]
    fn has_attr_in_no_namespace(&self, name: &Name) -> bool {
        self.has(&name.0)
    }

    fn match_non_ts_pseudo_class(
        &self,
        class: &PseudoClass,
        context: &mut MatchingContext<Dialect>,
    ) -> bool {
        match class {
            PseudoClass::Link => self.is_link(),
            PseudoClass::Checked => self.is_checked(),
            PseudoClass::Disabled(wanted) => self.is_disabled() == Some(*wanted),
            PseudoClass::Required(wanted) => {
                matches!(self.html_name(), "input" | "select" | "textarea")
                    && self.has(&local_name!("required")) == *wanted
            }
            PseudoClass::Language(ranges) => self.is_in_language(ranges),
            PseudoClass::Follows(earlier) => {
                self.has_sibling(Self::prev_sibling_element, earlier, context)
            }
            PseudoClass::Precedes(later) => {
                self.has_sibling(Self::next_sibling_element, later, context)
            }
            PseudoClass::Interactive => false,
        }
    }

    fn is_link(&self) -> bool {
        matches!(self.element().name, local_name!("a") | local_name!("area"))
            && self.has(&local_name!("href"))
    }

    #[inline]
    fn has_id(&self, id: &Word, _: CaseSensitivity) -> bool {
        self.element().id() == Some(id.as_ref())
    }

    #[inline]
    fn has_class(&self, name: &Word, _: CaseSensitivity) -> bool {
        self.element()
            .features
            .may_include(Features::default().with_class(name.precomputed_hash()))
            && self.element().has_class(name.as_ref())
    }

    fn is_empty(&self) -> bool {
        let is_comment =
            |child: NodeId| !matches!(self.tree[child].data, Data::Element(_) | Data::Text(_));
        let mut children =
            std::iter::successors(self.node.first_child, |&child| self.tree[child].next);
        self.is_template() || children.all(is_comment)
    }

    fn is_root(&self) -> bool {
        self.node.parent == Some(NodeId::ROOT)
    }

    // The rest is about shadow trees, pseudo-elements and restyling, which a parsed page lacks.

    fn parent_node_is_shadow_root(&self) -> bool {
        false
    }

    fn containing_shadow_host(&self) -> Option<Self> {
        None
    }

    fn is_pseudo_element(&self) -> bool {
        false
    }

    fn match_pseudo_element(&self, _: &PseudoElement, _: &mut MatchingContext<Dialect>) -> bool {
        false
    }

    fn apply_selector_flags(&self, _: ElementSelectorFlags) {}

    fn is_html_slot_element(&self) -> bool {
        false
    }

    fn has_custom_state(&self, _: &Word) -> bool {
        false
    }

    fn imported_part(&self, _: &Word) -> Option<Word> {
        None
    }

    fn is_part(&self, _: &Word) -> bool {
        false
    }

    fn add_element_unique_hashes(&self, _: &mut BloomFilter) -> bool {
        false
    }
}
