//! Tests whether there is memory for a potential.

use crate::graph::Graph;
use crate::system::memory::can_allocate;

/// The working tables that a search may still have to allocate, for each node.
const SEARCH_BYTES_PER_NODE: u64 = 64;

/// Whether `bytes` more can be allocated, and still leave room to search `graph`.
pub(super) fn has_room(graph: &Graph, bytes: u64) -> bool {
    let wanted = bytes + SEARCH_BYTES_PER_NODE * graph.slot_count() as u64;
    usize::try_from(wanted).is_ok_and(can_allocate)
}
