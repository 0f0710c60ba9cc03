//! The directions of links as the file gives them, which apply when no option overrides them.

use super::advice::{guess_message, guessed_one_way, with_column_advice};
use super::column::DirectionColumn;
use super::convention::Convention;
use super::unread_column::UnreadColumn;
use crate::advice::{Message, Setting};
use crate::import::schema::{DeclaredDirection, Schema};
use crate::network::{BOTH, Directions, FORWARD, Row};

/// Reads each row's direction from the row's own declaration, a direction column, or the declaration for
/// the whole file.
pub(crate) struct FileRule {
    declared: DeclaredDirection,
    /// The possible direction columns, the most trusted first. They are used only if the file declares
    /// nothing.
    candidates: Vec<DirectionColumn>,
    /// The other columns that look like a direction, also only if the file declares nothing.
    unread: Vec<UnreadColumn>,
    /// Whether some row has declared its own direction.
    has_rows_with_own: bool,
    /// Whether some row has not declared its own direction.
    has_rows_without: bool,
}

impl FileRule {
    pub fn new(schema: &Schema, ends: [usize; 2], declared: DeclaredDirection) -> Self {
        let is_unspecified = declared == DeclaredDirection::Unspecified;
        let candidates = if is_unspecified { DirectionColumn::find_all(schema) } else { Vec::new() };
        let unread = if is_unspecified { UnreadColumn::find_all(schema, ends) } else { Vec::new() };
        Self { declared, candidates, unread, has_rows_with_own: false, has_rows_without: false }
    }

    /// Returns a row's directions. Unless the row declares whether it `is_two_way`, the first direction
    /// column that understands its cell decides.
    #[inline]
    pub fn read(&mut self, row: &(impl Row + ?Sized), is_two_way: Option<bool>, line: u64) -> Directions {
        if let Some(is_two_way) = is_two_way {
            self.has_rows_with_own = true;
            return [true, is_two_way];
        }
        self.has_rows_without = true;
        if let Some(directions) = self.candidates.iter_mut().find_map(|candidate| candidate.read(row, line)) {
            return directions;
        }
        self.unread.iter_mut().for_each(|unread| unread.read(row));
        if self.declared.two_way_words().is_some() { BOTH } else { FORWARD }
    }

    /// The first column that changed some row's direction, or else the first that understood every cell.
    fn deciding_column(&self) -> Option<&DirectionColumn> {
        let changing = self.candidates.iter().find(|candidate| candidate.changed_rows > 0);
        changing.or_else(|| self.candidates.iter().find(|candidate| candidate.first_unknown.is_none()))
    }

    /// Whether the rows marked two-way may be the two directions of one link, each in a row of its own.
    pub fn may_be_listed_twice(&self) -> bool {
        matches!(self.declared, DeclaredDirection::LooselyTwoWay(_))
            || self.deciding_column().is_some_and(|candidate| candidate.convention == Convention::Osm)
    }

    pub fn describe(&self, schema: &Schema) -> String {
        let usual = match (self.deciding_column(), self.declared.two_way_words()) {
            (Some(candidate), _) => {
                format!("by {}: {}", schema.columns.label(candidate.column), candidate.convention.rule())
            }
            (_, Some(words)) => format!("both ways, by {words}"),
            _ => "as written".to_owned(),
        };
        match (self.has_rows_with_own, self.has_rows_without) {
            (false, _) => usual,
            (true, false) => "as each link says".to_owned(),
            (true, true) => format!("{usual}, unless a link says otherwise"),
        }
    }

    pub fn guess(&self, schema: &Schema) -> Option<Message> {
        if let Some(candidate) = self.deciding_column() {
            let label = schema.columns.label(candidate.column);
            let other = if candidate.changed_rows > 0 { Setting::Directed } else { Setting::Undirected };
            return Some(guess_message(format_args!("direction by {label}"), other));
        }
        match self.declared {
            _ if self.has_rows_with_own && !self.has_rows_without => None,
            DeclaredDirection::Unspecified => Some(guessed_one_way()),
            DeclaredDirection::PresumedTwoWay(_) | DeclaredDirection::LooselyTwoWay(_) => {
                Some(guess_message("two-way", Setting::Directed))
            }
            DeclaredDirection::OneWay | DeclaredDirection::TwoWay(_) => None,
        }
    }

    /// Warnings about columns that look like a direction, and were guessed at or not understood.
    pub fn ambiguities(&self, schema: &Schema) -> Vec<Message> {
        let has_deciding_column = self.deciding_column().is_some();
        let ambiguity = |candidate: &DirectionColumn| {
            let ambiguity = candidate.ambiguity(schema, has_deciding_column)?;
            Some(with_column_advice(ambiguity, schema, candidate.column, candidate.first_unknown.is_some()))
        };
        let mut ambiguities: Vec<Message> = self.candidates.iter().filter_map(ambiguity).collect();
        if ambiguities.is_empty() && !has_deciding_column {
            ambiguities.extend(self.unread.iter().find_map(|unread| unread.ambiguity(schema)));
        }
        ambiguities
    }
}
