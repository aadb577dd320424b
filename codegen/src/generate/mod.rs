//! From the tree to builder calls.

mod attributes;
mod class;
mod component;
mod constants;
mod content;
mod control_flow;
mod css;
mod foreign;
mod holes;
mod imports;
mod listener;
mod scoped;
mod script;
mod spread;
mod strings;
mod url;

use fusion_lexer::Scope;
use fusion_parser::literal::without_string_escapes;
use fusion_parser::tree::{Code, Embedded, Expression, Markup, Node};
use fusion_parser::{Diagnostic, Interpolation, Span, Substitutions};

use self::constants::Constants;
use self::imports::Imports;
use crate::Options;
use crate::output::Output;
use crate::template::FINISH;
use crate::whitespace::Container;

pub(crate) struct Generator<'s> {
    source: &'s str,
    options: &'s Options,
    pub out: Output<'s>,
    constants: Constants,
    place: Place,
    /// Whether a statement has used the current builder, which must else not be `mut`.
    has_written: bool,
    imports: Imports,
    tags: component::Tags,
    /// How many variables hold a position in a builder. Each has its number in its name.
    positions: usize,
    /// The holes that are evaluated already, into `__hole0` and so on.
    bound_holes: Vec<Span>,
    /// Whether references in attribute literals are decoded here, since no browser will.
    decodes_references: bool,
    /// The templates in the outermost expression that have a scoped sheet.
    scopes: Vec<fusion_parser::scoped::Scope>,
    /// The addresses of assets, and the names of scoped keyframes, in the outermost expression.
    substitutions: Substitutions,
    /// The scoped sheets that are written after their parents.
    moved_sheets: Vec<Span>,
    /// What is wrong with the references to assets.
    pub diagnostics: Vec<Diagnostic>,
}

/// What is around the node being generated.
#[derive(Clone, Copy)]
struct Place {
    scope: Scope,
    /// The name of the `title` or `textarea` that this is in, if any.
    escapable_element: Span,
    /// Whether this is in a loop's body, and in no element there.
    is_loop_body: bool,
    loop_depth: usize,
}

impl<'s> Generator<'s> {
    pub fn new(source: &'s str, options: &'s Options, out: Output<'s>) -> Self {
        Self {
            source,
            options,
            out,
            constants: Constants::default(),
            place: Place {
                scope: Scope::ROOT,
                escapable_element: Span::default(),
                is_loop_body: false,
                loop_depth: 0,
            },
            has_written: false,
            imports: Imports::default(),
            tags: component::Tags::default(),
            positions: 0,
            bound_holes: Vec::new(),
            decodes_references: false,
            scopes: Vec::new(),
            substitutions: Substitutions::default(),
            moved_sheets: Vec::new(),
            diagnostics: Vec::new(),
        }
    }

    /// Writes an expression that stands in a file.
    pub fn file_expression(&mut self, expression: &Expression) {
        self.outermost(expression, false, |this| {
            if let (Expression::Markup(markup), Some(create)) = (expression, &this.options.create)
                && let Some(element) = this.sole_element(markup)
            {
                this.foreign_element(create, element);
            } else {
                this.expression(expression);
            }
        });
    }

    /// Writes the body of a macro. Markup goes to the builder of a component's caller, if it `has_parent`.
    #[cfg(feature = "macros")]
    pub fn macro_body(&mut self, expression: &Expression, has_parent: bool) {
        self.outermost(expression, false, |this| match (expression, has_parent) {
            (Expression::Markup(markup), true) => {
                this.runtime(FINISH);
                this.begin(Some(crate::template::PARENT), &markup.nodes);
                this.document_or_nodes(&markup.nodes, Container::Body);
                this.close_block(markup.span, "__html");
                this.out.code(")");
            }
            // The macro's type is `Html`, even where its one tag's is not.
            (Expression::Markup(markup), false) => {
                this.html_value(markup.span, &markup.nodes, Container::Body);
            }
            (Expression::Selector(selector), _) => this.selector_value(selector),
            _ => this.expression(expression),
        });
    }

    fn outermost(&mut self, expression: &Expression, is_url: bool, write: impl FnOnce(&mut Self)) {
        self.out.blamed = expression.span();
        self.tags = component::Tags::default();
        self.scopes = fusion_parser::scoped::scopes(self.source, expression);
        self.start_imports(expression.span());
        self.find_substitutions(expression, is_url);
        write(self);
        self.insert_imports();
    }

    fn find_substitutions(&mut self, expression: &Expression, is_url: bool) {
        let renamed =
            |scope: &fusion_parser::scoped::Scope| scope.renamed_keyframes(self.source, expression);
        let mut found: Vec<_> = self.scopes.iter().flat_map(renamed).collect();
        if let Some(assets) = &self.options.assets {
            for reference in fusion_parser::assets::references(self.source, expression, is_url) {
                match assets.resolve(self.source, &reference) {
                    Some(Ok(address)) => found.push((reference.span, address.to_owned())),
                    Some(Err(diagnostic)) => self.diagnostics.push(*diagnostic),
                    None => {}
                }
            }
            self.imports.embeds_assets = !(found.is_empty() && self.scopes.is_empty());
        }
        self.substitutions = Substitutions::new(found);
    }

