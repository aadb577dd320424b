//! An element that HTML, SVG and MathML do not have.

use fusion_rules::{Namespace, is_void};
use fusion_syntax::names::{Table, is_in, nearest};
use fusion_syntax::tree::{Closing, Element};
use fusion_syntax::{Diagnostic, excerpt};

use super::tables::generated::{HTML_ELEMENTS, MATHML_ELEMENTS, SVG_ELEMENTS};
use super::tables::supplement;
use super::walk::Surroundings;
use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "unknown_element",
    explanation: "A browser takes an unknown element for a `span`, so a misspelt name fails in silence.",
    warns: &["<dvi/>", "<div><path/></div>"],
    asks: &[],
    quiet: &["<my-box/>", "<center/>"],
};

impl Linter<'_> {
    pub(super) fn unknown_element(
        &mut self,
        element: &Element,
        namespace: Namespace,
        place: &Surroundings,
    ) {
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
        let warning = LINT.warning(element.name, message);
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

pub(super) fn elements_of(namespace: Namespace) -> &'static [Table] {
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
pub(super) fn namespace_by_name(name: &str) -> Namespace {
    [Namespace::Html, Namespace::Svg, Namespace::MathMl]
        .into_iter()
        .find(|&namespace| is_in(elements_of(namespace), name))
        .unwrap_or_default()
}
