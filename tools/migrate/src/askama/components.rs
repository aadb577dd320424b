//! Makes a component of each layout, include and macro that can be one.
//!
//! Its props are the variables that it reads and does not bind. One that cannot be a component, as
//! when a block reads a variable of its layout's loop, stays written out where it is used.

use std::collections::{BTreeSet, HashSet};

use heck::ToUpperCamelCase;

use super::expand::{Record, folded};
use super::hosts::{Host, Item};
use super::marks::{self, Found, Mark, unmarked};
use super::props::{Passing, prop_type, prop_use, spelt};
use super::slots;
use crate::choices::Owner;
use crate::code::unused_name;
use crate::node::{Call, Node, Partial, Prop, Region, all_code, dissolve, for_each_code, joined};
use crate::note::{Location, Note};
use crate::print::Printer;
use crate::project::Project;
use crate::types::Answers;

/// Fusion's limit.
const MOST_PROPS: usize = 48;

/// The components of all templates so far.
#[derive(Clone, Default)]
pub(super) struct Components {
    /// What each is, apart from its name, and that name.
    known: Vec<(String, String)>,
    pub items: Vec<Item>,
}

pub(super) struct Outliner<'a> {
    pub project: &'a Project,
    pub host: &'a Host,
    pub components: &'a mut Components,
    pub printer: Printer<'a>,
    pub record: &'a Record,
    pub answers: &'a Answers,
    /// The labels of the partials that are to stay written out.
    pub inlined: &'a BTreeSet<String>,
    pub error_type: &'a str,
    pub place: &'a Location,
    pub has_calls: bool,
}

pub(super) struct Parameter {
    pub name: String,
    /// As rustc names it.
    pub type_name: String,
    pub prop: Prop,
}

/// `nodes` with no marks or regions, for the printer.
pub(super) fn finished(nodes: &[Node]) -> Vec<Node> {
    fn fold(nodes: &mut Vec<Node>) {
        nodes
            .iter_mut()
            .for_each(|node| node.lists().into_iter().for_each(fold));
        *nodes = joined(nodes.drain(..).map(|node| {
            if let Node::Value(value) = node {
                folded(value)
            } else {
                node
            }
        }));
    }
    let mut nodes = nodes.to_vec();
    dissolve(&mut nodes, &|_| true);
    for_each_code(&mut nodes, &mut |code| *code = unmarked(code));
    fold(&mut nodes);
    nodes
}

pub(super) fn may_fail(nodes: &[Node]) -> bool {
    marks::marks(&all_code(nodes)).any(|it| it == Mark::Fallible)
}

