//! The layout for every graph: any size, zero and huge lengths, parallel arcs, zones and budgets.

mod clearing;
mod corridor;
mod detour;
mod horizons;
mod layout;
mod obstacles;
mod offers;
mod order;
mod records;
mod repairs;
mod search;
mod spending;
mod turns;
mod ways;
mod workings;

pub(crate) use search::{Query, SparseSearch};
