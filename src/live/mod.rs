//! Paths in a graph that is read as it is needed, through functions that give a node's arcs.
//!
//! To copy a large graph costs more than to find a few of its paths. So one Dijkstra grows from the
//! source and one from the target, and each arc that they read is kept. Every path shorter than the
//! sum of their radii lies among those arcs, and a *round* ranks such paths as in any network. When
//! more are wanted, the reading grows by a factor, and a new round passes the paths already given.
//!
//! ```
//! use kpaths::live::{LiveGraph, LivePaths};
//! use kpaths::network::Number;
//!
//! /// All integers, with steps of one and of two. The longer costs three.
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

mod paths;
mod reading;
mod round;

use std::hash::Hash;

pub use paths::{LivePath, LivePaths};

use crate::error::Error;
use crate::network::Number;

/// A directed graph that can list the arcs at a node. An arc must be the same from both its ends.
pub trait LiveGraph {
    /// Whatever names a node.
    type Node: Hash + Eq;
    /// What its functions fail with. The search's own errors become this too.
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

    /// A key for each of `nodes`. Of two equally long paths, the one with the smaller key where they
    /// part comes first. It is not called until two paths tie.
    fn tie_keys(&mut self, nodes: &[&Self::Node]) -> Result<Vec<i64>, Self::Error>;

    /// How many nodes there are, if that is known. It lets a search read a small graph just once.
    fn node_count(&self) -> Option<usize> {
        None
    }

    /// No arc is shorter. Where arcs are counted, 1 saves reading one more ring of neighbours.
    fn least_length(&self) -> f64 {
        0.0
    }

    /// A long ranking calls this every few milliseconds, and ends at its error.
    fn pulse(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}
