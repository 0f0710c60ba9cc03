//! Columns whose cells look like directions, whatever the column is called. SPRAS, for example, marks each
//! row `U` or `D` in a table with no header.

use super::convention::is_among;
use crate::import::schema::Schema;

pub(super) const TWO_WAY_MARKS: [&str; 9] =
    ["u", "both", "undirected", "bidirectional", "twoway", "two-way", "two_way", "<->", "<=>"];
pub(super) const ONE_WAY_MARKS: [&str; 9] =
    ["d", "forward", "directed", "unidirectional", "oneway", "one-way", "one_way", "->", "=>"];
/// The marks that often mean something else, as in a column `sidewalk` that is always `both`.
const VAGUE_MARKS: [&str; 2] = ["u", "both"];

/// Whether a column's sampled cells are all marks of direction.
pub(super) fn holds_marks(schema: &Schema, column: usize) -> bool {
    let is_mark =
        |value: &String| [TWO_WAY_MARKS, ONE_WAY_MARKS].iter().any(|marks| is_among(value.as_bytes(), marks));
    let has_name = !schema.columns.header().is_empty();
    match schema.sample.values(column) {
        [] => false,
        [only] if has_name && is_among(only.as_bytes(), &VAGUE_MARKS) => false,
        values => values.iter().all(is_mark),
    }
}