impl Outliner<'_> {
    pub fn outline(&mut self, nodes: &mut [Node]) {
        for node in nodes {
            match node {
                Node::Element(element) => self.outline(&mut element.children),
                Node::Control(_) | Node::Region(..) => {
                    node.lists().into_iter().for_each(|it| self.outline(it))
                }
                _ => {}
            }
            if let Node::Region(Region::Partial(partial), body) = node
                && let Some(call) = self.component(partial, body.clone())
            {
                self.has_calls = true;
                *node = Node::Call(call);
            }
        }
    }

    fn component(&mut self, partial: &Partial, mut body: Vec<Node>) -> Option<Call> {
        let label = format!("{}::{}", partial.file, partial.name);
        if self.inlined.contains(&label) {
            return None;
        }
        let bindings = |code: &str| {
            HashSet::<usize>::from_iter(marks::marks(code).filter_map(|it| {
                if let Mark::Binding(it) = it {
                    Some(it)
                } else {
                    None
                }
            }))
        };
        let mut parameters = slots::take(&mut body, partial.id, self.place)?;
        let code = all_code(&body);
        let bound = bindings(&code);
        let supplied = all_code(&[Node::Call(Call {
            name: String::new(),
            props: parameters.iter().map(|it| it.prop.clone()).collect(),
            is_fallible: false,
        })]);
        let reads_bound = marks::marks(&supplied)
            .any(|it| matches!(it, Mark::Use(it) | Mark::Pinned(it) if bound.contains(&it)));
        if reads_bound || leaves_loop(&body) {
            return None;
        }
        let mut names = HashSet::from_iter(parameters.iter().map(|it| it.name.clone()));
        marks::rewrite(&code, &mut |found| {
            names.extend(matches!(found.mark, Mark::Binding(_)).then(|| found.code.to_owned()));
            None
        });
        let mut props = Props {
            outliner: self,
            partial: partial.id,
            bound,
            names,
            found: Vec::new(),
            is_possible: true,
        };
        props.replace_in(&mut body, true);
        let Props {
            found, is_possible, ..
        } = props;
        parameters.splice(0..0, found.into_iter().map(|it| it.2));
        if !is_possible || parameters.len() > MOST_PROPS {
            return None;
        }
        // A layout's only slot is its content.
        if !parameters.iter().any(|it| it.name == "children") {
            let mut markup = parameters
                .iter()
                .filter(|it| matches!(it.prop, Prop::Slot(..)));
            if let (Some(only), None) = (markup.next().map(|it| it.name.clone()), markup.next()) {
                slots::make_children(&mut body, &mut parameters, &only);
            }
        }

        let (is_fallible, code) = (may_fail(&body), all_code(&body));
        let notes = self.printer.notes.len();
        let markup = self
            .printer
            .template(&finished(&body), self.place)
            .map_err(|_: Note| self.printer.notes.truncate(notes))
            .ok()?;
        let signature = Vec::from_iter(
            parameters
                .iter()
                .map(|it| format!("{}: {}", it.name, it.type_name)),
        )
        .join(", ");
        let is_relative = marks::marks(&code).any(|it| it == Mark::RelativePath)
            || self.printer.escaper.is_some_and(|it| markup.contains(it));
        let shape = Vec::from_iter(markup.split_whitespace()).join(" ");
        let key = format!(
            "{} {label}({signature}) {} {shape}",
            self.host.reach(self.project, is_relative),
            if is_fallible { self.error_type } else { "" }
        );
        let name = match self.components.known.iter().find(|it| it.0 == key) {
            Some(known) => known.1.clone(),
            None => {
                let Some(name) = self.define(partial, &parameters, &markup, is_fallible, label)
                else {
                    self.printer.notes.truncate(notes);
                    return None;
                };
                self.components.known.push((key, name.clone()));
                name
            }
        };
        let is_given = |prop: &Prop| !matches!(prop, Prop::Slot(_, nodes) if nodes.iter().all(|it| matches!(it, Node::Space(it) if !it.is_needed)));
        let props = parameters
            .into_iter()
            .map(|it| it.prop)
            .filter(is_given)
            .collect();
        // The marks tell a partial around this call what holds for it too.
        let marks = [
            (is_fallible, Mark::Fallible),
            (is_relative, Mark::RelativePath),
        ];
        let name = marks
            .into_iter()
            .filter(|it| it.0)
            .fold(name, |name, it| it.1.around(&name));
        Some(Call {
            name,
            props,
            is_fallible,
        })
    }

    /// Adds the component, and gives its name.
    fn define(
        &mut self,
        partial: &Partial,
        parameters: &[Parameter],
        markup: &str,
        is_fallible: bool,
        label: String,
    ) -> Option<String> {
        let file = &self.project.files[self.host.file];
        let spell = |it: &Parameter| match it.prop {
            Prop::Slot(..) => Some(format!("{}: {}", it.name, it.type_name)),
            _ => Some(format!(
                "{}: {}",
                it.name,
                spelt(&it.type_name, self.project, file)?
            )),
        };
        let signature = parameters
            .iter()
            .map(spell)
            .collect::<Option<Vec<_>>>()?
            .join(", ");
        let base = partial.name.to_upper_camel_case();
        let base = if base.starts_with(char::is_alphabetic) {
            base
        } else {
            format!("Part{base}")
        };
        let has_slots = parameters
            .iter()
            .any(|it| matches!(it.prop, Prop::Slot(..)));
        let longer = format!("{base}{}", if has_slots { "Layout" } else { "Partial" });
        let is_taken = |name: &str| {
            self.project.has_word(name)
                || self.components.known.iter().any(|it| it.1 == name)
                || matches!(
                    name,
                    "Self" | "Box" | "Option" | "Result" | "String" | "Vec"
                )
        };
        let name = unused_name(&[&base, &longer], is_taken);
        let (result, body) = match is_fallible {
            true => (
                format!("std::result::Result<fusion::Html, {}>", self.error_type),
                format!("Ok({})", self.host.expression(markup)),
            ),
            false => ("fusion::Html".to_owned(), self.host.expression(markup)),
        };
        let visibility = if self.host.has_files {
            "pub(crate) "
        } else {
            ""
        };
        self.components.items.push(Item {
            host: self.host.clone(),
            file: partial.file.clone(),
            name: Some(name.clone()),
            text: format!("#[fusion::component]\n{visibility}fn {name}({signature}) -> {result} {{\n    {body}\n}}\n"),
            owner: Owner::Component(label),
        });
        Some(name)
    }
}

