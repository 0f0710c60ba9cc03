//! Yen's algorithm, lazily, over an arena of prefixes.
//!
//! The paths found so far form a trie of *prefixes*. Every path not yet found leaves that trie at
//! exactly one prefix, by a step the prefix has not tried. So each prefix waits in a queue under a
//! lower bound for the paths that leave there: its own length, plus its best untried step, plus
//! the distance from that step to the goal.
//!
//! ```text
//!   1 ── 2 ── 3 ── 5    found: 1-2-3-5
//!   │    │    └╌ 4      1-2-3 waits with step 4
//!   │    └╌ 5           1-2 waits with step 5
//!   └╌ 3                1 waits with step 3
//! ```
//!
//! That distance ignores the prefix, so the bound may be too hopeful. Textbook Yen finds out by
//! running a Dijkstra for every prefix. Here only a prefix that reaches the front of the queue,
//! and whose shortest way on runs into itself, is *repaired* by such a search. Expanding it anyway,
//! as A* would, takes exponential time.
//!
//! [`ranking`] holds that loop, once. [`dense`] and [`sparse`] are the layouts it runs on. The sparse
//! one takes its distances from [`bounds`], and its limits from [`budgets`]. [`disjoint`] and [`lengthened`]
//! are other searches under the same bounds.

mod arena;
mod bounds;
mod budgets;
mod dense;
mod disjoint;
mod jumps;
mod keyed;
mod labels;
mod lengthened;
mod paths;
mod queue;
mod ranking;
mod scratch;
mod sparse;
mod watch;

pub use bounds::Bound;
#[cfg(feature = "internals")]
pub(crate) use bounds::full_dijkstra;
pub(crate) use bounds::{Distances, Prepared};
pub(crate) use budgets::{Budget, Uses};
pub(crate) use dense::{DenseSearch, MAX_DENSE_NODES, Matrix};
pub use disjoint::Disjoint;
pub(crate) use disjoint::DisjointSearch;
pub(crate) use lengthened::{LengthenedSearch, Lengthening};
pub use paths::Paths;
pub(crate) use ranking::Search;
pub(crate) use sparse::{Query, SparseSearch};
pub(crate) use watch::{DEFAULT_MAX_MEMORY, Watch};
