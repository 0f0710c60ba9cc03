//! Matrix Market's coordinate format: each entry is a link from its row to its column.

use super::fields::{count, first_fields, numbered_node, unexpected};
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::import::{Builder, DeclaredDirection, DirectionOption, LoadOptions, Schema};
use crate::input::{Line, Lines};
use crate::network::Cell;
use crate::wording::counted;

pub(super) fn is_matrix_market(preview: &[Line<'_>]) -> bool {
    preview.first().is_some_and(|line| {
        let [word] = first_fields(line.content());
        let word = word.to_ascii_lowercase();
        word.starts_with(b"%%matrixmarket") || word.starts_with(b"%matrixmarket")
    })
}

fn read_banner(line: &[u8]) -> Result<Schema> {
    // A banner that was copied from a web page may contain no-break spaces.
    let banner = String::from_utf8_lossy(line).to_lowercase().replace(char::is_whitespace, " ");
    let [_, _, layout, field, symmetry] = first_fields(banner.as_bytes());
    if layout != b"coordinate" {
        return Err(unexpected(layout, "coordinate").with_note("save the matrix as a sparse one"));
    }
    let names = ["row", "column", "weight"];
    let columns = match field {
        b"pattern" => &names[..2],
        b"real" | b"double" | b"integer" | b"unsigned-integer" => &names,
        _ => return Err(unexpected(field, "real, integer or pattern")),
    };
    let direction = match symmetry {
        b"general" => DeclaredDirection::OneWay,
        b"symmetric" => DeclaredDirection::TwoWay("the word symmetric"),
        _ => return Err(unexpected(symmetry, "general or symmetric")),
    };
    Ok(Schema::of_format("Matrix Market", direction).with_standard_columns(columns))
}

pub(super) fn read(lines: &mut Lines<'_>, options: &LoadOptions) -> Result<Builder> {
    let banner = lines.next()?.map(|line| read_banner(line.content())).transpose();
    let mut schema = banner.map_err(|error| error.at_line(1))?.unwrap_or_default();
    let has_values = schema.columns.width == 3;
    let is_mirrored =
        schema.direction != DeclaredDirection::OneWay && options.direction == DirectionOption::Usual;
    let mut matrix: Option<(Builder, u32, u32)> = None;
    lines.each(|line, number| match (first_fields::<4>(line), &mut matrix) {
        ([[] | [b'%', ..], ..], _) => Ok(()),
        ([from, to, value, []], Some((builder, nodes, _))) if value.is_empty() != has_values => {
            let row = [numbered_node(from, *nodes)?, numbered_node(to, *nodes)?, Cell::Text(value)];
            builder.push_row(&row[..], None, number)
        }
        ([rows, columns, entries, []], None) => {
            let (nodes, entries) = (count(rows, "rows")?, count(entries, "entries")?);
            if count(columns, "columns")? != nodes {
                let message = "the matrix is not square, so its rows and columns are not the same nodes";
                return Err(Error::input(message));
            }
            let schema = Schema { node_count: Some(nodes), ..std::mem::take(&mut schema) };
            matrix = Some((Builder::with_schema(schema, options)?, nodes, entries));
            Ok(())
        }
        (_, Some(_)) => Err(unexpected(line, if has_values { "ROW COLUMN VALUE" } else { "ROW COLUMN" })),
        (_, None) => Err(unexpected(line, "ROWS COLUMNS ENTRIES")),
    })?;
    let (mut builder, _, entries) =
        matrix.ok_or_else(|| Error::input("found no line with the matrix's size"))?;
    builder.expect_count(entries.into(), "the size line")?;
    builder.warn(repeats(builder.links(), is_mirrored));
    Ok(builder)
}

/// Warns of repeated entries, which matrix software adds up but which are parallel links here.
/// `is_mirrored` says that each entry also stands for its mirror image.
fn repeats(entries: &[[Node; 2]], is_mirrored: bool) -> Option<Message> {
    let say = |(count, [row, column]): (usize, [Node; 2]), how: &str| {
        let times = counted(count as u64, "time");
        Message::new(format_args!(
            "entries repeat{how} {times}, as at row {}, column {}; they are parallel links, and are not added up",
            row.0, column.0
        ))
    };
    if let Some(repeated) = repeated_cells(entries.to_vec()) {
        return Some(say(repeated, ""));
    }
    if !is_mirrored {
        return None;
    }
    let lower_triangle = entries.iter().map(|&[row, column]| [row.max(column), row.min(column)]);
    let ambiguity = say(repeated_cells(lower_triangle.collect())?, " in the other triangle");
    Some(ambiguity.advise("; if both triangles are whole, use", Setting::Directed, ""))
}

/// The number of cells that repeat an earlier one, and the smallest such cell.
fn repeated_cells(mut cells: Vec<[Node; 2]>) -> Option<(usize, [Node; 2])> {
    cells.sort_unstable_by_key(|[row, column]| u64::from(row.0) << 32 | u64::from(column.0));
    let mut repeated = cells.windows(2).filter(|pair| pair[0] == pair[1]);
    let least = repeated.next()?[0];
    Some((1 + repeated.count(), least))
}
