//! Where a network's nodes lie: a TNTP node file, a DIMACS `.co` file, or a table.

use super::fields::{PREVIEW_BYTES, fields, unexpected};
use super::place::{AXES, coordinate};
use super::table::{Expected, Table};
use super::{binary, dimacs};
use crate::error::{Error, Result};
use crate::input::{FOREVER, Line, Lines, Text};
use crate::network::columns::{Columns, is_number};
use crate::network::interner::node_name;
use crate::network::{LoadOptions, Names, Places};
use crate::wording::quoted;

const NODE_NAMES: [&str; 6] = ["node", "node_id", "nodeid", "id", "osmid", "name"];
/// The DIMACS road networks give whole millionths of a degree.
const DIMACS_UNIT: f64 = 1e6;

struct Reader<'a> {
    names: &'a Names,
    places: Places,
}

/// Nodes that are not among `names` are passed over.
pub(crate) fn read(text: Text<'_>, names: &Names, options: &LoadOptions) -> Result<Places> {
    let mut lines = Lines::new(text.in_encoding(options.encoding.as_deref())?);
    let mut reader = Reader { names, places: Places::default() };
    let preview = lines.preview(PREVIEW_BYTES, FOREVER)?;
    binary::refuse_by_first_lines(&preview)?;
    if dimacs::is_dimacs(&preview) {
        reader.read_dimacs(lines)?;
    } else if is_tntp(&preview) {
        reader.read_tntp(lines)?;
    } else {
        reader.read_table(lines, options)?;
    }
    Ok(reader.places)
}

/// The fields of a TNTP line, where any white space parts them and a semicolon may end them.
fn tntp_fields(line: &[u8]) -> Vec<String> {
    let line = line.trim_ascii();
    let line = line.strip_suffix(b";").unwrap_or(line);
    fields(line).map(|field| String::from_utf8_lossy(field).into_owned()).collect()
}

/// Whether rows of three numbers follow a header at most, and none of them is an ordinary table's.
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

impl Reader<'_> {
    fn insert(&mut self, [name, x, y]: [&[u8]; 3]) -> Result<()> {
        // A table may list a node and leave its place open.
        let Some(node) = self.names.get(node_name(name)?).filter(|_| [x, y] != [b""; 2]) else {
            return Ok(());
        };
        let point = [coordinate(x)?, coordinate(y)?];
        match self.places.0.insert(node, point) {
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
        let is_off_the_globe = self.places.first_off_the_globe().is_some();
        if is_off_the_globe && self.places.0.values().flatten().all(|number| number.fract() == 0.0) {
            self.places.0.values_mut().flatten().for_each(|number| *number /= DIMACS_UNIT);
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
        let expected = Expected {
            has_known_names: &has_known_names,
            by_shape: true,
            has_header: None,
            has_that_separator: false,
        };
        let mut table = Table::open(lines, &expected, options, FOREVER)?;
        let columns = choose_columns(&table.columns).map_err(|error| error.at_line(table.first_line))?;
        while let Some((row, line)) = table.next_row()? {
            let cells =
                columns.map(|column| row.text(column)).map(|cell| cell.strip_suffix(b";").unwrap_or(cell));
            self.insert(cells).map_err(|error| error.at_line(line))?;
        }
        Ok(())
    }
}
