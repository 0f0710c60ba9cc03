//! Interns node names: each gets a provisional number when it is first seen, and its final number once
//! all names can be sorted.

use foldhash::HashMap;

use crate::error::{Error, Result};
use crate::graph::Node;
use crate::network::{Cell, Names, checked_text, compare_names};
use crate::number::is_integer;

#[derive(Default)]
pub(super) struct Interner {
    integers: HashMap<u64, Node>,
    texts: HashMap<Box<str>, Node>,
}

impl Interner {
    #[inline]
    pub fn intern(&mut self, cell: Cell<'_>) -> Result<Node> {
        let next = Node((self.integers.len() + self.texts.len()) as u32);
        if let Some(number) = cell.integer() {
            return Ok(*self.integers.entry(number).or_insert(next));
        }
        let text = cell.text();
        let name = node_name(&text)?;
        Ok(self.texts.get(name).copied().unwrap_or_else(|| {
            self.texts.insert(name.into(), next);
            next
        }))
    }

    /// Returns the sorted names, and the final node for each provisional number. A node's entry in
    /// `labels` replaces its name.
    pub fn finish(self, mut labels: HashMap<Node, Box<str>>) -> (Names, Vec<Node>) {
        let mut integers: Vec<(u64, Node)> = self.integers.into_iter().collect();
        integers.sort_unstable();
        let spelled = integers.into_iter().map(|(number, node)| (number.to_string().into(), node));
        let label = |(name, node)| (labels.remove(&node).unwrap_or(name), node);
        let mut met: Vec<(Box<str>, Node)> = spelled.chain(self.texts).map(label).collect();
        let are_integers = met.iter().all(|(name, _)| is_integer(name));
        met.sort_unstable_by(|one, other| compare_names(&one.0, &other.0, are_integers));
        let mut renumbered = vec![Node(0); met.len()];
        for (index, (_, first)) in met.iter().enumerate() {
            renumbered[first.0 as usize] = Node(index as u32);
        }
        (Names::Listed { sorted: met.into_iter().map(|(name, _)| name).collect(), are_integers }, renumbered)
    }
}

/// Returns a cell as a node's name, which must be text and not empty.
pub(crate) fn node_name(cell: &[u8]) -> Result<&str> {
    match checked_text(cell)? {
        "" => Err(Error::input("found an empty cell, expected a node")),
        name => Ok(name),
    }
}
