//! Where landmarks stand: each as many steps as can be from those before it.

use std::collections::VecDeque;

use crate::error::Result;
use crate::graph::{Graph, Slot};
use crate::search::watch::Watch;

const UNREACHED: u32 = u32::MAX;

/// Sites among the nodes that are joined to `first`. Takes O(m) time for each.
///
/// `None` if all nodes are so few steps apart that landmarks would tell little, unless it `is_forced`.
pub(super) fn choose<const COUNT: usize>(
    graph: &Graph,
    first: Slot,
    is_forced: bool,
    watch: &mut Watch<'_>,
) -> Result<Option<[Slot; COUNT]>> {
    let mut steps = vec![UNREACHED; graph.slot_count()];
    let mut sites = [add_site(graph, &mut steps, first, watch)?; COUNT];
    let is_small_world = steps[sites[0].index()] < graph.size().ilog2();
    if is_small_world && !is_forced {
        return Ok(None);
    }
    for index in 1..COUNT {
        sites[index] = add_site(graph, &mut steps, sites[index - 1], watch)?;
    }
    Ok(Some(sites))
}

/// Lowers each node's `steps` from the nearest site, and gives the node that now has the most.
fn add_site(graph: &Graph, steps: &mut [u32], site: Slot, watch: &mut Watch<'_>) -> Result<Slot> {
    steps[site.index()] = 0;
    let mut open = VecDeque::from([site]);
    while let Some(slot) = open.pop_front() {
        let onward = steps[slot.index()] + 1;
        for next in graph.neighbours(slot) {
            if onward < steps[next.index()] {
                steps[next.index()] = onward;
                open.push_back(next);
            }
            watch.spend(1)?;
        }
    }
    let most = steps.iter().filter(|&&steps| steps != UNREACHED).max();
    Ok(steps.iter().position(|steps| Some(steps) == most).map_or(site, |index| Slot(index as u32)))
}
