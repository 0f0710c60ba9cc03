//! Gives each node a number as it is first met.

use foldhash::HashMap;

use super::cell::Cell;
use super::names::{Names, compare, is_integer};
use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::wording::quoted;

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

    /// The names in order, and the final node for each number given out. A label replaces a name.
    pub fn finish(self, mut labels: HashMap<Node, Box<str>>) -> (Names, Vec<Node>) {
        let mut integers: Vec<(u64, Node)> = self.integers.into_iter().collect();
        integers.sort_unstable();
        let spelled = integers.into_iter().map(|(number, node)| (number.to_string().into(), node));
        let label = |(name, node)| (labels.remove(&node).unwrap_or(name), node);
        let mut met: Vec<(Box<str>, Node)> = spelled.chain(self.texts).map(label).collect();
        let are_integers = met.iter().all(|(name, _)| is_integer(name));
        met.sort_unstable_by(|one, other| compare(&one.0, &other.0, are_integers));
        let mut renumbered = vec![Node(0); met.len()];
        for (index, (_, first)) in met.iter().enumerate() {
            renumbered[first.0 as usize] = Node(index as u32);
        }
        (Names::Listed { sorted: met.into_iter().map(|(name, _)| name).collect(), are_integers }, renumbered)
    }
}

pub(crate) fn node_name(cell: &[u8]) -> Result<&str> {
    match text(cell)? {
        "" => Err(Error::input("found an empty cell, expected a node")),
        name => Ok(name),
    }
}

/// A cell that has to be text.
pub(crate) fn text(cell: &[u8]) -> Result<&str> {
    str::from_utf8(cell).ok().filter(|text| !text.contains('\0')).ok_or_else(|| {
        Error::input(format_args!("found {}, expected text; save the file as UTF-8", quoted(cell))).advise(
            ", or name its encoding, as in",
            Setting::Encoding,
            "windows-1252",
        )
    })
}
