//! Finds which of the comments above a TNTP file's rows names the columns.

use std::collections::VecDeque;

use crate::advice::{Message, Setting};
use crate::formats::fields::tntp_cells;
use crate::import::{Weight, is_length_name, usual_ends};
use crate::network::{Columns, normalised};
use crate::number::{is_integer, is_number};

pub(super) const TIME: &str = "free_flow_time";
const TIME_NAMES: [&str; 4] = [TIME, "freeflowtime", "fftt", "ftime"];
/// The columns of a file that does not name its own.
const STANDARD_COLUMNS: [&str; 10] =
    ["init_node", "term_node", "capacity", "length", TIME, "b", "power", "speed", "toll", "link_type"];

pub(super) struct Header {
    pub columns: Columns,
    pub ends: [usize; 2],
    pub ambiguity: Option<Message>,
}

/// A comment, read as if it were a header.
struct Comment {
    columns: Columns,
    line: u64,
    /// Whether tabs separate the names. That is reliable, whereas a space may also be inside a name.
    has_tabs: bool,
    has_numbers: bool,
}

/// The most recent comments, newest first.
#[derive(Default)]
pub(super) struct Comments(VecDeque<Comment>);

impl Comments {
    pub fn read(&mut self, comment: &[u8], line: u64) {
        const KEPT: usize = 64;
        let comment = Comment::new(comment, line);
        if comment.columns.width > 1 {
            self.0.push_front(comment);
            self.0.truncate(KEPT);
        }
    }

    /// Chooses the header for rows of this `width`.
    pub fn header(self, width: usize, weight: &Weight) -> Header {
        let wanted = match weight {
            Weight::Usual => Some(TIME),
            Weight::Column(name) => Some(&**name).filter(|name| !is_integer(name)),
            Weight::Unit => None,
        };
        let Some(comment) = self.likeliest_header(width) else { return standard(None) };
        if let Some(ends) = comment.usable_ends(width, wanted) {
            return Header { columns: comment.columns.clone(), ends, ambiguity: None };
        }
        if wanted.is_none() || comment.is_in_standard_order() {
            return standard(None);
        }
        let ambiguity = Message::new(format_args!(
            "line {} looks like a header that is not understood, so the columns are the standard ten",
            comment.line
        ));
        standard(Some(ambiguity.advise("; give the position of the lengths with", Setting::Weight, "COLUMN")))
    }

    fn likeliest_header(&self, width: usize) -> Option<&Comment> {
        let plain = self.0.iter().find(|comment| comment.starts_with_ends());
        let named = || self.0.iter().find(|comment| comment.names_columns(width));
        let last = || self.0.front().filter(|comment| !comment.has_numbers && comment.columns.width == width);
        plain.or_else(named).or_else(last)
    }
}

fn standard(ambiguity: Option<Message>) -> Header {
    Header { columns: Columns::from_names(&STANDARD_COLUMNS), ends: [0, 1], ambiguity }
}

impl Comment {
    fn new(text: &[u8], line: u64) -> Self {
        let rename = |cell: &str| match normalised(cell) {
            name if TIME_NAMES.iter().any(|alias| name.starts_with(alias)) => TIME.to_owned(),
            name => name,
        };
        let has_tabs = text.contains(&b'\t');
        let is_unit = |cell: &[u8]| !has_tabs && matches!(cell, [b'(', .., b')'] | [b'[', .., b']']);
        let written = tntp_cells(text).into_iter().filter(|cell| !cell.is_empty() && !is_unit(cell));
        let written: Vec<_> = written.map(String::from_utf8_lossy).collect();
        let columns = Columns::named(written.iter().map(|cell| rename(cell)).collect());
        Self { columns, line, has_tabs, has_numbers: written.iter().any(|cell| is_number(cell)) }
    }

    fn starts_with_ends(&self) -> bool {
        self.has_whole_names() && self.ends() == Some([0, 1])
    }

    /// Whether the comment reads like a list of columns. One column's name is not enough, because prose
    /// may mention it too.
    fn names_columns(&self, width: usize) -> bool {
        let names = self.columns.header();
        let is_standard = |name: &&String| [TIME, "capacity", "length"].contains(&name.as_str());
        let has_length = names.iter().any(|name| is_length_name(name) || name.starts_with("capacity"));
        let is_like_header = self.columns.width == width || !self.has_whole_names();
        !self.has_numbers && ((has_length && is_like_header) || names.iter().filter(is_standard).count() > 1)
    }

    /// The source and target columns, if the names certainly line up with rows of this `width`.
    fn usable_ends(&self, width: usize, wanted: Option<&str>) -> Option<[usize; 2]> {
        if self.starts_with_ends() {
            return (self.has_tabs || self.columns.width <= width).then_some([0, 1]);
        }
        if !self.has_whole_names() || self.columns.width != width {
            return None;
        }
        // Prose does not have `from` and `to` side by side, and `a` and `b` are parameters of the delay
        // function.
        let are_nodes = |&[source, target]: &[usize; 2]| {
            source.abs_diff(target) == 1 && self.columns.header()[source] != "a"
        };
        let has_wanted = wanted.is_some_and(|name| self.columns.first_named(name).is_some());
        self.ends().filter(are_nodes).or(has_wanted.then_some([0, 1]))
    }

    fn ends(&self) -> Option<[usize; 2]> {
        usual_ends(&self.columns, Setting::Columns).ok()
    }

    /// Whether no name was split at a space, as `init node` would be. Split names cannot be matched to
    /// columns.
    fn has_whole_names(&self) -> bool {
        !self.columns.header().iter().any(|name| name == "node" || name == "flow")
    }

    /// Whether the two nodes are followed by capacity, length and time.
    fn is_in_standard_order(&self) -> bool {
        let is_unit = |word: &&String| ["veh_h", "ft", "mi", "miles", "km", "m"].contains(&word.as_str());
        let words = self.columns.header().iter().filter(|word| *word != "node").skip(2);
        let words: Vec<&String> = words.filter(|word| !is_unit(word)).collect();
        let [capacity, length, time, ..] = words[..] else { return false };
        let is_time = time.starts_with("free") || time.contains("time");
        capacity.starts_with("cap") && length.starts_with("len") && is_time
    }
}
