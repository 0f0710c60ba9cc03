//! The paths of one pair of source and target.
//!
//! [`Searcher`] is the public interface. It and the workers for many pairs both drive a [`Ranker`], which
//! applies a plan's method: the k shortest paths ([`scaled`]), [`disjoint`] paths, or link [`penalty`].

mod disjoint;
mod penalty;
mod pooled;
mod ranked_path;
mod ranker;
mod scaled;
mod searcher;
mod stopwatch;

pub(crate) use ranked_path::RankedPath;
pub use ranked_path::Route;
pub(super) use ranker::Ranker;
pub use searcher::{Routes, Searcher};
