//! From the tree to the form. All that decides what a template writes is here.

mod attributes;
mod class;
mod component;
mod constants;
mod content;
mod control_flow;
mod css;
mod foreign;
mod holes;
mod listener;
mod message;
mod scoped;
mod script;
mod spread;
mod steps;
mod strings;
mod url;

use std::collections::HashSet;

use fusion_syntax::tree::visit::any_code;
use fusion_syntax::tree::{Embedded, Expression, Markup, Node};
use fusion_syntax::{Diagnostic, Interpolation, Span, Substitutions};

pub(crate) use self::content::holds_html_as_text;
use self::steps::{OpenBlock, Pending};
use crate::assets::{Assets, references};
use crate::form::{Aside, Constants, Form, Sheet, Template, Term, TermKind, Variable};
use crate::lints::Question;
use crate::whitespace::Container;

/// How many holes and heads a template may have, and not be large.
const MOST_INLINED: usize = 150;

/// Where an outermost expression stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// In a file.
    Expression,
    /// In a file whose outermost elements are of the user's own tree type.
    OwnElement,
    /// As the body of `html!`, `css!` or `selector!`.
    MacroBody,
    /// As the body of `url!`.
    Url,
    /// As the arguments of `t!`, written as a tag.
    Text,
}

/// What an outermost expression is lowered with.
#[derive(Clone, Copy)]
pub struct Setting<'s> {
    /// Where it stands.
    pub role: Role,
    /// The assets of its crate, if that has any.
    pub assets: Option<&'s Assets>,
    /// The name and the version of its package, if that has catalogues.
    pub package: Option<&'s str>,
    /// What the lints ask rustc about it.
    pub questions: &'s [(Span, Question)],
}

/// Lowers an outermost `expression`, and gives what is wrong with its references to assets, and its messages.
///
/// What its errors make unreadable is left out.
#[must_use]
pub fn lower(source: &str, expression: &Expression, setting: Setting) -> (Form, Vec<Diagnostic>) {
    let Setting {
        role,
        assets,
        package,
        questions,
    } = setting;
    let scopes = crate::scoped::scopes(source, expression);
    let mut substitutions: Vec<_> = scopes
        .iter()
        .flat_map(|scope| scope.renamed_keyframes(source, expression))
        .collect();
    let mut diagnostics = Vec::new();
    if let Some(assets) = assets {
        for reference in references::references(source, expression, role == Role::Url) {
            match assets.resolve(source, &reference) {
                Some(Ok(address)) => substitutions.push((reference.span, address.to_owned())),
                Some(Err(diagnostic)) => diagnostics.push(*diagnostic),
                None => {}
            }
        }
    }
    let most_codes = match expression {
        Expression::Markup(markup) => Some(markup.most_codes),
        _ => None,
    };
    let codes = most_codes.unwrap_or(0);
    let mut lowerer = Lowerer {
        may_be_large: most_codes.is_none_or(|most| most > MOST_INLINED),
        package,
        messages: Vec::new(),
        diagnostics,
        has_assets: assets.is_some(),
        embeds_assets: assets.is_some() && !(substitutions.is_empty() && scopes.is_empty()),
        substitutions: Substitutions::new(substitutions),
        sheets: Vec::new(),
        moved_sheets: Vec::new(),
        source,
        questions,
        scopes,
        around: Surroundings {
            scope: fusion_lexer::Scope::ROOT,
            escapable_element: Span::default(),
            is_loop_body: false,
            loop_depth: 0,
        },
        open: OpenBlock::default(),
        spare_pending: Vec::new(),
        constants: Constants::for_source(expression.span().range().len(), codes),
        rust: Vec::with_capacity(codes),
        line_end: 0,
        tags: component::Tags::of(expression),
        positions: 0,
        bound_holes: Vec::new(),
        query_holes: HashSet::new(),
        decodes_references: false,
    };
    let kind = match (role, expression) {
        (Role::OwnElement, Expression::Markup(markup)) => lowerer.foreign(markup),
        // The macro's type is `Html`, even where its one tag's is not.
        (Role::MacroBody, Expression::Markup(markup)) => lowerer.markup_body(markup),
        (Role::MacroBody, Expression::Selector(selector)) => {
            TermKind::Selector(lowerer.selector(selector))
        }
        (Role::Url, Expression::String(string)) => lowerer.url_value(string),
        (Role::Text, Expression::Markup(call)) => lowerer.text_call(call),
        _ => lowerer.term(expression).kind,
    };
    let Lowerer {
        constants,
        rust,
        sheets,
        embeds_assets,
        messages,
        diagnostics,
        ..
    } = lowerer;
    (
        Form {
            root: Term {
                at: Aside(expression.span()),
                kind,
            },
            constants,
            rust,
            sheets,
            embeds_assets: embeds_assets || !messages.is_empty(),
            messages,
            spreads: if role == Role::MacroBody {
                Vec::new()
            } else {
                crate::spreads::spread_sites(source, expression)
            },
        },
        diagnostics,
    )
}

