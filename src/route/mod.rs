//! Limits, pairs, and the run over many pairs.

mod pairs;
mod routes;
mod run;
mod trees;

pub(crate) use pairs::Pairs;
pub(crate) use routes::Rules;
pub use routes::{Limits, Route, Routes};
pub(crate) use run::{Pair, Pathless, Report, Settings, run};
