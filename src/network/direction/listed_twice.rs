//! Tables that mark a street as two-way, and still have a row for each way.

use foldhash::HashSet;

use super::settle_direction;
use crate::advice::Message;
use crate::graph::Node;

/// Whether most of these two-way rows, each with a digest of its length, have a row for the way
/// back; and the doubt, if they do not speak with one voice. `is_expected` if their writer does so.
pub(crate) fn are_listed_twice(rows: &[([Node; 2], u64)], is_expected: bool) -> (bool, Option<Message>) {
    let rows = || rows.iter().copied().filter(|([from, to], _)| from != to);
    let ends: HashSet<[Node; 2]> = rows().map(|(ends, _)| ends).collect();
    let whole: HashSet<([Node; 2], u64)> = rows().collect();
    let count = rows().count();
    let mirrored = rows().filter(|&([from, to], _)| ends.contains(&[to, from])).count();
    let twins = rows().filter(|&([from, to], length)| whole.contains(&([to, from], length))).count();
    let are_twice = 2 * mirrored > count;
    // Two streets between the same junctions are common; two of the very same length are not.
    let is_clear =
        twins == count || (mirrored == count && is_expected) || (!are_twice && 20 * twins <= count);
    let taken = if are_twice { "all rows run as written" } else { "each also runs both ways" };
    let doubt = format!("{mirrored} of {count} two-way rows have a row for the way back, so {taken}");
    (are_twice, (!is_clear).then(|| settle_direction(doubt)))
}
