//! The one walk over a template, which shows each lint the nodes that it checks.

use fusion_rules::{Context, Namespace, is_common_html};
use fusion_syntax::Span;
use fusion_syntax::keywords::missed_keyword;
use fusion_syntax::literal::attribute_content;
use fusion_syntax::names::{is_in, is_plain, lowercase};
use fusion_syntax::tree::visit::Visit;
use fusion_syntax::tree::{
    Closing, Element, Embedded, Expression, Hole, NamedAttribute, Node, RawKind, Value, visit,
};

use super::bad_nesting::Ancestors;
use super::built::Built;
use super::literal_hole::Filled;
use super::unknown_attribute::Vocabulary;
use super::unknown_element::{elements_of, namespace_by_name};
use super::{
    Linter, Question, TAG_LINTS, foreign_syntax, invalid_url, missing_at, quoted_text,
    unknown_keyword,
};

/// The language of an element's raw content.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Css,
    JavaScript,
    Json,
}

/// What is known about where a node stands.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'s> {
    pub ancestors: Ancestors<'s>,
    /// The namespace of the content here, if the template decides it.
    pub namespace: Option<Namespace>,
    /// Whether this is in a vocabulary with no tables here, such as a feed's.
    is_other_xml: bool,
    /// Whether this is in code or a quotation, where quotes are meant.
    expects_quotes: bool,
    filled: Filled,
}

impl Surroundings<'_> {
    pub const UNKNOWN: Self = Self {
        ancestors: Ancestors::UNKNOWN,
        namespace: None,
        is_other_xml: false,
        expects_quotes: false,
        filled: Filled::None,
    };

    /// Makes this the place of markup that is a value of its own, and so may end up anywhere.
    fn detach(&mut self) {
        (self.ancestors, self.namespace) = (Ancestors::UNKNOWN, None);
    }
}

impl<'t> Visit<'t> for Linter<'_> {
    fn expression(&mut self, expression: &'t Expression) {
        let around = self.around;
        match expression {
            Expression::Markup(markup) => {
                if !around.is_other_xml {
                    self.audit(markup);
                }
                self.undeclared_prefixes(markup);
                self.around.detach();
            }
            Expression::Style(style) => {
                self.style_object(style);
                self.holes_as_text(style, Language::Css);
                self.lists_after(':', style);
            }
            Expression::String(_) | Expression::Selector(_) | Expression::MethodAt(_) => {}
        }
        visit::expression(self, expression);
        self.around = around;
    }

    fn nodes(&mut self, nodes: &'t [Node]) {
        let expects_quotes = self.around.expects_quotes;
        if let [Node::Text(text)] = nodes
            && !expects_quotes
        {
            self.quoted_text(*text);
        }
        for (index, node) in nodes.iter().enumerate() {
            match node {
                Node::Text(text) if text.is_blank(self.source) => continue,
                Node::Text(text) => {
                    self.text_nesting(*text, &{ self.around.ancestors });
                    let has_sign = !expects_quotes && has_sign(text.bytes(self.source));
                    self.keywords(nodes, index, *text, expects_quotes, has_sign);
                    if has_sign {
                        self.slot_as_text(*text);
                    }
                    continue;
                }
                Node::Comment(comment) => self.comment(*comment),
                Node::Element(element) => {
                    if element.is_xml && matches!(element.closing, Closing::Void) {
                        self.missing_end_tag(element, &nodes[index + 1..]);
                    }
                    self.element(element);
                    continue;
                }
                Node::Doctype(span) => self.declaration(*span),
                Node::Hole(hole) => {
                    self.content_hole(hole);
                    if !expects_quotes {
                        self.hole_as_tag_name(&nodes[..index], hole);
                        self.reference_in_hole(hole);
                    }
                }
                Node::If(_) => self.else_as_text(&nodes[index + 1..]),
                Node::Loop(repetition) if !expects_quotes => {
                    self.separator_in_loop(repetition.clauses[0].nodes())
                }
                _ => {}
            }
            visit::node(self, node);
        }
    }

    fn element(&mut self, element: &'t Element) {
        let around = self.around;
        let filled = match element.is_usual() && element.attributes.is_empty() {
            true => around.filled,
            false => around.filled.at(self.source, element),
        };
        if !element.attributes.is_empty() {
            for attribute in element.named_attributes() {
                self.value(element, attribute, filled);
            }
            for attribute in &element.attributes {
                self.attribute(attribute);
            }
            self.stray_attributes(element);
        }
        if element.is_xml {
            self.feed_field(element);
            self.xml_names(element);
        }
        if element.name.is_empty() || around.is_other_xml || element.is_xml {
            // Its content stands where it does.
        } else if element.is_component() {
            (element.named_attributes()).for_each(|attribute| self.passed_flag(attribute));
            if !element.attributes.is_empty() {
                let question = |lint| {
                    (
                        element.name,
                        Question {
                            lint,
                            method: "",
                            is_error: false,
                        },
                    )
                };
                self.questions.extend(TAG_LINTS.map(question));
            }
            self.around.detach();
        } else {
            self.html_element(element, &around);
        }
        if let [Node::Raw(RawKind::Content, raw)] = &element.children[..] {
            self.raw_content(element, raw);
        }
        self.around.filled = filled;
        self.nodes(&element.children);
        self.around = around;
    }
}

