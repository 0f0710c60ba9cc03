//! An exact potential from a contraction hierarchy (CH): the CH-Potentials of Strasser and Zeitz, "A fast and
//! tight heuristic for A* in road networks", 2021, on the hierarchy of Geisberger, Sanders, Schultes and
//! Delling, 2008.
//!
//! Nodes are contracted one after another: each is removed, and shortcuts between its neighbours preserve
//! their distances. A node that is contracted later is *higher*. Between any two nodes, some shortest path
//! then goes only upward and after that only downward.
//!
//! ```text
//!   high            b ╌╌╌╌╌ 3 ╌╌╌╌▶ d          c was contracted first, so a shortcut stands for b-c-d
//!                ↗     ↘         ↗     ↘
//!              1         1     2         4     the upward search from a finds b = 1 and d = 4
//!            ↗             ↘ ↗             ↘
//!   low    a                c                e     then c = b + 1 = 2, and e = d + 4 = 8
//! ```
//!
//! Two things differ from the papers. The highest nodes form a core with a table of all distances, and
//! lengths are rounded down to 32 bits, so the potential is exact only as far as a [`weight`] is.
//!
//! | module | job |
//! |---|---|
//! | [`preprocessing`], [`partial_hierarchy`] | share the contraction among threads, or give it up |
//! | [`node_order`], [`witness_search`], [`remaining_graph`] | the contraction itself |
//! | [`upward_graph`], [`core_table`] | the finished hierarchy, which all threads share |
//! | [`query`] | one thread's distances from a source |

mod core_table;
mod node_order;
mod partial_hierarchy;
mod preprocessing;
mod query;
mod remaining_graph;
#[cfg(test)]
mod tests;
mod upward_graph;
mod weight;
mod witness_search;

use core_table::CoreTable;
use node_order::Rounds;
pub(super) use preprocessing::{ChPreprocessing, Stage};
pub(super) use query::ChPotential;
use upward_graph::{ChNode, Numbering, UpwardGraph};

use super::quantiser::Quantiser;
use crate::error::Result;
use crate::search::cancellation::CancelToken;

#[derive(Debug)]
pub(super) struct Hierarchy {
    /// The hierarchy's number for each slot of the graph.
    nodes: Vec<ChNode>,
    /// The arcs from each node to higher ones.
    up: UpwardGraph,
    /// The arcs into each node from higher ones: the downward graph, reversed.
    down: UpwardGraph,
    core: CoreTable,
    quantiser: Quantiser,
}

impl Hierarchy {
    /// Builds the search structures from finished `rounds`, for a graph of this `size`.
    fn new(rounds: &Rounds, size: u64, token: &mut CancelToken<'_>) -> Result<Self> {
        let Rounds { remaining, contracted, .. } = rounds;
        let core_count = CoreTable::node_count_for(contracted.len(), size);
        let numbering = Numbering::new(remaining, contracted.iter().rev().take(core_count).copied());
        token.spend(size)?;
        let up = UpwardGraph::new(remaining, &numbering, |higher| higher.to);
        token.spend(size)?;
        let down = UpwardGraph::new(remaining, &numbering, |higher| higher.from);
        token.spend(size)?;
        let core = CoreTable::new(core_count, &up, &down, token)?;
        Ok(Self { nodes: numbering.nodes, up, down, core, quantiser: rounds.quantiser })
    }
}
