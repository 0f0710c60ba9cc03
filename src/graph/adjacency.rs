//! Compressed sparse rows: each node's arcs side by side.

use std::ops::Range;

use super::Length;

/// A node's place in a graph's arrays. Slots sort as their nodes do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slot(pub u32);

impl Slot {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An arc, seen from one of its ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hop {
    pub to: Slot,
    pub link: u32,
    pub length: Length,
}

impl Hop {
    /// The [`arc_key`] of this hop, taken forward from `from`.
    #[inline]
    pub fn key(&self, from: Slot) -> usize {
        arc_key(self.link, from > self.to)
    }
}

/// A number for each arc, which stays the same in every graph made of the same links.
#[inline]
pub(crate) fn arc_key(link: u32, leads_to_smaller_node: bool) -> usize {
    2 * link as usize + usize::from(leads_to_smaller_node)
}

#[derive(Clone, Debug)]
pub(crate) struct Adjacency {
    /// The hops from slot `s` are numbered `first[s]..first[s + 1]`.
    first: Vec<u32>,
    hops: Vec<Hop>,
}

impl Adjacency {
    /// A stable counting sort: each slot's hops keep the order they come in.
    pub fn new(slot_count: usize, hops: impl Iterator<Item = (Slot, Hop)> + Clone) -> Self {
        let mut first = vec![0_u32; slot_count + 2];
        hops.clone().for_each(|(from, _)| first[from.index() + 2] += 1);
        for index in 1..first.len() {
            first[index] += first[index - 1];
        }
        let mut sorted = vec![Hop::default(); first[slot_count + 1] as usize];
        hops.for_each(|(from, hop)| {
            let place = &mut first[from.index() + 1];
            sorted[*place as usize] = hop;
            *place += 1;
        });
        first.pop();
        Self { first, hops: sorted }
    }

    /// The same arcs from their other ends, each slot's sorted by where they lead.
    pub fn transposed(&self) -> Self {
        Self::new(self.slot_count(), self.all().map(|(from, hop)| (hop.to, Hop { to: from, ..hop })))
    }

    pub fn without_lengths(&self) -> Self {
        Self {
            first: self.first.clone(),
            hops: self.hops.iter().map(|&hop| Hop { length: Length(0), ..hop }).collect(),
        }
    }

    pub fn slot_count(&self) -> usize {
        self.first.len() - 1
    }

    pub fn hop_count(&self) -> usize {
        self.hops.len()
    }

    #[inline]
    pub fn numbers(&self, from: Slot) -> Range<u32> {
        self.first[from.index()]..self.first[from.index() + 1]
    }

    #[inline]
    pub fn hop(&self, number: u32) -> Hop {
        self.hops[number as usize]
    }

    #[inline]
    pub fn hops(&self, from: Slot) -> &[Hop] {
        let numbers = self.numbers(from);
        &self.hops[numbers.start as usize..numbers.end as usize]
    }

    pub fn all(&self) -> impl Iterator<Item = (Slot, Hop)> + Clone {
        let slots = (0..self.slot_count() as u32).map(Slot);
        slots.flat_map(|from| self.hops(from).iter().map(move |&hop| (from, hop)))
    }
}