impl<'s> Linter<'s> {
    /// Checks the tag of an element at `place`, and goes on to the surroundings of its content.
    fn html_element(&mut self, element: &Element, place: &Surroundings<'s>) {
        let name = &*element.lowercase_name(self.source);
        let namespace = match place.namespace {
            Some(namespace) => namespace.of_element(name),
            None => namespace_by_name(name),
        };
        let is_known = namespace == Namespace::Html && is_common_html(name)
            || is_plain(name) && is_in(elements_of(namespace), name);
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
            _ if !is_known => Vocabulary::Open,
            _ if is_ambiguous => Vocabulary::HtmlOrSvg,
            Namespace::Html => Vocabulary::Html,
            Namespace::Svg => Vocabulary::Svg,
            Namespace::MathMl => Vocabulary::Open,
        };
        self.attributes(element, name, vocabulary);
        match (name, &element.children[..]) {
            ("textarea", _) => self.textarea(element),
            ("style", [Node::Raw(_, sheet)]) => self.style_sheet(element, sheet),
            _ => {}
        }

        // What a script copies out of a template may go anywhere, and so may an annotation's XML.
        let is_opaque = matches!(name, "template" | "annotation-xml");
        // A custom element at the root says nothing about its namespace.
        let is_undecided = is_ambiguous || place.namespace.is_none() && !is_known;
        self.around.ancestors = self.nesting(element, name, namespace, place);
        self.around.namespace = (!is_undecided).then_some(namespace.of_content(name));
        self.around.is_other_xml = is_other_xml;
        self.around.expects_quotes |= quoted_text::expects_quotes(name);
        if is_opaque {
            self.around.detach();
        }
    }

    fn value(&mut self, element: &Element, attribute: &NamedAttribute, filled: Filled) {
        if !attribute.value.is_constant() {
            self.client_code(attribute);
        }
        match &attribute.value {
            Value::Literal(literal) => self.quoted_value(element, attribute, *literal, filled),
            Value::Hole(hole) => {
                self.url_hole(element, attribute, hole);
                self.list_in_attribute(element, attribute, hole);
                self.filter(hole);
            }
            Value::Presence(flag) | Value::ClassFlag(_, flag) => self.filter(flag),
            Value::Expression(_) => {
                if let Some(string) = attribute.value.string() {
                    self.string_value(element, attribute, string, filled);
                    self.references_in_string(attribute, string);
                    self.url_string(element, attribute, string);
                }
            }
            Value::None | Value::Missing | Value::Listener(..) => {}
        }
    }

    /// Checks `attribute`, whose value is the template string `string`.
    fn url_string(&mut self, element: &Element, attribute: &NamedAttribute, string: &Embedded) {
        if let Some(warning) = element
            .url_fault(self.source, attribute)
            .and_then(invalid_url::of_fault)
        {
            return self.warnings.push(warning);
        }
        let built = Built::of_template(self.source, string);
        self.unencoded_path(attribute.name.of(self.source), &built);
        if !built.text.contains('?') {
            return;
        }
        self.optional_query(string);
        // No prop has a `-` in its name.
        if element.is_component() && !attribute.name.of(self.source).contains('-') {
            return self.unencoded_prop(&built);
        }
        match element.kind_of(self.source, attribute).context {
            Context::Url(_) => self.encoded_url(string),
            Context::Text => self.unencoded_query(&built),
            _ => {}
        }
    }

    /// Checks a template string whose holes are encoded as a URL's.
    pub(super) fn encoded_url(&mut self, string: &Embedded) {
        self.encoded_query(string);
        self.lists_after('=', string);
    }

    /// Checks `attribute`, whose value is `hole`.
    fn url_hole(&mut self, element: &Element, attribute: &NamedAttribute, hole: &Hole) {
        let name = attribute.name.of(self.source);
        for built in Built::all_of(self.source, hole) {
            let (context, warnings) = (
                element.kind_of(self.source, attribute).context,
                self.warnings.total(),
            );
            if let Context::Url(kind) = context
                && !element.is_component()
            {
                self.refused_url(name, hole, &built, kind);
                self.hole_in_rust_string(name, hole, &built);
            }
            if matches!(context, Context::Text | Context::Url(_))
                && self.warnings.total() == warnings
            {
                self.unencoded_path(name, &built);
                self.unencoded_query(&built);
            }
        }
    }

    /// Checks `raw`, the content of `element`.
    fn raw_content(&mut self, element: &Element, raw: &Embedded) {
        let tag = lowercase(element.name.of(self.source));
        let kind = match element.attribute(self.source, "type").map(|it| &it.value) {
            Some(Value::Literal(literal)) => attribute_content(self.source, *literal),
            _ => None,
        };
        let kind = lowercase(kind.unwrap_or_default());
        let language = match &*tag {
            "style" => Language::Css,
            "script" if !fusion_lexer::script_has_holes(&kind) => {
                return self.other_script(raw, &kind);
            }
            "script"
                if kind.contains("json") || matches!(&*kind, "importmap" | "speculationrules") =>
            {
                Language::Json
            }
            "script" => Language::JavaScript,
            _ => return,
        };
        let is_whole = match raw.holes.is_empty() {
            true => self.hole_as_content(raw, language),
            false => self.holes_as_code(raw, language),
        };
        if !is_whole && !self.jinja_tag(raw, language) {
            self.holes_as_text(raw, language);
        }
    }

    /// Checks the text `nodes[index]`.
    fn keywords(
        &mut self,
        nodes: &[Node],
        index: usize,
        text: Span,
        in_code: bool,
        has_sign: bool,
    ) {
        if let Some(warning) = missed_keyword(self.source, nodes, index + 1, in_code) {
            return self.warnings.push(warning);
        }
        let written = text.of(self.source);
        if !has_sign || !written.contains(['@', '=', '%']) && !written.contains("<?php") {
            return;
        }
        let mut start = text.start();
        for line in written.split_inclusive('\n') {
            let span = Span::new(start, start + line.len()).trim(self.source);
            let found = missing_at::missed_binding(self.source, span)
                .or_else(|| unknown_keyword::directive(self.source, span))
                .or_else(|| foreign_syntax::scriptlet(self.source, span))
                .or_else(|| foreign_syntax::php(self.source, span));
            if let Some(warning) = found {
                return self.warnings.push(warning);
            }
            start += line.len();
        }
    }
}

/// Whether `text` has a sign that the syntax of some template is written with.
// A plain loop, since most text has none and macros run unoptimised.
fn has_sign(text: &[u8]) -> bool {
    let mut at = 0;
    while at < text.len() && !matches!(text[at], b'@' | b'=' | b'%' | b'<') {
        at += 1;
    }
    at < text.len()
}
