//! Reads node coordinates from a TNTP node file, a DIMACS `.co` file, or a table.

use super::axes::{find_axes, finite_number};
use super::fields::{PREVIEW_BYTES, fields, unexpected};
use super::table::{DialectHints, Table};
use super::{binary, dimacs};
use crate::error::{Error, Result};
use crate::import::{LoadOptions, node_name};
use crate::input::{FOREVER, Line, Lines, Text};
use crate::network::{Columns, Coordinates, Network};
use crate::number::is_number;
use crate::wording::quoted;

const NODE_NAMES: [&str; 6] = ["node", "node_id", "nodeid", "id", "osmid", "name"];
/// The DIMACS road networks give whole millionths of a degree.
const DIMACS_UNIT: f64 = 1e6;

struct CoordinateReader<'a> {
    network: &'a Network,
    coordinates: Coordinates,
}

/// Reads the coordinates of `network`'s nodes. Nodes that it does not have are skipped.
pub(crate) fn load(text: Text<'_>, network: &Network, options: &LoadOptions) -> Result<Coordinates> {
    let mut lines = Lines::new(text.in_encoding(options.encoding.as_deref())?);
    let mut reader = CoordinateReader { network, coordinates: Coordinates::default() };
    let preview = lines.preview(PREVIEW_BYTES, FOREVER)?;
    binary::refuse_by_first_lines(&preview)?;
    if dimacs::is_dimacs(&preview) {
        reader.read_dimacs(lines)?;
    } else if is_tntp(&preview) {
        reader.read_tntp(lines)?;
    } else {
        reader.read_table(lines, options)?;
    }
    Ok(reader.coordinates)
}

/// The fields of a TNTP line, which any white space separates and a semicolon may end.
fn tntp_fields(line: &[u8]) -> Vec<String> {
    let line = line.trim_ascii();
    let line = line.strip_suffix(b";").unwrap_or(line);
    fields(line).map(|field| String::from_utf8_lossy(field).into_owned()).collect()
}

/// Whether the file is rows of three numbers, after at most one header line that is not a comment or
/// quoted as in an ordinary table.
fn is_tntp(preview: &[Line<'_>]) -> bool {
    let rows = preview.iter().map(|line| tntp_fields(line.content())).filter(|row| !row.is_empty());
    let rows: Vec<Vec<String>> = rows.filter(|row| !row[0].starts_with(['~', '<'])).collect();
    let is_data = |row: &Vec<String>| row.len() == 3 && row.iter().all(|field| is_number(field));
    rows.len() > 1
        && rows[0].len() == 3
        && !rows[0][0].starts_with(['#', '"'])
        && rows[1..].iter().all(is_data)
}

/// The columns of a node's name, x and y. There is one such choice for each system of coordinates in the
/// table, the best first.
struct ColumnChoices(Vec<[usize; 3]>);

impl ColumnChoices {
    fn by_position() -> Self {
        Self(vec![[0, 1, 2]])
    }

    fn new(columns: &Columns) -> Result<Self> {
        if columns.header().is_empty() && columns.width >= 3 {
            return Ok(Self::by_position());
        }
        let node = NODE_NAMES.iter().find_map(|name| columns.first_named(name)).unwrap_or(0);
        let axes = find_axes(|name| columns.first_named(name)).filter(|axes| !axes.contains(&node));
        let choices: Vec<[usize; 3]> = axes.map(|[x, y]| [node, x, y]).collect();
        if choices.is_empty() {
            return Err(Error::input("expected columns named node, x and y"));
        }
        Ok(Self(choices))
    }

    /// A row's name, x and y, by the best choice whose coordinates are not both empty.
    fn pick<'a>(&self, cell: impl Fn(usize) -> &'a [u8]) -> Option<[&'a [u8]; 3]> {
        let mut choices = self.0.iter().map(|columns| columns.map(&cell));
        choices.find(|&[_, x, y]| [x, y] != [b""; 2])
    }
}

fn coordinate(cell: &[u8]) -> Result<f64> {
    finite_number(cell).ok_or_else(|| unexpected(cell, "a coordinate"))
}

impl CoordinateReader<'_> {
    fn insert(&mut self, [name, x, y]: [&[u8]; 3]) -> Result<()> {
        let Some(node) = self.network.find_node(node_name(name)?) else { return Ok(()) };
        let point = [coordinate(x)?, coordinate(y)?];
        match self.coordinates.0.insert(node, point) {
            Some(earlier) if earlier != point => {
                Err(Error::input(format_args!("node {} has other coordinates further up", quoted(name))))
            }
            _ => Ok(()),
        }
    }

    fn read_dimacs(&mut self, mut lines: Lines<'_>) -> Result<()> {
        lines.each(|line, _| match dimacs::record(line) {
            None | Some([b"p", ..]) => Ok(()),
            Some([b"v", node, x, y, []]) => self.insert([node, x, y]),
            _ => Err(unexpected(line, "\"v NODE X Y\"")),
        })?;
        let is_off_the_globe = self.coordinates.first_off_the_globe().is_some();
        if is_off_the_globe && self.coordinates.0.values().flatten().all(|number| number.fract() == 0.0) {
            self.coordinates.0.values_mut().flatten().for_each(|number| *number /= DIMACS_UNIT);
        }
        Ok(())
    }

    fn read_tntp(&mut self, mut lines: Lines<'_>) -> Result<()> {
        let mut choices = None;
        lines.each(|line, _| match tntp_fields(line) {
            row if row.first().is_none_or(|first| first.starts_with(['~', '<', '#'])) => Ok(()),
            row if row.len() != 3 => Err(unexpected(line, "a node, x and y")),
            row if choices.is_none() && !is_number(&row[1]) => {
                choices = Some(ColumnChoices::new(&Columns::named(row))?);
                Ok(())
            }
            row => {
                let choices = choices.get_or_insert_with(ColumnChoices::by_position);
                choices.pick(|column| row[column].as_bytes()).map_or(Ok(()), |cells| self.insert(cells))
            }
        })
    }

    fn read_table(&mut self, lines: Lines<'_>, options: &LoadOptions) -> Result<()> {
        let has_known_names =
            |columns: &Columns| find_axes(|name| columns.first_named(name)).next().is_some();
        let hints = DialectHints {
            has_known_names: &has_known_names,
            by_appearance: true,
            has_header: None,
            is_separator_binding: false,
        };
        let mut table = Table::open(lines, &hints, options, FOREVER)?;
        let choices = ColumnChoices::new(&table.columns).map_err(|error| error.at_line(table.first_line))?;
        let last_column = choices.0.as_flattened().iter().copied().max();
        while let Some((row, line)) = table.next_row()? {
            let cell = |column| self.without_row_end(row.text(column), Some(column) == last_column);
            if let Some(cells) = choices.pick(cell) {
                self.insert(cells).map_err(|error| error.at_line(line))?;
            }
        }
        Ok(())
    }

    /// Strips the semicolon that may end a row, as in TNTP, unless it belongs to the name of a node.
    fn without_row_end<'a>(&self, cell: &'a [u8], is_last: bool) -> &'a [u8] {
        let is_node = || node_name(cell).is_ok_and(|name| self.network.find_node(name).is_some());
        cell.strip_suffix(b";").filter(|_| is_last && !is_node()).unwrap_or(cell)
    }
}
