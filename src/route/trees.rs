//! Trees of distances, kept so that pairs with one target share the work.

use std::collections::{BTreeMap, btree_map::Entry};
use std::sync::{Mutex, PoisonError};

use crate::graph::{Graph, Slot};
use crate::search::Tree;

/// All pairs visit their targets in a cycle, where replacing a tree at every miss would drop each
/// just before its next use. Replacing seldom keeps most, and still follows a change of targets.
const MISSES_PER_REPLACEMENT: u32 = 32;

#[derive(Default)]
struct Shelf {
    trees: BTreeMap<Slot, Tree>,
    misses: u32,
}

/// A tree grows as it is used, so a worker takes it off the shelf for that time.
pub(super) struct Trees {
    shelf: Mutex<Shelf>,
    capacity: usize,
}

impl Trees {
    pub fn new(graph: &Graph, bytes: usize) -> Self {
        Self { shelf: Mutex::default(), capacity: bytes / Tree::bytes(graph) }
    }

    /// Swaps `held` for the tree of `target`, or else for one whose memory is free to reuse.
    pub fn exchange(&self, held: &mut Tree, target: Slot) {
        if held.goal() == Some(target) {
            return;
        }
        let shelf = &mut *self.shelf.lock().unwrap_or_else(PoisonError::into_inner);
        let mut next = shelf.trees.remove(&target);
        if next.is_none() && shelf.trees.len() >= self.capacity {
            shelf.misses = (shelf.misses + 1) % MISSES_PER_REPLACEMENT;
            let victim = shelf.trees.range(target..).chain(&shelf.trees).map(|(&goal, _)| goal).next();
            match victim.filter(|_| shelf.misses == 0) {
                Some(victim) => next = shelf.trees.remove(&victim),
                None => return,
            }
        }
        match (held.goal().map(|goal| shelf.trees.entry(goal)), next) {
            (Some(Entry::Vacant(place)), next) => {
                _ = place.insert(std::mem::replace(held, next.unwrap_or_default()))
            }
            (_, Some(next)) => *held = next,
            (_, None) => {}
        }
    }
}
