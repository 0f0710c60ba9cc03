//! Which nodes are connected.

use super::{Graph, Slot};

/// Gives each slot that `from` leads to, and that is not `seen`, after all those beyond it.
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
    /// The most nodes that all reach each other, by Kosaraju's two passes.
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

/// Which nodes would be joined if every arc ran both ways.
pub(crate) struct Islands(Vec<Option<Slot>>);

impl Islands {
    pub fn new(graph: &Graph) -> Self {
        let mut islands = vec![None; graph.slot_count()];
        for first in graph.slots() {
            let mut open = vec![first];
            while let Some(slot) = open.pop() {
                if graph.is_through(slot) && islands[slot.index()].is_none() {
                    islands[slot.index()] = Some(first);
                    open.extend(graph.neighbours(slot));
                }
            }
        }
        Self(islands)
    }

    pub fn join(&self, graph: &Graph, one: Slot, other: Slot) -> bool {
        let shores = |end| graph.neighbours(end).chain([end]).filter_map(|slot| self.0[slot.index()]);
        let mut own: Vec<Slot> = shores(one).collect();
        own.sort_unstable();
        shores(other).any(|island| own.binary_search(&island).is_ok())
            || graph.neighbours(one).any(|slot| slot == other)
    }
}
