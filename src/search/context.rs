//! The read-only inputs that the sparse layout and the budgets share: the graph, and the distances to one
//! pair's target.

use super::potential::TargetDistances;
use super::rent_or_buy::RentOrBuy;
use crate::graph::{Graph, Length, Slot};

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub graph: &'a Graph,
    pub distances: &'a TargetDistances,
    pub rent_or_buy: RentOrBuy,
}

impl Context<'_> {
    /// The distance from `slot` to the target. It is exact for every node of a path within the threshold.
    #[inline]
    pub fn distance(&self, slot: Slot) -> Length {
        self.distances.distance(slot)
    }
}
