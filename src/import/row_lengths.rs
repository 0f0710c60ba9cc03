//! Reads a row's length in each direction.

use super::infer::{RowDirection, cost_columns};
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::network::{
    BOTH, Cell, Columns, Directions, FORWARD, Row, check_probability, describe_cell, parse_cell,
};
use crate::number::{DecimalSeparators, Number, ParseError};
use crate::wording::counted;

/// The cost that osm2po writes for a closed direction.
const OSM2PO_CLOSED_COST: u64 = 1_000_000;

#[derive(Default)]
pub(super) struct RowLengths {
    /// The column of lengths for each direction. With `None`, every length is 1.
    pub weights: Option<[usize; 2]>,
    /// pgRouting's cost and reverse cost columns, in which a negative number closes a direction.
    pub costs: Option<[usize; 2]>,
    /// Whether the weights are probabilities, so that the greater of two is the cheaper.
    pub are_probabilities: bool,
    separators: DecimalSeparators,
    first_osm2po_line: Option<u64>,
    /// The number of links that lack the length attribute.
    missing: u64,
}

impl RowLengths {
    pub fn new(columns: &Columns, weights: Option<[usize; 2]>, are_probabilities: bool) -> Self {
        let weight = weights.map(|[forward, _]| forward);
        let costs = cost_columns(columns, weight);
        // Another column of weights, such as a length in metres, applies to whichever directions the
        // costs leave open.
        let weights = costs.filter(|costs| Some(costs[0]) == weight).or(weights);
        Self { weights, costs, are_probabilities, ..Self::default() }
    }

    /// Returns the length in each direction that is open and `passing` the row filter.
    #[inline(always)]
    pub fn read(
        &mut self,
        columns: &Columns,
        row: &(impl Row + ?Sized),
        row_direction: RowDirection,
        passing: Directions,
        line: u64,
    ) -> Result<[Option<Number>; 2]> {
        let (directions, wanted) = match row_direction {
            RowDirection::Given(directions) => (directions, passing),
            RowDirection::OneWay => (FORWARD, [passing[0], false]),
            RowDirection::Undirected | RowDirection::TwoWay => match self.directions_with_own_length(row) {
                BOTH => (BOTH, passing),
                // Read both, because one direction's length may have to serve the other.
                directions => (directions, [passing != [false; 2]; 2]),
            },
        };
        let lengths = self.read_directions(columns, row, directions, wanted, line)?;
        if self.are_probabilities {
            lengths.into_iter().flatten().try_for_each(check_probability)?;
        }
        let better = if self.are_probabilities { Number::max } else { Number::min };
        let cheaper = || lengths.into_iter().flatten().reduce(better);
        Ok(match row_direction {
            RowDirection::Undirected if directions != BOTH => {
                passing.map(|passes| cheaper().filter(|_| passes))
            }
            RowDirection::TwoWay if directions != BOTH => {
                [0, 1].map(|direction| lengths[direction].or_else(cheaper).filter(|_| passing[direction]))
            }
            _ => lengths,
        })
    }

    /// The directions for which a row has its own length. Without a filled backward column, that is only
    /// the forward direction.
    #[inline]
    fn directions_with_own_length(&self, row: &(impl Row + ?Sized)) -> Directions {
        let own = self.weights.filter(|[forward, backward]| forward != backward && self.costs.is_none());
        let filled = own.map(|columns| columns.map(|column| !row.cell(column).text().is_empty()));
        filled.filter(|filled| filled[1]).unwrap_or(FORWARD)
    }

    /// Reads the lengths of `directions`, with a fast path for the plainest rows. If there is a reverse
    /// cost column, the costs decide which directions are open instead.
    #[inline(always)]
    fn read_directions(
        &mut self,
        columns: &Columns,
        row: &(impl Row + ?Sized),
        directions: Directions,
        passing: Directions,
        line: u64,
    ) -> Result<[Option<Number>; 2]> {
        let directions = if self.costs.is_some() { BOTH } else { directions };
        if let (None, Some([column, _]), FORWARD, BOTH) = (self.costs, self.weights, directions, passing)
            && let Some(number) = plain_length(row.cell(column))
        {
            return Ok([Some(number), None]);
        }
        self.read_any(columns, row, [directions, passing], line)
    }

