//! The head's tags, and how to find one that has come before.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use super::Tag;
use super::kinds::Identity;
use crate::page::notes::secret_hash;

/// Up to this many tags, comparing with each is faster than hashing.
const FEW: usize = 32;

pub(super) type TagId = usize;

/// What makes two tags the same.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Key<'a> {
    Single(&'a str),
    Markup(&'a str),
}

impl Key<'_> {
    #[inline(always)]
    fn bit(self) -> u64 {
        let (Self::Single(text) | Self::Markup(text)) = self;
        1 << (text.len() % 64)
    }
}

impl Tag {
    #[inline(always)]
    fn key(&self) -> Option<Key<'_>> {
        match &self.identity {
            Identity::Single(name) => Some(Key::Single(name)),
            Identity::Markup => Some(Key::Markup(self.written.as_deref().unwrap_or(&self.text))),
            Identity::InsertionPoint => None,
        }
    }
}

#[derive(Default)]
pub(super) struct Tags {
    /// `None` for one that was removed.
    all: Vec<Option<Tag>>,
    /// Those after the first few, by the hash of their key.
    later: HashMap<u64, Vec<TagId>>,
    /// The bit of each key that has come. Most searches end with this.
    lengths: u64,
}

impl Tags {
    #[inline(always)]
    pub fn push(&mut self, tag: Tag) -> TagId {
        let id = self.all.len();
        self.lengths |= tag.key().map_or(0, Key::bit);
        if let Some(key) = tag.key().filter(|_| id >= FEW) {
            self.later.entry(secret_hash(key)).or_default().push(id);
        }
        self.all.reserve(if id == 0 { 8 } else { 1 });
        self.all.push(Some(tag));
        id
    }

    #[inline]
    pub fn find(&self, key: Key<'_>) -> Option<TagId> {
        (self.lengths & key.bit() != 0).then(|| self.search(key))?
    }

    fn search(&self, key: Key<'_>) -> Option<TagId> {
        let has_key = |tag: &Option<Tag>| match (tag.as_ref().and_then(Tag::key), key) {
            (Some(Key::Single(own)), Key::Single(text))
            | (Some(Key::Markup(own)), Key::Markup(text)) => own == text,
            _ => false,
        };
        self.all.iter().take(FEW).position(has_key).or_else(|| {
            let later = (!self.later.is_empty()).then(|| self.later.get(&secret_hash(key)));
            later??.iter().copied().find(|&id| has_key(&self.all[id]))
        })
    }

    pub fn get(&self, key: Key<'_>) -> Option<&Tag> {
        Some(&self[self.find(key)?])
    }

    pub fn remove(&mut self, key: Key<'_>) {
        if let Some(id) = self.find(key) {
            self.all[id] = None;
        }
    }

    pub fn has(&self, id: TagId) -> bool {
        self.all[id].is_some()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Tag> {
        self.all.iter().flatten()
    }
}

impl Index<TagId> for Tags {
    type Output = Tag;

    fn index(&self, id: TagId) -> &Tag {
        self.all[id].as_ref().expect("the tag is not removed")
    }
}

impl IndexMut<TagId> for Tags {
    fn index_mut(&mut self, id: TagId) -> &mut Tag {
        self.all[id].as_mut().expect("the tag is not removed")
    }
}
