//! The contraction order: rounds of independent sets, as in Vetter's parallel contraction (2009).
//!
//! A round takes every node whose priority is lower than that of all its neighbours. No two of those are
//! adjacent, so threads can find their shortcuts in parallel. A node's priority is estimated from its degrees
//! and its level, which is its height in the hierarchy so far. Simulating its contraction, as is usual, takes
//! longer and makes queries no faster.

use super::remaining_graph::{Neighbour, RemainingGraph, Shortcut};
use super::weight::Weight;
use super::witness_search::{Examined, WitnessSearch};
use crate::graph::{Graph, Slot};
use crate::search::potential::quantiser::Quantiser;

/// A node with more neighbours waits until it has fewer.
const MOST_NEIGHBOURS: usize = 256;
/// A query recurses once for each level, so this bounds its stack. Road networks have a few hundred levels.
const MOST_LEVELS: u16 = 2048;
/// The weight in a node's priority of its edge quotient: the shortcuts that it may add, per arc removed.
const EDGE_QUOTIENT_WEIGHT: u32 = 256;
/// The weight of its level, which spreads the contraction evenly over the graph.
const LEVEL_WEIGHT: u32 = 64;
/// The priority of a node that may not be contracted yet.
const BARRED: u32 = u32::MAX;
/// Updating this many entries of rows, or scanning this many nodes, is one unit of work.
const ENTRIES_PER_WORK: u64 = 4;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Status {
    #[default]
    Waiting,
    InRound,
    /// A neighbour has been contracted, so its row is rebuilt at the end of the round.
    Stale,
    Contracted,
}

#[derive(Clone, Copy, Default)]
struct NodeState {
    priority: u32,
    /// One more than the highest level among its contracted neighbours.
    level: u16,
    status: Status,
}

/// The contraction, one round at a time.
pub(super) struct Rounds {
    pub remaining: RemainingGraph,
    pub quantiser: Quantiser,
    is_symmetric: bool,
    states: Vec<NodeState>,
    /// The nodes that have been contracted, from the lowest to the highest.
    pub contracted: Vec<Slot>,
    /// The nodes that are not contracted, and the sum of their degrees.
    left: Vec<Slot>,
    degree_sum: usize,
    round: Vec<Slot>,
}

impl Rounds {
    /// Sets up the remaining graph, and chooses the first round. Takes O(m log m) time.
    pub fn new(graph: &Graph) -> Self {
        let quantiser = Weight::quantiser_for(graph);
        let remaining = RemainingGraph::new(graph, quantiser);
        let (left, zones): (Vec<Slot>, Vec<Slot>) = graph.slots().partition(|&slot| graph.is_through(slot));
        let mut neighbours = left.iter().flat_map(|&slot| &remaining[slot]);
        let degree_sum = neighbours.clone().count();
        let is_symmetric = neighbours.all(|neighbour| neighbour.to == neighbour.from);
        let state = |slot| NodeState { priority: priority(&remaining[slot], 0), ..NodeState::default() };
        let states = graph.slots().map(state).collect();
        let round = Vec::new();
        let mut rounds =
            Self { remaining, quantiser, is_symmetric, states, contracted: zones, left, degree_sum, round };
        rounds.choose_round();
        rounds
    }

    /// The nodes of the current round. It is empty once no remaining node can be contracted.
    pub fn round(&self) -> &[Slot] {
        &self.round
    }

    pub fn nodes_left(&self) -> usize {
        self.left.len()
    }

    /// The sum of the degrees in the remaining graph.
    pub fn degree_sum(&self) -> usize {
        self.degree_sum
    }

    /// Appends the shortcuts that a `node` of the round needs.
    pub fn examine(&self, node: Slot, witness_search: &mut WitnessSearch, shortcuts: &mut Vec<Shortcut>) {
        let is_in_round = |slot: Slot| self.states[slot.index()].status == Status::InRound;
        let Self { ref remaining, is_symmetric, .. } = *self;
        witness_search.list_shortcuts(&Examined { remaining, node, is_in_round, is_symmetric }, shortcuts);
    }

    /// Removes the round's nodes, adds their `shortcuts` and chooses the next round. Returns the work.
    pub fn contract_round(&mut self, shortcuts: &[Shortcut]) -> u64 {
        let stale = self.mark_contracted();
        self.degree_sum -= self.sum_degrees(&self.round) + self.sum_degrees(&stale);
        for &shortcut in shortcuts {
            self.remaining.add(shortcut);
        }
        for &slot in &stale {
            self.remaining.rebuild_row(slot, |other| self.states[other.index()].status == Status::Contracted);
            let state = &mut self.states[slot.index()];
            state.status = Status::Waiting;
            state.priority = priority(&self.remaining[slot], state.level);
        }
        let updated = self.sum_degrees(&stale);
        self.degree_sum += updated;
        self.contracted.append(&mut self.round);
        self.left.retain(|slot| self.states[slot.index()].status != Status::Contracted);
        self.choose_round();
        (updated + self.left.len()) as u64 / ENTRIES_PER_WORK
    }

    /// Marks the round's nodes as contracted, and returns their neighbours, each once.
    fn mark_contracted(&mut self) -> Vec<Slot> {
        let mut stale = Vec::new();
        for &node in &self.round {
            self.states[node.index()].status = Status::Contracted;
            let level_above = self.states[node.index()].level + 1;
            for neighbour in &self.remaining[node] {
                let state = &mut self.states[neighbour.slot.index()];
                state.level = state.level.max(level_above);
                if state.status == Status::Waiting {
                    state.status = Status::Stale;
                    stale.push(neighbour.slot);
                }
            }
        }
        stale
    }

    fn sum_degrees(&self, slots: &[Slot]) -> usize {
        slots.iter().map(|&slot| self.remaining[slot].len()).sum()
    }

    fn choose_round(&mut self) {
        let priority = |slot: Slot| self.states[slot.index()].priority;
        let key = |slot| (priority(slot), tie_breaker(slot));
        let is_local_minimum = |slot| self.remaining[slot].iter().all(|other| key(slot) < key(other.slot));
        self.round
            .extend(self.left.iter().filter(|&&slot| priority(slot) != BARRED && is_local_minimum(slot)));
        for slot in &self.round {
            self.states[slot.index()].status = Status::InRound;
        }
    }
}

/// The priority of a node with these neighbours, assuming that no witness is found. The lowest goes first.
fn priority(row: &[Neighbour], level: u16) -> u32 {
    if row.len() > MOST_NEIGHBOURS || level == MOST_LEVELS {
        return BARRED;
    }
    let out = row.iter().filter(|neighbour| neighbour.to != Weight::NONE).count() as u32;
    let into = row.iter().filter(|neighbour| neighbour.from != Weight::NONE).count() as u32;
    let arcs = out + into;
    let two_way = arcs - row.len() as u32;
    let most_shortcuts = out * into - two_way;
    EDGE_QUOTIENT_WEIGHT * most_shortcuts / arcs.max(1) + LEVEL_WEIGHT * u32::from(level)
}

/// A hash that breaks ties between priorities. The slots themselves often rise along a road, and then each
/// round would contract only the node at its end.
fn tie_breaker(slot: Slot) -> u32 {
    // 2^32 over the golden ratio. It is odd, so no two slots have the same hash.
    const SPREAD: u32 = 0x9e37_79b9;
    slot.0.wrapping_mul(SPREAD)
}
