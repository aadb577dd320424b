//! Nesting that a browser's parser rearranges or drops.
//!
//! This follows the tree construction rules of the HTML standard, not its content models: a `div`
//! in a `span` is invalid, but stays where it is written. Tags that a browser only adds, such as
//! the `tbody` of `<table><tr>`, are no fault.

use fusion_rules::{Namespace, ends_paragraph, shields_item};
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

/// An open element, by the name in its start tag.
#[derive(Clone, Copy)]
struct Open<'s> {
    name: &'s str,
}

/// The open elements that a later start tag could disturb.
#[derive(Clone, Copy)]
pub struct Ancestors<'s> {
    parent: Option<Open<'s>>,
    /// What the parent holds, if it is an HTML element.
    holds: Holds,
    paragraph: Option<Open<'s>>,
    link: Option<Open<'s>>,
    button: Option<Open<'s>>,
    nobr: Option<Open<'s>>,
    select: Option<Open<'s>>,
    form: Option<Open<'s>>,
    /// An `li`, `dd` or `dt` that the next of its kind would end.
    item: Option<Open<'s>>,
    is_in_ruby: bool,
}

/// Which children the parser leaves in an element.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    /// All but the parts of tables and of the document.
    Flow,
    Document,
    Head,
    Frames,
    Table,
    Rows,
    Cells,
    Columns,
}

