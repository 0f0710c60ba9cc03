//! A table of links.

use super::marks::DecimalMarks;
use super::{HeaderTest, Row, Table};
use crate::error::{Error, Result};
use crate::input::{FOREVER, Lines};
use crate::network::Network;
use crate::network::columns::Columns;
use crate::network::decimal::{Decimal, Flaw};
use crate::network::links::{Links, length};
use crate::network::names::{Interner, is_integer};
use crate::network::options::{LoadOptions, Weight};

pub(crate) fn read_network(lines: Lines<'_>, mut links: Links, options: &LoadOptions) -> Result<Network> {
    let has_known_names = |columns: &Columns| {
        let has = |name: &String| !is_integer(name) && columns.first_named(name).is_some();
        columns.names_ends()
            || options.columns.as_ref().is_some_and(|ends| ends.iter().all(has))
            || matches!(&options.weight, Weight::Column(name) if has(name))
    };
    let mut table =
        Table::open(lines, &HeaderTest { has_known_names: &has_known_names, by_shape: true }, FOREVER)?;
    if table.columns.width == 0 {
        return Err(Error::input("the file is empty, expected a network"));
    }
    let mut reader =
        RowReader::new(&table.columns, options).map_err(|error| error.at_line(table.first_line))?;
    let mut interner = Interner::default();
    while let Some(row) = table.next_row()? {
        let (from, to) =
            (interner.intern(row.name(reader.ends[0])?), interner.intern(row.name(reader.ends[1])?));
        reader
            .lengths(&row)
            .and_then(|lengths| links.push(from, to, lengths))
            .map_err(|error| error.at_line(row.line))?;
    }
    links.warnings.extend(reader.marks.finish(table.delimiter)?);
    let (names, renumbered) = interner.finish();
    links.renumber(&renumbered);
    Ok(links.finish(names))
}

struct RowReader {
    ends: [usize; 2],
    /// For each direction, the column of its length. `None` makes it 1.
    weights: [Option<usize>; 2],
    /// pgRouting's cost columns, where a negative number means that a direction does not exist.
    costs: Option<[usize; 2]>,
    labels: Vec<String>,
    marks: DecimalMarks,
}

impl RowReader {
    fn new(columns: &Columns, options: &LoadOptions) -> Result<Self> {
        let ends = match &options.columns {
            Some([source, target]) => [columns.find(source)?, columns.find(target)?],
            None => columns.usual_ends()?,
        };
        let weight = match &options.weight {
            Weight::Usual => columns.usual_length(ends)?,
            Weight::Column(name) => Some(columns.find(name)?),
            Weight::Unit => None,
        };
        if ends[0] == ends[1] || weight.is_some_and(|column| ends.contains(&column)) {
            return Err(Error::option("the source, target and length must be different columns"));
        }
        let own_costs = weight.and_then(|column| Some([column, columns.reverse_of(column)?]));
        let [cost, reverse_cost] = ["cost", "reverse_cost"].map(|name| columns.first_named(name));
        let usual_costs = cost.or(weight).zip(reverse_cost).map(<[usize; 2]>::from);
        // Another column, such as a length in metres, holds for whichever directions the costs allow.
        let (costs, weights) = match own_costs.or(usual_costs) {
            Some(costs) if Some(costs[0]) == weight => (Some(costs), costs.map(Some)),
            costs => (costs, [weight; 2]),
        };
        let labels = (0..columns.width).map(|column| columns.label(column)).collect();
        Ok(Self { ends, weights, costs, labels, marks: DecimalMarks::default() })
    }

    fn lengths(&mut self, row: &Row<'_>) -> Result<[Option<Decimal>; 2]> {
        let mut lengths = [None; 2];
        for direction in 0..1 + usize::from(self.costs.is_some()) {
            let mut read = |column: usize, may_be_negative: bool| {
                let cell = self.marks.with_point(row.cell(column), row.line);
                match Decimal::parse(&cell) {
                    Ok(length) => Ok(Some(length)),
                    Err(Flaw::Negative) if may_be_negative => Ok(None),
                    Err(_) => length(row.cell(column), &self.labels[column]),
                }
            };
            if let Some(costs) = self.costs
                && read(costs[direction], true)?.is_none()
            {
                continue;
            }
            lengths[direction] =
                self.weights[direction].map_or(Ok(Some(Decimal::ONE)), |column| read(column, false))?;
        }
        Ok(lengths)
    }
}
