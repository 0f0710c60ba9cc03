//! Routes on a network.
//!
//! - [`query`] says which paths count, and resolves those limits against one network.
//! - [`rank`] finds the paths of one pair of source and target.
//! - [`many`] does that for many pairs in parallel, and gives the results in order.
//!
//! Each of the three imports only from those listed before it.

mod many;
mod query;
mod rank;

pub use many::Event;
pub use query::Limits;
pub use rank::{Route, Routes, Searcher};
#[cfg(feature = "cli")]
pub(crate) use {
    many::{PairContext, PairCounts, PairReport, Pairs, RouterNote, run},
    query::{QueryPlan, check_limits},
    rank::RankedPath,
};
