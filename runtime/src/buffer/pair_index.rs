//! A list of names and values that lie end to end in one string, so that it seldom allocates.

use std::cell::RefCell;
use std::mem::take;

use super::push;

/// How many empty lists a thread keeps, and how many pairs each may have room for.
const MOST_SPARES: usize = 8;
const MOST_ROOM: usize = 64;

thread_local! {
    static SPARES: RefCell<Vec<Vec<[usize; 2]>>> = const { RefCell::new(Vec::new()) };
}

/// Where each name and each value starts. A value ends where the next name starts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct PairIndex(Vec<[usize; 2]>);

impl PairIndex {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self(Vec::new())
    }

    /// Appends `name` to `text`. Whatever is appended next is its value.
    #[inline]
    pub(crate) fn start(&mut self, text: &mut String, name: &str) {
        if self.0.capacity() == 0 {
            let spare = SPARES.try_with(|spares| spares.borrow_mut().pop());
            self.0 = spare.ok().flatten().unwrap_or_default();
        }
        self.0.push([text.len(), text.len() + name.len()]);
        push(text, name);
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(crate) fn iter<'a>(
        &'a self,
        text: &'a str,
    ) -> impl DoubleEndedIterator<Item = (&'a str, &'a str)> + ExactSizeIterator {
        self.0.iter().enumerate().map(|(index, &[name, value])| {
            let end = self.0.get(index + 1).map_or(text.len(), |next| next[0]);
            (&text[name..value], &text[value..end])
        })
    }

    fn recycle(&mut self) {
        self.0.clear();
        let _ = SPARES.try_with(|spares| {
            let mut spares = spares.borrow_mut();
            if spares.len() < MOST_SPARES {
                spares.push(take(&mut self.0));
            }
        });
    }
}

impl Drop for PairIndex {
    #[inline]
    fn drop(&mut self) {
        if (1..=MOST_ROOM).contains(&self.0.capacity()) {
            self.recycle();
        }
    }
}
