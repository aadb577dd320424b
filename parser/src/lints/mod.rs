//! Warnings: what compiles, but is probably not what was meant.
//!
//! A false alarm is worse than a miss, so whatever a template cannot know counts as right. Macros
//! run this unoptimised, so the way to no warning builds no table and no message.

mod attributes;
mod content;
mod declarations;
mod directives;
mod elements;
mod embedded;
mod events;
mod forms;
mod generated;
mod holes;
mod keywords;
mod levels;
mod lists;
mod names;
mod nesting;
mod placeholders;
mod properties;
mod quoted;
mod references;
mod scoped;
pub(crate) mod spelling;
mod strays;
mod supplement;
mod urls;
pub(crate) mod words;

use fusion_lexer::is_component;
use fusion_rules::Namespace;

pub use directives::unknown_names;
pub(crate) use keywords::{missed_keyword, starts_with_prose};
pub use levels::apply_levels;
pub use names::nearest_of;
pub use urls::unencoded_prop_hole;

use crate::tree::{
    Attribute, Closing, Code, Element, Embedded, Expression, NamedAttribute, Node, Value,
};
use crate::{Diagnostic, Diagnostics, Span};
use nesting::Ancestors;
use quoted::Filled;

const UNKNOWN_ELEMENT: &str = "unknown_element";
const UNKNOWN_ATTRIBUTE: &str = "unknown_attribute";
const UNKNOWN_ARIA: &str = "unknown_aria";
const UNKNOWN_PROPERTY: &str = "unknown_property";
const BAD_NESTING: &str = "bad_nesting";
const MISSING_ALT: &str = "missing_alt";
const QUOTED_TEXT: &str = "quoted_text";
const MISSING_AT: &str = "missing_at";
const UNKNOWN_KEYWORD: &str = "unknown_keyword";
const JOINED_KEYWORD: &str = "joined_keyword";
const FOREIGN_SYNTAX: &str = "foreign_syntax";
const LITERAL_HOLE: &str = "literal_hole";
const CODE_AS_TEXT: &str = "code_as_text";
const TEXTAREA_INDENT: &str = "textarea_indent";
const ALWAYS_PRESENT: &str = "always_present";
const JOINED_ITEMS: &str = "joined_items";
const UNENCODED_QUERY: &str = "unencoded_query";
const ENCODED_QUERY: &str = "encoded_query";
const ESCAPED_REFERENCE: &str = "escaped_reference";
const MISSING_END_TAG: &str = "missing_end_tag";
const INVALID_URL: &str = "invalid_url";
const UNUSED_SELECTOR: &str = "unused_selector";
const SCOPED_HOLE: &str = "scoped_hole";
/// The generator gives this one, since only it knows the assets.
pub const LITERAL_ASSET: &str = "literal_asset";

/// The name of every warning.
pub const NAMES: &[&str] = &[
    UNKNOWN_ELEMENT,
    UNKNOWN_ATTRIBUTE,
    UNKNOWN_ARIA,
    UNKNOWN_PROPERTY,
    BAD_NESTING,
    MISSING_ALT,
    QUOTED_TEXT,
    MISSING_AT,
    UNKNOWN_KEYWORD,
    JOINED_KEYWORD,
    FOREIGN_SYNTAX,
    LITERAL_HOLE,
    CODE_AS_TEXT,
    TEXTAREA_INDENT,
    ALWAYS_PRESENT,
    JOINED_ITEMS,
    UNENCODED_QUERY,
    ENCODED_QUERY,
    ESCAPED_REFERENCE,
    MISSING_END_TAG,
    INVALID_URL,
    UNUSED_SELECTOR,
    SCOPED_HOLE,
    LITERAL_ASSET,
];

/// The warnings about text that looks like a template's syntax.
pub const ABOUT_SYNTAX: &[&str] = &[
    MISSING_AT,
    UNKNOWN_KEYWORD,
    JOINED_KEYWORD,
    FOREIGN_SYNTAX,
    LITERAL_HOLE,
    ESCAPED_REFERENCE,
];

/// The warnings about `expression`, which has no errors, in source order.
#[must_use]
pub fn warnings(source: &str, expression: &Expression) -> Vec<Diagnostic> {
    let mut linter = Linter {
        source,
        warnings: Diagnostics::default(),
    };
    linter.expression(expression, &Place::UNKNOWN);
    linter.scoped_sheets(expression);
    linter.warnings.finish()
}

/// The errors and warnings about `expression`, the template string in a call of `url!`.
#[must_use]
pub fn url_diagnostics(source: &str, expression: &Expression) -> Vec<Diagnostic> {
    let mut linter = Linter {
        source,
        warnings: Diagnostics::default(),
    };
    linter.warnings.extend(expression.url_diagnostics(source));
    if let Expression::String(string) = expression {
        linter.url_macro(string);
    }
    linter.warnings.finish()
}

struct Linter<'s> {
    source: &'s str,
    warnings: Diagnostics,
}

/// What is known about where a node stands.
#[derive(Clone, Copy)]
struct Place<'s> {
    ancestors: Ancestors<'s>,
    /// The namespace of the content here, if the template decides it.
    namespace: Option<Namespace>,
    /// Whether this is in a vocabulary with no tables here, such as a feed's.
    is_other_xml: bool,
    /// Whether this is in code or a quotation, where quotes are meant.
    expects_quotes: bool,
    filled: Filled,
}

