//! Reads node coordinates from a TNTP node file, a DIMACS `.co` file, or a table.

use super::axes::{best_system, find_axes, finite_number};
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

/// Reads the coordinates of `network`'s nodes. Nodes that it does not have are skipped.
pub(crate) fn load(text: Text<'_>, network: &Network, options: &LoadOptions) -> Result<Coordinates> {
    read_any_format(text, network, options).map_err(|error| error.without_given(&options.given()))
}

fn read_any_format(text: Text<'_>, network: &Network, options: &LoadOptions) -> Result<Coordinates> {
    let mut lines = Lines::new(text.in_encoding(options.encoding.as_deref())?);
    let preview = lines.preview(PREVIEW_BYTES, FOREVER)?;
    binary::refuse_by_first_lines(&preview)?;
    if dimacs::is_dimacs(&preview) {
        read_dimacs(lines, network)
    } else if is_tntp(&preview) {
        read_tntp(lines, network)
    } else {
        read_table(lines, network, options)
    }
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

/// The columns of a node's name, x and y in a table that has no header.
const BY_POSITION: [usize; 3] = [0, 1, 2];

/// The columns of a node's name, x and y, for each system of coordinates in the table. There is at least one.
fn find_columns(columns: &Columns) -> Result<Vec<[usize; 3]>> {
    if columns.header().is_empty() && columns.width >= 3 {
        return Ok(vec![BY_POSITION]);
    }
    let node = NODE_NAMES.iter().find_map(|name| columns.first_named(name)).unwrap_or(0);
    let axes = find_axes(|name| columns.first_named(name)).into_iter().flatten();
    let systems: Vec<[usize; 3]> =
        axes.filter(|axes| !axes.contains(&node)).map(|[x, y]| [node, x, y]).collect();
    if systems.is_empty() {
        return Err(Error::input("expected columns named node, x and y"));
    }
    Ok(systems)
}

fn coordinate(cell: &[u8]) -> Result<f64> {
    finite_number(cell).ok_or_else(|| unexpected(cell, "a coordinate"))
}

/// Places a node, unless the network lacks it or both its coordinates are empty.
fn place(coordinates: &mut Coordinates, network: &Network, [name, x, y]: [&[u8]; 3]) -> Result<()> {
    if [x, y] == [b""; 2] {
        return Ok(());
    }
    let Some(node) = network.find_node(node_name(name)?) else { return Ok(()) };
    let point = [coordinate(x)?, coordinate(y)?];
    match coordinates.0.insert(node, point) {
        Some(earlier) if earlier != point => {
            Err(Error::input(format_args!("node {} has other coordinates further up", quoted(name))))
        }
        _ => Ok(()),
    }
}

fn read_dimacs(mut lines: Lines<'_>, network: &Network) -> Result<Coordinates> {
    let mut coordinates = Coordinates::default();
    lines.each(|line, _| match dimacs::record(line) {
        None | Some([b"p", ..]) => Ok(()),
        Some([b"v", node, x, y, []]) => place(&mut coordinates, network, [node, x, y]),
        _ => Err(unexpected(line, "\"v NODE X Y\"")),
    })?;
    let is_off_the_globe = coordinates.first_off_the_globe().is_some();
    if is_off_the_globe && coordinates.0.values().flatten().all(|number| number.fract() == 0.0) {
        coordinates.0.values_mut().flatten().for_each(|number| *number /= DIMACS_UNIT);
    }
    Ok(coordinates)
}

fn read_tntp(mut lines: Lines<'_>, network: &Network) -> Result<Coordinates> {
    let (mut coordinates, mut columns) = (Coordinates::default(), None);
    lines.each(|line, _| match tntp_fields(line) {
        row if row.first().is_none_or(|first| first.starts_with(['~', '<', '#'])) => Ok(()),
        row if row.len() != 3 => Err(unexpected(line, "a node, x and y")),
        row if columns.is_none() && !is_number(&row[1]) => {
            columns = find_columns(&Columns::named(row))?.first().copied();
            Ok(())
        }
        row => {
            let cells = columns.get_or_insert(BY_POSITION).map(|column| row[column].as_bytes());
            place(&mut coordinates, network, cells)
        }
    })?;
    Ok(coordinates)
}

fn read_table(lines: Lines<'_>, network: &Network, options: &LoadOptions) -> Result<Coordinates> {
    let has_known_names =
        |columns: &Columns| find_axes(|name| columns.first_named(name)).iter().any(Option::is_some);
    let hints = DialectHints {
        has_known_names: &has_known_names,
        by_appearance: true,
        has_header: None,
        is_separator_binding: false,
    };
    let mut table = Table::open(lines, &hints, options, FOREVER)?;
    let systems = find_columns(&table.columns).map_err(|error| error.at_line(table.first_line))?;
    let last_column = systems.as_flattened().iter().copied().max();
    // For each system, its coordinates or its first fault. A fault counts only if that system is chosen.
    let mut found: Vec<Result<Coordinates>> = systems.iter().map(|_| Ok(Coordinates::default())).collect();
    while found.iter().any(Result::is_ok)
        && let Some((row, line)) = table.next_row()?
    {
        let cell = |column| without_row_end(row.text(column), Some(column) == last_column, network);
        for (columns, outcome) in systems.iter().zip(&mut found) {
            if let Ok(coordinates) = outcome
                && let Err(error) = place(coordinates, network, columns.map(cell))
            {
                *outcome = Err(error.at_line(line));
            }
        }
    }
    let counts = found.iter().map(|outcome| outcome.as_ref().map_or(0, |coordinates| coordinates.0.len()));
    let best = best_system(counts);
    found.swap_remove(best)
}

/// Strips the semicolon that may end a row, as in TNTP, unless it belongs to the name of a node.
fn without_row_end<'a>(cell: &'a [u8], is_last: bool, network: &Network) -> &'a [u8] {
    let is_node = || node_name(cell).is_ok_and(|name| network.find_node(name).is_some());
    cell.strip_suffix(b";").filter(|_| is_last && !is_node()).unwrap_or(cell)
}
