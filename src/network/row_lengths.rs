//! A row's length in each direction.

use super::cell::{Cell, Row};
use super::columns::Columns;
use super::decimal::{Decimal, Flaw};
use super::direction::{AS_WRITTEN, BOTH, Course, Sides};
use super::marks::DecimalMarks;
use super::number::Number;
use super::probabilities;
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::wording::{counted, quoted};

/// The cost that osm2po gives a direction which does not exist.
const NEVER: u64 = 1_000_000;

pub(super) struct RowLengths {
    /// For each direction, the column of its length. `None` makes it 1.
    pub weights: Option<[usize; 2]>,
    /// pgRouting's cost columns, where a negative number means that a direction does not exist.
    pub costs: Option<[usize; 2]>,
    /// Then the greater of two numbers is the cheaper.
    pub are_probabilities: bool,
    marks: DecimalMarks,
    first_never: Option<u64>,
    missing: u64,
}

impl RowLengths {
    pub fn new(columns: &Columns, weights: Option<[usize; 2]>, are_probabilities: bool) -> Self {
        let weight = weights.map(|[forward, _]| forward);
        let costs = columns.costs(weight);
        // Another column, such as a length in metres, holds for whichever directions the costs allow.
        let weights = costs.filter(|costs| Some(costs[0]) == weight).or(weights);
        Self {
            weights,
            costs,
            are_probabilities,
            marks: DecimalMarks::default(),
            first_never: None,
            missing: 0,
        }
    }

    /// The length of each side that is open and `passing`.
    #[inline(always)]
    pub fn read(
        &mut self,
        columns: &Columns,
        row: &(impl Row + ?Sized),
        course: Course,
        passing: Sides,
        line: u64,
    ) -> Result<[Option<Number>; 2]> {
        let (sides, wanted) = match course {
            Course::Given(sides) => (sides, passing),
            Course::OneWay => (AS_WRITTEN, [passing[0], false]),
            Course::Undirected | Course::TwoWay => match self.own_sides(row) {
                BOTH => (BOTH, passing),
                // One side's length may have to serve the other.
                sides => (sides, [passing != [false; 2]; 2]),
            },
        };
        let lengths = self.read_sides(columns, row, sides, wanted, line)?;
        if self.are_probabilities {
            lengths.into_iter().flatten().try_for_each(probabilities::check)?;
        }
        let better = if self.are_probabilities { Number::max } else { Number::min };
        let cheaper = || lengths.into_iter().flatten().reduce(better);
        Ok(match course {
            Course::Undirected if sides != BOTH => passing.map(|passes| cheaper().filter(|_| passes)),
            Course::TwoWay if sides != BOTH => {
                [0, 1].map(|side| lengths[side].or_else(cheaper).filter(|_| passing[side]))
            }
            _ => lengths,
        })
    }

    /// The sides for which a row has a length of their own, where there is a column for each.
    #[inline]
    fn own_sides(&self, row: &(impl Row + ?Sized)) -> Sides {
        let own = self.weights.filter(|[forward, backward]| forward != backward && self.costs.is_none());
        let filled = own.map(|columns| columns.map(|column| !row.cell(column).text().is_empty()));
        filled.filter(|filled| filled[1]).unwrap_or(AS_WRITTEN)
    }

    /// A reverse cost overrules `sides`.
    #[inline(always)]
    fn read_sides(
        &mut self,
        columns: &Columns,
        row: &(impl Row + ?Sized),
        sides: Sides,
        passing: Sides,
        line: u64,
    ) -> Result<[Option<Number>; 2]> {
        let sides = if self.costs.is_some() { BOTH } else { sides };
        if let (None, Some([column, _]), AS_WRITTEN, BOTH) = (self.costs, self.weights, sides, passing)
            && let Some(number) = plain_length(row.cell(column))
        {
            return Ok([Some(number), None]);
        }
        self.read_any(columns, row, [sides, passing], line)
    }

