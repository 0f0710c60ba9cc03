//! The two Dijkstras that read a graph, and the arcs that they have read.
//!
//! They only decide what is read, so they add in floating point, and keep a margin for that.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use indexmap::IndexSet;

use super::LiveGraph;
use crate::error::Error;
use crate::graph::MAX_COUNT;
use crate::network::Number;

/// More than sums of floats or a network's rounding can move a length by, as a part of it.
const MARGIN: f64 = 1e-9;
/// If a growth would settle more than the nodes divided by this, one side reads them all. Two sides would
/// soon read most of them twice.
const PARTS_WORTH_ALL: usize = 3;
/// Room for the nodes and arcs of a small graph, which then needs no more.
const FIRST_NODES: usize = 128;
const FIRST_ARCS: usize = 256;

/// A node, numbered in the order that they were met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Met(pub u32);

impl Met {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub(super) struct ReadArc {
    pub from: Met,
    pub to: Met,
    pub length: Number,
}

/// Which Dijkstra: the one from the source, along the arcs, or the one from the target, against them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Forward,
    Backward,
}

impl Side {
    fn other(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }
}

/// What one Dijkstra knows of a node.
#[derive(Clone, Copy)]
struct Mark {
    distance: f64,
    /// Its distance is final, and its arcs have been read.
    is_settled: bool,
}

const UNREACHED: Mark = Mark { distance: f64::INFINITY, is_settled: false };

/// Nodes by distance. Floats from 0 up sort as their bits do.
struct Frontier(BinaryHeap<Reverse<u128>>);

impl Frontier {
    #[inline]
    fn push(&mut self, distance: f64, node: Met) {
        self.0.push(Reverse(u128::from(distance.to_bits()) << u64::BITS | u128::from(node.0)));
    }

    fn pop(&mut self) -> Option<Met> {
        self.0.pop().map(|Reverse(key)| Met(key as u32))
    }

    /// No node that is still to be settled is nearer.
    fn radius(&self) -> f64 {
        self.0.peek().map_or(f64::INFINITY, |Reverse(key)| f64::from_bits((key >> u64::BITS) as u64))
    }
}

pub(super) struct Reading<N> {
    nodes: IndexSet<N, foldhash::fast::RandomState>,
    /// The source and the target.
    pub ends: [Met; 2],
    /// The marks and frontiers are by `Side`.
    marks: Vec<[Mark; 2]>,
    frontiers: [Frontier; 2],
    /// Each arc is here once, though both sides may have read it.
    arcs: Vec<ReadArc>,
    least_length: f64,
    /// The length of the shortest way that is known from the source to the target.
    shortest: f64,
    settled_count: usize,
    /// How many nodes and arcs have been read.
    pub work: usize,
    /// Scratch space for one node's arcs.
    given: Vec<(N, Number)>,
}

impl<N: Hash + Eq> Reading<N> {
    pub fn new(source: N, target: N) -> Self {
        let mut reading = Self {
            nodes: IndexSet::with_capacity_and_hasher(FIRST_NODES, Default::default()),
            ends: [Met(0); 2],
            marks: Vec::with_capacity(FIRST_NODES),
            frontiers: [(); 2].map(|()| Frontier(BinaryHeap::with_capacity(FIRST_NODES))),
            arcs: Vec::with_capacity(FIRST_ARCS),
            least_length: 0.0,
            shortest: f64::INFINITY,
            settled_count: 0,
            work: 0,
            given: Vec::new(),
        };
        reading.ends = [reading.meet(source), reading.meet(target)];
        reading.reach(Side::Forward, reading.ends[0], 0.0);
        reading.reach(Side::Backward, reading.ends[1], 0.0);
        reading
    }

