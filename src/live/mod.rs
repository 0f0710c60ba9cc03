//! Paths in a graph that stays in the caller's own data structure, and is read only as far as needed.
//!
//! Copying a large graph costs more than finding a few of its paths. So a bidirectional Dijkstra explores
//! the graph through the functions of [`LiveGraph`], and keeps every arc that it reads. Every path shorter
//! than the sum of the two search radii lies in that subgraph, where it is ranked as in any other network.
//! When more paths are wanted, the subgraph grows by a factor and is ranked again, and the paths that have
//! already been returned are skipped.
//!
//! ```
//! use kpaths::live::{LiveGraph, LivePaths};
//! use kpaths::network::Number;
//!
//! /// The nodes are all the integers. A step of one has length 1, and a step of two has length 3.
//! struct Line;
//!
//! impl LiveGraph for Line {
//!     type Node = i64;
//!     type Error = kpaths::Error;
//!
//!     fn arcs_out(&mut self, node: &i64, arcs: &mut Vec<(i64, Number)>) -> Result<(), Self::Error> {
//!         Ok(arcs.extend([(node + 1, 1.into()), (node + 2, 3.into())]))
//!     }
//!
//!     fn arcs_in(&mut self, node: &i64, arcs: &mut Vec<(i64, Number)>) -> Result<(), Self::Error> {
//!         Ok(arcs.extend([(node - 1, 1.into()), (node - 2, 3.into())]))
//!     }
//!
//!     fn tie_keys(&mut self, nodes: &[&i64]) -> Result<Vec<i64>, Self::Error> {
//!         Ok(nodes.iter().map(|&&node| node).collect())
//!     }
//! }
//!
//! let mut paths = LivePaths::new(0, 3);
//! assert!(paths.next_path(&mut Line)?.unwrap().nodes().eq(&[0, 1, 2, 3]));
//! assert!(paths.next_path(&mut Line)?.unwrap().nodes().eq(&[0, 1, 3]));
//! # Ok::<(), kpaths::Error>(())
//! ```

mod dijkstra;
mod paths;
mod subgraph;

use std::hash::Hash;

pub use paths::{LivePath, LivePaths};

use crate::error::Error;
use crate::number::Number;

/// A directed graph that can list the arcs at a node. [`arcs_out`](Self::arcs_out) and
/// [`arcs_in`](Self::arcs_in) must describe the same arcs, with the same lengths.
pub trait LiveGraph {
    /// The type that identifies a node.
    type Node: Hash + Eq;
    /// The error of these functions. The search's own errors are converted to it too.
    type Error: From<Error>;

    /// Appends the head and the length of each arc from `node`.
    fn arcs_out(
        &mut self,
        node: &Self::Node,
        arcs: &mut Vec<(Self::Node, Number)>,
    ) -> Result<(), Self::Error>;

    /// Appends the tail and the length of each arc to `node`.
    fn arcs_in(&mut self, node: &Self::Node, arcs: &mut Vec<(Self::Node, Number)>)
    -> Result<(), Self::Error>;

    /// Returns a key for each of `nodes`. Paths of equal length come in the lexicographic order of their
    /// nodes' keys. This is not called until two paths tie.
    fn tie_keys(&mut self, nodes: &[&Self::Node]) -> Result<Vec<i64>, Self::Error>;

    /// The number of nodes, if it is known. It lets a search read a small graph in one pass.
    fn node_count(&self) -> Option<usize> {
        None
    }

    /// A lower bound on the length of every arc. For an unweighted graph, returning 1 saves reading one
    /// more layer of neighbours.
    fn least_length(&self) -> f64 {
        0.0
    }

    /// A long search calls this every few milliseconds to check for cancellation. Return an error to stop it.
    fn pulse(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}
