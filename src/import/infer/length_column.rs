//! Guesses which columns hold the lengths, the probabilities, or pgRouting's costs.

use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::import::sample::Content;
use crate::import::schema::Schema;
use crate::network::Columns;

/// A column is a length if one word of its name is among these.
const LENGTH_WORDS: [&str; 16] = [
    "length", "weight", "cost", "distance", "time", "len", "dist", "duration", "w", "km", "metres", "meters",
    "miles", "minutes", "seconds", "hours",
];
/// The names of columns that only number the rows.
const INDEX_NAMES: [&str; 8] = ["", "unnamed_0", "index", "id", "gid", "key", "link_id", "edge_id"];
/// The names of columns whose numbers say which way a link runs.
const DIRECTION_NAMES: [&str; 4] = ["directed", "direction", "oneway", "one_way"];

/// The names of columns of probabilities. Only a whole name counts, since `p_value` and
/// `failure_probability` mean the opposite.
const PROBABILITY_NAMES: [&str; 7] =
    ["probability", "prob", "p", "reliability", "availability", "confidence", "weight"];

pub(crate) fn is_length_name(name: &str) -> bool {
    name.split('_').any(|word| LENGTH_WORDS.contains(&word))
}

/// The forward columns whose names suggest a length.
pub(super) fn length_candidates(columns: &Columns) -> Vec<usize> {
    forward_only(columns, columns.matching(|name| !name.starts_with("reverse_") && is_length_name(name)))
}

/// Removes from `named` the columns that are the backward column of another one.
fn forward_only(columns: &Columns, mut named: Vec<usize>) -> Vec<usize> {
    let backward_of = |&column: &usize| columns.backward_of(column).or(columns.reverse_of(column));
    let backward: Vec<usize> = named.iter().take(100).filter_map(backward_of).collect();
    named.retain(|column| !backward.contains(column));
    named
}

fn is_index(schema: &Schema, column: usize) -> bool {
    match schema.columns.names.get(column).map(String::as_str) {
        _ if column == 0 && schema.is_first_an_index => true,
        // An unnamed column is an index only if it is the first.
        Some("") => column == 0,
        name => name.is_some_and(|name| INDEX_NAMES.contains(&name)),
    }
}

/// The length column, if there is one, and a warning if the choice is ambiguous.
pub(super) type LengthGuess = (Option<usize>, Option<Message>);

/// Looks for the lengths in all columns except those `taken`.
pub(super) fn guess_length(schema: &Schema, taken: &[usize]) -> Result<LengthGuess> {
    let Schema { columns, sample, .. } = schema;
    let is_free = |column: &usize| !taken.contains(column) && !is_index(schema, *column);
    let is_present = |column: &usize| sample.content(*column) != Content::Absent;
    let named: Vec<usize> = length_candidates(columns).into_iter().filter(is_free).collect();
    let (secondary, present): (Vec<usize>, Vec<usize>) =
        named.iter().copied().filter(is_present).partition(|&column| schema.is_secondary(column));
    let holds_numbers = |column: &usize| sample.may_hold_numbers(*column);
    if present.iter().any(holds_numbers) {
        return choose_among_named(schema, present);
    }
    if !present.is_empty() || secondary.iter().any(holds_numbers) {
        return choose_among_named(schema, [present, secondary].concat());
    }
    let directions = columns.matching(|name| DIRECTION_NAMES.contains(&name));
    let others = (0..columns.width).filter(is_free).filter(|column| !directions.contains(column));
    // A file that declares a length column and leaves it empty may well have no lengths.
    choose_among_others(schema, others.collect(), !named.is_empty())
}

