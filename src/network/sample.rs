//! What the first cells of each column hold. Guesses go by this as well as by names.

use super::cell::Cell;
use super::columns::is_number;

/// How many cells of a column are looked at.
pub(crate) const SAMPLE_CELLS: usize = 200;
/// How many different values of a column are kept: more than a column of directions has.
const KEPT_VALUES: usize = 8;
/// How writers of tables spell a cell with no value.
const BLANKS: [&str; 7] = ["", "nan", "na", "n/a", "null", "none", "-"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    /// No row was seen.
    Unknown,
    /// No link has this attribute.
    Absent,
    Blank,
    /// At least half of what is not blank.
    Numbers,
    /// Text with digits, such as `5 km`.
    Digits,
    Words,
}

#[derive(Clone, Default)]
struct Tally {
    present: usize,
    filled: usize,
    numbers: usize,
    has_digits: bool,
    /// The first few different cells that are not blank.
    values: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Sample {
    /// Empty if no row was seen.
    columns: Vec<Tally>,
}

impl Sample {
    /// `cells` gives a column's cells from the top. It is read on only while they are missing.
    pub fn of_columns<'a, I: Iterator<Item = Cell<'a>>>(width: usize, cells: impl Fn(usize) -> I) -> Self {
        let mut sample = Self::default();
        for column in (0..width).filter(|&column| cells(column).next().is_some()) {
            sample.widen(width);
            let present = cells(column).filter(|&cell| cell != Cell::Missing);
            present.take(SAMPLE_CELLS).for_each(|cell| sample.note(column, cell));
        }
        sample
    }

    /// Says that there are rows, with this many columns.
    pub fn widen(&mut self, width: usize) {
        self.columns.resize(width, Tally::default());
    }

    pub fn note(&mut self, column: usize, cell: Cell<'_>) {
        let tally = &mut self.columns[column];
        if tally.present == SAMPLE_CELLS {
            return;
        }
        tally.present += 1;
        let (is_filled, is_numeric) = match cell {
            Cell::Integer(_) => (true, true),
            Cell::Float(float) => (!float.is_nan(), true),
            Cell::Missing => (false, false),
            Cell::Text(text) => {
                let text = String::from_utf8_lossy(text);
                tally.has_digits |= text.contains(|character: char| character.is_ascii_digit());
                (!BLANKS.iter().any(|blank| text.eq_ignore_ascii_case(blank)), is_number(&text))
            }
        };
        tally.filled += usize::from(is_filled);
        tally.numbers += usize::from(is_filled && is_numeric);
        if is_filled && tally.values.len() < KEPT_VALUES {
            let value = String::from_utf8_lossy(&cell.text()).into_owned();
            if !tally.values.contains(&value) {
                tally.values.push(value);
            }
        }
    }

    pub(super) fn content(&self, column: usize) -> Content {
        match self.columns.get(column) {
            None => Content::Unknown,
            Some(Tally { present: 0, .. }) => Content::Absent,
            Some(Tally { filled: 0, .. }) => Content::Blank,
            Some(tally) if 2 * tally.numbers >= tally.filled => Content::Numbers,
            Some(tally) if tally.has_digits => Content::Digits,
            Some(_) => Content::Words,
        }
    }

    pub(super) fn values(&self, column: usize) -> &[String] {
        self.columns.get(column).map_or(&[], |tally| &tally.values)
    }

    /// Whether it ended before it was full.
    pub(super) fn is_whole(&self, column: usize) -> bool {
        self.columns.get(column).is_some_and(|tally| tally.present < SAMPLE_CELLS)
    }

    pub(super) fn may_hold_numbers(&self, column: usize) -> bool {
        matches!(self.content(column), Content::Numbers | Content::Unknown)
    }
}
