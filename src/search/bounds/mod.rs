//! Distances to the goal, and the lower bounds that steer the search for them.

pub(super) mod distances;
pub(super) mod landmarks;
pub(super) mod tree;
