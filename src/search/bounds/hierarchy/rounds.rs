//! The order of contraction: in rounds, each of the nodes that are cheaper than all their neighbours.
//!
//! No two nodes of a round are neighbours, so their short cuts can be found side by side. A node's cost
//! is only guessed, from its arcs. Trial contractions take longer, and make searches no quicker.

use super::remainder::{Neighbour, Remainder, ShortCut};
use super::span::Span;
use super::witness::{Examined, Witnesses};
use crate::graph::{Graph, Slot};
use crate::search::bounds::coarse::Shift;

/// A node with more neighbours waits until it has fewer.
const MOST_NEIGHBOURS: usize = 256;
/// Searches recurse from level to level, so this bounds their stack. Roads have a few hundred.
const MOST_LEVELS: u16 = 2048;
/// The cost of one short cut for each arc, and of one level. Counting levels spreads contraction evenly.
const COST_OF_GROWTH: u32 = 256;
const COST_OF_LEVEL: u32 = 64;
const BARRED: u32 = u32::MAX;
/// This many rows' entries are mended, or nodes looked over, in one unit of work.
const ENTRIES_PER_WORK: u64 = 4;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Status {
    #[default]
    Waiting,
    InRound,
    /// Its row is to be tidied, as the round ends.
    Untidy,
    Contracted,
}

#[derive(Clone, Copy, Default)]
struct Standing {
    cost: u32,
    /// One more than that of any neighbour that was contracted before it.
    level: u16,
    status: Status,
}

pub(super) struct Rounds {
    pub remainder: Remainder,
    pub shift: Shift,
    is_symmetric: bool,
    standings: Vec<Standing>,
    /// From the lowest to the highest.
    pub contracted: Vec<Slot>,
    /// The nodes that are not contracted, and the sum of their rows' lengths.
    left: Vec<Slot>,
    neighbour_count: usize,
    round: Vec<Slot>,
}

impl Rounds {
    /// With the first round chosen. Takes O(m log m) time.
    pub fn new(graph: &Graph) -> Self {
        let shift = Span::shift_for(graph);
        let remainder = Remainder::new(graph, shift);
        let (left, zones): (Vec<Slot>, Vec<Slot>) = graph.slots().partition(|&slot| graph.is_through(slot));
        let mut neighbours = left.iter().flat_map(|&slot| &remainder[slot]);
        let neighbour_count = neighbours.clone().count();
        let is_symmetric = neighbours.all(|neighbour| neighbour.to == neighbour.from);
        let standing = |slot| Standing { cost: cost(&remainder[slot], 0), ..Standing::default() };
        let standings = graph.slots().map(standing).collect();
        let round = Vec::new();
        let mut rounds = Self {
            remainder,
            shift,
            is_symmetric,
            standings,
            contracted: zones,
            left,
            neighbour_count,
            round,
        };
        rounds.choose_round();
        rounds
    }

    /// Empty once all nodes are contracted, or none of the rest can be.
    pub fn round(&self) -> &[Slot] {
        &self.round
    }

    pub fn nodes_left(&self) -> usize {
        self.left.len()
    }

    /// Of all the nodes that are left.
    pub fn neighbour_count(&self) -> usize {
        self.neighbour_count
    }

    /// Appends the short cuts that a `node` of the round needs.
    pub fn examine(&self, node: Slot, witnesses: &mut Witnesses, short_cuts: &mut Vec<ShortCut>) {
        let is_in_round = |slot: Slot| self.standings[slot.index()].status == Status::InRound;
        let Self { ref remainder, is_symmetric, .. } = *self;
        witnesses.list_short_cuts(&Examined { remainder, node, is_in_round, is_symmetric }, short_cuts);
    }

    /// Contracts the round's nodes, which need these `short_cuts`, and chooses the next round. Gives its work.
    pub fn go_on(&mut self, short_cuts: &[ShortCut]) -> u64 {
        let untidy = self.mark_contracted();
        self.neighbour_count -= self.count_neighbours(&self.round) + self.count_neighbours(&untidy);
        for &short_cut in short_cuts {
            self.remainder.add(short_cut);
        }
        for &slot in &untidy {
            self.remainder.tidy(slot, |other| self.standings[other.index()].status == Status::Contracted);
            let standing = &mut self.standings[slot.index()];
            standing.status = Status::Waiting;
            standing.cost = cost(&self.remainder[slot], standing.level);
        }
        let mended = self.count_neighbours(&untidy);
        self.neighbour_count += mended;
        self.contracted.append(&mut self.round);
        self.left.retain(|slot| self.standings[slot.index()].status != Status::Contracted);
        self.choose_round();
        (mended + self.left.len()) as u64 / ENTRIES_PER_WORK
    }

    /// Gives the round's neighbours, each once.
    fn mark_contracted(&mut self) -> Vec<Slot> {
        let mut untidy = Vec::new();
        for &node in &self.round {
            self.standings[node.index()].status = Status::Contracted;
            let level_above = self.standings[node.index()].level + 1;
            for neighbour in &self.remainder[node] {
                let standing = &mut self.standings[neighbour.slot.index()];
                standing.level = standing.level.max(level_above);
                if standing.status == Status::Waiting {
                    standing.status = Status::Untidy;
                    untidy.push(neighbour.slot);
                }
            }
        }
        untidy
    }

    fn count_neighbours(&self, slots: &[Slot]) -> usize {
        slots.iter().map(|&slot| self.remainder[slot].len()).sum()
    }

    fn choose_round(&mut self) {
        let cost = |slot: Slot| self.standings[slot.index()].cost;
        let precedence = |slot| (cost(slot), lot(slot));
        let is_cheapest =
            |slot| self.remainder[slot].iter().all(|other| precedence(slot) < precedence(other.slot));
        self.round.extend(self.left.iter().filter(|&&slot| cost(slot) != BARRED && is_cheapest(slot)));
        for slot in &self.round {
            self.standings[slot.index()].status = Status::InRound;
        }
    }
}

fn cost(row: &[Neighbour], level: u16) -> u32 {
    if row.len() > MOST_NEIGHBOURS || level == MOST_LEVELS {
        return BARRED;
    }
    let out = row.iter().filter(|neighbour| neighbour.to != Span::NONE).count() as u32;
    let into = row.iter().filter(|neighbour| neighbour.from != Span::NONE).count() as u32;
    let arcs = out + into;
    let two_way = arcs - row.len() as u32;
    let ways_through = out * into - two_way;
    COST_OF_GROWTH * ways_through / arcs.max(1) + COST_OF_LEVEL * u32::from(level)
}

/// Settles equal costs. Slots would not do: along a road they rise, and a round would get one end of it.
fn lot(slot: Slot) -> u32 {
    // 2^32 over the golden ratio. It is odd, so no two lots are equal.
    const SPREAD: u32 = 0x9e37_79b9;
    slot.0.wrapping_mul(SPREAD)
}
