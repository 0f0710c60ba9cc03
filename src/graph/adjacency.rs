//! One direction of a graph's arcs as compressed sparse rows, perhaps with a query's overlay of changed rows.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::{Length, Shuffle};

/// A node's index in a graph's arrays. Slots sort as their nodes do, except those that an overlay adds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slot(pub u32);

impl Slot {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An entry of an adjacency list: an arc as seen from one of its ends. `to` is the other end.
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

/// A hop's index in one adjacency. Among the forward hops of a node, it gives the lexicographic order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct HopNumber(u32);

/// A number for each arc, which stays the same in every graph made of the same links.
#[inline]
pub(crate) fn arc_key(link: u32, leads_to_smaller_node: bool) -> usize {
    2 * link as usize + usize::from(leads_to_smaller_node)
}

/// A clone shares the rows, so it copies only the overlay.
#[derive(Clone, Debug)]
pub(crate) struct Adjacency {
    /// The hops from slot `s` are numbered `first[s]..first[s + 1]`.
    first: Arc<[u32]>,
    hops: Arc<[Hop]>,
    overlay: Option<Box<Overlay>>,
    /// Permutes the hops' numbers, so that they no longer follow the order of their rows.
    pub(super) shuffle: Option<Shuffle>,
}

/// Rows that replace some of the shared ones, or belong to added nodes.
#[derive(Clone, Debug, Default)]
struct Overlay {
    rows: HashMap<Slot, Range<usize>>,
    /// These are numbered after the shared hops.
    hops: Vec<Hop>,
    slot_count: usize,
}

impl Adjacency {
    /// Builds the forward rows, in lexicographic order, and the backward rows, each by a counting sort.
    pub fn both_ways(slot_count: usize, arcs: impl Iterator<Item = (Slot, Hop)> + Clone) -> [Self; 2] {
        let mut firsts: [Arc<[u32]>; 2] = [(); 2].map(|()| std::iter::repeat_n(0, slot_count + 1).collect());
        // For slot `s`, entry `s + 1` first counts the hops, and then is where the next one goes.
        let [next_out, next_in] = firsts.each_mut().map(|first| &mut Arc::make_mut(first)[1..]);
        arcs.clone().for_each(|(from, hop)| {
            next_out[from.index()] += 1;
            next_in[hop.to.index()] += 1;
        });
        let counts = [counts_to_starts(next_out), counts_to_starts(next_in)];
        let mut rows: [Arc<[Hop]>; 2] =
            counts.map(|count| std::iter::repeat_n(Hop::default(), count).collect());
        let [hops_out, hops_in] = rows.each_mut().map(Arc::make_mut);
        arcs.for_each(|(from, hop)| {
            place(hops_out, &mut next_out[from.index()], hop);
            place(hops_in, &mut next_in[hop.to.index()], Hop { to: from, ..hop });
        });
        for ends in firsts[0].windows(2) {
            hops_out[ends[0] as usize..ends[1] as usize].sort_unstable_by_key(|hop| (hop.to, hop.link));
        }
        let ([first_out, first_in], [hops_out, hops_in]) = (firsts, rows);
        [(first_out, hops_out), (first_in, hops_in)].map(|(first, hops)| Self {
            first,
            hops,
            overlay: None,
            shuffle: None,
        })
    }

    /// Replaces the row of `from` in this copy alone. A new slot must come right after the last.
    pub fn set_row(&mut self, from: Slot, hops: impl Iterator<Item = Hop>) {
        let slot_count = self.slot_count();
        debug_assert!(from.index() <= slot_count);
        let overlay = self.overlay.get_or_insert_default();
        let start = overlay.hops.len();
        overlay.hops.extend(hops);
        overlay.rows.insert(from, start..overlay.hops.len());
        overlay.slot_count = slot_count.max(from.index() + 1);
    }

    /// A copy with other lengths. `length` is given each hop, and the slot whose row it is in.
    pub fn with_lengths(&self, length: impl Fn(Slot, &Hop) -> Length) -> Self {
        let weigh = |from, row: &mut [Hop]| row.iter_mut().for_each(|hop| hop.length = length(from, hop));
        let mut copy = self.clone();
        let hops = Arc::make_mut(&mut copy.hops);
        for from in (0..self.shared_slot_count() as u32).map(Slot) {
            weigh(from, &mut hops[self.shared_row(from)]);
        }
        if let Some(overlay) = &mut copy.overlay {
            for (&from, row) in &overlay.rows {
                weigh(from, &mut overlay.hops[row.clone()]);
            }
        }
        copy
    }

