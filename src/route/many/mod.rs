//! Many pairs on one network, in parallel and with the results in order.
//!
//! [`batches`] groups the pairs into jobs, and [`run`](mod@run) routes them. The library gets the results as
//! [`events`]. The program gets them as text, which each worker writes through a [`report`].
//! The same pipeline can [`prepare`] a network before any pair.

mod batches;
mod events;
mod headroom;
#[cfg(feature = "cli")]
mod pairs;
mod prepare;
mod report;
mod run;
mod ticks;

pub use events::Event;
#[cfg(feature = "cli")]
pub(crate) use {
    pairs::Pairs,
    report::{PairContext, PairReport},
    run::{PairCounts, RouterNote, run},
};
