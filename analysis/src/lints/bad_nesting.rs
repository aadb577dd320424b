//! Nesting that a browser's parser rearranges or drops.
//!
//! Tags that a browser only adds, such as the `tbody` of `<table><tr>`, are no fault.

use fusion_rules::Namespace;
use fusion_rules::nesting::{self, Fate, Holds, Kind};
use fusion_syntax::literal::attribute_content;
use fusion_syntax::names::lowercase;
use fusion_syntax::tree::{Element, Value};
use fusion_syntax::{Span, excerpt};

use super::walk::Surroundings;
use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "bad_nesting",
    explanation: "A browser's parser moves or drops this element, so the page differs from the template.",
    warns: &["<p><ul></ul></p>", "<table><div/></table>"],
    asks: &[],
    quiet: &["<span><div/></span>"],
};

/// The open elements that a later start tag could disturb.
#[derive(Clone, Copy)]
pub struct Ancestors<'s> {
    /// The name in its start tag.
    parent: Option<&'s str>,
    holds: Holds,
    open: nesting::Ancestors,
    /// The name in the start tag of the innermost of each kind.
    names: [Span; Kind::NAMES.len()],
}

/// Each has the name in a start tag.
enum Fault<'s> {
    /// The child's start tag ends this element.
    Ends(&'s str),
    /// The child does not stay in this element.
    Moved(&'s str),
    /// In this element, the child's tags are ignored.
    Dropped(&'s str),
}

impl<'s> Ancestors<'s> {
    pub const UNKNOWN: Self = Self {
        parent: None,
        holds: Holds::Flow,
        open: nesting::Ancestors::NONE,
        names: [Span::new(0, 0); Kind::NAMES.len()],
    };

    /// What the parent does with `child`.
    fn misfit(&self, child: &str) -> Option<Fault<'s>> {
        match self.holds.fate_of(child.as_bytes()) {
            Fate::Kept => None,
            Fate::Moved => self.parent.map(Fault::Moved),
            Fate::Dropped => self.parent.map(Fault::Dropped),
        }
    }
}

impl<'s> Linter<'s> {
    /// Checks where `element` stands, and gives the ancestors of its content.
    pub(super) fn nesting(
        &mut self,
        element: &Element,
        name: &str,
        namespace: Namespace,
        place: &Surroundings<'s>,
    ) -> Ancestors<'s> {
        let mut ancestors = place.ancestors;
        let as_html = nesting::Element::of(name.as_bytes());
        let fault = match place.namespace {
            None | Some(Namespace::Html) => self.fault(element, name, as_html, &ancestors),
            Some(_) if namespace == Namespace::Html => ancestors.parent.map(Fault::Ends),
            Some(_) => None,
        };
        if let Some(fault) = fault {
            self.bad_nesting(&format!("`<{}>`", excerpt(name)), element.name, &fault);
            // One mistake gives one warning.
            ancestors = Ancestors::UNKNOWN;
        }
        let (holds, own) = match namespace {
            Namespace::Html => (Holds::of(name.as_bytes()), as_html),
            _ => (Holds::Flow, nesting::Element::FOREIGN),
        };
        ancestors.parent = Some(element.name.of(self.source));
        (ancestors.holds, ancestors.open) = (holds, ancestors.open.inside(own));
        if let Some(kind) = own.kind {
            ancestors.names[kind as usize] = element.name;
        }
        ancestors
    }

    /// What happens to an `element` that the parser reads as HTML.
    fn fault(
        &self,
        element: &Element,
        name: &str,
        own: nesting::Element,
        around: &Ancestors<'s>,
    ) -> Option<Fault<'s>> {
        let misfit = around.misfit(name);
        match around.holds {
            Holds::Flow | Holds::Document if misfit.is_none() => {
                let kind = around.open.ended_by(own)?;
                let outer = around.names[kind as usize].of(self.source);
                Some(match kind {
                    Kind::Form => Fault::Dropped(outer),
                    _ => Fault::Ends(outer),
                })
            }
            Holds::Table | Holds::Rows | Holds::Cells => misfit.filter(|_| {
                name == "form" && around.open.has(Kind::Form) || !self.stays_in_table(element, name)
            }),
            _ => misfit,
        }
    }

    pub(super) fn text_nesting(&mut self, text: Span, ancestors: &Ancestors) {
        if let Some(fault) = ancestors.misfit("")
            && let span = text.trim(self.source)
            && !span.is_empty()
        {
            self.bad_nesting("text", span, &fault);
        }
    }

    /// Between a table's rows, a browser keeps an empty form, and an input that is hidden.
    fn stays_in_table(&self, element: &Element, name: &str) -> bool {
        let may_be_hidden = || match element
            .attribute(self.source, "type")
            .map(|kind| &kind.value)
        {
            Some(&Value::Literal(kind)) => attribute_content(self.source, kind)
                .is_some_and(|kind| kind.eq_ignore_ascii_case("hidden")),
            Some(_) => true,
            None => element.has_spread(),
        };
        name == "form" && element.children.is_empty() || name == "input" && may_be_hidden()
    }

    fn bad_nesting(&mut self, child: &str, span: Span, fault: &Fault) {
        let (Fault::Ends(open) | Fault::Moved(open) | Fault::Dropped(open)) = fault;
        let outer = excerpt(open);
        let outcome = match fault {
            Fault::Ends(_) => format!("ends the `<{outer}>` before it"),
            Fault::Moved(_) => "does not keep it there".to_owned(),
            Fault::Dropped(_) => "ignores it".to_owned(),
        };
        let help = match (&*lowercase(&outer), child) {
            (_, "`<td>`" | "`<th>`") => "put it directly in a `<tr>`".to_owned(),
            (_, "`<tr>`") => "put it directly in a `<table>` or a `<tbody>`".to_owned(),
            (_, "`<caption>`" | "`<col>`" | "`<colgroup>`")
            | (_, "`<tbody>`" | "`<tfoot>`" | "`<thead>`") => {
                "put it directly in a `<table>`".to_owned()
            }
            ("table" | "tbody" | "tfoot" | "thead" | "tr", _) => {
                "put it in a `<td>`, or outside the table".to_owned()
            }
            ("p", _) => "make the `<p>` a `<div>`, or end it first".to_owned(),
            ("head", _) => "put it in the `<body>`".to_owned(),
            ("li", "`<li>`") => "put it in a `<ul>` or an `<ol>` of its own".to_owned(),
            ("svg" | "g", _) => "put it in a `<foreignObject>`".to_owned(),
            _ => format!("move it out of the `<{outer}>`"),
        };
        let message = format!("{child} cannot be inside `<{outer}>`: a browser {outcome}");
        self.warnings.push(
            LINT.warning(span, message)
                .with_related(
                    Span::of_part(self.source, open),
                    format!("`<{outer}>` is opened here"),
                )
                .with_help(help),
        );
    }
}
