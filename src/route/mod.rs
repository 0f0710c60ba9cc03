//! Routes on a network: limits, one pair's ranking, and the run over many pairs.

mod batches;
mod closures;
mod disjoint;
mod found;
mod joined;
mod limits;
mod listing;
mod many;
mod method;
#[cfg(feature = "cli")]
mod pairs;
mod penalty;
mod ranker;
mod rules;
mod run;
mod scaled;
mod searcher;

pub use found::Route;
pub use limits::Limits;
pub use many::Event;
#[cfg(feature = "cli")]
pub(crate) use pairs::Pairs;
pub use searcher::{Routes, Searcher};
#[cfg(feature = "cli")]
pub(crate) use {
    found::Found,
    listing::{Listed, Pair, Report},
    rules::Rules,
    run::{Note, Tally, run},
};
