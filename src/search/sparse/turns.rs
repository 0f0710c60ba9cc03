//! The turns off each way, in a heap.
//!
//! A heap has the best step off each leg. It is persistent: a way's heap is that of its next way and
//! one turn more, and shares all but O(log depth) of its entries with that. The turn that it adds is
//! off its *second* leg, for which it knows the node before. So a step straight back is left out, and a
//! long two-way road has no turns at all.

use std::num::NonZeroU32;
use std::ops::Index;

use super::corridor::{Corridor, Step};
use super::order::{Order, Tally};
use super::ways::{Way, Ways};
use crate::error::{Error, Result};
use crate::graph::Slot;
use crate::search::bounds::Scene;
use crate::search::scratch::clear_scratch;
use crate::search::watch::Watch;

/// An entry, and so the heap that it is the top of. Counts from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Turn(NonZeroU32);

#[derive(Clone, Copy)]
pub(super) struct TurnInfo {
    /// One more than what the step adds to the way's length, at least. A repaired way is longer than the
    /// shortest, so a step may seem to shorten it. Those have 0, and come before the steps that tie.
    extra: u64,
    order: Order,
    /// It leaves the first leg of this way, by this step.
    pub leg: Way,
    pub step: Step,
    /// Neither has a smaller key. The heap is leftist: the second has the lesser `rank`.
    pub children: [Option<Turn>; 2],
    /// How many entries there are from here down along second children.
    rank: u8,
}

impl TurnInfo {
    #[inline]
    fn key(&self) -> (u64, Order) {
        (self.extra, self.order)
    }
}

/// What is known of a way that a found path ends by.
#[derive(Clone, Copy, Default)]
struct Listing {
    tally: Tally,
    /// Of the turns off all legs but the first.
    later: Option<Turn>,
    /// Of all turns, once some found path has had this for its own way.
    whole: Option<Turn>,
}

#[derive(Default)]
pub(super) struct Turns {
    entries: Vec<TurnInfo>,
    /// By way.
    listings: Vec<Option<Listing>>,
    /// Scratch space.
    unlisted: Vec<Way>,
}

impl Index<Turn> for Turns {
    type Output = TurnInfo;

    #[inline]
    fn index(&self, turn: Turn) -> &TurnInfo {
        &self.entries[turn.0.get() as usize - 1]
    }
}

impl Turns {
    pub fn restart(&mut self) {
        clear_scratch(&mut self.entries);
        clear_scratch(&mut self.listings);
        self.listings.push(Some(Listing::default()));
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(self.entries.as_slice()) + size_of_val(self.listings.as_slice())
    }

    /// For a way that has been listed, or an end of one.
    #[inline]
    pub fn tally(&self, way: Way) -> Tally {
        self.listing(way).tally
    }

    #[inline]
    fn listing(&self, way: Way) -> Listing {
        debug_assert!(self.listings[way.index()].is_some());
        self.listings[way.index()].unwrap_or_default()
    }

    /// The heap of the turns off `way`. For each leg that no earlier call had, it takes time as the
    /// leg's steps, and O(log depth) time and memory.
    #[inline]
    pub fn list(
        &mut self,
        scene: &Scene<'_>,
        corridor: &mut Corridor,
        ways: &Ways,
        way: Way,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Turn>> {
        let bytes_before = self.bytes();
        self.listings.resize(ways.all().len(), None);
        self.unlisted.clear();
        let mut end = way;
        while self.listings[end.index()].is_none() {
            self.unlisted.push(end);
            end = ways[end].next;
        }
        while let Some(way) = self.unlisted.pop() {
            let leg = &ways[way];
            let next = self.listing(leg.next);
            let steps = corridor.steps_from(scene, leg.node);
            let own = steps.iter().find(|&step| corridor[step].hop == leg.hop);
            debug_assert!(own.is_some(), "a found path is within the horizon");
            let tally = next.tally.with_leg(own.map_or(0, |own| corridor[own].place), steps.count());
            let later = self.with_first_leg(scene, corridor, ways, leg.next, Some(leg.node))?;
            self.listings[way.index()] = Some(Listing { tally, later, whole: None });
            watch.check_growth(self.bytes() - bytes_before)?;
            watch.spend(steps.count().into())?;
        }
        let mut listing = self.listing(way);
        if listing.whole.is_none() {
            listing.whole = self.with_first_leg(scene, corridor, ways, way, None)?;
            self.listings[way.index()] = Some(listing);
        }
        Ok(listing.whole)
    }

    /// The later turns off a listed way, and the best off its first leg that does not lead to `before`.
    fn with_first_leg(
        &mut self,
        scene: &Scene<'_>,
        corridor: &mut Corridor,
        ways: &Ways,
        way: Way,
        before: Option<Slot>,
    ) -> Result<Option<Turn>> {
        if way == Way::END {
            return Ok(None);
        }
        let leg = &ways[way];
        let Listing { tally, later, .. } = self.listing(way);
        let steps = corridor.steps_from(scene, leg.node);
        let is_turn = |hop| hop != leg.hop && Some(scene.graph.forward.hop(hop).to) != before;
        let Some(step) = steps.iter().find(|&step| is_turn(corridor[step].hop)) else { return Ok(later) };
        let extra = corridor[step].rest.0.checked_sub(leg.length.0).map_or(0, |extra| extra + 1);
        let order = tally.order(corridor[step].place);
        self.insert(later, TurnInfo { extra, order, leg: way, step, children: [None; 2], rank: 1 }).map(Some)
    }

    /// A new heap, which shares all of `heap` but one line of second children.
    fn insert(&mut self, heap: Option<Turn>, turn: TurnInfo) -> Result<Turn> {
        let Some(mut top) = heap.map(|top| self[top]).filter(|top| top.key() <= turn.key()) else {
            return self.push(TurnInfo { children: [heap, None], ..turn });
        };
        top.children[1] = Some(self.insert(top.children[1], turn)?);
        let ranks = top.children.map(|child| child.map_or(0, |child| self[child].rank));
        if ranks[0] < ranks[1] {
            top.children.reverse();
        }
        top.rank = ranks[0].min(ranks[1]) + 1;
        self.push(top)
    }

    #[inline]
    fn push(&mut self, entry: TurnInfo) -> Result<Turn> {
        self.entries.push(entry);
        let number = u32::try_from(self.entries.len()).ok().and_then(NonZeroU32::new);
        number.map(Turn).ok_or_else(Error::out_of_memory)
    }
}
