//! Matrix Market's coordinate format: each entry is a link from its row to its column.

use super::fields::{count, first_fields, numbered_node, unexpected};
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::input::{Line, Lines};
use crate::network::builder::Builder;
use crate::network::cell::Cell;
use crate::network::columns::Columns;
use crate::network::direction::Stated;
use crate::network::heading::Heading;
use crate::network::options::{Direction, LoadOptions};
use crate::wording::counted;

pub(super) fn is_matrix_market(preview: &[Line<'_>]) -> bool {
    preview.first().is_some_and(|line| {
        let [word] = first_fields(line.content());
        let word = word.to_ascii_lowercase();
        word.starts_with(b"%%matrixmarket") || word.starts_with(b"%matrixmarket")
    })
}

fn read_banner(line: &[u8]) -> Result<Heading> {
    // One that was copied from a web page may have no-break spaces.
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
    let stated = match symmetry {
        b"general" => Stated::OneWay,
        b"symmetric" => Stated::TwoWay("the word symmetric"),
        _ => return Err(unexpected(symmetry, "general or symmetric")),
    };
    let columns = Columns::from_names(columns);
    Ok(Heading {
        format: "Matrix Market",
        columns,
        fixed_ends: Some([0, 1]),
        has_standard_columns: true,
        stated,
        ..Heading::default()
    })
}

pub(super) fn read(lines: &mut Lines<'_>, options: &LoadOptions) -> Result<Builder> {
    let banner = lines.next()?.map(|line| read_banner(line.content())).transpose();
    let mut heading = banner.map_err(|error| error.at_line(1))?.unwrap_or_default();
    let has_values = heading.columns.width == 3;
    let is_mirrored = heading.stated != Stated::OneWay && options.direction == Direction::Usual;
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
                return Err(Error::input(
                    "the matrix is not square, so its rows and columns are not the same nodes",
                ));
            }
            let heading = Heading { node_count: Some(nodes), ..std::mem::take(&mut heading) };
            matrix = Some((Builder::with_heading(heading, options)?, nodes, entries));
            Ok(())
        }
        (_, Some(_)) => Err(unexpected(line, if has_values { "ROW COLUMN VALUE" } else { "ROW COLUMN" })),
        (_, None) => Err(unexpected(line, "ROWS COLUMNS ENTRIES")),
    })?;
    let (mut builder, _, entries) =
        matrix.ok_or_else(|| Error::input("found no line with the matrix's size"))?;
    builder.expect_count(entries.into(), "the size line")?;
    if let Some(doubt) = repeats(builder.links(), is_mirrored) {
        builder.warn(doubt);
    }
    Ok(builder)
}

/// Programs for matrices add up the entries of one place. `is_mirrored` if each stands for its mirror
/// image too.
fn repeats(entries: &[[Node; 2]], is_mirrored: bool) -> Option<Message> {
    let say = |(count, [row, column]): (usize, [Node; 2]), how: &str| {
        let times = counted(count as u64, "time");
        Message::new(format_args!(
            "entries repeat{how} {times}, as at row {}, column {}; they are parallel links, and are not added up",
            row.0, column.0
        ))
    };
    if let Some(repeated) = repeated_places(entries.to_vec()) {
        return Some(say(repeated, ""));
    }
    if !is_mirrored {
        return None;
    }
    let lower_triangle = entries.iter().map(|&[row, column]| [row.max(column), row.min(column)]);
    let doubt = say(repeated_places(lower_triangle.collect())?, " in the other triangle");
    Some(doubt.advise("; if both triangles are whole, use", Setting::Directed, ""))
}

/// How many of the places repeat an earlier one, and the least of those.
fn repeated_places(mut places: Vec<[Node; 2]>) -> Option<(usize, [Node; 2])> {
    places.sort_unstable_by_key(|[row, column]| u64::from(row.0) << 32 | u64::from(column.0));
    let mut repeated = places.windows(2).filter(|pair| pair[0] == pair[1]);
    let least = repeated.next()?[0];
    Some((1 + repeated.count(), least))
}
