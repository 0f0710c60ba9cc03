//! Makes the rows that pass a user's condition two-way.

use crate::advice::Message;
use crate::error::Result;
use crate::import::row_filter::RowFilter;
use crate::network::{Columns, Condition, Row};

pub(crate) struct TwoWayRule {
    filter: RowFilter,
    /// The column that is tested for the backward direction.
    pub column: usize,
    has_passed: bool,
}

impl TwoWayRule {
    pub fn new(columns: &Columns, condition: &Condition) -> Result<Self> {
        let filter = RowFilter::new(columns, std::slice::from_ref(condition))?;
        Ok(Self { filter, column: condition.find_columns(columns)?[1], has_passed: false })
    }

    #[inline]
    pub fn passes(&mut self, row: &(impl Row + ?Sized), line: u64) -> bool {
        let [_, passes] = self.filter.read(row, line);
        self.has_passed |= passes;
        passes
    }

    pub fn ambiguity(&self, columns: &Columns) -> Option<Message> {
        let none_passed = || {
            let label = columns.label(self.column);
            Message::new(format_args!("no row passes the test of {label}, so all run as written"))
        };
        self.filter.ambiguity("run as written").or_else(|| (!self.has_passed).then(none_passed))
    }
}
