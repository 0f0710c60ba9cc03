//! Strongly and weakly connected components.

use super::{Graph, Slot};

/// Depth-first search from `from` through the slots not yet `seen`. It calls `leave` for each, in postorder.
fn explore(adjacency: &super::Adjacency, from: Slot, seen: &mut [bool], mut leave: impl FnMut(Slot)) {
    let mut stack = Vec::new();
    let mut next = Some(from);
    loop {
        match next {
            Some(slot) if !std::mem::replace(&mut seen[slot.index()], true) => {
                stack.push((slot, adjacency.hops(slot).iter()));
            }
            Some(_) => {}
            None => stack.pop().into_iter().for_each(|(slot, _)| leave(slot)),
        }
        let Some((_, hops)) = stack.last_mut() else { return };
        next = hops.next().map(|hop| hop.to);
    }
}

impl Graph {
    /// The size of the largest strongly connected component, by Kosaraju's algorithm.
    pub(crate) fn largest_strong_component(&self) -> u64 {
        let (mut seen, mut order) = (vec![false; self.slot_count()], Vec::new());
        for slot in self.slots() {
            explore(&self.forward, slot, &mut seen, |slot| order.push(slot));
        }
        seen.fill(false);
        let size = |&slot: &Slot| {
            let mut size = 0;
            explore(&self.backward, slot, &mut seen, |_| size += 1);
            size
        };
        order.iter().rev().map(size).max().unwrap_or(0)
    }
}

/// The weakly connected components of the graph without its zones, each known by one of its slots.
pub(crate) struct WeakComponents(Vec<Option<Slot>>);

impl WeakComponents {
    pub fn new(graph: &Graph) -> Self {
        let mut components = vec![None; graph.slot_count()];
        for first in graph.slots() {
            let mut open = vec![first];
            while let Some(slot) = open.pop() {
                if graph.is_through(slot) && components[slot.index()].is_none() {
                    components[slot.index()] = Some(first);
                    open.extend(graph.neighbours(slot));
                }
            }
        }
        Self(components)
    }

    /// A slot of the component with the most nodes, if any node is not a zone.
    pub fn largest(&self) -> Option<Slot> {
        let mut sizes = vec![0_u32; self.0.len()];
        for component in self.0.iter().flatten() {
            sizes[component.index()] += 1;
        }
        self.0.iter().flatten().copied().max_by_key(|component| sizes[component.index()])
    }

    /// Whether a path would join two nodes, which may be zones, if every arc ran both ways.
    pub fn join(&self, graph: &Graph, one: Slot, other: Slot) -> bool {
        let adjacent = |end| graph.neighbours(end).chain([end]).filter_map(|slot| self.0[slot.index()]);
        let mut own: Vec<Slot> = adjacent(one).collect();
        own.sort_unstable();
        adjacent(other).any(|component| own.binary_search(&component).is_ok())
            || graph.neighbours(one).any(|slot| slot == other)
    }
}