/// Chooses among columns whose names suggest a length.
fn choose_among_named(schema: &Schema, named: Vec<usize>) -> Result<LengthGuess> {
    let Schema { columns, sample, .. } = schema;
    let numeric: Vec<usize> =
        named.iter().copied().filter(|&column| sample.may_hold_numbers(column)).collect();
    match (&named[..], &numeric[..]) {
        (&[column], _) => Ok((Some(column), None)),
        (_, &[column]) => {
            // The other column may be the intended length, written with a unit or as a time of day, or
            // filled only in later rows.
            let alternative = named.iter().find(|&&other| sample.is_unclear(other));
            let ambiguity = alternative.map(|&alternative| {
                let (taken, alternative) = (columns.label(column), columns.label(alternative));
                let text = format!("the length is {taken}, as {alternative} has no plain numbers at first");
                Message::new(text).advise("; say so with", Setting::Weight, &columns.reference(column))
            });
            Ok((Some(column), ambiguity))
        }
        (_, []) => {
            let error = Error::input(format_args!("found no numbers for lengths in {}", columns.list(named)));
            Err(error.reworded(with_length_advice))
        }
        _ => {
            let error = Error::input(format_args!("the length could be in any of {}", columns.list(numeric)));
            Err(error.advise("; choose with", Setting::Weight, "COLUMN"))
        }
    }
}

/// Chooses among columns whose names do not suggest a length. An ambiguity is an error here, unless the
/// links `may_lack_lengths`.
fn choose_among_others(schema: &Schema, others: Vec<usize>, may_lack_lengths: bool) -> Result<LengthGuess> {
    let Schema { columns, sample, .. } = schema;
    if let (&[column], []) = (&others[..], columns.header()) {
        return Ok((Some(column), None));
    }
    let is_needed = |column: &usize| !may_lack_lengths && !schema.is_secondary(*column);
    let numeric: Vec<usize> =
        others.iter().copied().filter(|&column| sample.may_hold_numbers(column)).collect();
    let has_unclear = others.iter().any(|column| sample.is_unclear(*column) && is_needed(column));
    let could_be =
        Message::new(format_args!("the length could be in column {}", columns.list(numeric.clone())));
    if numeric.iter().any(is_needed) {
        Err(Error::from_message(with_length_advice(could_be)))
    } else if !numeric.is_empty() {
        Ok((None, Some(with_length_advice(could_be.then(", but is taken as 1 for every link")))))
    } else if has_unclear {
        let error = Error::input("found no column of plain numbers to be the length");
        Err(error.advise("; give every link length 1 with", Setting::Unweighted, ""))
    } else {
        Ok((None, None))
    }
}

/// Adds advice on the two options that resolve any ambiguity about the length.
pub(super) fn with_length_advice(ambiguity: Message) -> Message {
    ambiguity.advise("; choose with", Setting::Weight, "COLUMN").advise(", or use", Setting::Unweighted, "")
}

/// Finds a cost column and its reverse cost, which together say in which directions links are open. It
/// prefers the pair that includes `weight`.
pub(crate) fn cost_columns(columns: &Columns, weight: Option<usize>) -> Option<[usize; 2]> {
    let others = columns.matching(is_length_name).into_iter().take(100);
    let mut candidates = weight.into_iter().chain(columns.first_named("cost")).chain(others);
    let lone_reverse = || columns.matching(|name| name.starts_with("reverse_cost")).first().copied();
    let paired = candidates.find_map(|cost| Some([cost, columns.reverse_of(cost)?]));
    paired.or_else(|| Some([weight?, lone_reverse()?]))
}

/// Guesses the column of probabilities for each direction: the only one whose name suggests
/// probabilities, or else the only one of numbers.
pub(super) fn guess_probability_columns(schema: &Schema, ends: [usize; 2]) -> Result<[usize; 2]> {
    let Schema { columns, sample, .. } = schema;
    let is_free = |column: &usize| !ends.contains(column) && sample.content(*column) != Content::Absent;
    let named = PROBABILITY_NAMES.iter().filter_map(|name| columns.find_per_direction(name).ok());
    let mut candidates: Vec<usize> = named.map(|[forward, _]| forward).filter(is_free).collect();
    if candidates.is_empty() {
        let holds_numbers = |&column: &usize| sample.may_hold_numbers(column) && !is_index(schema, column);
        candidates =
            forward_only(columns, (0..columns.width).filter(is_free).filter(holds_numbers).collect());
    }
    let error = match candidates[..] {
        [column] => return Ok(columns.per_direction(column)),
        [] => Error::input("found no column of probabilities"),
        _ => Error::input(format_args!("the probability could be in any of {}", columns.list(candidates))),
    };
    Err(error.advise("; choose with", Setting::Weight, "COLUMN"))
}