enum Fault<'s> {
    /// The child's start tag ends this element.
    Ends(Open<'s>),
    /// The child does not stay in this element.
    Moved(Open<'s>),
    /// In this element, the child's tags are ignored.
    Dropped(Open<'s>),
}

impl<'s> Ancestors<'s> {
    pub const UNKNOWN: Self = Self {
        parent: None,
        holds: Holds::Flow,
        paragraph: None,
        link: None,
        button: None,
        nobr: None,
        select: None,
        form: None,
        item: None,
        is_in_ruby: false,
    };

    /// What happens to an element called `child` that the parser reads as HTML.
    #[rustfmt::skip]
    fn fault(&self, child: &[u8], stays_in_table: impl Fn() -> bool) -> Option<Fault<'s>> {
        let parent = self.parent?;
        let is_kept = match (self.holds, child) {
            (Holds::Document, b"head" | b"body" | b"frameset")
            | (Holds::Frames, b"frame" | b"frameset" | b"noframes")
            | (Holds::Table, b"caption" | b"col" | b"colgroup" | b"tbody" | b"tfoot" | b"thead")
            | (Holds::Table | Holds::Rows, b"tr")
            | (Holds::Table | Holds::Rows | Holds::Cells, b"td" | b"th")
            | (Holds::Table | Holds::Rows | Holds::Cells, b"script" | b"style" | b"template")
            | (Holds::Columns, b"col" | b"template")
            | (Holds::Head, b"base" | b"basefont" | b"bgsound" | b"link" | b"meta" | b"noframes"
                | b"noscript" | b"script" | b"style" | b"template" | b"title") => true,
            (Holds::Frames, _) | (_, b"html" | b"head" | b"body" | b"frame" | b"frameset") => {
                return Some(Fault::Dropped(parent));
            }
            (Holds::Flow | Holds::Document, b"caption" | b"col" | b"colgroup" | b"tbody" | b"td"
                | b"tfoot" | b"th" | b"thead" | b"tr") => false,
            (Holds::Flow | Holds::Document, _) => return self.fault_in_flow(child, parent),
            (Holds::Table | Holds::Rows | Holds::Cells, b"form") if self.form.is_some() => false,
            (Holds::Table | Holds::Rows | Holds::Cells, _) => stays_in_table(),
            (Holds::Head | Holds::Columns, _) => false,
        };
        (!is_kept).then_some(Fault::Moved(parent))
    }

    fn fault_in_flow(&self, child: &[u8], parent: Open<'s>) -> Option<Fault<'s>> {
        let if_called = |open: Option<Open<'s>>, names: &[&str]| {
            open.filter(|open| {
                names
                    .iter()
                    .any(|name| open.name.eq_ignore_ascii_case(name))
            })
        };
        // The elements whose end tags a browser implies.
        let left_open = |except: &str| {
            let names = [
                "dd", "dt", "li", "optgroup", "option", "p", "rb", "rp", "rt", "rtc",
            ];
            if_called(Some(parent), &names).filter(|open| !open.name.eq_ignore_ascii_case(except))
        };
        let ended = match child {
            b"form" if self.form.is_some() => return self.form.map(Fault::Dropped),
            b"a" => self.link,
            b"button" => self.button,
            b"nobr" => self.nobr,
            b"select" | b"input" => self.select,
            b"li" => if_called(self.item, &["li"]),
            b"dd" | b"dt" => if_called(self.item, &["dd", "dt"]),
            [b'h', b'1'..=b'6'] => {
                Some(parent).filter(|parent| matches!(parent.name.as_bytes(), [b'h', b'1'..=b'6']))
            }
            b"option" if self.select.is_some() => left_open("optgroup"),
            b"optgroup" | b"hr" if self.select.is_some() => left_open(""),
            b"option" | b"optgroup" => if_called(Some(parent), &["option"]),
            b"rb" | b"rtc" if self.is_in_ruby => left_open(""),
            b"rp" | b"rt" if self.is_in_ruby => left_open("rtc"),
            _ => None,
        };
        match (ended, self.paragraph) {
            (Some(ended), _) => Some(Fault::Ends(ended)),
            (None, Some(paragraph)) if ends_paragraph(child) => Some(Fault::Ends(paragraph)),
            (None, _) => None,
        }
    }

    /// The ancestors of the content of the HTML element `open`, which is `name` in lower case.
    fn inside(mut self, open: Open<'s>, name: &[u8]) -> Self {
        if let b"applet" | b"caption" | b"marquee" | b"object" | b"select" | b"table" | b"td"
        | b"th" = name
        {
            self = self.past_boundary();
        }
        if self.item.is_some() && shields_item(name) {
            self.item = None;
        }
        self.parent = Some(open);
        self.holds = Holds::Flow;
        match name {
            b"p" => self.paragraph = self.parent,
            b"a" => self.link = self.parent,
            b"li" | b"dd" | b"dt" => self.item = self.parent,
            b"button" => (self.button, self.paragraph) = (self.parent, None),
            b"form" => self.form = self.parent,
            b"select" => self.select = self.parent,
            b"nobr" => self.nobr = self.parent,
            b"ruby" => self.is_in_ruby = true,
            b"html" => self.holds = Holds::Document,
            b"head" => self.holds = Holds::Head,
            b"frameset" => self.holds = Holds::Frames,
            b"table" => self.holds = Holds::Table,
            b"tbody" | b"tfoot" | b"thead" => self.holds = Holds::Rows,
            b"tr" => self.holds = Holds::Cells,
            b"colgroup" => self.holds = Holds::Columns,
            _ => {}
        }
        self
    }

    /// Inside an element that ends the parser's search for open elements.
    fn past_boundary(self) -> Self {
        Self {
            form: self.form,
            ..Self::UNKNOWN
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
        let fault = match place.namespace {
            None | Some(Namespace::Html) => {
                ancestors.fault(name.as_bytes(), || self.stays_in_table(element, name))
            }
            Some(_) if namespace == Namespace::Html => ancestors.parent.map(Fault::Ends),
            Some(_) => None,
        };
        if let Some(fault) = fault {
            self.bad_nesting(&format!("`<{}>`", excerpt(name)), element.name, &fault);
            // One mistake gives one warning.
            ancestors = Ancestors::UNKNOWN;
        }
        let open = Open {
            name: element.name.of(self.source),
        };
        match namespace {
            Namespace::Html => ancestors.inside(open, name.as_bytes()),
            _ => Ancestors {
                parent: Some(open),
                ..ancestors.past_boundary()
            },
        }
    }

    pub(super) fn text_nesting(&mut self, text: Span, ancestors: &Ancestors) {
        let (holds, Some(parent)) = (ancestors.holds, ancestors.parent) else {
            return;
        };
        let fault = match holds {
            Holds::Flow | Holds::Document => return,
            Holds::Frames => Fault::Dropped(parent),
            _ => Fault::Moved(parent),
        };
        let span = text.trim(self.source);
        if !span.is_empty() {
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
        let outer = excerpt(open.name);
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
                    Span::of_part(self.source, open.name),
                    format!("`<{outer}>` is opened here"),
                )
                .with_help(help),
        );
    }
}