    fn read_any(
        &mut self,
        columns: &Columns,
        row: &(impl Row + ?Sized),
        [sides, passing]: [Sides; 2],
        line: u64,
    ) -> Result<[Option<Number>; 2]> {
        let mut lengths = [None; 2];
        for side in (0..2).filter(|&side| sides[side] && passing[side]) {
            let column = self.weights.map(|weights| weights[side]);
            if let Some(costs) = self.costs {
                let cell = row.cell(costs[side]);
                let cost = match read(cell, &mut self.marks, line) {
                    _ if side == 1 && cell == Cell::Missing => continue,
                    Err(Flaw::Negative | Flaw::Infinite) => continue,
                    cost => {
                        cost.map_err(|flaw| self.refusal(cell, flaw).about(columns.label(costs[side])))?
                    }
                };
                if cost == NEVER.into() {
                    self.first_never.get_or_insert(line);
                    if column != Some(costs[side]) {
                        continue;
                    }
                }
            }
            let Some(column) = column else {
                lengths[side] = Some(1.into());
                continue;
            };
            let cell = row.cell(column);
            self.missing += u64::from(cell == Cell::Missing && (side == 0 || !sides[0]));
            let length =
                plain_length(cell).map_or_else(|| read(cell, &mut self.marks, line).map(Number::from), Ok);
            lengths[side] = match length {
                Ok(length) => Some(length),
                Err(Flaw::Infinite) => Some(Number::INFINITE),
                Err(flaw) => return Err(self.refusal(cell, flaw).about(columns.label(column))),
            };
        }
        Ok(lengths)
    }

    #[cold]
    fn refusal(&self, cell: Cell<'_>, flaw: Flaw) -> Error {
        let expected = if self.are_probabilities {
            "a probability from 0 to 1"
        } else {
            "a length: a number from 0 up, or inf"
        };
        Error::input(format_args!("found {}, expected {expected}", described(cell, flaw)))
    }

    /// Where the lengths came from.
    pub fn describe(&self, columns: &Columns) -> String {
        self.weights.map_or_else(|| "1 for every link".to_owned(), |weights| columns.sided_label(weights))
    }

    /// Refuses what the file leaves in doubt, and gives its warnings.
    pub fn finish(self, columns: &Columns, points_may_group: bool) -> Result<Vec<Message>> {
        let never = self.first_never.map(|line| {
            let doubt = Message::new(format_args!(
                "osm2po closes a direction with the cost {NEVER}, as on line {line}; "
            ));
            match self.weights == self.costs {
                true => doubt.advise(
                    "here it is a length; leave its paths out with",
                    Setting::MaxLength,
                    "999999",
                ),
                false => doubt.advise("so it is closed here; open it with", Setting::Undirected, ""),
            }
        });
        // NetworkX and Gephi leave out a weight of 1 on purpose.
        let weight = self.weights.map(|[column, _]| column);
        let missing =
            weight.filter(|_| self.missing > 0 && weight != columns.first_named("weight")).map(|column| {
                let (label, links) = (columns.label(column), counted(self.missing, "link"));
                Message::new(format_args!("{label} is missing from {links}, whose length is taken as 1"))
            });
        Ok(self.marks.finish(points_may_group)?.into_iter().chain(never).chain(missing).collect())
    }
}

/// A length that needs no parsing as a decimal.
#[inline(always)]
fn plain_length(cell: Cell<'_>) -> Option<Number> {
    match cell {
        Cell::Float(float) => Some(Number::from(float)).filter(|number| number.is_length()),
        _ => cell.integer().map(Number::from),
    }
}

#[inline(always)]
pub(super) fn read(cell: Cell<'_>, marks: &mut DecimalMarks, line: u64) -> Result<Decimal, Flaw> {
    match (cell.integer(), cell) {
        (Some(number), _) => Ok(number.into()),
        (_, Cell::Missing) => Ok(Decimal::ONE),
        _ => Decimal::parse(&marks.with_point(&cell.text(), line)),
    }
}

pub(super) fn described(cell: Cell<'_>, flaw: Flaw) -> String {
    match (flaw, &*cell.text()) {
        (Flaw::Negative, text) => format!("the negative number {}", quoted(text)),
        (_, []) => "an empty cell".to_owned(),
        (_, text) => quoted(text),
    }
}
