//! How each type that is a [`Value`] renders as content.

use crate::buffer::push_buffer;
use crate::builder::{Escaped, Markup};
use crate::value::{
    AsRender, Glance, Json, Once, Plain, Presence, Read, Reading, Sink, Value, for_each_collection,
    for_each_leaf, for_each_pointer,
};
use crate::{Builder, Html, Raw, Render};

impl Render for Html {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn render(&self, out: &mut Builder) {
        out.notes.append(&self.1, out.buffer.len());
        out.places.append(&self.2, out.buffer.len());
        push_buffer(&mut out.buffer, &self.0);
    }

    /// Copies each item once the next is made. A processor stalls if it reads at once, and in one
    /// piece, what it wrote in several.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __render_all(mut items: impl Iterator<Item = Self>, out: &mut Builder) {
        let mut waiting = Self::new();
        loop {
            let next = items.next();
            if !waiting.is_empty() {
                waiting.render(out);
                waiting.0.recycle();
            }
            match next {
                // A field at a time, or the move would be such a read.
                Some(Self(text, notes, places)) => {
                    (waiting.0, waiting.1, waiting.2) = (text, notes, places);
                }
                None => return,
            }
        }
    }

    fn __visit(&self, sink: &mut dyn Sink) {
        sink.html(self);
    }
}

impl Value<Json> for Html {
    fn visit<S: Sink>(&self, sink: &mut S) {
        sink.html(self);
    }
}

impl<T: std::fmt::Display> From<Raw<T>> for Html {
    fn from(raw: Raw<T>) -> Self {
        std::iter::once(raw).collect()
    }
}

/// Renders each item in turn, as a hole would: text is escaped.
impl<T: Render> FromIterator<T> for Html {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut html = Self::new();
        html.extend(items);
        html
    }
}

/// Appends each item in turn, as a hole would: text is escaped.
impl<T: Render> Extend<T> for Html {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let mut out = Builder::appending_to(std::mem::take(self));
        items.into_iter().for_each(|item| out.text(item));
        *self = out.finish();
    }
}

macro_rules! leaves {
    ($([$($generics:tt)*] $type:ty: |$value:pat_param, $sink:ident| $visit:expr
        $(, presence $presence:expr)? $(, glance $glance:expr)?;)*) => {$(
        impl<$($generics)*> Render for $type {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn render(&self, out: &mut Builder) {
                <Self as Value>::visit(self, &mut Escaped(&mut out.buffer));
            }

            #[inline]
            fn __presence(&self) -> Presence {
                <Self as Value>::presence(self)
            }

            #[inline]
            fn __text(&self) -> Option<&str> {
                match <Self as Value>::glance(self) {
                    Glance::Text(text) => Some(text),
                    _ => None,
                }
            }

            #[inline]
            fn __visit(&self, $sink: &mut dyn Sink) {
                let $value = self;
                $visit;
            }
        }
    )*};
}
for_each_leaf!(leaves);

macro_rules! pointer {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> Render for $type where T: Render {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn render(&self, out: &mut Builder) {
                T::render(self, out);
            }

            fn __presence(&self) -> Presence {
                T::__presence(self)
            }

            #[inline]
            fn __text(&self) -> Option<&str> {
                T::__text(self)
            }

            fn __visit(&self, sink: &mut dyn Sink) {
                T::__visit(self, sink);
            }
        }
    };
}
for_each_pointer!(pointer);

/// Implements `Render` for a type whose reference iterates over `T` or `&T`.
macro_rules! render_each {
    ([$($generics:tt)*] $type:ty $(, $method:item)?) => {
        impl<$($generics)*> Render for $type where T: Render {
            $($method)?

            #[inline]
            fn render(&self, out: &mut Builder) {
                self.into_iter().for_each(|item| item.render(out));
            }

            fn __visit(&self, sink: &mut dyn Sink) {
                self.into_iter().for_each(|item| item.__visit(sink));
            }
        }
    };
}
for_each_collection!(render_each);
render_each!(
    [T] Option<T>,
    fn __presence(&self) -> Presence {
        self.as_ref().map_or(Presence::Absent, T::__presence)
    }
);

impl<I: Iterator<Item: Render>> Render for Once<I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn render(&self, out: &mut Builder) {
        if let Some(items) = self.take() {
            I::Item::__render_all(items, out);
        }
    }

    fn __visit(&self, sink: &mut dyn Sink) {
        self.into_iter().for_each(|item| item.__visit(sink));
    }
}

/// Implements `Render` for each tuple that starts with the items in brackets.
macro_rules! tuples {
    ([$($index:tt $item:ident),*]) => {
        impl<$($item: Render),*> Render for ($($item,)*) {
            #[inline]
            fn render(&self, out: &mut Builder) {
                $(self.$index.render(out);)*
            }

            fn __visit(&self, sink: &mut dyn Sink) {
                $(self.$index.__visit(sink);)*
            }
        }
    };
    ([$($index:tt $item:ident),*] $next:tt $next_item:ident $($rest:tt)*) => {
        tuples!([$($index $item),*]);
        tuples!([$($index $item,)* $next $next_item] $($rest)*);
    };
}
tuples!([0 T0] 1 T1 2 T2 3 T3 4 T4 5 T5 6 T6 7 T7 8 T8 9 T9 10 T10 11 T11);

impl<Kind, T: Render + ?Sized> Reading<Kind, T> for AsRender {
    fn presence(item: &T) -> Presence {
        item.__presence()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<S: Sink>(item: &T, sink: &mut S) {
        item.__visit(sink);
    }
}

impl<R: Reading<Plain, T>, T: ?Sized> Render for Read<'_, R, T> {
    fn render(&self, out: &mut Builder) {
        R::read(self.0, &mut Markup(out));
    }
}
