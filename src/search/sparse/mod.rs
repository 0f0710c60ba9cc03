//! The layout for every graph: any size, zero and huge lengths, parallel arcs, zones and budgets.

mod budgets;
mod corridor;
mod detour;
mod distances;
mod horizons;
mod labels;
mod landmarks;
mod layout;
mod obstacles;
mod prices;
mod slots;
mod tradeoffs;
mod tree;
mod ways;

pub(crate) use budgets::Budget;
#[cfg(feature = "internals")]
pub(crate) use horizons::full_dijkstra;
pub(crate) use horizons::{SparseSearch, Terrain};
pub(crate) use landmarks::Guide;
