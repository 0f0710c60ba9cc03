//! Where a network's nodes lie.

use foldhash::HashMap;

use crate::graph::Node;

#[derive(Clone, Debug, Default)]
pub(crate) struct Places(pub HashMap<Node, [f64; 2]>);

#[cfg(feature = "cli")]
impl Places {
    /// For a node of a path, which must have one.
    pub fn of(&self, network: &super::Network, node: Node) -> crate::error::Result<[f64; 2]> {
        self.0.get(&node).copied().ok_or_else(|| {
            let name = crate::wording::quoted(&*network.name(node).text());
            crate::error::Error::input(format_args!("node {name} has no coordinates"))
        })
    }

    /// The first node whose numbers cannot be a longitude and a latitude.
    pub fn first_off_the_globe(&self) -> Option<(Node, [f64; 2])> {
        let outside = self.0.iter().filter(|(_, [x, y])| x.abs() > 180.0 || y.abs() > 90.0);
        outside.min_by_key(|(node, _)| **node).map(|(node, point)| (*node, *point))
    }
}
