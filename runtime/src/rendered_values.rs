//! How each type that is a [`Value`] renders as content.

use crate::buffer::push_buffer;
use crate::builder::{Escaped, Markup};
use crate::value::{
    AsRender, Json, Plain, Presence, Read, Reading, Sink, Value, for_each_leaf, for_each_pointer,
    for_each_sequence,
};
use crate::{Builder, Html, Render};

impl Render for Html {
    #[inline]
    fn render(&self, out: &mut Builder) {
        push_buffer(&mut out.buffer, &self.0);
    }

    fn __visit(&self, sink: &mut dyn Sink) {
        sink.markup(self.as_str());
    }
}

impl Value<Json> for Html {
    fn visit<S: Sink>(&self, sink: &mut S) {
        sink.markup(self.as_str());
    }
}

macro_rules! leaves {
    ($([$($generics:tt)*] $type:ty: |$value:pat_param, $sink:ident| $visit:expr
        $(, presence $presence:expr)? $(, glance $glance:expr)?;)*) => {$(
        impl<$($generics)*> Render for $type {
            #[inline]
            fn render(&self, out: &mut Builder) {
                <Self as Value>::visit(self, &mut Escaped(&mut out.buffer));
            }

            fn __presence(&self) -> Presence {
                <Self as Value>::presence(self)
            }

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
            #[inline]
            fn render(&self, out: &mut Builder) {
                T::render(self, out);
            }

            fn __presence(&self) -> Presence {
                T::__presence(self)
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
for_each_sequence!(render_each);
render_each!(
    [T] Option<T>,
    fn __presence(&self) -> Presence {
        self.as_ref().map_or(Presence::Absent, T::__presence)
    }
);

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

    fn read<S: Sink>(item: &T, sink: &mut S) {
        item.__visit(sink);
    }
}

impl<R: Reading<Plain, T>, T: ?Sized> Render for Read<'_, R, T> {
    fn render(&self, out: &mut Builder) {
        R::read(self.0, &mut Markup(&mut out.buffer));
    }
}
