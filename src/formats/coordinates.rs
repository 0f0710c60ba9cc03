//! Where a network's nodes lie: a TNTP node file, a DIMACS `.co` file, or a table.

use std::collections::HashMap;

use super::dimacs;
use super::table::PREVIEW_BYTES;
use super::table::{HeaderTest, Table};
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::input::{FOREVER, Lines, Text};
use crate::network::Network;
use crate::network::columns::{Columns, loose_number};
use crate::wording::quoted;

const COLUMN_NAMES: [&[&str]; 3] = [
    &["node", "node_id", "nodeid", "id", "osmid", "name"],
    &["x", "lon", "lng", "long", "longitude", "x_coord", "xcoord"],
    &["y", "lat", "latitude", "y_coord", "ycoord"],
];
/// The DIMACS road networks give whole millionths of a degree.
const DIMACS_UNIT: f64 = 1e6;

#[derive(Default)]
pub(crate) struct Coordinates(HashMap<Node, [f64; 2]>);

impl Coordinates {
    /// Nodes that `network` does not have are passed over.
    pub fn read(text: Text<'_>, network: &Network) -> Result<Self> {
        let mut lines = Lines::new(text);
        let mut coordinates = Self::default();
        if dimacs::is_dimacs(&lines.preview(PREVIEW_BYTES, FOREVER)?) {
            coordinates.read_dimacs(lines, network)?;
        } else {
            coordinates.read_table(lines, network)?;
        }
        Ok(coordinates)
    }

    pub fn of(&self, node: Node) -> Option<[f64; 2]> {
        self.0.get(&node).copied()
    }

    /// The first node whose numbers cannot be a longitude and a latitude.
    pub fn first_off_the_globe(&self) -> Option<(Node, [f64; 2])> {
        let outside = self.0.iter().filter(|(_, [x, y])| x.abs() > 180.0 || y.abs() > 90.0);
        outside.min_by_key(|(node, _)| **node).map(|(node, point)| (*node, *point))
    }

    fn insert(&mut self, network: &Network, name: &str, cells: [&[u8]; 2]) -> Result<()> {
        // A table may list a node and leave its place open.
        let Some(node) = network.names.get(name).filter(|_| cells != [b""; 2]) else { return Ok(()) };
        let point = [coordinate(cells[0])?, coordinate(cells[1])?];
        match self.0.insert(node, point) {
            Some(earlier) if earlier != point => {
                Err(Error::input(format_args!("node {} has other coordinates further up", quoted(name))))
            }
            _ => Ok(()),
        }
    }

    fn read_dimacs(&mut self, mut lines: Lines<'_>, network: &Network) -> Result<()> {
        while let Some(line) = lines.next()? {
            let inserted = match dimacs::record(line.content()) {
                None | Some([b"p", ..]) => Ok(()),
                Some([b"v", node, x, y, []]) => self.insert(network, &String::from_utf8_lossy(node), [x, y]),
                _ => Err(Error::input(format_args!(
                    "found {}, expected \"v NODE X Y\"",
                    quoted(line.content())
                ))),
            };
            inserted.map_err(|error| error.at_line(line.number))?;
        }
        if self.first_off_the_globe().is_some()
            && self.0.values().flatten().all(|number| number.fract() == 0.0)
        {
            self.0.values_mut().flatten().for_each(|number| *number /= DIMACS_UNIT);
        }
        Ok(())
    }

    fn read_table(&mut self, lines: Lines<'_>, network: &Network) -> Result<()> {
        let find = |columns: &Columns| {
            COLUMN_NAMES.map(|names| names.iter().find_map(|name| columns.first_named(name)))
        };
        let has_known_names = |columns: &Columns| matches!(find(columns), [_, Some(_), Some(_)]);
        let mut table =
            Table::open(lines, &HeaderTest { has_known_names: &has_known_names, by_shape: true }, FOREVER)?;
        let [node, x, y] = match find(&table.columns) {
            [Some(node), Some(x), Some(y)] => [node, x, y],
            [None, Some(x @ 1..), Some(y @ 1..)] => [0, x, y],
            _ if table.columns.header().is_empty() && table.columns.width >= 3 => [0, 1, 2],
            _ => return Err(Error::input("expected columns named node, x and y").at_line(table.first_line)),
        };
        while let Some(row) = table.next_row()? {
            // TNTP ends its rows with a semicolon.
            let cells =
                [x, y].map(|column| row.cell(column)).map(|cell| cell.strip_suffix(b";").unwrap_or(cell));
            self.insert(network, row.name(node)?, cells).map_err(|error| error.at_line(row.line))?;
        }
        Ok(())
    }
}

fn coordinate(cell: &[u8]) -> Result<f64> {
    let number = loose_number(&String::from_utf8_lossy(cell));
    let refusal = || Error::input(format_args!("found {}, expected a coordinate", quoted(cell)));
    number.filter(|number| number.is_finite()).ok_or_else(refusal)
}
