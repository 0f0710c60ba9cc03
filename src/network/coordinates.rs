//! The x and y coordinates of a network's nodes, for drawing maps.

use foldhash::HashMap;

use crate::graph::Node;

/// Some nodes may have no coordinates.
#[derive(Clone, Debug, Default)]
pub(crate) struct Coordinates(pub HashMap<Node, [f64; 2]>);

impl Coordinates {
    pub fn get(&self, node: Node) -> Option<[f64; 2]> {
        self.0.get(&node).copied()
    }
}

#[cfg(feature = "cli")]
impl Coordinates {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The coordinates of all nodes, in no particular order.
    pub fn points(&self) -> impl Iterator<Item = [f64; 2]> + Clone {
        self.0.values().copied()
    }

    /// The coordinates of a node that must have some. `network` supplies its name for the error.
    pub fn of(&self, network: &super::Network, node: Node) -> crate::error::Result<[f64; 2]> {
        self.get(node).ok_or_else(|| {
            let name = crate::wording::quoted(&*network.name(node).text());
            crate::error::Error::input(format_args!("node {name} has no coordinates"))
        })
    }

    /// The first node whose coordinates cannot be a longitude and a latitude.
    pub fn first_off_the_globe(&self) -> Option<(Node, [f64; 2])> {
        let outside = self.0.iter().filter(|(_, [x, y])| x.abs() > 180.0 || y.abs() > 90.0);
        outside.min_by_key(|(node, _)| **node).map(|(node, point)| (*node, *point))
    }
}
