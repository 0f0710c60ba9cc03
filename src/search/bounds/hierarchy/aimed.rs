//! One thread's distances from one start.

use std::collections::BinaryHeap;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::Hierarchy;
use super::ladder::Seat;
use super::span::Span;
use crate::graph::{Graph, Length, Slot};
use crate::search::bounds::LowerBound;

/// A stamp above a span. It is atomic only so that a searcher stays `Sync`.
#[derive(Default)]
struct Memo(AtomicU64);

impl Memo {
    #[inline]
    fn get(&self) -> (u32, Span) {
        let bits = self.0.load(Relaxed);
        ((bits >> u32::BITS) as u32, Span(bits as u32))
    }

    #[inline]
    fn set(&self, stamp: u32, span: Span) {
        self.0.store(u64::from(stamp) << u32::BITS | u64::from(span.0), Relaxed);
    }
}

pub(in crate::search::bounds) struct AimedHierarchy {
    hierarchy: Arc<Hierarchy>,
    /// By seat. A memo has `stamp` once the climb has reached it, and one more once it is final.
    memos: Vec<Memo>,
    pub(super) stamp: u32,
    /// The seats below the summit that the climb has reached and not yet left, with the lowest on top.
    climbing: BinaryHeap<Seat>,
    /// The seats of the summit that it has reached, and the distances of all.
    entrances: Vec<Seat>,
    on_summit: Vec<Span>,
}

impl AimedHierarchy {
    /// Takes O(n) time. It must be aimed before it is asked.
    pub fn new(hierarchy: Arc<Hierarchy>) -> Self {
        let memos = hierarchy.seats.iter().map(|_| Memo::default()).collect();
        let on_summit = vec![Span::NONE; hierarchy.summit.seat_count()];
        Self { hierarchy, memos, stamp: 0, climbing: BinaryHeap::new(), entrances: Vec::new(), on_summit }
    }

    pub fn is_of(&self, hierarchy: &Arc<Hierarchy>) -> bool {
        Arc::ptr_eq(&self.hierarchy, hierarchy)
    }

    /// `graph` is the hierarchy's own, perhaps under a layer. On roads it takes O(√m) time.
    pub fn aim(&mut self, graph: &Graph, start: Slot) {
        if self.stamp >= u32::MAX - 3 {
            self.memos.fill_with(Memo::default);
            self.stamp = 0;
        }
        self.stamp += 2;
        let hierarchy = Arc::clone(&self.hierarchy);
        for source in graph.shared_slots_at(start) {
            self.reach(hierarchy.seats[source.index()], Span(0));
            // The hierarchy has no arcs out of a zone.
            for hop in graph.forward.hops(source) {
                if let Some(&seat) = hierarchy.seats.get(hop.to.index()) {
                    self.reach(seat, Span::new(hop.length, hierarchy.shift));
                }
            }
        }
        while let Some(lowest) = self.climbing.pop() {
            let (_, span) = self.memos[lowest.index()].get();
            for rung in hierarchy.up.rungs(lowest) {
                self.reach(rung.higher, span.plus(rung.span));
            }
        }
        self.cross_summit();
    }

    #[inline(always)]
    fn reach(&mut self, seat: Seat, span: Span) {
        let memo = &self.memos[seat.index()];
        let (stamp, known) = memo.get();
        if stamp == self.stamp {
            return memo.set(stamp, span.min(known));
        }
        memo.set(self.stamp, span);
        if seat.index() < self.on_summit.len() {
            self.entrances.push(seat);
        } else {
            self.climbing.push(seat);
        }
    }

    /// Makes all the summit's memos final. Most entrances are reached as soon by way of a nearer one.
    fn cross_summit(&mut self) {
        let climbed = |seat: &Seat| self.memos[seat.index()].get().1;
        self.entrances.sort_unstable_by_key(climbed);
        self.on_summit.fill(Span::NONE);
        for seat in self.entrances.drain(..) {
            if climbed(&seat) < self.on_summit[seat.index()] {
                self.hierarchy.summit.enter(seat, climbed(&seat), &mut self.on_summit);
            }
        }
        for (memo, &span) in self.memos.iter().zip(&self.on_summit) {
            memo.set(self.stamp + 1, span);
        }
    }

    #[inline(always)]
    fn distance(&self, seat: Seat) -> Span {
        match self.memos[seat.index()].get() {
            (stamp, span) if stamp > self.stamp => span,
            _ => self.descend_to(seat),
        }
    }

    fn descend_to(&self, seat: Seat) -> Span {
        let memo = &self.memos[seat.index()];
        let (stamp, climbed) = memo.get();
        let mut least = if stamp == self.stamp { climbed } else { Span::NONE };
        for rung in self.hierarchy.down.rungs(seat) {
            least = least.min(self.distance(rung.higher).plus(rung.span));
        }
        memo.set(self.stamp + 1, least);
        least
    }
}

impl LowerBound for AimedHierarchy {
    #[inline(always)]
    fn least_before(&self, slot: Slot) -> Length {
        // A node that a query has added has no seat.
        let Some(&seat) = self.hierarchy.seats.get(slot.index()) else { return Length(0) };
        self.distance(seat).length(self.hierarchy.shift)
    }
}
