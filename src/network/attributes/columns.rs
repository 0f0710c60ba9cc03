//! The names of a table's columns, and lookup by name or position.
//!
//! Two columns may hold one attribute for the two directions of a link, as `time_ab` and `time_ba` do.
//! Their common part, `time`, is the *stem*.

use crate::error::{Error, Result};
use crate::wording::{escaped, quoted};

/// The patterns for the names of a forward and a backward column. `*` stands for the stem.
const PAIR_PATTERNS: [[&str; 2]; 6] = [
    ["*_ab", "*_ba"],
    ["ab_*", "ba_*"],
    ["*_forward", "*_backward"],
    ["*_forward", "*_reverse"],
    ["*_fwd", "*_bwd"],
    ["*_fwd", "*_rev"],
];
/// The patterns for the name of a reverse cost. `*` stands for the name of the cost.
const REVERSE_PATTERNS: [&str; 4] = ["reverse_*", "*_reverse", "rev_*", "*_rev"];

fn stem_of<'a>(name: &'a str, pattern: &str) -> Option<&'a str> {
    let (before, after) = pattern.split_once('*')?;
    name.strip_prefix(before)?.strip_suffix(after)
}

/// Converts a name to lower case, with a single `_` between its words.
pub(crate) fn normalised(name: &str) -> String {
    let words = name.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_").to_lowercase()
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Columns {
    /// The names as they are written. The list is empty if the table has no header.
    written: Vec<String>,
    /// The same names, [`normalised`].
    pub names: Vec<String>,
    pub width: usize,
}

impl Columns {
    pub fn named(written: Vec<String>) -> Self {
        Self { names: written.iter().map(|name| normalised(name)).collect(), width: written.len(), written }
    }

    pub fn unnamed(width: usize) -> Self {
        Self { width, ..Self::default() }
    }

    pub fn from_names(names: &[&str]) -> Self {
        Self::named(names.iter().map(|&name| name.to_owned()).collect())
    }

    /// Adds a column after all others, and returns its position.
    pub fn append(&mut self, name: &str) -> usize {
        let mut written = std::mem::take(&mut self.written);
        written.resize(self.width, String::new());
        written.push(name.to_owned());
        *self = Self::named(written);
        self.width - 1
    }

    pub fn header(&self) -> &[String] {
        &self.written
    }

    /// Names a column in a message, as in "column cost" or "column 3".
    pub fn label(&self, column: usize) -> String {
        format!("column {}", self.list([column]))
    }

    /// Names a forward and a backward column in a message, or one column if they are the same.
    pub fn label_per_direction(&self, [forward, backward]: [usize; 2]) -> String {
        match forward == backward {
            true => self.label(forward),
            false => format!("{}, and backward {}", self.label(forward), self.label(backward)),
        }
    }

    /// How an option can refer to a column: by its name, or by its position if the name would be
    /// misread.
    pub fn reference(&self, column: usize) -> String {
        let is_plain = |character: char| character.is_alphanumeric() || " _-.()/".contains(character);
        let name = self.written.get(column).filter(|name| !name.is_empty() && name.chars().all(is_plain));
        let unique = name.filter(|name| self.by_name(name) == [column]);
        unique.cloned().unwrap_or_else(|| (column + 1).to_string())
    }

    /// Lists up to 40 columns in a message, by name or else by position from 1.
    pub fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let name = |column: usize| match self.written.get(column) {
            Some(name) if !name.is_empty() => escaped(name.as_bytes()),
            _ => (column + 1).to_string(),
        };
        columns.into_iter().take(40).map(name).collect::<Vec<_>>().join(", ")
    }

    /// The columns whose normalised names pass `test`.
    pub fn matching(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        (0..self.names.len()).filter(|&column| test(&self.names[column])).collect()
    }

    /// The columns that have exactly this name, or else those that have it once normalised.
    fn by_name(&self, wanted: &str) -> Vec<usize> {
        let exact: Vec<usize> =
            (0..self.written.len()).filter(|&column| self.written[column] == wanted).collect();
        if !exact.is_empty() {
            return exact;
        }
        let wanted = normalised(wanted);
        self.matching(|name| name == wanted && !name.is_empty())
    }

    pub fn first_named(&self, wanted: &str) -> Option<usize> {
        self.by_name(wanted).first().copied()
    }

    /// Finds the column that a user asked for, by name or by position from 1.
    pub fn find(&self, wanted: &str) -> Result<usize> {
        let position = wanted.parse::<usize>().ok().filter(|position| (1..=self.width).contains(position));
        let shown = quoted(wanted);
        match (&self.by_name(wanted)[..], position) {
            (&[column], _) => Ok(column),
            ([], Some(position)) => Ok(position - 1),
            ([], None) => Err(self.lacks(&format!("no column {shown}"))),
            _ => Err(Error::input(format_args!("several columns are named {shown}; give a position"))),
        }
    }

    /// An error that says `what` was not found, and lists the columns.
    pub fn lacks(&self, what: &str) -> Error {
        match self.width {
            0 => Error::input(format_args!("found {what}: the links have no columns")),
            _ => Error::input(format_args!("found {what} among {}", self.list(0..self.width))),
        }
    }

    /// The column whose name is `pattern` with `stem` in place of the `*`.
    fn find_by_pattern(&self, pattern: &str, stem: &str) -> Option<usize> {
        self.names.iter().position(|name| stem_of(name, pattern) == Some(stem))
    }

    /// The backward column that pairs with the forward `column`.
    pub fn backward_of(&self, column: usize) -> Option<usize> {
        let name = self.names.get(column)?;
        PAIR_PATTERNS
            .iter()
            .find_map(|[forward, backward]| self.find_by_pattern(backward, stem_of(name, forward)?))
    }

    /// The column for each direction, given the forward one. Without a backward column, it serves both.
    pub fn per_direction(&self, column: usize) -> [usize; 2] {
        [column, self.backward_of(column).unwrap_or(column)]
    }

    /// Finds the column for each direction, by the forward column's name, such as `time_ab`, or by the
    /// stem, such as `time`.
    pub fn find_per_direction(&self, wanted: &str) -> Result<[usize; 2]> {
        let by_stem = || {
            PAIR_PATTERNS.iter().find_map(|[forward, _]| self.find_by_pattern(forward, &normalised(wanted)))
        };
        self.find(wanted).or_else(|error| by_stem().ok_or(error)).map(|column| self.per_direction(column))
    }

    /// Like [`find_per_direction`](Self::find_per_direction), but a reverse cost also counts as a
    /// backward column.
    pub fn find_with_reverse_cost(&self, wanted: &str) -> Result<[usize; 2]> {
        self.find_per_direction(wanted)
            .map(|[forward, backward]| [forward, self.reverse_of(forward).unwrap_or(backward)])
    }

    /// The reverse cost of `column`, which is pgRouting's column for the backward direction.
    pub fn reverse_of(&self, column: usize) -> Option<usize> {
        let name = self.names.get(column)?;
        let short = || self.find_by_pattern("r*", name).filter(|_| name.starts_with("cost"));
        // PgOSM Flex has `cost_forward` and `cost_reverse`.
        let paired = || {
            self.find_by_pattern("*_reverse", stem_of(name, "*_forward")?)
                .filter(|_| name.starts_with("cost"))
        };
        REVERSE_PATTERNS
            .iter()
            .find_map(|pattern| self.find_by_pattern(pattern, name))
            .or_else(short)
            .or_else(paired)
    }
}
