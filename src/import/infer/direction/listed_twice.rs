//! Detects tables that mark a street as two-way, and still have a row for each direction.

use foldhash::HashSet;

use super::advice::with_direction_advice;
use crate::advice::Message;
use crate::graph::Node;
use crate::network::count_mirrored;

/// Returns whether most of these two-way rows have a mirror image that runs the opposite way, and a
/// warning if the evidence is mixed. Each row comes with a digest of its length. `is_expected` says that
/// the program that wrote the table is known to list both directions.
pub(crate) fn are_listed_twice(rows: &[([Node; 2], u64)], is_expected: bool) -> (bool, Option<Message>) {
    let rows = || rows.iter().copied().filter(|([from, to], _)| from != to);
    let with_lengths: HashSet<([Node; 2], u64)> = rows().collect();
    let count = rows().count();
    let mirrored = count_mirrored(rows().map(|(ends, _)| ends));
    let exact = rows().filter(|&([from, to], length)| with_lengths.contains(&([to, from], length))).count();
    let are_twice = 2 * mirrored > count;
    // Two streets between the same junctions are common, but two of exactly the same length are not.
    let is_clear =
        exact == count || (mirrored == count && is_expected) || (!are_twice && 20 * exact <= count);
    let taken = if are_twice { "all rows run as written" } else { "each also runs both ways" };
    let ambiguity = format!("{mirrored} of {count} two-way rows have a row for the way back, so {taken}");
    (are_twice, (!is_clear).then(|| with_direction_advice(Message::new(ambiguity))))
}
