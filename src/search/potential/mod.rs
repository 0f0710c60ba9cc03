//! Potentials (A* heuristics), and the distances to the target that are computed under them.
//!
//! The ranking needs each node's distance to the target, but only on paths that it may list. So
//! [`target_distances`] grows a tree backward from the target by A*, toward the source. The potential of a
//! node is therefore a lower bound on its distance *from the source*. A potential only saves work, and
//! never changes an answer.
//!
//! | potential | needs | |
//! |---|---|---|
//! | [`forward_tree`] | nothing | a second tree, from the source, as in bidirectional search |
//! | [`alt`] | 16 whole trees | landmarks and the triangle inequality |
//! | [`ch`] | a contraction hierarchy | exact distances |
//!
//! The last two are [`prepared`] once for a graph, when the [`policy`] expects that to pay.

mod active;
mod alt;
mod ch;
mod forward_tree;
mod policy;
mod prepared;
mod quantiser;
mod room;
mod target_distances;

pub use policy::Prepare;
pub(crate) use prepared::PreparedPotentials;
pub(crate) use target_distances::TargetDistances;

use crate::graph::{Length, Slot};

/// A potential whose source has been set.
trait Potential {
    /// A lower bound on the distance from the source to `slot`. It must be consistent: along an arc, it
    /// rises by the arc's length at most.
    fn potential(&self, slot: Slot) -> Length;
}

/// The potentials that need preprocessing, with the better one last. Not a stable interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PotentialKind {
    /// Landmarks, which are quick to prepare on any graph.
    Alt,
    /// A contraction hierarchy, which is exact up to the rounding of lengths to 32 bits.
    Ch,
}
