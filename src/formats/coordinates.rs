//! Reads node coordinates from a TNTP node file, a DIMACS `.co` file, or a table.

use super::axes::{AXES, coordinate};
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

fn named_columns(columns: &Columns) -> [Option<usize>; 3] {
    let named = |name: &&str| columns.first_named(name);
    let [x, y] = AXES.map(|axis| [axis.plain].iter().chain(axis.geographic).chain(axis.rare).find_map(named));
    [NODE_NAMES.iter().find_map(named), x, y]
}

fn choose_columns(columns: &Columns) -> Result<[usize; 3]> {
    match named_columns(columns) {
        [Some(node), Some(x), Some(y)] => Ok([node, x, y]),
        [None, Some(x @ 1..), Some(y @ 1..)] => Ok([0, x, y]),
        _ if columns.header().is_empty() && columns.width >= 3 => Ok([0, 1, 2]),
        _ => Err(Error::input("expected columns named node, x and y")),
    }
}

impl CoordinateReader<'_> {
    fn insert(&mut self, [name, x, y]: [&[u8]; 3]) -> Result<()> {
        // A table may list a node and leave its coordinates empty.
        let Some(node) = self.network.find_node(node_name(name)?).filter(|_| [x, y] != [b""; 2]) else {
            return Ok(());
        };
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
        let mut order = None;
        lines.each(|line, _| match tntp_fields(line) {
            row if row.first().is_none_or(|first| first.starts_with(['~', '<', '#'])) => Ok(()),
            row if row.len() != 3 => Err(unexpected(line, "a node, x and y")),
            row if order.is_none() && !is_number(&row[1]) => {
                order = Some(choose_columns(&Columns::named(row))?);
                Ok(())
            }
            row => self.insert(order.get_or_insert([0, 1, 2]).map(|column| row[column].as_bytes())),
        })
    }

    fn read_table(&mut self, lines: Lines<'_>, options: &LoadOptions) -> Result<()> {
        let has_known_names = |columns: &Columns| matches!(named_columns(columns), [_, Some(_), Some(_)]);
        let hints = DialectHints {
            has_known_names: &has_known_names,
            by_appearance: true,
            has_header: None,
            is_separator_binding: false,
        };
        let mut table = Table::open(lines, &hints, options, FOREVER)?;
        let columns = choose_columns(&table.columns).map_err(|error| error.at_line(table.first_line))?;
        while let Some((row, line)) = table.next_row()? {
            let cells =
                columns.map(|column| row.text(column)).map(|cell| cell.strip_suffix(b";").unwrap_or(cell));
            self.insert(cells).map_err(|error| error.at_line(line))?;
        }
        Ok(())
    }
}
