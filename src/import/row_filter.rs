//! Applies conditions to rows as they are read.

use crate::advice::Message;
use crate::error::Result;
use crate::network::{BOTH, Cell, Columns, Condition, Directions, Row};
use crate::wording::quoted;

/// The conditions that rows must pass, each with its forward and its backward column.
pub(super) struct RowFilter {
    conditions: Vec<(Condition, [usize; 2])>,
    /// Describes the first cell that had to be ordered against a number, and was not one.
    ambiguity: Option<String>,
}

impl RowFilter {
    pub fn new(columns: &Columns, conditions: &[Condition]) -> Result<Self> {
        let conditions =
            conditions.iter().map(|condition| Ok((condition.clone(), condition.find_columns(columns)?)));
        Ok(Self { conditions: conditions.collect::<Result<_>>()?, ambiguity: None })
    }

    /// Returns the directions in which a row passes all conditions.
    #[inline(always)]
    pub fn read(&mut self, row: &(impl Row + ?Sized), line: u64) -> Directions {
        let mut passing = BOTH;
        for (condition, columns) in &self.conditions {
            for (passes, &column) in passing.iter_mut().zip(columns).filter(|(passes, _)| **passes) {
                let given = row.cell(column);
                let cell = given.text();
                *passes = condition.passes(&cell, matches!(given, Cell::Single(_))).unwrap_or_else(|| {
                    let (name, cell) = (quoted(condition.column()), quoted(&cell));
                    let ambiguity = format!("column {name} has {cell} on line {line}, which is no number");
                    self.ambiguity.get_or_insert(ambiguity);
                    false
                });
            }
        }
        passing
    }

    /// The warning about a cell that was not a number. `consequence` says what happens to such links.
    pub fn ambiguity(&self, consequence: &str) -> Option<Message> {
        let ambiguity = self.ambiguity.as_ref()?;
        Some(Message::new(format_args!("{ambiguity}; such links {consequence}")))
    }
}
