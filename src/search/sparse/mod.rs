//! Lazy Yen for any graph, with the sidetrack heaps of Eppstein ("Finding the k shortest paths", 1998).
//!
//! A *sidetrack* is an arc by which a path leaves a found path. As in Eppstein's algorithm, the sidetracks
//! off a path are kept in a persistent heap, so a new path queues O(1) candidates and not one for each of its
//! nodes. His paths may repeat nodes. Here a candidate is tested when it is popped, and gets a spur search if
//! its shortest completion is not simple; Kurz and Mutzel (2016) combine the two ideas in a similar way.
//!
//! Unlike both, this needs no whole shortest-path tree. It ranks only the paths up to a *threshold* of
//! length, and raises the threshold when they run out. It serves zero and huge lengths, parallel arcs, zones
//! and budgets. `docs/internals/search.md` has a worked example.
//!
//! | module | job |
//! |---|---|
//! | [`search`], [`thresholds`] | one pair: a ranking under each of a rising series of thresholds |
//! | [`ranking_steps`], [`successors`], [`evaluation`] | what happens when a candidate is popped |
//! | [`spur_search`], [`allowed_subgraph`], [`blocked_nodes`] | the search around a root path |
//! | [`remaining_budgets`], [`dead_ends`], [`spur_bounds`] | three tests that can save a spur search |
//! | [`candidates`], [`sidetrack_heaps`], [`suffixes`], [`lexicographic`] | how paths are stored and ordered |
//! | [`pruned_graph`], [`workspace`] | the arcs within the threshold, and the owner of all this state |

mod allowed_subgraph;
mod blocked_nodes;
mod candidates;
mod dead_ends;
mod evaluation;
mod lexicographic;
mod pruned_graph;
mod ranking_steps;
mod remaining_budgets;
mod search;
mod sidetrack_heaps;
mod spur_bounds;
mod spur_search;
mod successors;
mod suffixes;
mod thresholds;
mod workspace;

pub(crate) use search::{Query, SparseSearch};
