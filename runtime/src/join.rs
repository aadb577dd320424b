//! Items with a separator between them.

use crate::value::{AsValue, Items, Json, Plain, Presence, Reading, Sink, Value};
use crate::{Builder, Render};

/// For a hole: each of `items`, with `separator` between them. An item that is `None` is left out.
///
/// Both may be anything that a hole takes, and are escaped as they would be there.
///
/// ```
/// use fusion::{html, join};
///
/// let tags = ["a&b", "c"];
/// let links = join(tags.map(|tag| html! { <i>{tag}</i> }), ", ");
/// assert_eq!(
///     html! { <p title={join(tags, " / ")}>{links}</p> },
///     r#"<p title="a&amp;b / c"><i>a&amp;b</i>, <i>c</i></p>"#,
/// );
/// ```
pub fn join<I: IntoIterator, S>(items: I, separator: S) -> Join<I::Item, S> {
    // Collected, so that the result shows the same in a second hole.
    Join {
        items: items.into_iter().collect(),
        separator,
    }
}

/// What [`join`] gives.
#[derive(Clone, Debug)]
#[must_use = "it does nothing outside a hole"]
pub struct Join<T, S> {
    items: Vec<T>,
    separator: S,
}

impl<T, S> Join<T, S> {
    /// Calls `write` with each item that `presence` keeps, and with the separator if one comes first.
    #[inline]
    fn for_each(&self, presence: impl Fn(&T) -> Presence, mut write: impl FnMut(Option<&S>, &T)) {
        let present = self
            .items
            .iter()
            .filter(|item| !matches!(presence(item), Presence::Absent));
        for (index, item) in present.enumerate() {
            write((index > 0).then_some(&self.separator), item);
        }
    }
}

impl<T, S, A: Reading<Plain, T>, B: Reading<Plain, S>, C> Items<Plain, (A, B, C)> for Join<T, S> {
    fn visit_items<K: Sink>(&self, sink: &mut K) {
        self.for_each(A::presence, |separator, item| {
            if let Some(separator) = separator {
                B::read(separator, sink);
            }
            A::read(item, sink);
        });
    }
}

/// In a script it is one string.
impl<T, S, Mask> Items<Json, Mask> for Join<T, S>
where
    Self: Items<Plain, Mask>,
{
    fn visit_items<K: Sink>(&self, sink: &mut K) {
        let mut text = Collected(String::new());
        Items::<Plain, Mask>::visit_items(self, &mut text);
        sink.text(&text.0);
    }
}

impl<Kind, T, S> Value<Kind> for Join<T, S>
where
    Self: Items<Kind, (AsValue, AsValue, AsValue)>,
{
    fn visit<K: Sink>(&self, sink: &mut K) {
        self.visit_items(sink);
    }
}

impl<T: Render, S: Render> Render for Join<T, S> {
    #[inline]
    fn render(&self, out: &mut Builder) {
        self.for_each(T::__presence, |separator, item| {
            if let Some(separator) = separator {
                separator.render(out);
            }
            item.render(out);
        });
    }

    fn __visit(&self, sink: &mut dyn Sink) {
        self.for_each(T::__presence, |separator, item| {
            if let Some(separator) = separator {
                separator.__visit(sink);
            }
            item.__visit(sink);
        });
    }
}

struct Collected(String);

impl Sink for Collected {
    fn text(&mut self, text: &str) {
        self.0.push_str(text);
    }

    fn raw(&mut self, text: &str) {
        self.0.push_str(text);
    }
}
