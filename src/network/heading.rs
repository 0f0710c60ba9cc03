//! What a source of links knows before its first row.

use super::columns::Columns;
use super::direction::Stated;
use super::sample::Sample;

#[derive(Default)]
pub(crate) struct Heading {
    pub format: &'static str,
    pub columns: Columns,
    pub sample: Sample,
    /// Columns from this one on were found by the way, and not declared. A length is seldom among them.
    pub first_aside: Option<usize>,
    /// The columns of the nodes, where the format settles them.
    pub fixed_ends: Option<[usize; 2]>,
    /// The format names the columns itself, so to find them is no guess.
    pub has_standard_columns: bool,
    /// The column of lengths, where the format has a usual one.
    pub usual_length: Option<&'static str>,
    pub stated: Stated,
    /// Nodes 1 to this exist, with or without links.
    pub node_count: Option<u32>,
    /// Links come with their nodes' positions from 0, so the node columns are cells like any other.
    pub has_positions: bool,
    /// It comes from where points mark thousands.
    pub points_may_group: bool,
}

impl Heading {
    pub fn is_aside(&self, column: usize) -> bool {
        self.first_aside.is_some_and(|first| column >= first)
    }
}