/// Whether `nodes` leave a loop that is around them.
fn leaves_loop(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| match node {
        Node::Control(control) if control.is_loop() => false,
        Node::Element(element) => leaves_loop(&element.children),
        node => matches!(node, Node::Jump(_)) || node.bodies().into_iter().any(leaves_loop),
    })
}

/// Replaces a partial's free variables by props.
struct Props<'o, 'a> {
    outliner: &'o Outliner<'a>,
    partial: usize,
    bound: HashSet<usize>,
    names: HashSet<String>,
    /// Each by the number of its variable.
    found: Vec<(usize, Passing, Parameter)>,
    is_possible: bool,
}

impl Props<'_, '_> {
    /// The code of `nodes` `is_sure` to run, or not.
    fn replace_in(&mut self, nodes: &mut [Node], is_sure: bool) {
        for node in nodes {
            let is_control = matches!(node, Node::Control(_));
            for (index, code) in node.code().into_iter().enumerate() {
                *code = marks::rewrite(code, &mut |found| {
                    self.replacement(found, is_sure && (index == 0 || !is_control))
                });
            }
            node.lists()
                .into_iter()
                .for_each(|list| self.replace_in(list, is_sure && !is_control));
        }
    }

    fn replacement(&mut self, found: Found, is_sure: bool) -> Option<String> {
        let reads_bound = |it| matches!(it, Mark::Use(it) if self.bound.contains(&it));
        let number = match found.mark {
            Mark::Pinned(number) if !self.bound.contains(&number) => {
                self.is_possible = false;
                return None;
            }
            Mark::Use(number)
                if !self.bound.contains(&number) && !marks::marks(found.code).any(reads_bound) =>
            {
                number
            }
            Mark::Call(number) if is_sure && found.before.is_empty() && found.after.is_empty() => {
                number
            }
            _ => return None,
        };
        if self.is_inner(number) {
            return None;
        }
        if !self.found.iter().any(|it| it.0 == number) {
            let known = self
                .outliner
                .answers
                .get((self.outliner.record.owner, number));
            let Some((type_name, passing)) = known.and_then(prop_type) else {
                self.is_possible = false;
                return None;
            };
            let wanted = &self.outliner.record.variables[&number].name;
            let outer = format!("outer_{}", wanted.trim_start_matches("r#"));
            let name = unused_name(&[wanted, &outer], |it| {
                it == "children" || self.names.contains(it)
            });
            self.names.insert(name.clone());
            let reference = if passing == Passing::Borrowed {
                "&"
            } else {
                ""
            };
            let prop = Prop::Code(
                name.trim_start_matches("r#").to_owned(),
                format!("{reference}{}", found.mark.around(found.code)),
            );
            self.found.push((
                number,
                passing,
                Parameter {
                    name,
                    type_name,
                    prop,
                },
            ));
        }
        let (_, passing, parameter) = self.found.iter().find(|it| it.0 == number)?;
        Some(prop_use(
            &parameter.name,
            *passing,
            parameter.type_name == "&str",
            found,
        ))
    }

    /// Whether `number` is a parameter of a macro that is written out inside the partial.
    fn is_inner(&self, number: usize) -> bool {
        self.outliner.record.variables[&number]
            .macro_call
            .is_some_and(|call| call > self.partial)
    }
}
