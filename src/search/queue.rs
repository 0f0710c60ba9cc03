//! The priority queue of prefixes: a radix heap (Ahuja, Mehlhorn, Orlin and Tarjan, 1990) that breaks ties
//! lexicographically.
//!
//! A radix heap fits because no bound is ever below the last one popped. A push is one list insertion, and
//! the many prefixes that are never popped cost nothing more. Lexicographic comparisons are slower, so they
//! are made only among the prefixes that tie for the least bound, in a binary heap.

use super::arena::{Arena, Prefix};
use super::scratch::clear_scratch;
use crate::error::{Error, Result};
use crate::graph::Length;

/// The lexicographic order of queued prefixes, each followed by the arc by which it deviates.
pub(super) trait LexicographicOrder {
    type State;

    /// An abbreviation of the prefix. Two prefixes with different keys sort as their keys do.
    fn sort_key(&self, state: &Self::State) -> u64;

    /// The full comparison, for prefixes with equal keys.
    fn precedes(&self, arena: &Arena<Self::State>, one: Prefix, other: Prefix) -> bool;
}

/// Bounds are read as numbers in base 64, so a prefix changes buckets only once or twice.
const DIGIT_BITS: u32 = 6;
const RADIX: usize = 1 << DIGIT_BITS;
const PLACES: usize = u64::BITS.div_ceil(DIGIT_BITS) as usize;

#[derive(Clone, Copy)]
struct Bucket {
    first: Prefix,
    least: Length,
}

const EMPTY: Bucket = Bucket { first: Prefix::NONE, least: Length::UNREACHABLE };

#[derive(Clone, Copy)]
struct Tie {
    sort_key: u64,
    prefix: Prefix,
}

impl Tie {
    #[inline(always)]
    fn precedes<O: LexicographicOrder>(self, other: Self, arena: &Arena<O::State>, order: &O) -> bool {
        if self.sort_key == other.sort_key {
            order.precedes(arena, self.prefix, other.prefix)
        } else {
            self.sort_key < other.sort_key
        }
    }
}

pub(super) struct Queue {
    current_bound: Length,
    /// `buckets[p][d]` lists the prefixes whose bound first differs from `current_bound` at place `p`,
    /// where it has the digit `d`.
    buckets: [[Bucket; RADIX]; PLACES],
    /// For each place, a bit for each bucket that is not empty.
    digits: [u64; PLACES],
    /// A bit for each place that has such a bucket.
    places: u32,
    /// A binary heap of the prefixes whose bound is `current_bound`.
    ties: Vec<Tie>,
}

impl Default for Queue {
    fn default() -> Self {
        Self {
            current_bound: Length(0),
            buckets: [[EMPTY; RADIX]; PLACES],
            digits: [0; PLACES],
            places: 0,
            ties: Vec::new(),
        }
    }
}

impl Queue {
    #[inline(always)]
    pub fn clear(&mut self) {
        while self.places != 0 {
            self.take_lowest_bucket();
        }
        clear_scratch(&mut self.ties);
        self.current_bound = Length(0);
    }

    /// Makes room for `total` prefixes to tie.
    #[inline(always)]
    pub fn reserve(&mut self, total: usize) -> Result<()> {
        /// A smaller heap grows on demand, since a short search often has no ties and need not allocate.
        const FEWEST_RESERVED: usize = 1 << 12;
        if total < FEWEST_RESERVED {
            return Ok(());
        }
        self.ties.try_reserve(total - self.ties.len()).map_err(|_| Error::out_of_memory())
    }

    /// The bound of the last prefix popped.
    #[inline(always)]
    pub fn current_bound(&self) -> Length {
        self.current_bound
    }

    #[inline(always)]
    pub fn push<O: LexicographicOrder>(
        &mut self,
        arena: &mut Arena<O::State>,
        order: &O,
        prefix: Prefix,
        bound: Length,
    ) {
        debug_assert!(bound >= self.current_bound);
        let Some(bit) = (bound.0 ^ self.current_bound.0).checked_ilog2() else {
            let tie = Tie { sort_key: order.sort_key(&arena[prefix].state), prefix };
            self.ties.push(tie);
            return self.sift_up(arena, order, self.ties.len() - 1, tie);
        };
        let place = (bit / DIGIT_BITS) as usize;
        let digit = (bound.0 >> (place as u32 * DIGIT_BITS)) as usize % RADIX;
        let (bucket, record) = (&mut self.buckets[place][digit], &mut arena[prefix]);
        (record.next_in_bucket, record.bound) = (bucket.first, bound);
        *bucket = Bucket { first: prefix, least: bucket.least.min(bound) };
        self.digits[place] |= 1 << digit;
        self.places |= 1 << place;
    }

    #[inline(always)]
    pub fn pop<O: LexicographicOrder>(&mut self, arena: &mut Arena<O::State>, order: &O) -> Option<Prefix> {
        if self.ties.is_empty() {
            if self.places == 0 {
                return None;
            }
            let Bucket { first: mut prefix, least } = self.take_lowest_bucket();
            self.current_bound = least;
            if arena[prefix].next_in_bucket == Prefix::NONE {
                return Some(prefix);
            }
            while prefix != Prefix::NONE {
                let (next, bound) = (arena[prefix].next_in_bucket, arena[prefix].bound);
                self.push(arena, order, prefix, bound);
                prefix = next;
            }
        }
        let last = self.ties.pop()?;
        let Some(&first) = self.ties.first() else {
            return Some(last.prefix);
        };
        // Bottom-up deletion: the hole sinks to a leaf without being compared with `last`, which nearly
        // always belongs there.
        let mut hole = 0;
        while let Some(&[left, right]) = self.ties.get(2 * hole + 1..2 * hole + 3) {
            let child = 2 * hole + 1 + usize::from(right.precedes(left, arena, order));
            self.ties[hole] = self.ties[child];
            hole = child;
        }
        if let Some(&only_child) = self.ties.get(2 * hole + 1) {
            self.ties[hole] = only_child;
            hole = 2 * hole + 1;
        }
        self.sift_up(arena, order, hole, last);
        Some(first.prefix)
    }

    #[inline(always)]
    fn take_lowest_bucket(&mut self) -> Bucket {
        let place = self.places.trailing_zeros() as usize;
        let digits = &mut self.digits[place];
        let digit = digits.trailing_zeros() as usize % RADIX;
        *digits &= *digits - 1;
        self.places ^= u32::from(*digits == 0) << place;
        std::mem::replace(&mut self.buckets[place][digit], EMPTY)
    }

    #[inline(always)]
    fn sift_up<O: LexicographicOrder>(
        &mut self,
        arena: &Arena<O::State>,
        order: &O,
        mut hole: usize,
        tie: Tie,
    ) {
        while hole > 0 && tie.precedes(self.ties[(hole - 1) / 2], arena, order) {
            self.ties[hole] = self.ties[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.ties[hole] = tie;
    }
}
