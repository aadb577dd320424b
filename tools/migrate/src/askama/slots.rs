//! Takes out of a partial what its caller supplies, and leaves a hole for each prop.

use fusion_rules::{Context, attribute_context};

use super::components::{Parameter, finished};
use super::marks::{Mark, unmarked};
use crate::node::{Kind, Node, Prop, Region, Value, all_code, for_each_code};
use crate::note::Location;

/// The props for the slots in `body`, which is the partial `owner`. `None` if two of them clash.
pub(super) fn take(body: &mut [Node], owner: usize, place: &Location) -> Option<Vec<Parameter>> {
    let mut slots = Slots {
        owner,
        place,
        taken: Vec::new(),
    };
    slots.take(body, Within::Content { is_sure: true })?;
    Some(slots.taken)
}

/// Makes the slot `name` the component's content.
pub(super) fn make_children(body: &mut [Node], parameters: &mut [Parameter], name: &str) {
    let old = Mark::Binding(0).around(name);
    for_each_code(body, &mut |code| *code = code.replace(&old, "children"));
    for parameter in parameters.iter_mut().filter(|it| it.name == name) {
        if let Prop::Slot(slot, _) = &mut parameter.prop {
            (*slot, parameter.name, parameter.type_name) = (
                "children".to_owned(),
                "children".to_owned(),
                "fusion::Html".to_owned(),
            );
        }
    }
}

#[derive(Clone, Copy)]
enum Within {
    /// A slot is evaluated first, so its code must be sure to have run before too.
    Content { is_sure: bool },
    /// The value of an attribute that holds plain text.
    Text { is_sure: bool },
}

struct Slots<'a> {
    owner: usize,
    place: &'a Location,
    taken: Vec<Parameter>,
}

impl Slots<'_> {
    fn take(&mut self, nodes: &mut [Node], within: Within) -> Option<()> {
        for node in nodes {
            match node {
                Node::Region(Region::Slot { owner, name }, content) if *owner == self.owner => {
                    *node = self.slot(name.clone(), content.clone(), within)?
                }
                Node::Element(element) => {
                    self.take(&mut element.children, within)?;
                    let is_sure = matches!(within, Within::Content { is_sure: true });
                    for attribute in element.tag.attributes.iter_mut().flatten() {
                        if let Node::Attribute(it) = attribute
                            && it.literal_name().is_some_and(|name| {
                                matches!(
                                    attribute_context(Some(&element.tag.name), name),
                                    Context::Text | Context::Class
                                ) || name == "content" && element.tag.name == "meta"
                            })
                        {
                            self.take(
                                it.value.as_deref_mut().unwrap_or_default(),
                                Within::Text { is_sure },
                            )?;
                        }
                    }
                    // The tag's source is only for when its attributes cannot be written.
                    let mut source = Slots {
                        taken: Vec::new(),
                        ..*self
                    };
                    let is_replaced = source
                        .take(&mut element.tag.source.clone(), Within::Text { is_sure })
                        .is_some()
                        && source
                            .taken
                            .iter()
                            .all(|it| self.taken.iter().any(|taken| taken.name == it.name));
                    if is_replaced {
                        source.taken.clear();
                        source.take(&mut element.tag.source, Within::Text { is_sure })?;
                    }
                }
                Node::Control(_) => {
                    let within = match within {
                        Within::Content { .. } => Within::Content { is_sure: false },
                        Within::Text { .. } => Within::Text { is_sure: false },
                    };
                    node.lists()
                        .into_iter()
                        .try_for_each(|it| self.take(it, within))?;
                }
                Node::Region(_, content) => self.take(content, within)?,
                Node::Call(call) => {
                    for prop in &mut call.props {
                        match (prop, within) {
                            (Prop::Slot(_, nodes), _) => self.take(nodes, within)?,
                            (Prop::Text(_, nodes), Within::Content { is_sure }) => {
                                self.take(nodes, Within::Text { is_sure })?
                            }
                            _ => {}
                        }
                    }
                }
                _ => {}
            }
        }
        Some(())
    }

    /// What stands in the component for one slot.
    fn slot(&mut self, name: String, content: Vec<Node>, within: Within) -> Option<Node> {
        let code = all_code(&content);
        let is_inert = !unmarked(&code).contains(['(', '[', '/', '%', '-', '?']);
        let is_plain = |node: &Node| match node {
            Node::Value(value) => value.kind != Kind::Raw,
            node => matches!(node, Node::Text(_)),
        };
        let (type_name, prop, kind) = match within {
            Within::Content { is_sure } if is_sure || is_inert => {
                let type_name = if name == "children" {
                    "fusion::Html"
                } else {
                    "Option<fusion::Html>"
                };
                (type_name, Prop::Slot(name.clone(), content), Kind::Raw)
            }
            Within::Text { is_sure }
                if (is_sure || is_inert) && finished(&content).iter().all(is_plain) =>
            {
                ("&str", Prop::Text(name.clone(), content), Kind::String)
            }
            _ => {
                return Some(Node::Region(
                    Region::Slot {
                        owner: usize::MAX,
                        name,
                    },
                    content,
                ));
            }
        };
        // A slot that is written twice has the same content both times.
        match self.taken.iter().find(|it| it.name == name) {
            Some(other) if other.type_name != type_name => return None,
            Some(_) => {}
            None => self.taken.push(Parameter {
                name: name.clone(),
                type_name: type_name.to_owned(),
                prop,
            }),
        }
        Some(Node::Value(Value::new(
            Mark::Binding(0).around(&name),
            kind,
            self.place.clone(),
        )))
    }
}