struct Lowerer<'s> {
    /// As in [`Setting`].
    package: Option<&'s str>,
    messages: Vec<crate::messages::Message>,
    diagnostics: Vec<Diagnostic>,
    /// The addresses of assets, and the names of scoped keyframes.
    substitutions: Substitutions,
    has_assets: bool,
    /// Whether the outermost expression has enough Rust for a template in it to be large.
    may_be_large: bool,
    embeds_assets: bool,
    sheets: Vec<Sheet>,
    /// The scoped sheets that are written after their parents.
    moved_sheets: Vec<Span>,
    source: &'s str,
    questions: &'s [(Span, Question)],
    /// The templates in the outermost expression that have a scoped sheet.
    scopes: Vec<crate::scoped::Scope>,
    around: Surroundings,
    open: OpenBlock,
    /// Empty ones, whose memory the next blocks use again.
    spare_pending: Vec<Pending>,
    constants: Constants,
    rust: Vec<Span>,
    /// Where the source line of the latest constant ends.
    line_end: usize,
    tags: component::Tags<'s>,
    /// How many variables hold a position in a builder.
    positions: u32,
    /// The holes of a prop's template string, which are evaluated already.
    bound_holes: Vec<Span>,
    /// The code of each hole that stands for whole parameters of a query.
    query_holes: HashSet<Span>,
    /// Whether references in attribute literals are decoded here, since no browser will.
    decodes_references: bool,
}

/// What is around the node being lowered.
#[derive(Clone, Copy)]
struct Surroundings {
    scope: fusion_lexer::Scope,
    /// The name of the `title` or `textarea` that this is in, if any.
    escapable_element: Span,
    /// Whether this is in a loop's body, and in no element there.
    is_loop_body: bool,
    loop_depth: usize,
}

impl<'s> Lowerer<'s> {
    fn term(&mut self, expression: &Expression) -> Term {
        let kind = match expression {
            Expression::Markup(markup) => self.markup(markup),
            Expression::String(string) => self.string_value(string),
            Expression::Style(style) => self.style_object(style),
            Expression::Selector(selector) if self.text(selector.span).starts_with("@[") => {
                TermKind::Query(self.selector(selector))
            }
            Expression::Selector(selector) => TermKind::Find(self.selector(selector)),
            Expression::MethodAt(_) => TermKind::MethodAt,
        };
        Term {
            at: Aside(expression.span()),
            kind,
        }
    }

    fn markup(&mut self, markup: &Markup) -> TermKind {
        let around = Surroundings {
            scope: self.around.scope.in_expression(),
            ..self.around
        };
        self.within(around, |this| match &markup.nodes[..] {
            [Node::Element(element)] if element.is_component() => {
                this.component_value(markup, element)
            }
            _ => this.markup_body(markup),
        })
    }

    fn markup_body(&mut self, markup: &Markup) -> TermKind {
        TermKind::Template(Box::new(self.template(
            markup.span,
            &markup.nodes,
            Container::Body,
        )))
    }

    /// Renders `nodes`, which are in `span`, to a new `Html`.
    fn template(&mut self, span: Span, nodes: &[Node], container: Container) -> Template {
        self.template_of(span, nodes, |this| this.document_or_nodes(nodes, container))
    }

    /// A new `Html`, to which `lower` writes `nodes`.
    fn template_of(
        &mut self,
        span: Span,
        nodes: &[Node],
        lower: impl FnOnce(&mut Self),
    ) -> Template {
        Template {
            block: self.block_for(Some(Variable::Html), span, lower),
            is_large: self.may_be_large && is_large(nodes),
            reads: Aside(crate::rust::reads_before_children(self.source, span, nodes)),
        }
    }

    fn within<T>(&mut self, around: Surroundings, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.around, around);
        let lowered = lower(self);
        self.around = outer;
        lowered
    }

    /// CSS as it is to be written.
    fn css_text<'t>(&self, css: &'t Embedded) -> Interpolation<'t> {
        Interpolation::of_code_with(self.source, css, &self.substitutions)
    }

    /// A template string as it is to be written.
    fn string_text<'t>(&mut self, string: &'t Embedded) -> Interpolation<'t> {
        let text = Interpolation::of_string_with(self.source, string, &self.substitutions);
        let in_query = text
            .holes
            .iter()
            .filter(|&&(at, _)| crate::query::is_whole_parameter(&text, at));
        self.query_holes
            .extend(in_query.map(|(_, hole)| hole.code.span));
        text
    }

    fn text(&self, span: Span) -> &'s str {
        span.of(self.source)
    }
}

/// Whether `nodes` have so many holes and heads that inlining each write would cost more to compile than it is worth.
fn is_large(nodes: &[Node]) -> bool {
    let mut count = 0;
    any_code(nodes, &mut |_| {
        count += 1;
        count > MOST_INLINED
    })
}
