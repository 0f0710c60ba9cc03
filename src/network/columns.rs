//! Which column is which. Where that is unclear it asks, and never guesses.

use crate::advice::Setting;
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

/// How the names of a column for each direction go, around their common stem.
const SIDES: [[&str; 2]; 4] =
    [["*_ab", "*_ba"], ["ab_*", "ba_*"], ["*_forward", "*_backward"], ["*_fwd", "*_bwd"]];
/// How a reverse cost is named after its cost.
const REVERSES: [&str; 4] = ["reverse_*", "*_reverse", "rev_*", "*_rev"];

fn stem_of<'a>(name: &'a str, pattern: &str) -> Option<&'a str> {
    let (before, after) = pattern.split_once('*')?;
    name.strip_prefix(before)?.strip_suffix(after)
}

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

#[derive(Clone, Debug, Default)]
pub(crate) struct Columns {
    /// Empty if the table has no header.
    written: Vec<String>,
    names: Vec<String>,
    pub width: usize,
    /// It has no name to say so, but the first column only counts the rows.
    pub is_first_an_index: bool,
}

impl Columns {
    pub fn named(written: Vec<String>) -> Self {
        Self {
            names: written.iter().map(|name| normalised(name)).collect(),
            width: written.len(),
            written,
            is_first_an_index: false,
        }
    }

    pub fn unnamed(width: usize) -> Self {
        Self { width, ..Self::default() }
    }

    pub fn from_names(names: &[&str]) -> Self {
        Self::named(names.iter().map(|&name| name.to_owned()).collect())
    }

    /// Adds a column after all others, and gives its position.
    pub fn append(&mut self, name: &str) -> usize {
        let mut written = std::mem::take(&mut self.written);
        written.resize(self.width, String::new());
        written.push(name.to_owned());
        *self = Self::named(written);
        self.width - 1
    }

    pub fn header(&self) -> &[String] {
        &self.written
    }

    /// "column cost", or "column 3".
    pub fn label(&self, column: usize) -> String {
        format!("column {}", self.list([column]))
    }

    /// The same for the column of each direction.
    pub fn sided_label(&self, [forward, backward]: [usize; 2]) -> String {
        match forward == backward {
            true => self.label(forward),
            false => format!("{}, and backward {}", self.label(forward), self.label(backward)),
        }
    }

    fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let name = |column: usize| match self.written.get(column) {
            Some(name) if !name.is_empty() => escaped(name.as_bytes()),
            _ => (column + 1).to_string(),
        };
        columns.into_iter().take(40).map(name).collect::<Vec<_>>().join(", ")
    }

    pub fn matching(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        (0..self.names.len()).filter(|&column| test(&self.names[column])).collect()
    }

    fn by_name(&self, wanted: &str) -> Vec<usize> {
        let exact: Vec<usize> =
            (0..self.written.len()).filter(|&column| self.written[column] == wanted).collect();
        if !exact.is_empty() {
            return exact;
        }
        let wanted = normalised(wanted);
        self.matching(|name| name == wanted && !name.is_empty())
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
        match self.width {
            0 => Error::input(format_args!("found {what}: the links have no columns")),
            _ => Error::input(format_args!("found {what} among {}", self.list(0..self.width))),
        }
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

    /// Whether a name is one that an end of a link plainly has.
    pub fn names_an_end(&self) -> bool {
        !self
            .matching(|name| ["source", "target", "from", "to", "origin", "destination"].contains(&name))
            .is_empty()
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

    /// `setting` is what names them where they cannot be found.
    pub fn usual_ends(&self, setting: Setting) -> Result<[usize; 2]> {
        let advise = |error: Error| Err(error.advise("; name them with", setting, "SOURCE,TARGET"));
        match self.end_candidates().each_ref().map(Vec::as_slice) {
            _ if self.written.is_empty() => Ok([0, 1]),
            [&[source], &[target]] => Ok([source, target]),
            [[], _] | [_, []] => advise(self.lacks("no source and target columns")),
            several => {
                let columns = self.list(several.concat());
                advise(Error::input(format_args!("the source and target could be any of {columns}")))
            }
        }
    }

    fn length_candidates(&self) -> Vec<usize> {
        let mut named = self.matching(|name| !name.starts_with("reverse_") && is_length_name(name));
        let other_side = |&column: &usize| self.backward_of(column).or(self.reverse_of(column));
        let backward: Vec<usize> = named.iter().take(100).filter_map(other_side).collect();
        named.retain(|column| !backward.contains(column));
        named
    }

    /// The column of lengths. `None` if there is nothing that could be one.
    pub fn usual_length(&self, ends: [usize; 2]) -> Result<Option<usize>> {
        let is_free = |column: &usize| !ends.contains(column) && (*column > 0 || !self.is_first_an_index);
        let is_index =
            |column: &usize| self.names.get(*column).is_some_and(|name| INDEX_NAMES.contains(&&**name));
        // An index has no name only as the first column.
        let is_data = |column: &usize| !is_index(column) || (*column > 0 && self.names[*column].is_empty());
        let named: Vec<usize> = self.length_candidates().into_iter().filter(is_free).collect();
        let others: Vec<usize> = (0..self.width).filter(is_free).filter(is_data).collect();
        let choose = |which: &str, columns: Vec<usize>| {
            let doubt = Error::input(format_args!("the length could be in {which} {}", self.list(columns)));
            doubt.advise("; choose with", Setting::Weight, "COLUMN")
        };
        match (&named[..], &others[..]) {
            (&[column], _) => Ok(Some(column)),
            ([], []) => Ok(None),
            ([], &[column]) if self.written.is_empty() => Ok(Some(column)),
            ([], _) => Err(choose("column", others).advise(", or use", Setting::Unweighted, "")),
            _ => Err(choose("any of", named)),
        }
    }

    fn after(&self, pattern: &str, stem: &str) -> Option<usize> {
        self.names.iter().position(|name| stem_of(name, pattern) == Some(stem))
    }

    fn backward_of(&self, column: usize) -> Option<usize> {
        let name = self.names.get(column)?;
        SIDES.iter().find_map(|[forward, backward]| self.after(backward, stem_of(name, forward)?))
    }

    pub fn has_sided_columns(&self) -> bool {
        (0..self.width).any(|column| self.backward_of(column).is_some())
    }

    /// The column for each direction, given the one for the way a link is written.
    pub fn sides(&self, column: usize) -> [usize; 2] {
        [column, self.backward_of(column).unwrap_or(column)]
    }

    /// The same for a column that a user asked for, as by `time_ab` or only by its stem `time`.
    pub fn find_sides(&self, wanted: &str) -> Result<[usize; 2]> {
        let by_stem = || SIDES.iter().find_map(|[forward, _]| self.after(forward, &normalised(wanted)));
        self.find(wanted).or_else(|error| by_stem().ok_or(error)).map(|column| self.sides(column))
    }

    /// The same, where a cost's other side is its reverse cost.
    pub fn find_amounts(&self, wanted: &str) -> Result<[usize; 2]> {
        self.find_sides(wanted)
            .map(|[forward, backward]| [forward, self.reverse_of(forward).unwrap_or(backward)])
    }

    /// pgRouting's column for the opposite direction of `column`.
    pub fn reverse_of(&self, column: usize) -> Option<usize> {
        let name = self.names.get(column)?;
        let short = || self.after("r*", name).filter(|_| name.starts_with("cost"));
        REVERSES.iter().find_map(|pattern| self.after(pattern, name)).or_else(short)
    }

    /// A cost and its reverse, which say in which directions links exist. Best are those of `weight`.
    pub fn costs(&self, weight: Option<usize>) -> Option<[usize; 2]> {
        let others = self.matching(is_length_name).into_iter().take(100);
        let mut candidates = weight.into_iter().chain(self.first_named("cost")).chain(others);
        let lone_reverse = || self.matching(|name| name.starts_with("reverse_cost")).first().copied();
        candidates
            .find_map(|cost| Some([cost, self.reverse_of(cost)?]))
            .or_else(|| Some([weight?, lone_reverse()?]))
    }
}

pub(crate) fn is_length_name(name: &str) -> bool {
    name.split('_').any(|word| LENGTH_WORDS.contains(&word))
}
