//! Routes on a network: limits, one pair's ranking, and the run over many pairs.

mod closures;
mod disjoint;
mod joined;
mod limits;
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

pub use limits::Limits;
pub use many::Event;
#[cfg(feature = "cli")]
pub(crate) use pairs::Pairs;
pub use searcher::{Route, Routes, Searcher};
#[cfg(feature = "cli")]
pub(crate) use {
    rules::Rules,
    run::{Listed, Note, Pair, Report, Tally, run},
    searcher::Found,
};
