//! A table of all distances within the core: the highest nodes of the contraction hierarchy.
//!
//! Core nodes have the most arcs, and nearly every query passes through them. With the table, a query reads a
//! few of its rows instead of those arcs.

use super::upward_graph::{ChNode, UpwardGraph};
use super::weight::Weight;
use crate::error::Result;
use crate::kernel::{Choice, Kernel, with_kernel};
use crate::search::cancellation::CancelToken;

/// The table has about this many entries for each node and arc of the graph.
const ENTRIES_PER_SIZE: u64 = 4;
/// The core holds at most 1/4 of the nodes.
const LEAST_NODES_PER_CORE_NODE: usize = 4;
/// Relaxing this many entries is one unit of work.
const ENTRIES_PER_WORK: u64 = 64;

/// Row `u` holds the distances from `u` to every core node. The core has the first node numbers.
#[derive(Debug)]
pub(super) struct CoreTable {
    rows: Vec<Box<[Weight]>>,
}

impl CoreTable {
    /// The size of the core, for a graph with this many nodes and this [`size`](crate::graph::Graph::size).
    pub fn node_count_for(node_count: usize, size: u64) -> usize {
        let by_memory = (ENTRIES_PER_SIZE * size).isqrt() as usize;
        by_memory.min(node_count / LEAST_NODES_PER_CORE_NODE)
    }

    /// Fills the table in two sweeps, since a shortest path goes up and then down. The first finds the paths
    /// that only go down, from the lowest node up. The second puts upward arcs in front, from the highest down.
    pub fn new(
        node_count: usize,
        up: &UpwardGraph,
        down: &UpwardGraph,
        token: &mut CancelToken<'_>,
    ) -> Result<Self> {
        let mut rows = vec![Box::<[Weight]>::from(vec![Weight::NONE; node_count]); node_count];
        let nodes = (0..node_count as u32).map(ChNode);
        let work_per_arc = node_count as u64 / ENTRIES_PER_WORK + 1;
        for node in nodes.clone().rev() {
            let (higher_rows, own) = split_at(&mut rows, node);
            own[node.index()] = Weight(0);
            // A downward path from here reaches only nodes with greater numbers.
            let lower = node.index()..;
            for arc in down.arcs(node) {
                let higher_row = &mut higher_rows[arc.higher.index()];
                relax(&mut higher_row[lower.clone()], arc.weight, &own[lower.clone()]);
                token.spend(work_per_arc)?;
            }
        }
        for node in nodes {
            let (higher_rows, own) = split_at(&mut rows, node);
            for arc in up.arcs(node) {
                relax(own, arc.weight, &higher_rows[arc.higher.index()]);
                token.spend(work_per_arc)?;
            }
        }
        Ok(Self { rows })
    }

    #[inline]
    pub fn node_count(&self) -> usize {
        self.rows.len()
    }

    /// Relaxes the `distances` of all core nodes by the paths through `node`, whose own distance is `weight`.
    pub fn relax_through(&self, node: ChNode, weight: Weight, distances: &mut [Weight]) {
        relax(distances, weight, &self.rows[node.index()]);
    }
}

/// The rows of the nodes above `node`, and its own row.
fn split_at(rows: &mut [Box<[Weight]>], node: ChNode) -> (&mut [Box<[Weight]>], &mut [Weight]) {
    let (higher, rest) = rows.split_at_mut(node.index());
    (higher, &mut rest[0])
}

/// Lowers each of `distances` to `first` plus the matching entry of `onward`, where that is less.
fn relax(distances: &mut [Weight], first: Weight, onward: &[Weight]) {
    with_kernel!(Choice::best(), |kernel| kernel.run(
        #[inline(always)]
        || {
            for (distance, onward) in distances.iter_mut().zip(onward) {
                distance.0 = distance.0.min(onward.plus(first).0);
            }
        }
    ));
}
