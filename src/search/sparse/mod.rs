//! The layout for every graph: any size, zero and huge lengths, parallel arcs, zones and budgets.

mod corridor;
mod detour;
mod horizons;
mod layout;
mod obstacles;
mod search;
mod ways;

pub(crate) use search::{Query, SparseSearch};
