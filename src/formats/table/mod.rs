//! Tables, as spreadsheets, pandas, NetworkX, SNAP and KONECT write them.

mod alternatives;
mod ambiguities;
mod comment_header;
mod dialect;
mod network;
mod networkx;
mod record;
mod rows;
mod syntax;

pub(super) use network::read_network;
#[cfg(feature = "cli")]
pub(super) use {dialect::DialectHints, rows::Table};
