//! Macros, and the bodies that `{% call %}` gives them.

use askama_parser::node::{Call, Macro, Ws};
use askama_parser::{Expr, Span, WithSpan};

use super::expressions::{Expression, Syntax, ungrouped};
use super::patterns::type_name;
use super::variables::Meaning;
use super::{Expander, push_partial};
use crate::code::borrowed;
use crate::node::{Node, Region};
use crate::note::Converted;

type Arguments<'a> = &'a [WithSpan<Box<Expr<'a>>>];

impl<'a> Expander<'a> {
    /// The macro `name`, with the file that it is in.
    fn find_macro(&self, scope: Option<&str>, name: &str) -> Option<(usize, &'a Macro<'a>)> {
        let files = &self.subject.library.files;
        let in_file = |file: usize| Some((file, files[file].macro_named(name)?));
        match scope {
            Some(scope) => in_file(self.files.iter().find_map(|&it| files[it].import(scope))?),
            None => self.files.iter().copied().find_map(in_file),
        }
    }

    /// `{{ … }}`, which may call a macro, `caller` or `super`.
    pub(super) fn expression_tag(
        &mut self,
        ws: Ws,
        expression: Syntax<'a>,
        out: &mut Vec<Node>,
    ) -> Converted<()> {
        let (expression, span) = (ungrouped(expression), expression.span());
        if let Expr::Call(call) = &***expression {
            let found = match &**call.path {
                Expr::Var("super") => return self.block(None, ws, span, out),
                Expr::Var(name)
                    if let Some(caller @ Meaning::Caller(..)) = self.local(name).cloned() =>
                {
                    return self.caller(caller, &call.args, ws, span, out);
                }
                _ if self.environment.version < 15 => None,
                Expr::Var(name) => self.find_macro(None, name),
                Expr::Path(path) if let [scope, name] = &path[..] => {
                    self.find_macro(Some(&scope.name), &name.name)
                }
                _ => None,
            };
            if let Some(found) = found {
                return self.invoke(found, &call.args, None, ws, span, out);
            }
        }
        self.trimmer.tag(ws, out);
        self.output(expression, out)
    }

    pub(super) fn call_tag(
        &mut self,
        tag: &'a WithSpan<Call<'a>>,
        out: &mut Vec<Node>,
    ) -> Converted<()> {
        let ws = Ws(tag.ws1.0, tag.ws2.1);
        if *tag.name == "super" && tag.scope.is_none() {
            return self.block(None, ws, tag.span(), out);
        }
        let found = self.find_macro(tag.scope.map(|it| *it), &tag.name);
        let found = found.ok_or_else(|| {
            self.place(tag.span())
                .unconverted(format!("there is no macro `{}`", *tag.name))
        })?;
        self.invoke(
            found,
            tag.args.as_deref().unwrap_or_default(),
            Some(tag),
            ws,
            tag.span(),
            out,
        )
    }

    fn invoke(
        &mut self,
        (file, definition): (usize, &'a Macro<'a>),
        arguments: Arguments<'a>,
        call: Option<&'a Call<'a>>,
        ws: Ws,
        span: Span,
        out: &mut Vec<Node>,
    ) -> Converted<()> {
        self.trimmer.before(ws, out);
        let partial = self.partial(file, &definition.name);
        let count = self.locals.len();
        self.depth += 1;
        for (index, parameter) in definition.args.iter().enumerate() {
            let is_named = |it: &Syntax| matches!(&****it, Expr::NamedArgument(name, _) if **name == *parameter.name);
            let positional = arguments
                .get(index)
                .filter(|it| !matches!(****it, Expr::NamedArgument(..)));
            let given = arguments
                .iter()
                .find(is_named)
                .or(positional)
                .or(parameter.default.as_ref());
            let given = given.ok_or_else(|| {
                self.place(span)
                    .unconverted(format!("the argument `{}` is missing", *parameter.name))
            })?;
            self.parameter(
                *parameter.name,
                given,
                parameter.ty.as_ref().map(|it| type_name(it)),
                partial.id,
                out,
            )?;
        }
        self.depth -= 1;
        if let Some(call) = call.filter(|_| self.environment.version >= 15) {
            let meaning = Meaning::Caller(call, self.files.clone(), partial.id);
            self.add_local("caller", meaning);
        }
        self.trimmer.after(definition.ws1);
        let nodes = self.in_file(file, span, |this, nodes| {
            this.body(&definition.nodes, definition.ws2, nodes)
        })?;
        self.locals.truncate(count);
        push_partial(partial, nodes, out);
        self.trimmer.after(ws);
        Ok(())
    }

    /// A variable, a field or a literal stands in for its parameter, and anything else gets a `let`.
    fn parameter(
        &mut self,
        name: &'a str,
        value: Syntax<'a>,
        annotation: Option<String>,
        call: usize,
        out: &mut Vec<Node>,
    ) -> Converted<()> {
        let is_alias = match &***value {
            Expr::Var(name) => *name != "self",
            Expr::AssociatedItem(..) => true,
            _ => matches!(
                ***ungrouped(value),
                Expr::StrLit(_) | Expr::NumLit(..) | Expr::BoolLit(_) | Expr::CharLit(_)
            ),
        };
        let is_alias = is_alias && annotation.is_none();
        let Expression { code, is_safe } = if is_alias {
            self.expression(value)?
        } else {
            self.bare(value)?
        };
        let is_safe = is_safe && self.environment.version >= 13;
        if is_alias {
            let number = self.new_variable(name);
            self.record
                .variables
                .entry(number)
                .and_modify(|it| it.macro_call = Some(call));
            let meaning = Meaning::Value {
                number,
                code,
                is_assigned: true,
                is_safe,
            };
            self.add_local(name, meaning);
            return Ok(());
        }
        let is_moved = annotation.is_none() && self.is_copyable(value);
        let is_always_borrowed = self.environment.version < 13;
        let code = if is_moved && !is_always_borrowed {
            code
        } else {
            borrowed(&code)
        };
        let pattern = self.declare(name, true, is_safe)
            + &annotation.map(|it| format!(": &{it}")).unwrap_or_default();
        out.push(self.let_node(pattern, Some(code), value.span()));
        Ok(())
    }

    fn caller(
        &mut self,
        caller: Meaning<'a>,
        arguments: Arguments<'a>,
        ws: Ws,
        span: Span,
        out: &mut Vec<Node>,
    ) -> Converted<()> {
        let Meaning::Caller(call, files, owner) = caller else {
            return Ok(());
        };
        self.trimmer.before(ws, out);
        let count = self.locals.len();
        self.add_local("caller", Meaning::Hidden);
        self.depth += 1;
        for (name, value) in call.caller_args.iter().zip(arguments) {
            self.parameter(name, value, None, usize::MAX, out)?;
        }
        self.depth -= 1;
        self.trimmer.after(call.ws1);
        let outer = std::mem::replace(&mut self.files, files.clone());
        let nodes = self.in_file(files[0], span, |this, nodes| {
            this.body(&call.nodes, call.ws2, nodes)
        })?;
        self.files = outer;
        self.locals.truncate(count);
        out.push(Node::Region(
            Region::Slot {
                owner,
                name: "children".to_owned(),
            },
            nodes,
        ));
        self.trimmer.after(ws);
        Ok(())
    }
}
