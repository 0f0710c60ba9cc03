//! Which column holds the lengths.

use super::columns::Columns;
use super::heading::Heading;
use super::sample::Content;
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};

/// A column is a length if one word of its name is among these.
const LENGTH_WORDS: [&str; 16] = [
    "length", "weight", "cost", "distance", "time", "len", "dist", "duration", "w", "km", "metres", "meters",
    "miles", "minutes", "seconds", "hours",
];
/// Columns that only number the rows.
const INDEX_NAMES: [&str; 8] = ["", "unnamed_0", "index", "id", "gid", "key", "link_id", "edge_id"];
/// Columns whose numbers say which way a link runs.
const DIRECTION_NAMES: [&str; 4] = ["directed", "direction", "oneway", "one_way"];

pub(crate) fn is_length_name(name: &str) -> bool {
    name.split('_').any(|word| LENGTH_WORDS.contains(&word))
}

impl Columns {
    pub(super) fn length_candidates(&self) -> Vec<usize> {
        self.forward_only(self.matching(|name| !name.starts_with("reverse_") && is_length_name(name)))
    }

    /// Without those that are another's backward side.
    pub(super) fn forward_only(&self, mut named: Vec<usize>) -> Vec<usize> {
        let other_side = |&column: &usize| self.backward_of(column).or(self.reverse_of(column));
        let backward: Vec<usize> = named.iter().take(100).filter_map(other_side).collect();
        named.retain(|column| !backward.contains(column));
        named
    }

    pub(super) fn is_index(&self, column: usize) -> bool {
        match self.names.get(column).map(String::as_str) {
            _ if column == 0 && self.is_first_an_index => true,
            // An index has no name only as the first column.
            Some("") => column == 0,
            name => name.is_some_and(|name| INDEX_NAMES.contains(&name)),
        }
    }
}

/// The column of lengths if there is one, and the doubt that is left.
pub(super) type LengthGuess = (Option<usize>, Option<Message>);

/// Looks for the lengths in all columns but those `taken`.
pub(super) fn guess_length(heading: &Heading, taken: &[usize]) -> Result<LengthGuess> {
    let Heading { columns, sample, .. } = heading;
    let is_free = |column: &usize| !taken.contains(column) && !columns.is_index(*column);
    let is_present = |column: &usize| sample.content(*column) != Content::Absent;
    let named: Vec<usize> = columns.length_candidates().into_iter().filter(is_free).collect();
    let (asides, present): (Vec<usize>, Vec<usize>) =
        named.iter().copied().filter(is_present).partition(|&column| heading.is_aside(column));
    let holds_numbers = |column: &usize| sample.may_hold_numbers(*column);
    if present.iter().any(holds_numbers) {
        return among_named(heading, present);
    }
    if !present.is_empty() || asides.iter().any(holds_numbers) {
        return among_named(heading, [present, asides].concat());
    }
    let directions = columns.matching(|name| DIRECTION_NAMES.contains(&name));
    let others = (0..columns.width).filter(is_free).filter(|column| !directions.contains(column));
    // A file that has a place for lengths, and leaves it empty, may well have none.
    among_others(heading, others.collect(), !named.is_empty())
}

/// Among columns that are named as lengths.
fn among_named(heading: &Heading, named: Vec<usize>) -> Result<LengthGuess> {
    let Heading { columns, sample, .. } = heading;
    let numeric: Vec<usize> =
        named.iter().copied().filter(|&column| sample.may_hold_numbers(column)).collect();
    match (&named[..], &numeric[..]) {
        (&[column], _) => Ok((Some(column), None)),
        (_, &[column]) => {
            // It may be the length that is meant, but written with a unit or as a time of day, or filled later.
            let is_unclear =
                |other: &&usize| matches!(sample.content(**other), Content::Digits | Content::Blank);
            let rival = named.iter().find(is_unclear);
            let doubt = rival.map(|&rival| {
                let (taken, rival) = (columns.label(column), columns.label(rival));
                let doubt = Message::new(format_args!(
                    "the length is {taken}, as {rival} has no plain numbers at first"
                ));
                doubt.advise("; say so with", Setting::Weight, &columns.reference(column))
            });
            Ok((Some(column), doubt))
        }
        (_, []) => {
            let doubt = Message::new(format_args!("found no numbers for lengths in {}", columns.list(named)));
            Err(Error::from_message(settle_length(doubt)))
        }
        _ => {
            let doubt = Error::input(format_args!("the length could be in any of {}", columns.list(numeric)));
            Err(doubt.advise("; choose with", Setting::Weight, "COLUMN"))
        }
    }
}

/// Among columns whose names do not say. Unless links `may_lack_lengths`, a doubt is an error.
fn among_others(heading: &Heading, others: Vec<usize>, may_lack_lengths: bool) -> Result<LengthGuess> {
    let Heading { columns, sample, .. } = heading;
    if let (&[column], []) = (&others[..], columns.header()) {
        return Ok((Some(column), None));
    }
    let is_needed = |column: &usize| !may_lack_lengths && !heading.is_aside(*column);
    let numeric: Vec<usize> =
        others.iter().copied().filter(|&column| sample.may_hold_numbers(column)).collect();
    let is_unclear = |column: &usize| matches!(sample.content(*column), Content::Digits | Content::Blank);
    let unclear: Vec<usize> = others.into_iter().filter(is_unclear).filter(is_needed).collect();
    let could_be =
        Message::new(format_args!("the length could be in column {}", columns.list(numeric.clone())));
    if numeric.iter().any(is_needed) {
        Err(Error::from_message(settle_length(could_be)))
    } else if !numeric.is_empty() {
        Ok((None, Some(settle_length(could_be.then(", but is taken as 1 for every link")))))
    } else if !unclear.is_empty() {
        let doubt = Error::input("found no column of plain numbers to be the length");
        Err(doubt.advise("; give every link length 1 with", Setting::Unweighted, ""))
    } else {
        Ok((None, None))
    }
}

/// Adds the two options that end any doubt about the length.
pub(super) fn settle_length(doubt: Message) -> Message {
    doubt.advise("; choose with", Setting::Weight, "COLUMN").advise(", or use", Setting::Unweighted, "")
}
