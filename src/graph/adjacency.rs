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

/// A hop's place in one adjacency. The hops forward from a node are numbered in dictionary order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct HopNumber(u32);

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
    /// The arcs from their tails, in dictionary order, and from their heads. Both are counting sorts.
    pub fn both_ways(slot_count: usize, arcs: impl Iterator<Item = (Slot, Hop)> + Clone) -> [Self; 2] {
        let mut firsts = [(); 2].map(|()| vec![0_u32; slot_count + 2]);
        arcs.clone().for_each(|(from, hop)| {
            firsts[0][from.index() + 2] += 1;
            firsts[1][hop.to.index() + 2] += 1;
        });
        let [mut forward, mut backward] = firsts.map(|mut first| {
            (1..first.len()).for_each(|index| first[index] += first[index - 1]);
            Self { hops: vec![Hop::default(); first[slot_count + 1] as usize], first }
        });
        arcs.for_each(|(from, hop)| {
            forward.place(from, hop);
            backward.place(hop.to, Hop { to: from, ..hop });
        });
        forward.first.pop();
        backward.first.pop();
        for ends in forward.first.windows(2) {
            forward.hops[ends[0] as usize..ends[1] as usize].sort_unstable_by_key(|hop| (hop.to, hop.link));
        }
        [forward, backward]
    }

    #[inline]
    fn place(&mut self, from: Slot, hop: Hop) {
        let place = &mut self.first[from.index() + 1];
        self.hops[*place as usize] = hop;
        *place += 1;
    }

    /// The same hops, each with the length that `length` gives it and the slot that it is seen from.
    pub fn with_lengths(&self, length: impl Fn(Slot, &Hop) -> Length) -> Self {
        let mut hops = self.hops.clone();
        for from in (0..self.slot_count() as u32).map(Slot) {
            let numbers = self.numbers(from);
            for hop in &mut hops[numbers.start as usize..numbers.end as usize] {
                hop.length = length(from, hop);
            }
        }
        Self { first: self.first.clone(), hops }
    }

    /// The same hops, with a length for each link from 1.
    pub fn with_link_lengths(&self, lengths: &[Length]) -> Self {
        let hops = self.hops.iter().map(|&hop| Hop { length: lengths[hop.link as usize - 1], ..hop });
        Self { first: self.first.clone(), hops: hops.collect() }
    }

    pub fn slot_count(&self) -> usize {
        self.first.len() - 1
    }

    pub fn hop_count(&self) -> usize {
        self.hops.len()
    }

    #[inline]
    fn numbers(&self, from: Slot) -> Range<u32> {
        self.first[from.index()]..self.first[from.index() + 1]
    }

    #[inline]
    pub fn hop(&self, number: HopNumber) -> Hop {
        self.hops[number.0 as usize]
    }

    #[inline]
    pub fn numbered_hops(&self, from: Slot) -> impl Iterator<Item = (HopNumber, &Hop)> {
        self.numbers(from).map(HopNumber).zip(self.hops(from))
    }

    #[inline]
    pub fn hops(&self, from: Slot) -> &[Hop] {
        let numbers = self.numbers(from);
        &self.hops[numbers.start as usize..numbers.end as usize]
    }

    pub fn lengths(&self) -> impl Iterator<Item = Length> {
        self.hops.iter().map(|hop| hop.length)
    }

    pub fn all(&self) -> impl Iterator<Item = (Slot, Hop)> + Clone {
        let slots = (0..self.slot_count() as u32).map(Slot);
        slots.flat_map(|from| self.hops(from).iter().map(move |&hop| (from, hop)))
    }
}
