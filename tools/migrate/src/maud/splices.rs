//! What a splice of maud's becomes, by its type.

use proc_macro2::{Group, TokenStream, TokenTree};
use syn::Expr;
use syn::visit::Visit;

use super::rewriter::{Mode, Rewriter, inside};
use crate::code::{borrowed, operand};
use crate::node::{Kind, Node, ShorterIn, Value};
use crate::note::Location;
use crate::project::range_of;
use crate::types::Type;

impl Rewriter<'_> {
    pub(super) fn splice(&mut self, group: &Group) -> Node {
        let place = self.place(inside(group).start);
        match &syn::parse2::<Expr>(group.stream()) {
            Ok(Expr::Path(it))
                if self.names.resolve_path(&it.path).as_deref() == Some("DOCTYPE") =>
            {
                return Node::Text("<!DOCTYPE html>".to_owned());
            }
            Ok(Expr::Call(call)) if let Some(argument) = self.argument_of("PreEscaped", call) => {
                return match argument {
                    Expr::Lit(syn::ExprLit {
                        lit: syn::Lit::Str(html),
                        ..
                    }) if self.reads_literals => Node::Text(html.value()),
                    _ => Node::Value(Value::new(
                        format!("fusion::raw({})", self.expression(argument)),
                        Kind::Raw,
                        place,
                    )),
                };
            }
            Ok(Expr::Call(call)) if let Some(argument) = self.argument_of("display", call) => {
                let code = format!("{}.to_string()", operand(&self.expression(argument)));
                return Node::Value(Value::new(code, Kind::String, place));
            }
            _ => {}
        }
        let known = self.type_at(inside(group));
        let code = self.bracketed(group);
        self.value(code, known, place)
    }

    /// The Rust in `name=[option]`, and the value of `variable`, which is what that holds.
    pub(super) fn optional(&mut self, group: &Group, variable: &str) -> (String, Node) {
        let place = self.place(inside(group).start);
        // What the option holds is not asked about, so it counts as markup unless it is plainly text.
        let known = self.type_at(inside(group)).and_then(Type::argument);
        let known = known.map(|it| Type {
            renders: it.head() == "PreEscaped" || self.is_renderer(&it),
            ..it
        });
        (
            self.condition(group),
            self.value(variable.to_owned(), known.as_ref(), place),
        )
    }

    /// The one argument of `call`, if that calls maud's `function`.
    pub(super) fn argument_of<'e>(
        &self,
        function: &str,
        call: &'e syn::ExprCall,
    ) -> Option<&'e Expr> {
        let Expr::Path(callee) = &*call.func else {
            return None;
        };
        (call.args.len() == 1 && self.names.resolve_path(&callee.path)? == function)
            .then(|| &call.args[0])
    }

    fn is_renderer(&self, known: &Type) -> bool {
        self.maud.renderers.contains(known.pointee().0.head())
    }

    /// Whether it is another crate's type, which keeps maud's `Render`. With no `Display`, rustc says so.
    pub(super) fn is_foreign(&self, known: &Type) -> bool {
        known.renders && known.displays && !known.is_text() && !self.is_renderer(known)
    }

    /// Takes the wrapping off each value in a template that was converted while the types stayed maud's.
    pub(super) fn unwrap_holes(&mut self, markup: TokenStream) {
        let mut is_content = true;
        for token in markup {
            if let TokenTree::Group(group) = &token {
                match syn::parse2::<Expr>(group.stream()) {
                    Ok(hole) if is_content && let Some(value) = self.wrapped_value(&hole) => {
                        self.edit(range_of(&hole), value)
                    }
                    Ok(hole) if !matches!(hole, Expr::Block(_)) => self.visit_expr(&hole),
                    _ => self.unwrap_holes(group.stream()),
                }
            }
            is_content =
                !matches!(token, TokenTree::Punct(it) if matches!(it.as_char(), '=' | '$'));
        }
    }

    /// The `value` of `fusion::raw(maud::Render::render(&value).0)`.
    fn wrapped_value(&mut self, hole: &Expr) -> Option<String> {
        let Expr::Call(raw) = hole else { return None };
        let Expr::Field(text) = raw
            .args
            .first()
            .filter(|_| &self.file.source()[range_of(&raw.func)] == "fusion::raw")?
        else {
            return None;
        };
        let Expr::Call(render) = &*text.base else {
            return None;
        };
        let argument = self.argument_of("Render::render", render)?;
        let Expr::Reference(value) = argument else {
            return None;
        };
        let known = self.type_at(range_of(argument))?;
        (!self.is_foreign(known)).then(|| self.expression(&value.expr))
    }

    fn value(&mut self, code: String, known: Option<&Type>, place: Location) -> Node {
        let Some(known) = known else {
            if self.mode == Mode::Beside {
                let reason =
                    "the type of this value is not known, and Fusion would escape a `Markup`";
                self.obstacle.get_or_insert(place.unconverted(reason));
            }
            return Node::Value(Value::new(code, Kind::Unknown, place));
        };
        if !known.renders || known.is_text() {
            return Node::Value(Value::new(code, known.kind(), place));
        }
        let pointee = known.pointee().0;
        let is_pre_escaped = pointee.head() == "PreEscaped";
        let is_foreign = self.is_foreign(known);
        let maud = self.crate_name().unwrap_or("maud".to_owned());
        let raw =
            |code: String| Value::new(format!("fusion::raw({code})"), Kind::Raw, place.clone());
        Node::Value(if self.mode == Mode::Beside || is_foreign {
            raw(format!("{maud}::Render::render({}).0", borrowed(&code)))
        } else if is_pre_escaped
            && pointee
                .argument()
                .is_some_and(|it| it.head() != "String" || it.name.starts_with('&'))
        {
            Value::new(code, Kind::Raw, place)
        } else if is_pre_escaped {
            raw(borrowed(&code)).or_in(ShorterIn::Content, code)
        } else {
            raw(format!("fusion::html!({{{code}}})")).or_in(ShorterIn::Content, code)
        })
    }
}
