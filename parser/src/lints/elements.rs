//! The checks on one element, and the warning about its name.

use fusion_rules::{Namespace, is_void};

use super::attributes::Vocabulary;
use super::generated::{HTML_ELEMENTS, MATHML_ELEMENTS, SVG_ELEMENTS};
use super::names::{Table, is_in, is_plain, lowercase, nearest};
use super::{Linter, Place, UNKNOWN_ELEMENT, supplement};
use crate::Diagnostic;
use crate::diagnostic::excerpt;
use crate::tree::{Closing, Element, Node};

impl<'s> Linter<'s> {
    /// Checks the tag of an element called `written`, and gives the place of its content.
    pub(super) fn element(
        &mut self,
        element: &Element,
        written: &'s str,
        place: &Place<'s>,
    ) -> Place<'s> {
        let name = &*lowercase(written);
        let namespace = match place.namespace {
            Some(namespace) => namespace.of_element(name),
            None => namespace_by_name(name),
        };
        let is_known = is_plain(name) && is_in(elements_of(namespace), name);
        let mut is_other_xml = namespace == Namespace::Svg && name == "metadata";
        if !is_known && is_plain(name) {
            if element.attribute(self.source, "xmlns").is_some() {
                is_other_xml = true;
            } else if namespace != Namespace::MathMl || name.starts_with('m') {
                // The rest of MathML is its content markup, a large and open vocabulary.
                self.unknown_element(element, namespace, place);
            }
        }

        // At a template's root these may be SVG's elements of the same name.
        let is_ambiguous = place.namespace.is_none() && matches!(name, "a" | "title");
        let vocabulary = match namespace {
            _ if !is_known => Vocabulary::Own,
            _ if is_ambiguous => Vocabulary::HtmlOrSvg,
            Namespace::Html => Vocabulary::Html,
            Namespace::Svg => Vocabulary::Svg,
            Namespace::MathMl => Vocabulary::Open,
        };
        self.attributes(element, name, vocabulary);
        match (name, &element.children[..]) {
            ("img", _) => self.missing_alt(element),
            ("textarea", _) => self.textarea(element),
            ("style", [Node::Raw(sheet)]) => self.style_sheet(element, sheet),
            _ => {}
        }

        // What a script copies out of a template may go anywhere, and so may an annotation's XML.
        let is_opaque = matches!(name, "template" | "annotation-xml");
        // A custom element at the root says nothing about its namespace.
        let is_undecided = is_ambiguous || place.namespace.is_none() && !is_known;
        let inside = Place {
            ancestors: self.nesting(element, name, namespace, place),
            namespace: (!is_undecided).then_some(namespace.of_content(name)),
            is_other_xml,
            expects_quotes: place.expects_quotes || super::content::expects_quotes(name),
            ..*place
        };
        if is_opaque { inside.detached() } else { inside }
    }

    fn unknown_element(&mut self, element: &Element, namespace: Namespace, place: &Place) {
        let name = element.name.of(self.source);
        let home = [
            (SVG_ELEMENTS, "SVG: put it inside `<svg>`"),
            (MATHML_ELEMENTS, "MathML: put it inside `<math>`"),
            (HTML_ELEMENTS, "HTML: put it inside `<foreignObject>`"),
        ]
        .into_iter()
        .find(|(table, _)| is_in(&[table], name));
        let anywhere = [HTML_ELEMENTS, SVG_ELEMENTS, MATHML_ELEMENTS];
        let candidates = place
            .namespace
            .map_or(&anywhere[..], |_| elements_of(namespace));
        let message = format!("unknown element `<{}>`", excerpt(name));
        let warning = Diagnostic::warning(UNKNOWN_ELEMENT, element.name, message);
        let renamed = |warning: Diagnostic, meant: &str| {
            let warning = warning.with_help(format!("did you mean `<{meant}>`?"));
            match element.closing {
                // The end tag would have to go, and any content with it.
                Closing::EndTag(_) if is_void(meant) => warning,
                Closing::EndTag(end) => warning
                    .with_fix(element.name, meant)
                    .with_fix(end.name, meant),
                _ => warning.with_fix(element.name, meant),
            }
        };
        self.warnings.push(match (home, nearest(candidates, name)) {
            _ if name == "image" => renamed(warning, "img"),
            (Some((_, home)), _) => warning.with_help(format!("this element belongs to {home}")),
            (None, Some(near)) => renamed(warning, near),
            (None, None) => warning.with_help(
                "a component's name starts with a capital, and a custom element's has a `-`",
            ),
        });
    }
}

fn elements_of(namespace: Namespace) -> &'static [Table] {
    static HTML: [Table; 1] = [HTML_ELEMENTS];
    static SVG: [Table; 1] = [SVG_ELEMENTS];
    static MATHML: [Table; 2] = [MATHML_ELEMENTS, supplement::MATHML_ELEMENTS];
    match namespace {
        Namespace::Html => &HTML,
        Namespace::Svg => &SVG,
        Namespace::MathMl => &MATHML,
    }
}

/// The first namespace that has an element called `name`, obsolete ones included.
fn namespace_by_name(name: &str) -> Namespace {
    [Namespace::Html, Namespace::Svg, Namespace::MathMl]
        .into_iter()
        .find(|&namespace| is_in(elements_of(namespace), name))
        .unwrap_or_default()
}
