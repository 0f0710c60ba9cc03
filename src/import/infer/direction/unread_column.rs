//! Columns that look like a direction, but follow no known convention. They decide nothing, and cause a
//! warning unless they agree that every row runs as written.

use super::advice::{suggests_direction, with_column_advice};
use super::convention::is_among;
use super::marks::{ONE_WAY_MARKS, holds_marks};
use crate::advice::Message;
use crate::import::schema::Schema;
use crate::network::Row;

/// The columns in which 1 means "as written" by every convention, though these differ on 0 and -1.
const FLAG_NAMES: [&str; 2] = ["dir_flag", "dir"];

pub(super) struct UnreadColumn {
    column: usize,
    /// The values that mean "as written", as long as the column has had no other.
    as_written: Option<&'static [&'static str]>,
}

impl UnreadColumn {
    /// Finds such columns by their names or their cells. The cells of the `ends` are only names of nodes.
    pub fn find_all(schema: &Schema, ends: [usize; 2]) -> Vec<Self> {
        let found = |column: usize| {
            let name = schema.columns.names.get(column).map_or("", String::as_str);
            let as_written = if !ends.contains(&column) && holds_marks(schema, column) {
                Some(&ONE_WAY_MARKS[..])
            } else if FLAG_NAMES.contains(&name) {
                Some(&["1"][..])
            } else if suggests_direction(name) {
                None
            } else {
                return None;
            };
            Some(Self { column, as_written })
        };
        (0..schema.columns.width).filter_map(found).collect()
    }

    #[inline]
    pub fn read(&mut self, row: &(impl Row + ?Sized)) {
        self.as_written = self.as_written.filter(|as_written| {
            let value = row.cell(self.column).text();
            value.is_empty() || is_among(&value, as_written)
        });
    }

    pub fn ambiguity(&self, schema: &Schema) -> Option<Message> {
        if self.as_written.is_some() {
            return None;
        }
        let label = schema.columns.label(self.column);
        let ambiguity = format!(
            "{label} looks like a direction, but it is unclear which rows are two-way, so all run as written"
        );
        Some(with_column_advice(ambiguity, schema, self.column, false))
    }
}
