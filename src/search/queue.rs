//! The prefixes that wait, by bound and then in dictionary order.
//!
//! Bounds never fall below the last one popped, so this is a radix heap: a push is one list
//! insertion, and the many prefixes that never reach the front cost nothing more. Dictionary order,
//! which is dearer to compare, is settled only among the prefixes tied for the front.

use super::arena::{Arena, Prefix};
use crate::graph::Length;

/// Dictionary order of waiting prefixes, each followed by the step it offers.
pub(super) trait Dictionary {
    type State;

    /// A number that orders prefixes wherever it differs.
    fn digest(&self, state: &Self::State) -> u64;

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
    digest: u64,
    prefix: Prefix,
}

impl Tie {
    #[inline(always)]
    fn precedes<D: Dictionary>(self, other: Self, arena: &Arena<D::State>, dictionary: &D) -> bool {
        if self.digest == other.digest {
            dictionary.precedes(arena, self.prefix, other.prefix)
        } else {
            self.digest < other.digest
        }
    }
}

pub(super) struct Queue {
    front: Length,
    /// `buckets[p][d]` lists the prefixes whose bound first differs from `front` at place `p`,
    /// where it has the digit `d`.
    buckets: [[Bucket; RADIX]; PLACES],
    /// For each place, the digits whose buckets are not empty; and the places that have any.
    digits: [u64; PLACES],
    places: u32,
    /// A binary heap of the prefixes whose bound is `front`.
    ties: Vec<Tie>,
}

impl Default for Queue {
    fn default() -> Self {
        Self {
            front: Length(0),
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
        self.ties.clear();
        self.front = Length(0);
    }

    /// The bound of the last prefix popped.
    #[inline(always)]
    pub fn front(&self) -> Length {
        self.front
    }

    #[inline(always)]
    pub fn push<D: Dictionary>(
        &mut self,
        arena: &mut Arena<D::State>,
        dictionary: &D,
        prefix: Prefix,
        bound: Length,
    ) {
        debug_assert!(bound >= self.front);
        let Some(bit) = (bound.0 ^ self.front.0).checked_ilog2() else {
            let tie = Tie { digest: dictionary.digest(&arena[prefix].state), prefix };
            self.ties.push(tie);
            return self.sift_up(arena, dictionary, self.ties.len() - 1, tie);
        };
        let place = (bit / DIGIT_BITS) as usize;
        let digit = (bound.0 >> (place as u32 * DIGIT_BITS)) as usize % RADIX;
        let (bucket, record) = (&mut self.buckets[place][digit], &mut arena[prefix]);
        (record.next_waiting, record.bound) = (bucket.first, bound);
        *bucket = Bucket { first: prefix, least: bucket.least.min(bound) };
        self.digits[place] |= 1 << digit;
        self.places |= 1 << place;
    }

    #[inline(always)]
    pub fn pop<D: Dictionary>(&mut self, arena: &mut Arena<D::State>, dictionary: &D) -> Option<Prefix> {
        if self.ties.is_empty() {
            if self.places == 0 {
                return None;
            }
            let Bucket { first: mut prefix, least } = self.take_lowest_bucket();
            self.front = least;
            if arena[prefix].next_waiting == Prefix::NONE {
                return Some(prefix);
            }
            while prefix != Prefix::NONE {
                let (next, bound) = (arena[prefix].next_waiting, arena[prefix].bound);
                self.push(arena, dictionary, prefix, bound);
                prefix = next;
            }
        }
        let last = self.ties.pop()?;
        let Some(&first) = self.ties.first() else {
            return Some(last.prefix);
        };
        // The hole sinks to a leaf without a test of `last`, which nearly always belongs there.
        let mut hole = 0;
        while let Some(&[left, right]) = self.ties.get(2 * hole + 1..2 * hole + 3) {
            let child = 2 * hole + 1 + usize::from(right.precedes(left, arena, dictionary));
            self.ties[hole] = self.ties[child];
            hole = child;
        }
        if let Some(&only_child) = self.ties.get(2 * hole + 1) {
            self.ties[hole] = only_child;
            hole = 2 * hole + 1;
        }
        self.sift_up(arena, dictionary, hole, last);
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
    fn sift_up<D: Dictionary>(&mut self, arena: &Arena<D::State>, dictionary: &D, mut hole: usize, tie: Tie) {
        while hole > 0 && tie.precedes(self.ties[(hole - 1) / 2], arena, dictionary) {
            self.ties[hole] = self.ties[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.ties[hole] = tie;
    }
}