    /// A copy in which link `i` has the length `lengths[i - 1]`. There must be no overlay.
    pub fn with_link_lengths(&self, lengths: &[Length]) -> Self {
        debug_assert!(self.overlay.is_none());
        let hops = self.hops.iter().map(|&hop| Hop { length: lengths[hop.link as usize - 1], ..hop });
        Self { first: self.first.clone(), hops: hops.collect(), overlay: None, shuffle: self.shuffle }
    }

    #[inline]
    pub fn slot_count(&self) -> usize {
        self.overlay.as_ref().map_or(self.shared_slot_count(), |overlay| overlay.slot_count)
    }

    /// The number of slots without those that an overlay adds.
    #[inline]
    pub fn shared_slot_count(&self) -> usize {
        self.first.len() - 1
    }

    /// The number of hops in the shared rows.
    pub fn hop_count(&self) -> usize {
        self.hops.len()
    }

    #[inline]
    fn shared_row(&self, from: Slot) -> Range<usize> {
        self.first[from.index()] as usize..self.first[from.index() + 1] as usize
    }

    /// The index of a slot's first hop, and all its hops.
    #[inline]
    fn row(&self, from: Slot) -> (usize, &[Hop]) {
        if let Some((start, hops)) = self.overlay.as_ref().and_then(|overlay| overlay.row(from)) {
            return (self.hops.len() + start, hops);
        }
        let row = self.shared_row(from);
        (row.start, &self.hops[row])
    }

    fn overlay_hops(&self) -> &[Hop] {
        self.overlay.as_ref().map_or(&[], |overlay| &overlay.hops)
    }

    #[inline]
    pub fn hop(&self, HopNumber(number): HopNumber) -> Hop {
        let number = self.shuffle.map_or(number, |shuffle| shuffle.number(number));
        match self.hops.get(number as usize) {
            Some(&hop) => hop,
            None => self.overlay_hops()[number as usize - self.hops.len()],
        }
    }

    #[inline]
    pub fn hops(&self, from: Slot) -> &[Hop] {
        self.row(from).1
    }

    #[inline]
    pub fn is_shuffled(&self) -> bool {
        self.shuffle.is_some()
    }

    /// A slot's hops with their numbers, in the order of the row. The numbers rise unless they are shuffled.
    #[inline]
    pub fn numbered_hops(&self, from: Slot) -> impl Iterator<Item = (HopNumber, &Hop)> {
        let (first, hops) = self.row(from);
        let number = |number| HopNumber(self.shuffle.map_or(number, |shuffle| shuffle.place(number)));
        (first as u32..).map(number).zip(hops)
    }

    /// The lengths in the shared rows. An overlay adds only arcs of length 0.
    pub fn lengths(&self) -> impl Iterator<Item = Length> {
        self.hops.iter().map(|hop| hop.length)
    }

    /// The slots whose sorted rows may have two hops to one head, in order. Scanning the hops as one array is
    /// quicker than a short loop for each row. There must be no overlay.
    pub fn rows_that_may_repeat_a_head(&self) -> Vec<Slot> {
        debug_assert!(self.overlay.is_none());
        let alike = self.hops.windows(2).zip(0..).filter(|(hops, _)| hops[0].to == hops[1].to);
        let row_of = |number: u32| Slot(self.first.partition_point(|&first| first <= number) as u32 - 1);
        let mut slots: Vec<Slot> = alike.map(|(_, number)| row_of(number)).collect();
        slots.dedup();
        slots
    }

    pub fn all(&self) -> impl Iterator<Item = (Slot, Hop)> + Clone {
        let slots = (0..self.slot_count() as u32).map(Slot);
        slots.flat_map(|from| self.hops(from).iter().map(move |&hop| (from, hop)))
    }
}

impl Overlay {
    /// Kept out of line, so that graphs without an overlay pay for one test alone.
    #[inline(never)]
    fn row(&self, from: Slot) -> Option<(usize, &[Hop])> {
        self.rows.get(&from).map(|row| (row.start, &self.hops[row.clone()]))
    }
}

/// Replaces each count by the sum of those before it, and returns the sum of all.
fn counts_to_starts(counts: &mut [u32]) -> usize {
    let mut sum = 0;
    for count in counts {
        sum += std::mem::replace(count, sum);
    }
    sum as usize
}

#[inline]
fn place(hops: &mut [Hop], next: &mut u32, hop: Hop) {
    hops[*next as usize] = hop;
    *next += 1;
}
