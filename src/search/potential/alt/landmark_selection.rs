//! Farthest-first landmark selection: each landmark is the node that is the most arcs away from those before it.
//!
//! That depth is found by breadth-first search, which ignores the arcs' lengths and directions.

use std::collections::VecDeque;

use crate::error::Result;
use crate::graph::{Graph, Slot};
use crate::search::cancellation::CancelToken;

const UNREACHED: u32 = u32::MAX;

/// Chooses landmarks in the weakly connected component of `first`. Takes O(m) time for each.
///
/// Returns `None` for a small-world graph, where landmarks give weak bounds, unless `is_forced`.
pub(super) fn choose<const COUNT: usize>(
    graph: &Graph,
    first: Slot,
    is_forced: bool,
    token: &mut CancelToken<'_>,
) -> Result<Option<[Slot; COUNT]>> {
    let mut depths = vec![UNREACHED; graph.slot_count()];
    let mut landmarks = [farthest_after(first, graph, &mut depths, token)?; COUNT];
    let is_small_world = depths[landmarks[0].index()] < graph.size().ilog2();
    if is_small_world && !is_forced {
        return Ok(None);
    }
    for index in 1..COUNT {
        landmarks[index] = farthest_after(landmarks[index - 1], graph, &mut depths, token)?;
    }
    Ok(Some(landmarks))
}

/// Updates each node's depth from the nearest landmark after adding `new`, and returns the farthest node.
fn farthest_after(new: Slot, graph: &Graph, depths: &mut [u32], token: &mut CancelToken<'_>) -> Result<Slot> {
    depths[new.index()] = 0;
    let mut queue = VecDeque::from([new]);
    while let Some(slot) = queue.pop_front() {
        let onward = depths[slot.index()] + 1;
        for next in graph.neighbours(slot) {
            if onward < depths[next.index()] {
                depths[next.index()] = onward;
                queue.push_back(next);
            }
            token.spend(1)?;
        }
    }
    let most = depths.iter().filter(|&&depth| depth != UNREACHED).max();
    Ok(depths.iter().position(|depth| Some(depth) == most).map_or(new, |index| Slot(index as u32)))
}
