//! The advice that is given when the direction is a guess, or a possible direction column is not
//! understood.

use std::fmt::Display;

use super::convention::{NO, YES, is_among};
use super::marks::{TWO_WAY_MARKS, holds_marks};
use crate::advice::{Message, Setting};
use crate::import::schema::Schema;

/// Words in the name of a column that is true for two-way rows.
const TWO_WAY_WORDS: [&str; 6] =
    ["undirected", "bidirectional", "bi_directional", "twoway", "two_way", "both_ways"];
/// Words in the name of a column that is true for one-way rows.
const ONE_WAY_WORDS: [&str; 5] = ["directed", "directional", "oneway", "one_way", "einbahn"];
const NEGATIONS: [&str; 4] = ["no", "non", "not", "un"];
/// Words in the name of a column that probably gives the direction in some other way.
const OTHER_DIRECTION_WORDS: [&str; 8] =
    ["backward", "bwd", "reverse", "rev", "ba", "dir", "direction", "tf"];

fn has_word(name: &str, words: &[&str]) -> bool {
    // Normalising turns `isOneWay` into `isoneway`, so the prefix has to be stripped.
    let name = format!("_{}_", name.strip_prefix("is").unwrap_or(name));
    words.iter().any(|word| name.contains(&format!("_{word}_")))
}

/// Whether a column's name suggests that it gives the direction.
pub(super) fn suggests_direction(name: &str) -> bool {
    [&TWO_WAY_WORDS[..], &ONE_WAY_WORDS, &OTHER_DIRECTION_WORDS].iter().any(|words| has_word(name, words))
}

/// States a guess about the direction, with the `other` option that overrides it.
pub(super) fn guess_message(guess: impl Display, other: Setting) -> Message {
    Message::new(guess).advise(" (else", other, "").then(")")
}

pub(crate) fn guessed_one_way() -> Message {
    guess_message("one-way", Setting::Undirected)
}

/// Adds advice on the two options that give all rows the same direction.
pub(crate) fn with_direction_advice(ambiguity: Message) -> Message {
    let ambiguity = ambiguity.advise("; take rows as written with", Setting::Directed, "");
    ambiguity.advise(", or both ways with", Setting::Undirected, "")
}

/// Advises a two-way condition on `column`, and then the options of [`with_direction_advice`]. The
/// condition has a placeholder for its value if the column `has_unknown_value`.
pub(super) fn with_column_advice(
    ambiguity: String,
    schema: &Schema,
    column: usize,
    has_unknown_value: bool,
) -> Message {
    let value = two_way_value(schema, column).filter(|_| !has_unknown_value);
    let value = value.unwrap_or_else(|| "VALUE".to_owned());
    let condition = format!("{} = {value}", schema.columns.reference(column));
    let lead = "; say which rows are two-way with";
    with_direction_advice(Message::new(ambiguity).advise(lead, Setting::TwoWay, &condition))
}

/// The values that mark a two-way row, joined by `|`. They are known only if the column holds marks of
/// direction, or if it holds yes and no and its name says which of the two means two-way.
fn two_way_value(schema: &Schema, column: usize) -> Option<String> {
    let name = schema.columns.names.get(column).map_or("", String::as_str);
    let meant: &[&str] = match (has_word(name, &TWO_WAY_WORDS), has_word(name, &ONE_WAY_WORDS)) {
        _ if holds_marks(schema, column) => &TWO_WAY_MARKS,
        _ if has_word(name, &NEGATIONS) || !is_yes_or_no(schema, column) => return None,
        (true, false) => &YES,
        (true, true) if has_word(name, &["bi_directional"]) => &YES,
        (false, true) => &NO,
        _ => return None,
    };
    let values = schema.sample.values(column);
    let is_meant = |value: &&str| is_among(value.as_bytes(), meant);
    let two_way: Vec<&str> = values.iter().map(String::as_str).filter(is_meant).collect();
    // A condition matches these values in any spelling. Other words might be spelled differently in rows
    // that were not sampled.
    let is_number = |value: &&str| is_among(value.as_bytes(), &["0", "1", "true", "false"]);
    let are_all = schema.sample.is_complete(column) || two_way.iter().all(is_number);
    (are_all && !two_way.is_empty()).then(|| two_way.join("|"))
}

/// Whether a column's sampled cells are all words for yes or no.
pub(crate) fn is_yes_or_no(schema: &Schema, column: usize) -> bool {
    let is_either = |value: &String| [YES, NO].iter().any(|words| is_among(value.as_bytes(), words));
    schema.sample.values(column).iter().all(is_either)
}
