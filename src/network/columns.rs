//! The names of a table's columns, and those that go together as the two directions of one.

use super::length_column::is_length_name;
use crate::error::{Error, Result};
use crate::wording::{escaped, quoted};

/// How the names of a column for each direction go, around their common stem.
const SIDES: [[&str; 2]; 6] = [
    ["*_ab", "*_ba"],
    ["ab_*", "ba_*"],
    ["*_forward", "*_backward"],
    ["*_forward", "*_reverse"],
    ["*_fwd", "*_bwd"],
    ["*_fwd", "*_rev"],
];
/// How a reverse cost is named after its cost.
const REVERSES: [&str; 4] = ["reverse_*", "*_reverse", "rev_*", "*_rev"];

fn stem_of<'a>(name: &'a str, pattern: &str) -> Option<&'a str> {
    let (before, after) = pattern.split_once('*')?;
    name.strip_prefix(before)?.strip_suffix(after)
}

/// Lower case, with one `_` between words.
pub(crate) fn normalised(name: &str) -> String {
    let words = name.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_").to_lowercase()
}

/// A cell as a number, with a point or a comma. Lengths are not read this way: they must be exact.
pub(crate) fn loose_number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok()
}

pub(crate) fn is_number(cell: &str) -> bool {
    loose_number(cell).is_some()
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Columns {
    /// Empty if the table has no header.
    pub(super) written: Vec<String>,
    pub(super) names: Vec<String>,
    pub width: usize,
    /// It has no name to say so, but the first column only counts the rows.
    pub is_first_an_index: bool,
}

impl Columns {
    pub fn named(written: Vec<String>) -> Self {
        Self {
            names: written.iter().map(|name| normalised(name)).collect(),
            width: written.len(),
            written,
            is_first_an_index: false,
        }
    }

    pub fn unnamed(width: usize) -> Self {
        Self { width, ..Self::default() }
    }

    pub fn from_names(names: &[&str]) -> Self {
        Self::named(names.iter().map(|&name| name.to_owned()).collect())
    }

    /// Adds a column after all others, and gives its position.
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

    /// "column cost", or "column 3".
    pub fn label(&self, column: usize) -> String {
        format!("column {}", self.list([column]))
    }

    /// The same for the column of each direction.
    pub fn sided_label(&self, [forward, backward]: [usize; 2]) -> String {
        match forward == backward {
            true => self.label(forward),
            false => format!("{}, and backward {}", self.label(forward), self.label(backward)),
        }
    }

    /// What an option can call a column: its name, or its position if the name would be misread.
    pub fn reference(&self, column: usize) -> String {
        let is_plain = |character: char| character.is_alphanumeric() || " _-.()/".contains(character);
        match self.written.get(column) {
            Some(name)
                if !name.is_empty() && name.chars().all(is_plain) && self.by_name(name) == [column] =>
            {
                name.clone()
            }
            _ => (column + 1).to_string(),
        }
    }

    pub(super) fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let name = |column: usize| match self.written.get(column) {
            Some(name) if !name.is_empty() => escaped(name.as_bytes()),
            _ => (column + 1).to_string(),
        };
        columns.into_iter().take(40).map(name).collect::<Vec<_>>().join(", ")
    }

    pub fn matching(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        (0..self.names.len()).filter(|&column| test(&self.names[column])).collect()
    }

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

    /// The column that a user asked for, by name or by position from 1.
    pub fn find(&self, wanted: &str) -> Result<usize> {
        let position = wanted.parse::<usize>().ok().filter(|position| (1..=self.width).contains(position));
        match (&self.by_name(wanted)[..], position) {
            (&[column], _) => Ok(column),
            ([], Some(position)) => Ok(position - 1),
            ([], None) => Err(self.lacks(&format!("no column {}", quoted(wanted)))),
            _ => Err(Error::input(format_args!(
                "several columns are named {}; give a position",
                quoted(wanted)
            ))),
        }
    }

    pub fn lacks(&self, what: &str) -> Error {
        match self.width {
            0 => Error::input(format_args!("found {what}: the links have no columns")),
            _ => Error::input(format_args!("found {what} among {}", self.list(0..self.width))),
        }
    }

    fn after(&self, pattern: &str, stem: &str) -> Option<usize> {
        self.names.iter().position(|name| stem_of(name, pattern) == Some(stem))
    }

    pub(super) fn backward_of(&self, column: usize) -> Option<usize> {
        let name = self.names.get(column)?;
        SIDES.iter().find_map(|[forward, backward]| self.after(backward, stem_of(name, forward)?))
    }

    pub fn has_sided_columns(&self) -> bool {
        (0..self.width).any(|column| self.backward_of(column).is_some())
    }

    /// The column for each direction, given the one for the way a link is written.
    pub fn sides(&self, column: usize) -> [usize; 2] {
        [column, self.backward_of(column).unwrap_or(column)]
    }

    /// The same for a column that a user asked for, as by `time_ab` or only by its stem `time`.
    pub fn find_sides(&self, wanted: &str) -> Result<[usize; 2]> {
        let by_stem = || SIDES.iter().find_map(|[forward, _]| self.after(forward, &normalised(wanted)));
        self.find(wanted).or_else(|error| by_stem().ok_or(error)).map(|column| self.sides(column))
    }

    /// The same, where a cost's other side is its reverse cost.
    pub fn find_amounts(&self, wanted: &str) -> Result<[usize; 2]> {
        self.find_sides(wanted)
            .map(|[forward, backward]| [forward, self.reverse_of(forward).unwrap_or(backward)])
    }

    /// pgRouting's column for the opposite direction of `column`.
    pub fn reverse_of(&self, column: usize) -> Option<usize> {
        let name = self.names.get(column)?;
        let short = || self.after("r*", name).filter(|_| name.starts_with("cost"));
        // PgOSM Flex has `cost_forward` and `cost_reverse`.
        let paired =
            || self.after("*_reverse", stem_of(name, "*_forward")?).filter(|_| name.starts_with("cost"));
        REVERSES.iter().find_map(|pattern| self.after(pattern, name)).or_else(short).or_else(paired)
    }

    /// A cost and its reverse, which say in which directions links exist. Best are those of `weight`.
    pub fn costs(&self, weight: Option<usize>) -> Option<[usize; 2]> {
        let others = self.matching(is_length_name).into_iter().take(100);
        let mut candidates = weight.into_iter().chain(self.first_named("cost")).chain(others);
        let lone_reverse = || self.matching(|name| name.starts_with("reverse_cost")).first().copied();
        candidates
            .find_map(|cost| Some([cost, self.reverse_of(cost)?]))
            .or_else(|| Some([weight?, lone_reverse()?]))
    }
}