    /// The general case of [`read_directions`](Self::read_directions).
    fn read_any(
        &mut self,
        columns: &Columns,
        row: &(impl Row + ?Sized),
        [directions, passing]: [Directions; 2],
        line: u64,
    ) -> Result<[Option<Number>; 2]> {
        let mut lengths = [None; 2];
        for direction in (0..2).filter(|&direction| directions[direction] && passing[direction]) {
            let column = self.weights.map(|weights| weights[direction]);
            if let Some(costs) = self.costs {
                let cell = row.cell(costs[direction]);
                let cost = match parse_cell(cell, &mut self.separators, line) {
                    _ if direction == 1 && cell == Cell::Missing => continue,
                    Err(ParseError::Negative | ParseError::Infinite) => continue,
                    cost => cost.map_err(|reason| {
                        self.invalid_length(cell, reason).about(columns.label(costs[direction]))
                    })?,
                };
                if cost == OSM2PO_CLOSED_COST.into() {
                    self.first_osm2po_line.get_or_insert(line);
                    if column != Some(costs[direction]) {
                        continue;
                    }
                }
            }
            let Some(column) = column else {
                lengths[direction] = Some(1.into());
                continue;
            };
            let cell = row.cell(column);
            self.missing += u64::from(cell == Cell::Missing && (direction == 0 || !directions[0]));
            let length = plain_length(cell)
                .map_or_else(|| parse_cell(cell, &mut self.separators, line).map(Number::from), Ok);
            lengths[direction] = match length {
                Ok(length) => Some(length),
                Err(ParseError::Infinite) => Some(Number::INFINITE),
                Err(reason) => return Err(self.invalid_length(cell, reason).about(columns.label(column))),
            };
        }
        Ok(lengths)
    }

    #[cold]
    fn invalid_length(&self, cell: Cell<'_>, reason: ParseError) -> Error {
        let expected = match self.are_probabilities {
            true => "a probability from 0 to 1",
            false => "a length: a number from 0 up, or inf",
        };
        Error::input(format_args!("found {}, expected {expected}", describe_cell(cell, reason)))
    }

    /// Describes where the lengths came from.
    pub fn describe(&self, columns: &Columns) -> String {
        self.weights
            .map_or_else(|| "1 for every link".to_owned(), |weights| columns.label_per_direction(weights))
    }

    /// Returns the warnings about the lengths, or an error if their decimal separator is ambiguous.
    pub fn finish(self, columns: &Columns, may_group_digits: bool) -> Result<Vec<Message>> {
        let osm2po = self.first_osm2po_line.map(|line| {
            let ambiguity = Message::new(format_args!(
                "osm2po closes a direction with the cost {OSM2PO_CLOSED_COST}, as on line {line}"
            ));
            match self.weights == self.costs {
                true => {
                    let ambiguity = ambiguity.then("; here it is a length");
                    ambiguity.advise("; leave its paths out with", Setting::MaxLength, "999999")
                }
                false => ambiguity.advise("; so it is closed here; open it with", Setting::Undirected, ""),
            }
        });
        // NetworkX and Gephi leave out a weight of 1 on purpose.
        let weight = self.weights.map(|[column, _]| column);
        let missing =
            weight.filter(|_| self.missing > 0 && weight != columns.first_named("weight")).map(|column| {
                let (label, links) = (columns.label(column), counted(self.missing, "link"));
                Message::new(format_args!("{label} is missing from {links}, whose length is taken as 1"))
            });
        let separators = self.separators.finish(may_group_digits)?;
        Ok(separators.into_iter().chain(osm2po).chain(missing).collect())
    }
}

/// Returns the cell as a length, if it needs no parsing as a decimal.
#[inline(always)]
fn plain_length(cell: Cell<'_>) -> Option<Number> {
    match cell {
        Cell::Float(float) => Some(Number::from(float)).filter(|number| number.is_length()),
        Cell::Single(float) => Some(Number::from_f32(float)).filter(|number| number.is_length()),
        _ => cell.integer().map(Number::from),
    }
}
