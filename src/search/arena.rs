//! The tree of everything that the ranking has queued, stored in one vector with a parent index for each entry.
//!
//! Each entry stands for the paths that begin with one *prefix*. In the dense layout, the tree is the trie of the
//! found paths, and a child adds one node. In the sparse layout, a child is a whole deviation from its parent.

use std::ops::{Index, IndexMut};

use super::scratch::clear_scratch;
use crate::error::{Error, Result};
use crate::graph::Length;

/// The index of an entry in the arena. It is always greater than its parent's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Prefix(pub u32);

impl Prefix {
    /// The source alone, which is the top of the tree and its own parent.
    pub const SOURCE: Self = Self(0);
    pub const NONE: Self = Self(u32::MAX);
}

pub(super) struct Record<S> {
    pub parent: Prefix,
    /// The next prefix in the same bucket of the queue. A prefix is queued at most once at a time, so the
    /// queue can keep its linked lists and its keys here.
    pub next_in_bucket: Prefix,
    /// The lower bound that it is queued under.
    pub bound: Length,
    /// The layout's own data about this prefix.
    pub state: S,
}

pub(super) struct Arena<S> {
    records: Vec<Record<S>>,
}

impl<S> Default for Arena<S> {
    fn default() -> Self {
        Self { records: Vec::new() }
    }
}

impl<S> Arena<S> {
    #[inline(always)]
    pub fn restart(&mut self, source: S) {
        clear_scratch(&mut self.records);
        self.push(Prefix::SOURCE, source);
    }

    /// Makes room for `count` more prefixes, so that running out of memory is an error and not an abort.
    #[inline(always)]
    pub fn reserve(&mut self, count: usize) -> Result<()> {
        let has_indices = self.records.len() + count < Prefix::NONE.0 as usize;
        if has_indices && self.records.try_reserve(count).is_ok() {
            Ok(())
        } else {
            Err(Error::out_of_memory())
        }
    }

    #[inline(always)]
    pub fn push(&mut self, parent: Prefix, state: S) -> Prefix {
        let prefix = Prefix(self.records.len() as u32);
        self.records.push(Record { parent, next_in_bucket: Prefix::NONE, bound: Length(0), state });
        prefix
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.records.len()
    }

    #[inline(always)]
    pub fn bytes(&self) -> usize {
        size_of_val(self.records.as_slice())
    }

    /// The states of `prefix` and its ancestors, nearest first, without that of the source alone.
    #[inline(always)]
    pub fn lineage(&self, prefix: Prefix) -> impl Iterator<Item = &S> {
        std::iter::successors(Some(prefix), |&prefix| Some(self[prefix].parent))
            .take_while(|&prefix| prefix != Prefix::SOURCE)
            .map(|prefix| &self[prefix].state)
    }
}

impl<S> Index<Prefix> for Arena<S> {
    type Output = Record<S>;

    #[inline(always)]
    fn index(&self, prefix: Prefix) -> &Record<S> {
        &self.records[prefix.0 as usize]
    }
}

impl<S> IndexMut<Prefix> for Arena<S> {
    #[inline(always)]
    fn index_mut(&mut self, prefix: Prefix) -> &mut Record<S> {
        &mut self.records[prefix.0 as usize]
    }
}
