//! What else a file says of its nodes, kept to explain a name that is unknown.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::quality::FixedState;

use crate::graph::Node;

/// For each attribute of the nodes, the digests of its values and whose they are.
#[derive(Debug, Default)]
pub(crate) struct Aliases(HashMap<Box<str>, Vec<(u64, Node)>>);

fn digest(value: &[u8]) -> u64 {
    FixedState::default().hash_one(value)
}

impl Aliases {
    pub(super) fn note(&mut self, node: Node, attribute: &str, value: &[u8]) {
        let alias = (digest(value), node);
        match self.0.get_mut(attribute) {
            Some(aliases) => aliases.push(alias),
            None => _ = self.0.insert(attribute.into(), vec![alias]),
        }
    }

    pub(super) fn renumber(&mut self, renumbered: &[Node]) {
        for (_, node) in self.0.values_mut().flatten() {
            *node = renumbered[node.0 as usize];
        }
    }

    /// An attribute in which one node, and no other, has `name`. Best is one that could name them all.
    pub(super) fn holder(&self, name: &str) -> Option<(&str, Node)> {
        let wanted = digest(name.as_bytes());
        let holder = |aliases: &[(u64, Node)]| {
            let mut holders = aliases.iter().filter(|(own, _)| *own == wanted).map(|&(_, node)| node);
            holders.next().filter(|&first| holders.all(|other| other == first))
        };
        let held = self.0.iter().filter_map(|(attribute, aliases)| Some((&**attribute, holder(aliases)?)));
        held.min_by_key(|&(attribute, _)| (std::cmp::Reverse(self.different_values(attribute)), attribute))
    }

    fn different_values(&self, attribute: &str) -> usize {
        let digests: foldhash::HashSet<u64> = self.0[attribute].iter().map(|&(digest, _)| digest).collect();
        digests.len()
    }
}