    /// CSS as it is to be written.
    fn css_text<'t>(&self, css: &'t Embedded) -> Interpolation<'t> {
        Interpolation::of_code_with(self.source, css, &self.substitutions)
    }

    /// A template string as it is to be written.
    fn string_text<'t>(&self, string: &'t Embedded) -> Interpolation<'t> {
        Interpolation::of_string_with(self.source, string, &self.substitutions)
    }

    fn expression(&mut self, expression: &Expression) {
        // Or `field:<p/>` would become `field:::fusion`.
        if self.out.text.ends_with(':') {
            self.out.code(" ");
        }
        self.blaming(expression.span(), |this| match expression {
            Expression::Markup(markup) => this.markup(markup),
            Expression::String(string) => this.string_value(string),
            Expression::Style(style) => this.style_object(style),
            Expression::Selector(selector) => this.selector_call(selector),
            Expression::MethodAt(at) => this.out.typed(*at, "."),
        });
    }

    fn markup(&mut self, markup: &Markup) {
        let place = Place {
            scope: self.place.scope.in_expression(),
            ..self.place
        };
        self.within(place, |this| match this.sole_tag(markup) {
            Some(element) => this.component_value(markup, element),
            None => this.html_value(markup.span, &markup.nodes, Container::Body),
        });
    }

    /// An expression that renders `nodes`, which are in `span`, to a new `Html`.
    fn html_value(&mut self, span: Span, nodes: &[Node], container: Container) {
        self.template(span, nodes, |this| this.document_or_nodes(nodes, container));
    }

    fn html_from(&mut self, span: Span, write: impl FnOnce(&mut Self)) {
        self.template(span, &[], write);
    }

    fn template(&mut self, span: Span, nodes: &[Node], write: impl FnOnce(&mut Self)) {
        self.runtime(FINISH);
        self.begin(None, nodes);
        let outer_has_written = std::mem::replace(&mut self.has_written, false);
        write(self);
        self.flush();
        if !self.has_written {
            self.out.code(" __html.literal(\"\");");
        }
        self.has_written = outer_has_written;
        self.close_block(span, "__html");
        self.out.code(")");
    }

    fn open_block(&mut self) {
        self.out.code("{");
        self.imports.at.get_or_insert(self.out.text.len());
    }

    /// Ends a block, on the last line of `span`, with `value`.
    fn close_block(&mut self, span: Span, value: &str) {
        self.flush();
        self.out.space_or_line_of(span.end());
        self.out.code(value);
        self.out.code(if value.is_empty() { "}" } else { " }" });
    }

    /// The user's Rust, with its nested expressions compiled.
    fn code(&mut self, code: &Code) {
        if code.is_escaped {
            return self.out.typed(
                code.span,
                &without_string_escapes(code.span.of(self.source)),
            );
        }
        // A line comment at the end needs its line break.
        let whole = if code.span.of(self.source).contains("//") {
            code.span
        } else {
            code.span.trim(self.source)
        };
        self.part_of_code(code, whole);
    }

    fn part_of_code(&mut self, code: &Code, part: Span) {
        let mut start = part.start();
        let bound_holes = std::mem::take(&mut self.bound_holes);
        let is_inside = |nested: &&Expression| part.range().contains(&nested.span().start());
        for nested in code.nested.iter().filter(is_inside) {
            self.out.copy(Span::new(start, nested.span().start()));
            self.expression(nested);
            start = nested.span().end();
        }
        self.bound_holes = bound_holes;
        self.out.copy(Span::new(start, part.end().max(start)));
    }

    /// Starts a statement for what is at `span`, after the constants before it.
    fn statement(&mut self, span: Span) {
        self.flush();
        self.out.space_or_line_of(span.start());
    }

    /// Starts a statement that begins with `if` or `{`.
    fn block_statement(&mut self, span: Span) {
        self.statement(span);
        // Right after an `if`, on the same line, clippy would suspect a missing `else`.
        if self.out.is_file() && self.out.text.ends_with("} ") {
            self.out.code("/* then */ ");
        }
    }

    /// Starts `__html.method(`.
    fn call(&mut self, span: Span, method: &str) {
        self.statement(span);
        self.has_written = true;
        self.out.code("__html.");
        self.out.code(method);
        self.out.code("(");
    }

    fn blaming(&mut self, span: Span, write: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.out.blamed, span);
        write(self);
        self.out.blamed = outer;
    }

    fn within(&mut self, place: Place, write: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.place, place);
        write(self);
        self.place = outer;
    }

    fn text(&self, span: Span) -> &'s str {
        span.of(self.source)
    }
}
