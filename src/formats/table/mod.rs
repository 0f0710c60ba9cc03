//! Tables, as spreadsheets, pandas, NetworkX, SNAP and KONECT write them.

mod dialect;
mod doubts;
mod network;
mod networkx;
mod record;
mod rivals;
mod rows;
mod syntax;

pub(super) use network::read_network;
#[cfg(feature = "cli")]
pub(super) use {dialect::Expected, rows::Table};
