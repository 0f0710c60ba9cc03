//! Which column is which. Where that is unclear it asks, and never guesses.

use crate::error::{Error, Result};
use crate::wording::{escaped, quoted};

/// Names for the two ends of a link. Those of the first tier win over those of the second.
const END_NAMES: [[&[&str]; 2]; 2] = [
    [&["source", "from", "u"], &["src", "origin", "orig", "o", "start", "tail", "init", "node1", "a"]],
    [
        &["target", "to", "v"],
        &["dst", "tgt", "destination", "dest", "d", "end", "goal", "head", "term", "node2", "b"],
    ],
];
/// What may follow the name of an end, as in `FromNodeId`.
const END_SUFFIXES: [&str; 4] = ["id", "name", "node", "zone"];
/// A column is a length if one word of its name is among these.
const LENGTH_WORDS: [&str; 16] = [
    "length", "weight", "cost", "distance", "time", "len", "dist", "duration", "w", "km", "metres", "meters",
    "miles", "minutes", "seconds", "hours",
];
/// Columns that only number the rows.
const INDEX_NAMES: [&str; 8] = ["", "unnamed_0", "index", "id", "gid", "key", "link_id", "edge_id"];

/// Lower case, with one `_` between words.
pub(crate) fn normalised(name: &str) -> String {
    let words = name.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_").to_lowercase()
}

/// A cell as a number, with a point or a comma. Lengths are not read this way: they must be exact.
pub(crate) fn loose_number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok()
}

pub(crate) fn is_number(cell: &str) -> bool {
    loose_number(cell).is_some()
}

#[derive(Clone, Debug)]
pub(crate) struct Columns {
    /// Empty if the table has no header.
    written: Vec<String>,
    names: Vec<String>,
    pub width: usize,
}

impl Columns {
    pub fn named(written: Vec<String>) -> Self {
        Self { names: written.iter().map(|name| normalised(name)).collect(), width: written.len(), written }
    }

    pub fn unnamed(width: usize) -> Self {
        Self { written: Vec::new(), names: Vec::new(), width }
    }

    pub fn header(&self) -> &[String] {
        &self.written
    }

    /// "column cost", or "column 3".
    pub fn label(&self, column: usize) -> String {
        format!("column {}", self.list([column]))
    }

    fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let name = |column: usize| match self.written.get(column) {
            Some(name) if !name.is_empty() => escaped(name.as_bytes()),
            _ => (column + 1).to_string(),
        };
        columns.into_iter().take(40).map(name).collect::<Vec<_>>().join(", ")
    }

    fn matching(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        (0..self.names.len()).filter(|&column| test(&self.names[column])).collect()
    }

    fn by_name(&self, wanted: &str) -> Vec<usize> {
        let exact: Vec<usize> =
            (0..self.written.len()).filter(|&column| self.written[column] == wanted).collect();
        let wanted = normalised(wanted);
        if exact.is_empty() { self.matching(|name| name == wanted && !name.is_empty()) } else { exact }
    }

    pub fn first_named(&self, wanted: &str) -> Option<usize> {
        self.by_name(wanted).first().copied()
    }

    /// The column that a user asked for, by name or by position from 1.
    pub fn find(&self, wanted: &str) -> Result<usize> {
        let position = wanted.parse::<usize>().ok().filter(|position| (1..=self.width).contains(position));
        match (&self.by_name(wanted)[..], position) {
            (&[column], _) => Ok(column),
            ([], Some(position)) => Ok(position - 1),
            ([], None) => Err(self.lacks(&format!("no column {}", quoted(wanted)))),
            _ => Err(Error::input(format_args!(
                "several columns are named {}; give a position",
                quoted(wanted)
            ))),
        }
    }

    fn lacks(&self, what: &str) -> Error {
        Error::input(format_args!("found {what} among {}", self.list(0..self.width)))
    }

    fn end_candidates(&self) -> [Vec<usize>; 2] {
        END_NAMES.map(|[first, second]| {
            let stem = |name: &str| {
                let joined = name.replace('_', "");
                END_SUFFIXES
                    .iter()
                    .fold(&*joined, |name, suffix| name.strip_suffix(suffix).unwrap_or(name))
                    .to_owned()
            };
            let exact = self.matching(|name| first.contains(&name));
            let is_near = |name: &str| first.iter().chain(second).any(|usual| *usual == stem(name));
            if exact.is_empty() { self.matching(is_near) } else { exact }
        })
    }

    /// Whether the names could only be a header's. Single letters are also usual names of nodes.
    pub fn names_ends(&self) -> bool {
        let [sources, targets] = self.end_candidates();
        let Some((&source, &target)) = sources.first().zip(targets.first()) else { return false };
        let has_number = self.written.iter().any(|name| is_number(name));
        match (&*self.names[source], &*self.names[target]) {
            ("source", "target") | ("from", "to") => true,
            ("u", "v") => !has_number,
            (one, other) if one.len() == 1 || other.len() == 1 => {
                !self.length_candidates().is_empty() && !has_number
            }
            ("start", "end" | "goal") | ("node1", "node2") if self.width == 2 => false,
            _ => !has_number,
        }
    }

    pub fn usual_ends(&self) -> Result<[usize; 2]> {
        let advice = "name them with --columns SOURCE,TARGET";
        match self.end_candidates().each_ref().map(Vec::as_slice) {
            _ if self.written.is_empty() => Ok([0, 1]),
            [&[source], &[target]] => Ok([source, target]),
            [[], _] | [_, []] => Err(self.lacks("no source and target columns").with_note(advice)),
            several => {
                let columns = self.list(several.concat());
                Err(Error::input(format_args!("the source and target could be any of {columns}; {advice}")))
            }
        }
    }

    fn length_candidates(&self) -> Vec<usize> {
        self.matching(|name| !name.starts_with("reverse_") && is_length_name(name))
    }

    /// The column of lengths. `None` if there is nothing that could be one.
    pub fn usual_length(&self, ends: [usize; 2]) -> Result<Option<usize>> {
        let is_free = |column: &usize| !ends.contains(column);
        let is_index =
            |column: &usize| self.names.get(*column).is_some_and(|name| INDEX_NAMES.contains(&&**name));
        // An index has no name only as the first column.
        let is_data = |column: &usize| !is_index(column) || (*column > 0 && self.names[*column].is_empty());
        let named: Vec<usize> = self.length_candidates().into_iter().filter(is_free).collect();
        let others: Vec<usize> = (0..self.width).filter(is_free).filter(is_data).collect();
        let advice = "choose with --weight COLUMN";
        match (&named[..], &others[..]) {
            (&[column], _) => Ok(Some(column)),
            ([], []) => Ok(None),
            ([], &[column]) if self.written.is_empty() => Ok(Some(column)),
            ([], _) => Err(Error::input(format_args!(
                "the length could be in column {}; {advice}, or use --unweighted",
                self.list(others)
            ))),
            _ => Err(Error::input(format_args!(
                "the length could be in any of {}; {advice}",
                self.list(named)
            ))),
        }
    }

    /// pgRouting's column for the opposite direction of `column`.
    pub fn reverse_of(&self, column: usize) -> Option<usize> {
        let wanted = format!("reverse_{}", self.names.get(column)?);
        self.matching(|name| name == wanted).first().copied()
    }
}

pub(crate) fn is_length_name(name: &str) -> bool {
    name.split('_').any(|word| LENGTH_WORDS.contains(&word))
}
