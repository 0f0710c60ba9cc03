//! What neither an option nor the format settled, in one short line.

use super::choice::Choice;
use super::heading::Heading;
use crate::advice::Message;

/// `weights` are the columns of the lengths, and `direction` what was guessed of that. `None` if nothing
/// was guessed.
pub(super) fn guesses(
    heading: &Heading,
    choice: &Choice,
    weights: Option<[usize; 2]>,
    direction: Option<Message>,
) -> Option<Message> {
    let name = |column| heading.columns.list([column]);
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
