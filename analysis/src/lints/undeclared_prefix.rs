//! A prefix in an XML document that no `xmlns:` declares.

use fusion_lexer::is_xml_root;
use fusion_syntax::tree::{Element, Markup, Node, Value};
use fusion_syntax::{Span, excerpt};

use super::{Lint, Linter};
use crate::lower::holds_html_as_text;

pub(super) const LINT: Lint = Lint {
    name: "undeclared_prefix",
    explanation: "An XML parser refuses a whole feed if a prefix in it has no namespace. A part that another \
        function writes is not seen.",
    warns: &[r#"<rss version="2.0"><channel><atom:link href="/feed"/></channel></rss>"#],
    asks: &[],
    quiet: &[
        r#"<rss xmlns:atom="http://www.w3.org/2005/Atom"><channel><atom:link href="/feed"/></channel></rss>"#,
        "<item><dc:creator>Ann</dc:creator></item>",
    ],
};

/// The namespaces that feeds and sitemaps usually mean by these prefixes.
const NAMESPACES: [(&str, &str); 13] = [
    ("atom", "http://www.w3.org/2005/Atom"),
    ("content", "http://purl.org/rss/1.0/modules/content/"),
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("image", "http://www.google.com/schemas/sitemap-image/1.1"),
    ("itunes", "http://www.itunes.com/dtds/podcast-1.0.dtd"),
    ("media", "http://search.yahoo.com/mrss/"),
    ("news", "http://www.google.com/schemas/sitemap-news/0.9"),
    ("podcast", "https://podcastindex.org/namespace/1.0"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("video", "http://www.google.com/schemas/sitemap-video/1.1"),
    ("xhtml", "http://www.w3.org/1999/xhtml"),
    ("xlink", "http://www.w3.org/1999/xlink"),
    ("xsi", "http://www.w3.org/2001/XMLSchema-instance"),
];

struct Prefixes<'s> {
    /// The name in the root's start tag.
    root: Span,
    declared: Vec<&'s str>,
    reported: Vec<&'s str>,
}

impl<'s> Linter<'s> {
    pub(super) fn undeclared_prefixes(&mut self, markup: &Markup) {
        self.documents_in(&markup.nodes);
    }

    fn documents_in(&mut self, nodes: &[Node]) {
        for (index, node) in nodes.iter().enumerate() {
            let Node::Element(root) = node else { continue };
            if root.name.is_empty() {
                self.documents_in(&root.children);
            } else if root.is_xml && self.is_document(root, &nodes[..index]) {
                let mut prefixes = Prefixes {
                    root: root.name,
                    declared: vec!["xml", "xmlns"],
                    reported: Vec::new(),
                };
                self.prefixes_in(std::slice::from_ref(node), &mut prefixes);
            }
        }
    }

    /// Whether no other element can be around `root`, which follows the nodes `before`.
    fn is_document(&self, root: &Element, before: &[Node]) -> bool {
        let name = root.name.of(self.source);
        is_xml_root(name) || before.iter().any(|it| it.is_xml_declaration(self.source))
    }

    fn prefixes_in(&mut self, nodes: &[Node], prefixes: &mut Prefixes<'s>) {
        for node in nodes {
            let Node::Element(element) = node else {
                node.bodies()
                    .for_each(|body| self.prefixes_in(body, prefixes));
                continue;
            };
            // Either may declare any prefix.
            if element.has_spread() || element.is_component() {
                continue;
            }
            let outer = prefixes.declared.len();
            let attributes = element
                .named_attributes()
                .filter(|it| !matches!(it.value, Value::ClassFlag(..)));
            let names: Vec<Span> = [element.name]
                .into_iter()
                .chain(attributes.map(|it| it.name))
                .collect();
            let declared = names
                .iter()
                .filter_map(|name| name.of(self.source).strip_prefix("xmlns:"));
            prefixes.declared.extend(declared);
            names
                .into_iter()
                .for_each(|name| self.prefix_of(name, prefixes));
            if !holds_html_as_text(self.source, element) {
                self.prefixes_in(&element.children, prefixes);
            }
            prefixes.declared.truncate(outer);
        }
    }

    fn prefix_of(&mut self, name: Span, prefixes: &mut Prefixes<'s>) {
        let Some((prefix, _)) = name.of(self.source).split_once(':') else {
            return;
        };
        if !fusion_rules::is_xml_name(name.of(self.source))
            || prefixes.declared.contains(&prefix)
            || prefixes.reported.contains(&prefix)
        {
            return;
        }
        prefixes.reported.push(prefix);
        let known = NAMESPACES.iter().find(|(known, _)| *known == prefix);
        let declaration = format!(
            "xmlns:{}=\"{}\"",
            excerpt(prefix),
            known.map_or("…", |(_, url)| url)
        );
        let message = format!(
            "the prefix `{}` has no namespace, so a reader refuses the document",
            excerpt(prefix)
        );
        let help = format!(
            "write `{declaration}` on `<{}>`",
            excerpt(prefixes.root.of(self.source))
        );
        let mut warning = LINT.warning(name, message).with_help(help);
        let end = Span::new(prefixes.root.end(), prefixes.root.end());
        warning
            .fix
            .extend(known.map(|_| (end, format!(" {declaration}"))));
        self.warnings.push(warning);
    }
}
