//! Summarises in one line what was guessed, because neither an option nor the format decided it.

use super::column_choice::ColumnChoice;
use crate::advice::Message;
use crate::import::schema::Schema;

/// Returns `None` if nothing was guessed. `weights` are the columns of the lengths, and `direction` is
/// the guess about direction.
pub(crate) fn summarise_guesses(
    schema: &Schema,
    choice: &ColumnChoice,
    weights: Option<[usize; 2]>,
    direction: Option<Message>,
) -> Option<Message> {
    let name = |column| schema.columns.list([column]);
    let [source, target] = choice.ends.map(name);
    let ends = format!("columns {source} -> {target}");
    let length = match weights {
        None => "every length 1".to_owned(),
        Some([forward, backward]) if forward == backward => format!("length in column {}", name(forward)),
        Some([forward, backward]) => format!("length in columns {} and {}", name(forward), name(backward)),
    };
    let ends = choice.are_ends_guessed.then(|| Message::new(ends));
    let length = choice.is_length_guessed.then(|| Message::new(length));
    [ends, length, direction].into_iter().flatten().reduce(|line, guess| line.then("; ").followed_by(guess))
}
