//! Which column holds the lengths.

use super::columns::Columns;
use crate::advice::Setting;
use crate::error::{Error, Result};

/// A column is a length if one word of its name is among these.
const LENGTH_WORDS: [&str; 16] = [
    "length", "weight", "cost", "distance", "time", "len", "dist", "duration", "w", "km", "metres", "meters",
    "miles", "minutes", "seconds", "hours",
];
/// Columns that only number the rows.
const INDEX_NAMES: [&str; 8] = ["", "unnamed_0", "index", "id", "gid", "key", "link_id", "edge_id"];

pub(crate) fn is_length_name(name: &str) -> bool {
    name.split('_').any(|word| LENGTH_WORDS.contains(&word))
}

impl Columns {
    pub(super) fn length_candidates(&self) -> Vec<usize> {
        let mut named = self.matching(|name| !name.starts_with("reverse_") && is_length_name(name));
        let other_side = |&column: &usize| self.backward_of(column).or(self.reverse_of(column));
        let backward: Vec<usize> = named.iter().take(100).filter_map(other_side).collect();
        named.retain(|column| !backward.contains(column));
        named
    }

    /// The column of lengths. `None` if there is nothing that could be one.
    pub fn usual_length(&self, ends: [usize; 2]) -> Result<Option<usize>> {
        let is_free = |column: &usize| !ends.contains(column) && (*column > 0 || !self.is_first_an_index);
        let is_index =
            |column: &usize| self.names.get(*column).is_some_and(|name| INDEX_NAMES.contains(&&**name));
        // An index has no name only as the first column.
        let is_data = |column: &usize| !is_index(column) || (*column > 0 && self.names[*column].is_empty());
        let named: Vec<usize> = self.length_candidates().into_iter().filter(is_free).collect();
        let others: Vec<usize> = (0..self.width).filter(is_free).filter(is_data).collect();
        let choose = |which: &str, columns: Vec<usize>| {
            let doubt = Error::input(format_args!("the length could be in {which} {}", self.list(columns)));
            doubt.advise("; choose with", Setting::Weight, "COLUMN")
        };
        match (&named[..], &others[..]) {
            (&[column], _) => Ok(Some(column)),
            ([], []) => Ok(None),
            ([], &[column]) if self.written.is_empty() => Ok(Some(column)),
            ([], _) => Err(choose("column", others).advise(", or use", Setting::Unweighted, "")),
            _ => Err(choose("any of", named)),
        }
    }
}
