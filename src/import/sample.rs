//! A summary of the first cells of each column. Guesses use it together with the columns' names.

use crate::network::Cell;
use crate::number::is_number;

/// The number of cells that are sampled from each column.
pub(crate) const SAMPLE_CELLS: usize = 200;
/// The number of distinct values that are kept for a column. A direction column has fewer.
const MAX_DISTINCT_VALUES: usize = 8;
/// The ways in which programs write a cell that has no value.
const BLANKS: [&str; 7] = ["", "nan", "na", "n/a", "null", "none", "-"];

/// What a column's sampled cells contain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    /// No row was seen.
    Unknown,
    /// No link has this attribute.
    Absent,
    /// Every cell is blank.
    Blank,
    /// At least half of the cells that are not blank are numbers.
    Numbers,
    /// Text with digits, such as `5 km`.
    Digits,
    /// Text without digits.
    Words,
}

#[derive(Clone, Default)]
struct ColumnSample {
    /// The number of cells sampled.
    present: usize,
    /// The number of those that are not blank.
    filled: usize,
    numbers: usize,
    has_digits: bool,
    /// The first few distinct values that are not blank.
    values: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Sample {
    /// One entry for each column, or none at all if no row was seen.
    columns: Vec<ColumnSample>,
}

impl Sample {
    /// Samples a table. `cells` returns a column's cells from the top, and missing ones do not count
    /// toward the size of the sample.
    pub fn of_columns<'a, I: Iterator<Item = Cell<'a>>>(width: usize, cells: impl Fn(usize) -> I) -> Self {
        let mut sample = Self::default();
        for column in (0..width).filter(|&column| cells(column).next().is_some()) {
            sample.widen(width);
            let present = cells(column).filter(|&cell| cell != Cell::Missing);
            present.take(SAMPLE_CELLS).for_each(|cell| sample.note(column, cell));
        }
        sample
    }

    /// Records that there are rows, and that they have this many columns.
    pub fn widen(&mut self, width: usize) {
        self.columns.resize(width, ColumnSample::default());
    }

    pub fn note(&mut self, column: usize, cell: Cell<'_>) {
        let sample = &mut self.columns[column];
        if sample.present == SAMPLE_CELLS {
            return;
        }
        sample.present += 1;
        let (is_filled, is_numeric) = match cell {
            Cell::Integer(_) => (true, true),
            Cell::Float(float) => (!float.is_nan(), true),
            Cell::Single(float) => (!float.is_nan(), true),
            Cell::Missing => (false, false),
            Cell::Text(text) => {
                let text = String::from_utf8_lossy(text);
                sample.has_digits |= text.contains(|character: char| character.is_ascii_digit());
                (!BLANKS.iter().any(|blank| text.eq_ignore_ascii_case(blank)), is_number(&text))
            }
        };
        sample.filled += usize::from(is_filled);
        sample.numbers += usize::from(is_filled && is_numeric);
        if is_filled && sample.values.len() < MAX_DISTINCT_VALUES {
            let value = String::from_utf8_lossy(&cell.text()).into_owned();
            if !sample.values.contains(&value) {
                sample.values.push(value);
            }
        }
    }

    pub(super) fn content(&self, column: usize) -> Content {
        match self.columns.get(column) {
            None => Content::Unknown,
            Some(ColumnSample { present: 0, .. }) => Content::Absent,
            Some(ColumnSample { filled: 0, .. }) => Content::Blank,
            Some(sample) if 2 * sample.numbers >= sample.filled => Content::Numbers,
            Some(sample) if sample.has_digits => Content::Digits,
            Some(_) => Content::Words,
        }
    }

    pub(super) fn values(&self, column: usize) -> &[String] {
        self.columns.get(column).map_or(&[], |sample| &sample.values)
    }

    /// Whether the sample covers the whole column.
    pub(super) fn is_complete(&self, column: usize) -> bool {
        self.columns.get(column).is_some_and(|sample| sample.present < SAMPLE_CELLS)
    }

    /// Whether the column could be meant as numbers, though its first cells are blank or have units.
    pub(super) fn is_unclear(&self, column: usize) -> bool {
        matches!(self.content(column), Content::Digits | Content::Blank)
    }

    pub(super) fn may_hold_numbers(&self, column: usize) -> bool {
        matches!(self.content(column), Content::Numbers | Content::Unknown)
    }
}