    pub fn node(&self, node: Met) -> &N {
        &self.nodes[node.index()]
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Every path up to this long has been read, with all that tie with it. `None` if all paths have.
    pub fn horizon(&self) -> Option<f64> {
        let radii = self.frontiers.each_ref().map(Frontier::radius);
        // An arc that neither side has read leaves the one radius and enters the other.
        let least_unread = (radii[0] + self.least_length + radii[1]).min(f64::MAX);
        let has_run_dry = radii.contains(&f64::INFINITY);
        (!has_run_dry).then(|| (least_unread * (1.0 - 2.0 * MARGIN)).next_down())
    }

    /// The arcs that may be on a path within the horizon.
    pub fn useful_arcs(&self) -> Cow<'_, [ReadArc]> {
        if self.shortest == f64::INFINITY {
            return Cow::Borrowed(&[]);
        }
        let Some(horizon) = self.horizon() else { return Cow::Borrowed(&self.arcs) };
        let longest = horizon * (1.0 + MARGIN);
        // A node that a side has not reached is at least one arc past its radius.
        let beyond = self.frontiers.each_ref().map(|frontier| frontier.radius() + self.least_length);
        let least = |node: Met, side: Side| {
            self.marks[node.index()][side as usize].distance.min(beyond[side as usize])
        };
        let is_useful = |arc: &&ReadArc| {
            least(arc.from, Side::Forward) + arc.length.to_f64() + least(arc.to, Side::Backward) <= longest
        };
        self.arcs.iter().filter(is_useful).copied().collect()
    }

    /// Reads until some path is within the horizon and the work has come to `wanted`, or to the end.
    pub fn grow<G: LiveGraph<Node = N>>(&mut self, graph: &mut G, wanted: usize) -> Result<(), G::Error> {
        self.least_length = graph.least_length().max(0.0);
        let more_work = wanted.saturating_sub(self.work);
        let likely_more_nodes = self.settled_count.saturating_mul(more_work) / self.work.max(1);
        let takes_all = graph.node_count().is_some_and(|count| likely_more_nodes > count / PARTS_WORTH_ALL);
        let mut side = Side::Forward;
        while let Some(horizon) = self.horizon() {
            if !takes_all && self.shortest <= horizon && self.work >= wanted {
                break;
            }
            let radius = self.frontiers[side as usize].radius();
            self.settle_nearest(graph, side)?;
            // Work on a side widens the horizon only once its radius has risen.
            let [own, other] = [side, side.other()].map(|side| &self.frontiers[side as usize]);
            if !takes_all && own.radius() > radius && other.0.len() < own.0.len() {
                side = side.other();
            }
        }
        Ok(())
    }

    fn settle_nearest<G: LiveGraph<Node = N>>(&mut self, graph: &mut G, side: Side) -> Result<(), G::Error> {
        let Some(node) = self.frontiers[side as usize].pop() else { return Ok(()) };
        let Mark { distance, is_settled } = self.marks[node.index()][side as usize];
        self.marks[node.index()][side as usize].is_settled = true;
        // No path goes on from the far end.
        if is_settled || node == self.ends[side.other() as usize] {
            return Ok(());
        }
        let mut given = std::mem::take(&mut self.given);
        match side {
            Side::Forward => graph.arcs_out(self.node(node), &mut given)?,
            Side::Backward => graph.arcs_in(self.node(node), &mut given)?,
        }
        self.settled_count += 1;
        self.work += 1 + given.len();
        if self.work as u64 > MAX_COUNT {
            return Err(Error::input(format_args!("found more than {MAX_COUNT} nodes and arcs")).into());
        }
        for (neighbour, length) in given.drain(..).filter(|(_, length)| !length.is_infinite()) {
            length.check()?;
            let neighbour = self.meet(neighbour);
            self.reach(side, neighbour, (distance + length.to_f64()).min(f64::MAX));
            let is_known = self.marks[neighbour.index()][side.other() as usize].is_settled;
            if !is_known {
                let (from, to) = if side == Side::Forward { (node, neighbour) } else { (neighbour, node) };
                self.arcs.push(ReadArc { from, to, length });
            }
        }
        self.given = given;
        Ok(())
    }

    #[inline(always)]
    fn meet(&mut self, node: N) -> Met {
        let (index, is_new) = self.nodes.insert_full(node);
        if is_new {
            self.marks.push([UNREACHED; 2]);
        }
        Met(index as u32)
    }

    #[inline]
    fn reach(&mut self, side: Side, node: Met, distance: f64) {
        let marks = &mut self.marks[node.index()];
        if distance < marks[side as usize].distance {
            marks[side as usize].distance = distance;
            self.frontiers[side as usize].push(distance, node);
            let rest = marks[side.other() as usize].distance;
            if rest < f64::INFINITY {
                self.shortest = self.shortest.min(distance + rest).min(f64::MAX);
            }
        }
    }
}
