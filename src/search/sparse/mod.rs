//! The layout for every graph: any size, zero and huge lengths, parallel arcs, zones and budgets.

pub(super) mod corridor;
mod detour;
mod horizons;
mod layout;
mod obstacles;
mod ways;

#[cfg(feature = "internals")]
pub(crate) use horizons::full_dijkstra;
pub(crate) use horizons::{SparseSearch, Terrain};
