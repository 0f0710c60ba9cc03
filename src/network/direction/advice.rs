//! What to advise where the direction is a guess, or a column that may give it is not understood.

use std::fmt::Display;

use super::convention::{NO, YES, is_among};
use crate::advice::{Message, Setting};
use crate::network::heading::Heading;

/// Words in the name of a column that is true of two-way rows, and of one that is true of one-way rows.
const TWO_WAY_WORDS: [&str; 5] = ["undirected", "bidirectional", "twoway", "two_way", "both_ways"];
const ONE_WAY_WORDS: [&str; 5] = ["directed", "directional", "oneway", "one_way", "einbahn"];
/// Words in the name of a column that probably says something else of direction.
const TELLING_WORDS: [&str; 8] = ["backward", "bwd", "reverse", "rev", "ba", "dir", "direction", "tf"];

fn has_word(name: &str, words: &[&str]) -> bool {
    let name = format!("_{name}_");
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

/// The same, after the option that goes by `column`.
pub(super) fn settle_by_column(doubt: String, heading: &Heading, column: usize) -> Message {
    let value = two_way_value(heading, column).unwrap_or_else(|| "VALUE".to_owned());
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
        (true, false) => YES,
        (false, true) => NO,
        _ => return None,
    };
    let values = heading.sample.values(column);
    let is = |value: &String, words: [&str; 5]| is_among(value.as_bytes(), &words);
    let is_yes_or_no = values.iter().all(|value| is(value, YES) || is(value, NO));
    let two_way: Vec<&str> = values.iter().filter(|value| is(value, meant)).map(String::as_str).collect();
    (is_yes_or_no && !two_way.is_empty()).then(|| two_way.join("|"))
}
