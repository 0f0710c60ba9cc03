//! Where a network's nodes lie.

use foldhash::HashMap;

use crate::graph::Node;

#[derive(Clone, Debug, Default)]
pub(crate) struct Places(pub HashMap<Node, [f64; 2]>);

#[cfg(feature = "cli")]
impl Places {
    /// The first node whose numbers cannot be a longitude and a latitude.
    pub fn first_off_the_globe(&self) -> Option<(Node, [f64; 2])> {
        let outside = self.0.iter().filter(|(_, [x, y])| x.abs() > 180.0 || y.abs() > 90.0);
        outside.min_by_key(|(node, _)| **node).map(|(node, point)| (*node, *point))
    }
}
