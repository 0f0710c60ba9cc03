//! The rows that a user's condition makes two-way.

use crate::advice::Message;
use crate::error::Result;
use crate::network::cell::Row;
use crate::network::columns::Columns;
use crate::network::filter::{Condition, Filter};

pub(crate) struct TwoWayRule {
    filter: Filter,
    /// The column that opens the way back.
    pub column: usize,
    has_passed: bool,
}

impl TwoWayRule {
    pub fn new(columns: &Columns, condition: &Condition) -> Result<Self> {
        let filter = Filter::new(columns, std::slice::from_ref(condition))?;
        Ok(Self { filter, column: condition.sides(columns)?[1], has_passed: false })
    }

    #[inline]
    pub fn passes(&mut self, row: &(impl Row + ?Sized), line: u64) -> bool {
        let [_, passes] = self.filter.read(row, line);
        self.has_passed |= passes;
        passes
    }

    pub fn doubt(&self, columns: &Columns) -> Option<Message> {
        let none_passed = || {
            let label = columns.label(self.column);
            Message::new(format_args!("no row passes the test of {label}, so all run as written"))
        };
        self.filter.doubt("run as written").or_else(|| (!self.has_passed).then(none_passed))
    }
}
