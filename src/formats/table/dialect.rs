//! Works out a table's delimiter and header from its first lines.

use super::feed::{Tidier, is_row};
use super::{HeaderTest, attributes, trim};
use crate::error::{Error, Result};
use crate::input::Line;
use crate::network::columns::{Columns, is_number};
use crate::network::names::is_integer;
use crate::wording::quoted;

/// In order of trust. The last stands for any run of spaces and tabs.
const DELIMITERS: [u8; 5] = *b"\t;,| ";
/// How many lines of title may stand above a header.
const MAX_TITLE_LINES: usize = 10;

pub(super) struct Dialect {
    pub delimiter: u8,
    /// Lines up to this one are title or header.
    pub last_heading: u64,
    /// The keys of the NetworkX dictionaries that end the rows, if they do.
    pub attributes: Option<Vec<String>>,
}

impl Default for Dialect {
    fn default() -> Self {
        Self { delimiter: b',', last_heading: 0, attributes: None }
    }
}

pub(super) fn csv_reader(delimiter: u8) -> csv::ReaderBuilder {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    builder
}

/// The cells of one line, without the empty ones at its end.
fn split(line: &[u8], delimiter: u8) -> Vec<String> {
    let mut tidied = Vec::new();
    Tidier::new(delimiter).push_line(line, &mut tidied);
    let text = |cell: &[u8]| trim(&String::from_utf8_lossy(cell)).to_owned();
    // Making a reader takes far longer than splitting a line, and detection splits many.
    let mut cells: Vec<String> = if tidied.contains(&b'"') {
        let record = csv_reader(delimiter).from_reader(&*tidied).into_byte_records().flatten().next();
        record.iter().flatten().map(text).collect()
    } else {
        tidied.split(|&byte| byte == delimiter).map(text).collect()
    };
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// The first delimiter that parts a row of data into cells, and leaves no two numbers in one.
fn delimiter_of(row: &[u8], choices: &[u8]) -> Option<u8> {
    let holds_numbers =
        |cell: &String| cell.split_whitespace().count() > 1 && cell.split_whitespace().all(is_number);
    let parts = |delimiter: &u8| split(row, *delimiter).len() > 1;
    let is_clean = |delimiter: &u8| !split(row, *delimiter).iter().take(2).any(holds_numbers);
    choices.iter().copied().filter(parts).find(is_clean)
}

/// The dialect, the columns and the line that gave them. `None` if there is no row yet.
pub(super) fn detect(preview: &[Line<'_>], test: &HeaderTest<'_>) -> Result<Option<(Dialect, Columns, u64)>> {
    let mut rows: Vec<&Line<'_>> = preview.iter().filter(|line| is_row(line.content())).collect();
    let mut choices = DELIMITERS.to_vec();
    // Excel's way of stating the delimiter.
    if let Some(&[b's', b'e', b'p', b'=', stated]) = rows.first().map(|line| line.content()) {
        choices = vec![stated];
        rows.remove(0);
    }
    let Some(&first) = rows.first() else { return Ok(None) };
    let dialect = |delimiter, last_heading| Dialect { delimiter, last_heading, attributes: None };

    if let Some((ends, _)) = attributes::split(first.content()) {
        let delimiter = delimiter_of(ends, &choices).unwrap_or(b' ');
        let keys = attributes::keys(rows.iter().map(|line| line.content()));
        if split(ends, delimiter).len() == 2 {
            let names = ["source", "target"].map(String::from).into_iter().chain(keys.clone());
            let dialect = Dialect { attributes: Some(keys), ..dialect(delimiter, 0) };
            return Ok(Some((dialect, Columns::named(names.collect()), first.number)));
        }
    }
    if let Some((line, delimiter, columns)) = find_header(&rows, &choices, test) {
        return Ok(Some((dialect(delimiter, line), columns, line)));
    }
    let Some(delimiter) = delimiter_of(first.content(), &choices) else {
        let found = quoted(first.content());
        let message = format!("found {found}, expected cells parted by commas, semicolons, tabs or spaces");
        return Err(Error::input(message).at_line(first.number));
    };
    let cells = split(first.content(), delimiter);
    if test.by_shape && is_shaped_as_header(&cells, &rows[1..], delimiter) {
        return Ok(Some((dialect(delimiter, first.number), Columns::named(cells), first.number)));
    }
    let columns =
        commented_header(preview, first.number, cells.len(), test).unwrap_or(Columns::unnamed(cells.len()));
    Ok(Some((dialect(delimiter, first.number - 1), columns, first.number)))
}

/// A line of known names, with nothing above it that could be a row of data.
fn find_header(rows: &[&Line<'_>], choices: &[u8], test: &HeaderTest<'_>) -> Option<(u64, u8, Columns)> {
    rows.iter().take(MAX_TITLE_LINES + 1).enumerate().find_map(|(index, line)| {
        choices.iter().find_map(|&delimiter| {
            let columns = Columns::named(split(line.content(), delimiter));
            let is_data = |cells: Vec<String>| {
                cells.len() == columns.width && cells.iter().all(|cell| !cell.is_empty())
            };
            let is_header = columns.width > 1
                && (test.has_known_names)(&columns)
                && !rows[..index].iter().any(|above| is_data(split(above.content(), delimiter)));
            is_header.then_some((line.number, delimiter, columns))
        })
    })
}

/// Words above numbers. In two columns, names are too, so there every row must be of integers.
fn is_shaped_as_header(cells: &[String], below: &[&Line<'_>], delimiter: u8) -> bool {
    let mut below = below.iter().take(50).map(|line| split(line.content(), delimiter)).peekable();
    !cells.iter().any(|cell| is_number(cell))
        && match cells.len() {
            2 => below.peek().is_some() && below.all(|row| row.iter().all(|cell| is_integer(cell))),
            _ => below.next().is_some_and(|row| row.iter().any(|cell| is_number(cell))),
        }
}

/// SNAP and NumPy put the header in a comment, such as `# FromNodeId ToNodeId`.
fn commented_header(
    preview: &[Line<'_>],
    first_row: u64,
    width: usize,
    test: &HeaderTest<'_>,
) -> Option<Columns> {
    let above = preview.iter().take_while(|line| line.number < first_row);
    let comment = above.filter_map(|line| line.content().trim_ascii().strip_prefix(b"#")).last()?;
    let mut readings =
        DELIMITERS.iter().map(|&delimiter| Columns::named(split(comment.trim_ascii(), delimiter)));
    readings.find(|columns| columns.width == width && (test.has_known_names)(columns))
}
