//! The visitor between values and contexts.
//!
//! Each type says once what it is made of ([`Value`]), and each context says once how it writes
//! each kind of piece ([`Sink`]).

mod containers;
mod joined;
mod leaves;
mod readings;
mod recording;

use std::fmt::{self, Display, Write};

use fusion_rules::url::UrlText;

pub use containers::Once;
pub(crate) use containers::{
    for_each_collection, for_each_map, for_each_pointer, for_each_sequence,
};
pub(crate) use joined::Joined;
pub use leaves::Shown;
pub(crate) use leaves::for_each_leaf;
pub use readings::{AsDisplay, AsItems, AsRender, AsValue, Items, Read, Reading};
pub use recording::Recording;
pub(crate) use recording::{Part, Recorded};

/// The kind of a [`Value`] that is fit for an attribute, a URL or CSS.
pub enum Plain {}

/// The kind of a [`Value`] that is fit for a script: also `Html` and maps.
pub enum Json {}

/// What a value means as the whole of an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    /// `None`: the attribute or declaration is left out.
    Absent,
    /// A `bool`.
    Flag(bool),
    /// Anything else.
    Text,
}

/// What the type of a value shows without a visit, which lets a context skip its checks.
#[derive(Clone, Copy, Debug)]
pub enum Glance<'a> {
    /// All of it is this untrusted text.
    Text(&'a str),
    /// It is a short array of these untrusted texts. An item that is absent or past its end is empty.
    Texts([&'a str; 4]),
    /// It is one number: digits, `-` and an inner `.`, or a word such as `NaN`.
    Number,
    /// It is a `State` in a browser, which has been set this often.
    State {
        /// It changes whenever the state is set.
        version: u32,
        /// Whether the state's value is a number.
        is_number: bool,
    },
    /// Anything else.
    Other,
}

/// A value that can describe itself to the context it is written in.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the value of an attribute or a CSS property",
    note = "pass a string, a number, a `bool`, `fusion::raw(…)`, or an `Option` or a list of them",
    note = "for any other `Display` type, pass `format_args!(\"{{value}}\")`"
)]
pub trait Value<Kind = Plain> {
    /// What the value means as the whole of an attribute.
    #[inline]
    fn presence(&self) -> Presence {
        Presence::Text
    }

    /// What the type shows of the value.
    #[doc(hidden)]
    #[inline]
    fn glance(&self) -> Glance<'_> {
        Glance::Other
    }

    /// Hands each piece of the value to `sink`.
    fn visit<S: Sink>(&self, sink: &mut S);
}

/// A context, which takes the pieces of a value. By default every piece is text.
pub trait Sink {
    /// Untrusted text. One string may come in several calls.
    fn text(&mut self, text: &str);

    /// Text from [`raw`](crate::raw). One string may come in several calls.
    fn raw(&mut self, text: &str);

    /// Rendered markup.
    fn markup(&mut self, markup: &str) {
        self.text(markup);
    }

    /// Rendered markup that may say something to a page. Most contexts can pass none of that on.
    fn html(&mut self, html: &crate::Html) {
        self.markup(&html.flattened());
    }

    /// CSS declarations.
    fn style(&mut self, style: &dyn Declarations) {
        self.display(style);
    }

    /// A [`Url`](crate::Url).
    fn url(&mut self, url: UrlText<'_>) {
        self.text(url.checked());
    }

    /// A part of a URL that is percent-encoded already: a path segment, or a whole query.
    fn encoded(&mut self, part: &str) {
        // Nothing checks this URL, and a browser takes `%2E` for a dot too.
        self.text(if matches!(part, "." | "..") {
            &"%252E%252E"[..5 * part.len()]
        } else {
            part
        });
    }

    /// Whether `(value, flag)` means the value if the flag is set, and else nothing.
    #[inline]
    fn reads_flagged_pairs(&self) -> bool {
        false
    }

    /// The text of a `Display` type.
    fn display(&mut self, value: &dyn Display) {
        for_each_chunk(value, &mut |chunk| self.text(chunk));
    }

    /// A number that has no faster method here.
    fn number(&mut self, number: &dyn Display) {
        self.display(number);
    }

    /// A signed integer.
    fn signed(&mut self, n: i64) {
        self.number(&n);
    }

    /// An unsigned integer.
    fn unsigned(&mut self, n: u64) {
        self.number(&n);
    }

    /// An `f32`.
    fn single(&mut self, x: f32) {
        self.number(&x);
    }

    /// An `f64`.
    fn double(&mut self, x: f64) {
        self.number(&x);
    }

    /// A `bool`.
    #[inline]
    fn flag(&mut self, flag: bool) {
        self.text(if flag { "true" } else { "false" });
    }

    /// The structure around the pieces, which most contexts ignore.
    #[inline]
    fn shape(&mut self, _shape: Shape<'_>) {}
}

/// CSS declarations that have been checked.
pub trait Declarations: Display {
    /// Calls `visit` with the name and the value of each.
    fn for_each(&self, visit: &mut dyn FnMut(&str, &str));
}

/// A point in the structure of a value.
#[derive(Clone, Copy)]
pub enum Shape<'a> {
    /// `None` or `()`.
    Nothing,
    /// A sequence starts.
    ListStart,
    /// An item of it follows.
    Item,
    /// It ends.
    ListEnd,
    /// A tuple starts.
    TupleStart,
    /// A field of it follows.
    Field,
    /// It ends.
    TupleEnd,
    /// A map starts.
    MapStart,
    /// The value of this key follows.
    Key(&'a dyn Display),
    /// It ends.
    MapEnd,
    /// A whole value as JSON text.
    Serialized(&'a str),
}

/// Calls `write` with each piece of the text of `value`. A `Display` that fails just stops there.
pub(crate) fn for_each_chunk(value: &dyn Display, write: &mut dyn FnMut(&str)) {
    struct Chunks<'a>(&'a mut dyn FnMut(&str));

    impl Write for Chunks<'_> {
        fn write_str(&mut self, chunk: &str) -> fmt::Result {
            self.0(chunk);
            Ok(())
        }
    }

    let _ = write!(Chunks(write), "{value}");
}

/// Implements the number methods of a [`Sink`] that never escapes a number. `$out` is its string.
macro_rules! write_numbers_to {
    (|$sink:ident| $out:expr) => {
        $crate::value::write_numbers_to!(|$sink| $out, signed(i64) push_signed, unsigned(u64) push_unsigned,
            single(f32) push_f32, double(f64) push_f64);
    };
    (|$sink:ident| $out:expr, $($method:ident($type:ty) $push:ident),*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method(&mut self, number: $type) {
            let $sink = self;
            $crate::buffer::$push($out, number);
        }
    )*};
}
pub(crate) use write_numbers_to;
