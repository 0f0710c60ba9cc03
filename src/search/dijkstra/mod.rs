//! Dijkstra's algorithm and A* (Hart, Nilsson and Raphael, 1968), over any view of a graph's arcs.
//!
//! A [`Tree`] is the one implementation that all sparse searches share. Unlike the textbook loop, it
//! settles one node per call, so a caller can pause it, change its potential and go on. [`arcs`] says
//! what it runs on, and [`first_path`] picks the lexicographically first of the shortest paths.

mod arcs;
mod first_path;
mod tree;

pub(crate) use arcs::{ArcView, Arcs, backward_arcs, own_length};
pub(super) use first_path::{BidirectionalArcs, FirstPathSearch};
pub(crate) use tree::Tree;
