//! The k shortest simple paths, by a lazy form of Yen's algorithm.
//!
//! Yen ("Finding the K shortest loopless paths in a network", 1971) observes that every path not yet found
//! follows some found path for a while and then deviates from it. The shared part is its *root path*, the
//! last node of that is the *spur node*, and the remainder is its *spur path*. The found paths form a trie
//! of prefixes, each of which is a possible root path:
//!
//! ```text
//!   1 ── 2 ── 3 ── 5    found: 1-2-3-5
//!   │    │    └╌ 4      root path 1-2-3 can deviate to 4
//!   │    └╌ 5           root path 1-2 can deviate to 5
//!   └╌ 3                root path 1 can deviate to 3
//! ```
//!
//! Yen runs a *spur search* for every root path: a Dijkstra from the spur node that avoids the root path.
//! Here, each root path is first queued under a lower bound: its length, plus its best untried arc, plus
//! the distance from there to the target in the whole graph. Most are never popped. If one is, and the
//! shortest path from that arc avoids it, the bound was exact and the path is complete. Only otherwise does
//! it get a spur search. That keeps Yen's polynomial worst case, where extending the prefix arc by arc, as
//! A* over paths would, takes exponential time.
//!
//! A few words come from the [graph](crate::graph). A *slot* is a node's index in its arrays, and a *hop* is an
//! entry of an adjacency list. A *link* is a row of the user's input, and has an arc for each open direction. A
//! *zone* is a node at which a path may begin or end, but which it may not pass through.
//!
//! | module | job |
//! |---|---|
//! | [`ranking`], [`queue`], [`arena`] | the loop, its priority queue, and the tree of its entries |
//! | [`dense`] | the loop's steps on an adjacency matrix, for judge datasets of up to 64 nodes |
//! | [`sparse`] | the loop's steps on any graph, with Eppstein's sidetrack heaps |
//! | [`potential`], [`dijkstra`] | distances to the target, by A* under ALT or a contraction hierarchy |
//! | [`labels`], [`budgets`] | the spur search's queue, and its resource constraints |
//! | [`disjoint`], [`penalty_round`] | Suurballe's disjoint paths, and a round of the link penalty method |

mod arena;
mod budgets;
mod cancellation;
mod context;
mod dense;
mod dijkstra;
mod disjoint;
mod heap_entry;
mod jump_pointers;
mod labels;
mod paths;
mod penalty_round;
mod potential;
mod queue;
mod ranking;
mod rent_or_buy;
mod scratch;
mod sparse;

pub(crate) use budgets::{Budget, Uses};
pub(crate) use cancellation::{CancelToken, DEFAULT_MAX_MEMORY};
pub(crate) use dense::{DenseSearch, MAX_DENSE_NODES, Matrix};
#[cfg(feature = "internals")]
pub(crate) use dijkstra::{Tree, backward_arcs, own_length};
pub use disjoint::Disjoint;
pub(crate) use disjoint::DisjointSearch;
pub use paths::Paths;
pub(crate) use penalty_round::{LengthenedSearch, Lengthening};
pub use potential::{PotentialKind, Prepare};
pub(crate) use potential::{PreparedPotentials, TargetDistances};
pub(crate) use ranking::Search;
#[cfg(feature = "internals")]
pub use rent_or_buy::RentOrBuy;
pub(crate) use sparse::{Query, SparseSearch};
