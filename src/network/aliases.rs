//! The values of node attributes, kept only to explain an unknown node name.
//!
//! If a user names a node by its label where the network goes by ids, the error can say which node has
//! that label. Only hashes of the values are stored.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::quality::FixedState;

use crate::graph::Node;

/// For each node attribute, the hash of each value and the node that has it.
#[derive(Debug, Default)]
pub(crate) struct Aliases(HashMap<Box<str>, Vec<(u64, Node)>>);

fn digest(value: &[u8]) -> u64 {
    FixedState::default().hash_one(value)
}

impl Aliases {
    pub fn insert(&mut self, node: Node, attribute: &str, value: &[u8]) {
        let alias = (digest(value), node);
        match self.0.get_mut(attribute) {
            Some(aliases) => aliases.push(alias),
            None => _ = self.0.insert(attribute.into(), vec![alias]),
        }
    }

    /// Replaces each node `i` with `renumbered[i]`.
    pub fn renumber(&mut self, renumbered: &[Node]) {
        for (_, node) in self.0.values_mut().flatten() {
            *node = renumbered[node.0 as usize];
        }
    }

    /// Finds an attribute in which exactly one node has the value `name`, and that node. It prefers the
    /// attribute with the most distinct values, which is the likeliest to suit as a name.
    pub(super) fn owner(&self, name: &str) -> Option<(&str, Node)> {
        let wanted = digest(name.as_bytes());
        let owner = |aliases: &[(u64, Node)]| {
            let mut owners = aliases.iter().filter(|(own, _)| *own == wanted).map(|&(_, node)| node);
            owners.next().filter(|&first| owners.all(|other| other == first))
        };
        let owned = self.0.iter().filter_map(|(attribute, aliases)| Some((&**attribute, owner(aliases)?)));
        owned.min_by_key(|&(attribute, _)| (std::cmp::Reverse(self.different_values(attribute)), attribute))
    }

    fn different_values(&self, attribute: &str) -> usize {
        let digests: foldhash::HashSet<u64> = self.0[attribute].iter().map(|&(digest, _)| digest).collect();
        digests.len()
    }
}
