//! Which of the comments above a TNTP file's rows names their columns.

use super::cells;
use crate::advice::{Message, Setting};
use crate::network::columns::{Columns, is_number, normalised};
use crate::network::length_column::is_length_name;
use crate::network::names::is_integer;
use crate::network::options::Weight;

pub(super) const TIME: &str = "free_flow_time";
/// For a file that does not name its columns.
const STANDARD_COLUMNS: [&str; 10] =
    ["init_node", "term_node", "capacity", "length", TIME, "b", "power", "speed", "toll", "link_type"];

pub(super) struct Header {
    pub columns: Columns,
    pub ends: [usize; 2],
    pub doubt: Option<Message>,
}

#[derive(Default)]
pub(super) struct Comments {
    /// The last that starts with the two node columns.
    plain_header: Option<Columns>,
    /// The last other one that has a column's name in it and no number, with its line.
    odd_header: Option<(Columns, u64)>,
}

impl Comments {
    pub fn read(&mut self, comment: &[u8], line: u64) {
        let rename = |cell: &str| match normalised(cell) {
            name if [TIME, "fftt", "ftime"].iter().any(|alias| name.starts_with(alias)) => TIME.to_owned(),
            name => name,
        };
        let written = cells(comment).into_iter().filter(|cell| !cell.is_empty()).map(String::from_utf8_lossy);
        let written: Vec<_> = written.collect();
        let columns = Columns::named(written.iter().map(|cell| rename(cell)).collect());
        let is_column_name = |name: &String| is_length_name(name) || name.starts_with("capacity");
        if are_whole(&columns) && ends_of(&columns) == Some([0, 1]) {
            self.plain_header = Some(columns);
        } else if columns.header().iter().any(is_column_name) && !written.iter().any(|cell| is_number(cell)) {
            self.odd_header = Some((columns, line));
        }
    }

    /// For rows of this `width`.
    pub fn header(self, width: usize, weight: &Weight) -> Header {
        let sure = |columns, ends| Header { columns, ends, doubt: None };
        if let Some(columns) = self.plain_header {
            return sure(columns, [0, 1]);
        }
        let standard = sure(Columns::from_names(&STANDARD_COLUMNS), [0, 1]);
        let Some((columns, line)) = self.odd_header else { return standard };
        let wanted = match weight {
            Weight::Usual => Some(TIME),
            Weight::Column(name) => Some(&**name).filter(|name| !is_integer(name)),
            Weight::Unit => None,
        };
        let fits = are_whole(&columns) && columns.width == width;
        // Prose may have `from` and `to` in it too, but not side by side.
        let ends = ends_of(&columns).filter(|&[source, target]| source.abs_diff(target) == 1);
        match (ends, wanted) {
            (Some(ends), _) if fits => sure(columns, ends),
            (_, Some(wanted)) if fits && columns.first_named(wanted).is_some() => sure(columns, [0, 1]),
            (_, Some(_)) if (fits || !are_whole(&columns)) && !is_in_standard_order(&columns) => {
                let doubt = Message::new(format_args!(
                    "line {line} looks like a header that is not understood, so the columns are the standard ten"
                ));
                let doubt =
                    doubt.advise("; give the position of the lengths with", Setting::Weight, "COLUMN");
                Header { doubt: Some(doubt), ..standard }
            }
            _ => standard,
        }
    }
}

fn ends_of(columns: &Columns) -> Option<[usize; 2]> {
    columns.usual_ends(Setting::Columns).ok()
}

/// Names of several words, parted only by spaces, cannot be matched to columns.
fn are_whole(columns: &Columns) -> bool {
    !columns.header().iter().any(|name| name == "node" || name == "flow")
}

/// Whether the two nodes are followed by capacity, length and time, each perhaps with a unit.
fn is_in_standard_order(columns: &Columns) -> bool {
    let words = columns.header().iter().filter(|word| *word != "node").skip(2);
    let is_unit = |word: &&String| ["veh_h", "ft", "mi", "miles", "km", "m"].contains(&word.as_str());
    let words: Vec<&String> = words.filter(|word| !is_unit(word)).collect();
    matches!(words[..], [capacity, length, time, ..]
        if capacity.starts_with("cap") && length.starts_with("len") && (time.starts_with("free") || time.contains("time")))
}
