//! From a grammar's scopes to roles.

use std::sync::LazyLock;

use two_face::re_exports::syntect::parsing::{BasicScopeStackOp, Scope, ScopeStack, ScopeStackOp};

use crate::role::Role;

/// The first prefix that fits a scope gives its role. With none, it has that of the scope around it.
const ROLES: &[(&str, Role)] = &[
    ("comment.block.documentation", Role::DocComment),
    ("comment.line.documentation", Role::DocComment),
    ("comment", Role::Comment),
    ("string.regexp", Role::Regex),
    ("string", Role::String),
    ("storage.type.string", Role::String),
    ("constant.numeric", Role::Number),
    ("constant.character", Role::Escape),
    ("constant.other.placeholder", Role::Escape),
    ("constant.other.database-name", Role::Plain),
    ("constant.other.table-name", Role::Plain),
    ("constant", Role::Constant),
    ("support.constant.property-value", Role::Value),
    ("support.constant", Role::Constant),
    ("keyword.control.at-rule", Role::AtRule),
    ("keyword", Role::Keyword),
    ("storage", Role::Keyword),
    ("variable.language", Role::Keyword),
    ("variable.function", Role::Function),
    ("variable.annotation", Role::Attribute),
    ("punctuation.definition.annotation", Role::Attribute),
    ("meta.decorator", Role::Attribute),
    ("variable.parameter.option", Role::AttributeName),
    ("variable.other.readwrite.assignment.shell", Role::Variable),
    ("meta.group.expansion.parameter", Role::Variable),
    ("variable.other.alias", Role::Variable),
    ("entity.name.other.anchor", Role::Variable),
    ("meta.mapping.key", Role::Property),
    ("support.type.property-name", Role::Property),
    ("entity.name.tag.toml", Role::Property),
    ("entity.name.tag.yaml", Role::Property),
    ("entity.name.tag", Role::Tag),
    ("entity.other.attribute-name", Role::AttributeName),
    ("support.class.component", Role::Component),
    ("entity.name.function", Role::Function),
    ("support.function", Role::Function),
    ("support.macro", Role::Macro),
    ("entity.name.constant", Role::Constant),
    ("entity.name.section", Role::Heading),
    ("entity.name", Role::Type),
    ("entity.other.inherited-class", Role::Type),
    ("support.type", Role::Type),
    ("support.class", Role::Type),
    ("punctuation.definition.template-expression", Role::Hole),
    ("punctuation.section.interpolation", Role::Hole),
    ("punctuation.section.embedded", Role::Hole),
    ("markup.heading", Role::Heading),
    ("markup.bold", Role::Strong),
    ("markup.italic", Role::Emphasis),
    ("markup.raw.inline", Role::String),
    ("markup.underline.link", Role::Value),
    ("markup.quote", Role::Comment),
    ("markup.inserted", Role::Inserted),
    ("markup.deleted", Role::Deleted),
    ("punctuation.definition.list_item", Role::Keyword),
    // Code inside a string or a document.
    ("meta.group.expansion.command", Role::Plain),
    ("meta.embedded", Role::Plain),
    ("source", Role::Plain),
];

struct Table {
    roles: Vec<(Scope, Role)>,
    operator: Scope,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let scope = |name| Scope::new(name).expect("the scopes in this file are short");
    Table {
        roles: (ROLES.iter().map(|&(name, role)| (scope(name), role))).collect(),
        operator: scope("keyword.operator"),
    }
});

/// The open scopes, with the role of each.
#[derive(Default)]
pub(super) struct Scopes {
    stack: ScopeStack,
    roles: Vec<Role>,
}

impl Scopes {
    pub(super) fn apply(&mut self, operation: &ScopeStackOp) -> Option<()> {
        let roles = &mut self.roles;
        let follow = |step, _: &[Scope]| match step {
            BasicScopeStackOp::Pop => _ = roles.pop(),
            BasicScopeStackOp::Push(scope) => {
                let outer = roles.last().copied().unwrap_or(Role::Plain);
                let mut table = TABLE.roles.iter();
                let own = table.find(|(prefix, _)| prefix.is_prefix_of(scope));
                roles.push(match (outer, own) {
                    // A key in quotes is still a key.
                    (Role::Property, Some((_, Role::String))) | (_, None) => outer,
                    (_, Some(&(_, role))) => role,
                });
            }
        };
        self.stack.apply_with_hook(operation, follow).ok()
    }

    /// The role of `text`, which is in these scopes. As in Rust, only an operator that is a word
    /// is a keyword.
    pub(super) fn role(&self, text: &str) -> Role {
        let innermost = self.stack.as_slice().last();
        let is_symbol = innermost.is_some_and(|&scope| TABLE.operator.is_prefix_of(scope))
            && !text.contains(char::is_alphabetic);
        let mut roles = self.roles.iter().rev();
        roles.nth(is_symbol.into()).copied().unwrap_or(Role::Plain)
    }
}
