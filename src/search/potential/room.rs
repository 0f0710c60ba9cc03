//! Tests whether there is memory for a potential, since a failed allocation would end the process.
//!
//! The test reserves address space, and gives it back untouched. So it notices `ulimit -v` and a system that
//! does not overcommit, but not a limit that applies only once pages are used, as that of a cgroup does.

use std::hint::black_box;

use crate::graph::Graph;

/// The working tables that a search may still have to allocate, for each node.
const SEARCH_BYTES_PER_NODE: u64 = 64;

/// Whether `bytes` more can be allocated, and still leave room to search `graph`.
pub(super) fn has_room(graph: &Graph, bytes: u64) -> bool {
    let wanted = bytes + SEARCH_BYTES_PER_NODE * graph.slot_count() as u64;
    let mut reservation = Vec::<u8>::new();
    let is_granted =
        usize::try_from(wanted).is_ok_and(|wanted| reservation.try_reserve_exact(wanted).is_ok());
    // The compiler may otherwise remove an allocation that is never used, and take it to succeed.
    black_box(reservation);
    is_granted
}
