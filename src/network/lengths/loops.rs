//! The lengths of loops. No path uses a loop, so the graph has no arc for one, but callers may read its
//! length back.

use super::CLOSED;
use crate::graph::Length;
use crate::network::direction::PerDirection;
use crate::network::topology::Topology;

/// Every loop of a topology, by its index among the links, with its units in each direction.
#[derive(Clone, Debug, Default)]
pub(in crate::network) struct Loops(Vec<(usize, [Length; 2])>);

impl Loops {
    /// Passing the `earlier` loops of the same topology saves looking for them again.
    pub fn new(topology: &Topology, units: &PerDirection<Vec<Length>>, earlier: Option<&Self>) -> Self {
        let with_units = |index: usize| {
            let is_open = topology.directions[index];
            (
                index,
                [0, 1].map(|direction| if is_open[direction] { units.get(direction)[index] } else { CLOSED }),
            )
        };
        let is_loop = |&index: &usize| topology.links[index][0] == topology.links[index][1];
        Self(match earlier {
            Some(earlier) => earlier.0.iter().map(|&(index, _)| with_units(index)).collect(),
            None => (0..topology.links.len()).filter(is_loop).map(with_units).collect(),
        })
    }

    /// The index, the direction and the units of each open direction of each loop.
    pub fn open(&self) -> impl Iterator<Item = (usize, usize, Length)> {
        let each_way = |&(index, units): &(usize, [Length; 2])| [0, 1].map(|way| (index, way, units[way]));
        self.0.iter().flat_map(each_way).filter(|&(_, _, length)| length != CLOSED)
    }
}
