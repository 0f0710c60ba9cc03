//! Judges a finished network: some results are more likely a misreading than what was meant.

use super::shape::Shape;
use crate::advice::{Message, Setting};

/// With fewer nodes or links than this, any shape is likely enough.
const FEWEST_JUDGED: usize = 8;
/// "Almost no node" is at most one in this many.
const ALMOST_NONE: usize = 10;

/// A network in which no path can be found.
pub(super) fn emptiness(shape: &Shape) -> Option<Message> {
    if shape.links.is_empty() {
        return Some(Message::new("found no link"));
    }
    shape.sides.iter().all(|sides| *sides == [false; 2]).then(|| Message::new("every link is closed"))
}

/// Columns that were guessed to be the ends, and do not behave as such.
pub(super) fn strange_ends(shape: &Shape) -> Option<Message> {
    let [source, target] = &shape.reading.ends;
    let doubt = if are_mostly_loops(shape) {
        format!("{source} and {target} are taken for the nodes, but are mostly the same")
    } else if share_almost_no_node(shape) {
        format!("{source} and {target} are taken for the nodes, but share almost none")
    } else {
        return None;
    };
    Some(Message::new(doubt).advise("; name these or others with", Setting::Columns, "SOURCE,TARGET"))
}

fn are_mostly_loops(shape: &Shape) -> bool {
    let loops = shape.links.iter().filter(|[source, target]| source == target).count();
    shape.links.len() >= FEWEST_JUDGED && 2 * loops > shape.links.len()
}

fn share_almost_no_node(shape: &Shape) -> bool {
    // Nodes that no link names were counted by the source, which then knows its ends too.
    let node_count = shape.names.count() as usize;
    if !(FEWEST_JUDGED..=2 * shape.links.len()).contains(&node_count) {
        return false;
    }
    let mut roles = vec![[false; 2]; node_count];
    for ends in &shape.links {
        for (end, &node) in ends.iter().enumerate() {
            roles[shape.names.position(node) as usize][end] = true;
        }
    }
    let [sources, targets] = [0, 1].map(|end| roles.iter().filter(|roles| roles[end]).count());
    let shared = roles.iter().filter(|roles| **roles == [true; 2]).count();
    ALMOST_NONE * shared <= sources.min(targets)
}
