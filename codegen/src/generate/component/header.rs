//! The call of `tag!` that starts a component's tag, and lists its names.

use std::hash::{DefaultHasher, Hash, Hasher};

use fusion_lexer::{RustTokens, TokenKind};
use fusion_parser::Span;
use fusion_parser::tree::{Attribute, Element, Expression, NamedAttribute, Value};

use super::argument::Argument;
use crate::generate::Generator;
use crate::template::TAG_PROPS;

/// The keywords that a prop's name can be, with `r#`. Some are keywords only in later editions.
const KEYWORDS: [&str; 48] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

impl<'s> Generator<'s> {
    /// `tag!(__tag, __props, __attrs = Card(title, "hx-get", .., {}));`
    pub(super) fn tag_header(&mut self, element: &Element, has_content: bool) {
        self.runtime(&format!("__private::tag!(__tag, {TAG_PROPS}, __attrs = "));
        self.out.copy(element.name);
        if let Some(generics) = element.generics {
            if self.text(generics).starts_with('<') {
                self.out.code("::");
            }
            self.out.copy(generics);
        }
        self.out.code("(");
        let mut separator = "";
        for attribute in &element.attributes {
            let blamed = match attribute {
                Attribute::Named(named) => named.name,
                Attribute::Spread(hole) => hole.span,
                Attribute::Comment(_) | Attribute::Unnamed(_) | Attribute::Junk(_) => continue,
            };
            self.out.code(std::mem::replace(&mut separator, ", "));
            self.blaming(blamed, |this| match attribute {
                Attribute::Named(named) => this.header_entry(element, named),
                _ => this.out.code(".."),
            });
        }
        if has_content {
            self.out.code(separator);
            self.out.code("{}");
        }
        self.out.code("));");
    }

    fn header_entry(&mut self, element: &Element, attribute: &NamedAttribute) {
        let Some(name) = self.prop_name(attribute) else {
            return self.out.string(self.text(attribute.name));
        };
        if let Value::Expression(expression) = &attribute.value
            && let Expression::String(string) = &**expression
            && (string.misplaced_hole(self.source, self.context(element, attribute))).is_some()
        {
            self.out.code("unsafe ");
        }
        self.out.code(&identifier(name));
        if matches!(&attribute.value, Value::Hole(hole) if Argument::of(self.source, &hole.code) == Argument::PlaceInResult)
        {
            let method = self.passing_method(element, attribute);
            self.out.code(&format!(" as {method}"));
        }
    }

    /// The name of `attribute`, without any `r#`, if a prop could have it.
    pub(super) fn prop_name(&self, attribute: &NamedAttribute) -> Option<&'s str> {
        let written = self.text(attribute.name);
        let name = written.strip_prefix("r#").unwrap_or(written);
        let is_word = RustTokens::new(name, 0..name.len())
            .next()
            .is_some_and(|token| {
                token.end == name.len()
                    && matches!(
                        token.kind,
                        TokenKind::RustIdentifier | TokenKind::RustKeyword
                    )
            });
        let is_name = (is_word && !name.contains('#')) || KEYWORDS.contains(&name);
        (is_name && !matches!(name, "_" | "self" | "Self" | "super" | "crate")).then_some(name)
    }

    /// `__props.name`, whose name an editor can follow to the parameter.
    pub(super) fn prop_field(&mut self, name: Span) {
        self.out.code("__props.");
        let written = self.text(name);
        if KEYWORDS.contains(&written) {
            self.out.typed(name, &identifier(written));
        } else {
            self.out.copy(name);
        }
    }

    /// The method that passes a place in a call's result.
    ///
    /// It is declared for the whole tag, so that the call's temporaries last. A tag inside this one
    /// must not declare the same: it has fewer `<`, or comes from a macro that this one calls.
    pub(super) fn passing_method(&self, element: &Element, attribute: &NamedAttribute) -> String {
        let text = self.text(element.span());
        let mut hasher = DefaultHasher::new();
        text.matches('<').count().hash(&mut hasher);
        let signs: String = text.split_whitespace().collect();
        for call in signs
            .split('!')
            .skip(1)
            .filter(|rest| rest.starts_with(['(', '[', '{']))
        {
            call.split('}').next().hash(&mut hasher);
        }
        let mut named = element.named_attributes();
        (named.position(|other| other.span == attribute.span)).hash(&mut hasher);
        format!("__pass_{:x}", hasher.finish() >> 40)
    }
}

/// `name` as Rust writes it.
pub(super) fn identifier(name: &str) -> String {
    let prefix = if KEYWORDS.contains(&name) { "r#" } else { "" };
    format!("{prefix}{name}")
}
