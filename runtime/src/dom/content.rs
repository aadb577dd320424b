//! What can be put in a document.

use std::fmt::{Arguments, Display};

use fusion_dom::{NodeId, Position, Tree};

use super::{Document, DomError, Element, Elements};
use crate::element::write_content;
use crate::value::{for_each_pointer, for_each_sequence};
use crate::{Builder, ElementBuilder, Html, Raw, Render, Style};

/// What can be put in a document: text, markup, elements, or an `Option`, list or tuple of them.
///
/// A string or a number is text. [`Html`], a [`Raw`] and an [`ElementBuilder`] are markup. An
/// [`Element`] is moved, or copied if it belongs to another document.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be put in a document",
    note = "pass text, `Html` or elements; for any other value, pass `html!({{value}})`"
)]
pub trait Content {
    #[doc(hidden)]
    fn __add_to(&self, pieces: &mut Pieces);
}

/// Content on its way into one element.
pub struct Pieces {
    document: Document,
    /// The name of that element.
    tag: String,
    done: Vec<Piece>,
    /// The markup since the last element.
    markup: Builder,
}

enum Piece {
    Markup(Html),
    Own(NodeId),
    /// A copy from another document, made before this one is locked.
    Copy(Tree, NodeId),
}

impl Pieces {
    fn write<T: Render + ?Sized>(&mut self, value: &T) {
        write_content(&mut self.markup, &self.tag, value);
    }

    fn end_markup(&mut self) {
        if self.markup.position() > 0 {
            self.done
                .push(Piece::Markup(std::mem::take(&mut self.markup).finish()));
        }
    }
}

impl Document {
    /// Puts `content` at `position`, and gives its nodes.
    pub(super) fn insert(
        &self,
        position: Position,
        target: NodeId,
        content: &dyn Content,
    ) -> Result<Elements, DomError> {
        let container = self.read().container(position, target)?;
        let mut pieces = Pieces {
            document: self.clone(),
            tag: self.read().tag(container).to_owned(),
            done: Vec::new(),
            markup: Builder::new(),
        };
        content.__add_to(&mut pieces);
        pieces.end_markup();

        let (mut tree, mut nodes) = (self.write(), Vec::new());
        for piece in pieces.done {
            match piece {
                Piece::Markup(markup) => {
                    nodes.extend(tree.parse_content(container, markup.as_str())?)
                }
                Piece::Own(node) => nodes.push(node),
                Piece::Copy(source, node) => nodes.push(tree.copy(&source, node)),
            }
        }
        tree.insert(position, target, &nodes)?;
        Ok(Elements {
            document: self.clone(),
            nodes,
        })
    }
}

impl Content for Element {
    fn __add_to(&self, pieces: &mut Pieces) {
        pieces.end_markup();
        pieces.done.push(if self.document == pieces.document {
            Piece::Own(self.node)
        } else {
            let mut holder = Tree::default();
            let copy = holder.copy(&self.document.read(), self.node);
            Piece::Copy(holder, copy)
        });
    }
}

impl Content for Elements {
    fn __add_to(&self, pieces: &mut Pieces) {
        self.iter().for_each(|element| element.__add_to(pieces));
    }
}

macro_rules! rendered {
    ($($type:ty),*) => {$(
        impl Content for $type {
            fn __add_to(&self, pieces: &mut Pieces) {
                pieces.write(self);
            }
        }
    )*};
}
rendered!(
    str,
    String,
    char,
    bool,
    (),
    Arguments<'_>,
    Html,
    ElementBuilder,
    Document,
    Style
);
rendered!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64
);

impl<T: Display> Content for Raw<T> {
    fn __add_to(&self, pieces: &mut Pieces) {
        pieces.write(self);
    }
}

macro_rules! content_behind {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> Content for $type where T: Content {
            fn __add_to(&self, pieces: &mut Pieces) {
                T::__add_to(self, pieces);
            }
        }
    };
}
for_each_pointer!(content_behind);

macro_rules! content_in {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> Content for $type where T: Content {
            fn __add_to(&self, pieces: &mut Pieces) {
                self.into_iter().for_each(|item| item.__add_to(pieces));
            }
        }
    };
}
content_in!([T] Option<T>);
for_each_sequence!(content_in);

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Content, $($rest: Content),*> Content for ($first, $($rest,)*) {
            #[allow(non_snake_case)]
            fn __add_to(&self, pieces: &mut Pieces) {
                let ($first, $($rest,)*) = self;
                $first.__add_to(pieces);
                $($rest.__add_to(pieces);)*
            }
        }
        tuples!($($rest)*);
    };
}
tuples!(A B C D E F G H);
