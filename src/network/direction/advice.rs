//! What to advise where the direction is a guess, or a column that may give it is not understood.

use std::fmt::Display;

use super::convention::{NO, YES, is_among};
use crate::advice::{Message, Setting};
use crate::network::heading::Heading;

/// Words in the name of a column that is true of two-way rows, and of one that is true of one-way rows.
const TWO_WAY_WORDS: [&str; 6] =
    ["undirected", "bidirectional", "bi_directional", "twoway", "two_way", "both_ways"];
const ONE_WAY_WORDS: [&str; 5] = ["directed", "directional", "oneway", "one_way", "einbahn"];
const NEGATIONS: [&str; 4] = ["no", "non", "not", "un"];
/// Words in the name of a column that probably says something else of direction.
const TELLING_WORDS: [&str; 8] = ["backward", "bwd", "reverse", "rev", "ba", "dir", "direction", "tf"];

fn has_word(name: &str, words: &[&str]) -> bool {
    // `isOneWay` has lost its capitals.
    let name = format!("_{}_", name.strip_prefix("is").unwrap_or(name));
    words.iter().any(|word| name.contains(&format!("_{word}_")))
}

/// Whether a column's name speaks of direction.
pub(super) fn is_telling(name: &str) -> bool {
    [&TWO_WAY_WORDS[..], &ONE_WAY_WORDS, &TELLING_WORDS].iter().any(|words| has_word(name, words))
}

/// A guess at the direction, with the option that changes it.
pub(super) fn guessed(guess: impl Display, other: Setting) -> Message {
    Message::new(guess).advise(" (else", other, "").then(")")
}

pub(crate) fn guessed_one_way() -> Message {
    guessed("one-way", Setting::Undirected)
}

/// Adds the two options that give all rows one direction.
pub(crate) fn settle_direction(doubt: String) -> Message {
    advise_one_direction(Message::new(doubt))
}

fn advise_one_direction(doubt: Message) -> Message {
    let doubt = doubt.advise("; take rows as written with", Setting::Directed, "");
    doubt.advise(", or both ways with", Setting::Undirected, "")
}

/// The same, after the option that goes by `column`. No value is advised if it `has_strange_cell`.
pub(super) fn settle_by_column(
    doubt: String,
    heading: &Heading,
    column: usize,
    has_strange_cell: bool,
) -> Message {
    let value = two_way_value(heading, column).filter(|_| !has_strange_cell);
    let value = value.unwrap_or_else(|| "VALUE".to_owned());
    let condition = format!("{} = {value}", heading.columns.reference(column));
    advise_one_direction(Message::new(doubt).advise(
        "; say which rows are two-way with",
        Setting::TwoWay,
        &condition,
    ))
}

/// The values that mark a two-way row, where the column is of yes and no, and its name says which.
fn two_way_value(heading: &Heading, column: usize) -> Option<String> {
    let name = &heading.columns.names[column];
    let meant = match (has_word(name, &TWO_WAY_WORDS), has_word(name, &ONE_WAY_WORDS)) {
        _ if has_word(name, &NEGATIONS) => return None,
        (true, false) => YES,
        (true, true) if has_word(name, &["bi_directional"]) => YES,
        (false, true) => NO,
        _ => return None,
    };
    let values = heading.sample.values(column);
    let is_meant = |value: &&str| is_among(value.as_bytes(), &meant);
    let two_way: Vec<&str> = values.iter().map(String::as_str).filter(is_meant).collect();
    // A condition knows these in any spelling. Later rows may spell other words otherwise.
    let is_number = |value: &&str| is_among(value.as_bytes(), &["0", "1", "true", "false"]);
    let are_all = heading.sample.is_whole(column) || two_way.iter().all(is_number);
    (is_yes_or_no(heading, column) && are_all && !two_way.is_empty()).then(|| two_way.join("|"))
}

/// Whether the first cells of a column have nothing else.
pub(crate) fn is_yes_or_no(heading: &Heading, column: usize) -> bool {
    let is_either = |value: &String| [YES, NO].iter().any(|words| is_among(value.as_bytes(), words));
    heading.sample.values(column).iter().all(is_either)
}
