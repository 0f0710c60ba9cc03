//! The turns off a found path that lead only back into their prefix.
//!
//! A repair would search all that lies behind such a turn, and again for the next turn that leads there:
//!
//! ```text
//!     a ──▶ b ──▶ c ──▶ d ──▶ goal
//!     ▲▼    ▲▼    ▲▼    ▲▼
//!     w ◀── x ◀── y ◀── z
//! ```
//!
//! One *sweep* finds them all. It goes back along the path from the goal, and from each node floods
//! backward through whatever is off the path. A turn is dead if the floods from the nodes after it have
//! not reached its head. No node is flooded twice.

use foldhash::HashMap;

use super::corridor::{Corridor, Step};
use super::ways::{Way, Ways};
use crate::error::Result;
use crate::graph::{Graph, Slot};
use crate::search::arena::Prefix;
use crate::search::bounds::Scene;
use crate::search::scratch::SlotMap;
use crate::search::watch::Watch;

/// Less work than this in one repair is not worth keeping count of.
const LEAST_WASTE: u64 = 64;

enum Knowledge {
    /// The work of the repairs off the path that ended with no way, or stopped short of one.
    Wasted(u64),
    /// The steps of its dead turns, sorted by number.
    Swept(Vec<Step>),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mark {
    /// On the path, and the sweep has not come back to it yet.
    #[default]
    Closed,
    /// A way leads from it to the goal through no closed node.
    Reached,
}

/// It has the `earlier_nodes`, in any order, and then ends by its own `way`.
pub(super) struct FoundPath<Nodes> {
    pub record: Prefix,
    pub earlier_nodes: Nodes,
    pub way: Way,
}

#[derive(Default)]
pub(super) struct DeadEnds {
    /// By found path.
    known: HashMap<Prefix, Knowledge>,
    dead_count: usize,
    /// Scratch space.
    marks: SlotMap<Mark>,
    open: Vec<Slot>,
}

impl DeadEnds {
    pub fn restart(&mut self) {
        self.known = HashMap::default();
        self.dead_count = 0;
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.known.len() * size_of::<(Prefix, Knowledge)>() + self.dead_count * size_of::<Step>()
    }

    /// Whether the turn off `path` by `step` is known to be dead. Takes O(log turns) time.
    #[inline]
    pub fn contains(&self, path: Prefix, step: Step) -> bool {
        matches!(self.known.get(&path), Some(Knowledge::Swept(dead)) if dead.binary_search(&step).is_ok())
    }

    /// Counts the `work` of a repair off `path` that gave no way, and says whether a sweep is due: such
    /// repairs have now cost as much as one. It may find nothing, and then at most doubles their cost.
    #[inline]
    pub fn note_waste(&mut self, scene: &Scene<'_>, path: Prefix, work: u64) -> bool {
        if work < LEAST_WASTE && !scene.is_eager {
            return false;
        }
        let Knowledge::Wasted(wasted) = self.known.entry(path).or_insert(Knowledge::Wasted(0)) else {
            return false;
        };
        *wasted += work;
        *wasted >= scene.graph.size() || scene.is_eager
    }

    /// Takes O(n + m) time.
    pub fn sweep(
        &mut self,
        scene: &Scene<'_>,
        corridor: &mut Corridor,
        ways: &Ways,
        path: FoundPath<impl Iterator<Item = Slot>>,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let graph = scene.graph;
        let legs: Vec<_> = ways.between(path.way, Way::END).collect();
        self.marks.clear(graph.slot_count());
        for node in path.earlier_nodes.chain(legs.iter().map(|leg| leg.node)) {
            self.marks.insert(node, Mark::Closed);
        }

        let mut dead = Vec::new();
        for leg in legs.iter().rev() {
            self.flood_from(graph, ways[leg.next].node, watch)?;
            for step in corridor.steps_from(scene, leg.node).iter() {
                let head = graph.forward.hop(corridor[step].hop).to;
                if self.marks.get(head) != Some(Mark::Reached) {
                    dead.push(step);
                }
            }
        }
        dead.sort_unstable();
        corridor.add_work(graph.size());
        self.dead_count += dead.len();
        self.known.insert(path.record, Knowledge::Swept(dead));
        Ok(())
    }

    /// Opens a node of the path, and reaches all that leads to it.
    fn flood_from(&mut self, graph: &Graph, node: Slot, watch: &mut Watch<'_>) -> Result<()> {
        self.marks.insert(node, Mark::Reached);
        self.open.clear();
        self.open.push(node);
        while let Some(slot) = self.open.pop() {
            let hops = graph.backward.hops(slot);
            for hop in hops {
                if graph.is_through(hop.to) && !self.marks.contains(hop.to) {
                    self.marks.insert(hop.to, Mark::Reached);
                    self.open.push(hop.to);
                }
            }
            watch.spend(1 + hops.len() as u64)?;
        }
        Ok(())
    }
}