impl Place<'_> {
    const UNKNOWN: Self = Self {
        ancestors: Ancestors::UNKNOWN,
        namespace: None,
        is_other_xml: false,
        expects_quotes: false,
        filled: Filled::None,
    };

    /// The place of markup that is a value of its own, and so may end up anywhere.
    fn detached(&self) -> Self {
        Self {
            ancestors: Ancestors::UNKNOWN,
            namespace: None,
            ..*self
        }
    }
}

impl<'s> Linter<'s> {
    /// Warns of the word at `span`, for which `meant` should stand.
    fn misspelt(&mut self, name: &'static str, span: Span, message: String, meant: Option<&str>) {
        self.warnings.push(names::suggest(
            Diagnostic::warning(name, span, message),
            meant,
        ));
    }

    fn expression(&mut self, expression: &Expression, place: &Place<'s>) {
        match expression {
            Expression::Markup(markup) => self.content(&markup.nodes, &place.detached()),
            Expression::Style(style) => {
                self.style_object(style);
                self.holes_in_style_strings(style);
                self.lists_after(':', style);
                self.holes(style, place);
            }
            Expression::String(text) | Expression::Selector(text) => self.holes(text, place),
            Expression::MethodAt(_) => {}
        }
    }

    fn holes(&mut self, text: &Embedded, place: &Place<'s>) {
        for hole in &text.holes {
            self.code(&hole.code, place);
        }
    }

    fn code(&mut self, code: &Code, place: &Place<'s>) {
        for nested in &code.nested {
            self.expression(nested, place);
        }
    }

    /// `nodes` are all of the content of an element or a body.
    fn content(&mut self, nodes: &[Node], place: &Place<'s>) {
        if let [Node::Text(text)] = nodes
            && !place.expects_quotes
        {
            self.quoted_text(*text);
        }
        for (index, node) in nodes.iter().enumerate() {
            match node {
                Node::Text(text) => {
                    self.text_nesting(*text, &place.ancestors);
                    self.keywords(nodes, index, *text, place.expects_quotes);
                }
                Node::Comment(comment) => self.comment(*comment),
                Node::Element(element) => {
                    if element.is_xml && matches!(element.closing, Closing::Void) {
                        self.missing_end_tag(element, &nodes[index + 1..]);
                    }
                    self.tag(element, place);
                }
                Node::Doctype(span) => self.declaration(*span),
                Node::Raw(raw) => self.holes(raw, place),
                Node::Hole(hole) => {
                    self.content_hole(hole);
                    if !place.expects_quotes {
                        self.hole_as_tag_name(&nodes[..index], hole);
                        self.reference_in_hole(hole);
                    }
                    self.code(&hole.code, place);
                }
                Node::Let(binding) => self.code(&binding.code, place),
                Node::If(chain) => {
                    self.else_as_text(&nodes[index + 1..]);
                    for branch in &chain.branches {
                        self.body(branch.head.as_ref(), branch.nodes(), place);
                    }
                }
                Node::Loop(clause) => {
                    if !place.expects_quotes {
                        self.separator_in_loop(clause.nodes());
                    }
                    self.body(clause.head.as_ref(), clause.nodes(), place);
                }
                Node::Match(matching) => {
                    self.code(&matching.head, place);
                    for arm in &matching.arms {
                        self.body(Some(&arm.pattern), arm.nodes(), place);
                    }
                }
                Node::LineComment(_)
                | Node::Cdata(_)
                | Node::StrayElse(_)
                | Node::StrayEndTag(_)
                | Node::StrayBrace(_) => {}
            }
        }
    }

    fn body(&mut self, head: Option<&Code>, nodes: &[Node], place: &Place<'s>) {
        if let Some(head) = head {
            self.code(head, place);
        }
        self.content(nodes, place);
    }

    fn tag(&mut self, element: &Element, place: &Place<'s>) {
        let filled = place.filled.at(self.source, element);
        for attribute in &element.attributes {
            match attribute {
                Attribute::Named(named) => self.value(element, named, filled, place),
                Attribute::Spread(hole) => self.code(&hole.code, place),
                Attribute::Comment(_) | Attribute::Unnamed(_) | Attribute::Junk(_) => {}
            }
        }
        self.stray_attributes(element);
        let name = element.name.of(self.source);
        let mut inside = if name.is_empty() || place.is_other_xml || element.is_xml {
            *place
        } else if is_component(name) {
            (element.named_attributes()).for_each(|attribute| self.passed_flag(attribute));
            place.detached()
        } else {
            self.element(element, name, place)
        };
        inside.filled = filled;
        if let [Node::Raw(raw)] = &element.children[..]
            && !(raw.is_comment(self.source)
                || raw.is_cdata(self.source)
                || raw.is_template_string(self.source))
        {
            self.raw_content(element, raw);
        }
        self.content(&element.children, &inside);
    }

    fn value(
        &mut self,
        element: &Element,
        attribute: &NamedAttribute,
        filled: Filled,
        place: &Place<'s>,
    ) {
        match &attribute.value {
            Value::Literal(literal) => self.quoted_value(element, attribute, *literal, filled),
            Value::Hole(hole) => {
                self.url_hole(element, attribute, hole);
                self.list_in_attribute(element, attribute, hole);
                self.filter(hole);
                self.code(&hole.code, place);
            }
            Value::Expression(expression) => {
                if let Expression::String(string) = &**expression {
                    self.string_value(element, attribute, string, filled);
                    self.references_in_string(attribute, string);
                    self.url_string(element, attribute, string);
                }
                self.expression(expression, place);
            }
            Value::None | Value::Missing => {}
        }
    }
}
