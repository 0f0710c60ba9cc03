//! The trie of prefixes, in one vector.

use std::ops::{Index, IndexMut};

use super::scratch::clear_scratch;
use crate::error::{Error, Result};
use crate::graph::Length;

/// The start of one or more paths found so far. A prefix sorts after its parent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Prefix(pub u32);

impl Prefix {
    /// The start node alone. It is its own parent.
    pub const ROOT: Self = Self(0);
    pub const NONE: Self = Self(u32::MAX);
}

pub(super) struct Record<S> {
    pub parent: Prefix,
    /// A prefix waits in the queue at most once, so the queue keeps its lists here.
    pub next_waiting: Prefix,
    pub bound: Length,
    /// What the layout knows of this prefix.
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
    pub fn restart(&mut self, root: S) {
        clear_scratch(&mut self.records);
        self.push(Prefix::ROOT, root);
    }

    /// Makes room first, so that a lack of memory is an error and not an abort.
    #[inline(always)]
    pub fn reserve(&mut self, count: usize) -> Result<()> {
        let numbered = self.records.len() + count < Prefix::NONE.0 as usize;
        if numbered && self.records.try_reserve(count).is_ok() { Ok(()) } else { Err(Error::out_of_memory()) }
    }

    #[inline(always)]
    pub fn push(&mut self, parent: Prefix, state: S) -> Prefix {
        let prefix = Prefix(self.records.len() as u32);
        self.records.push(Record { parent, next_waiting: Prefix::NONE, bound: Length(0), state });
        prefix
    }

    #[inline(always)]
    pub fn bytes(&self) -> usize {
        size_of_val(self.records.as_slice())
    }

    /// `prefix` and its ancestors, up to but without the root.
    #[inline(always)]
    pub fn lineage(&self, prefix: Prefix) -> impl Iterator<Item = &S> {
        std::iter::successors(Some(prefix), |&prefix| Some(self[prefix].parent))
            .take_while(|&prefix| prefix != Prefix::ROOT)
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
