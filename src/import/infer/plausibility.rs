//! Plausibility checks on a finished network. Some results are more likely to be a misreading than what
//! the user meant, and cause a warning.

use std::collections::HashMap;

use crate::advice::{Message, Setting};
use crate::network::{Names, Topology, canonical_name};
use crate::number::is_integer;
use crate::wording::quoted;

/// With fewer nodes or links than this, any topology is plausible.
const MIN_CHECKED_SIZE: usize = 8;
/// Sources and targets share "almost no node" if they share at most 1/10 of the smaller set.
const SHARED_NODES_DIVISOR: usize = 10;

/// Warns of a network that has no open link.
pub(crate) fn check_emptiness(topology: &Topology) -> Option<Message> {
    if topology.links.is_empty() {
        return Some(Message::new("found no link"));
    }
    let are_all_closed = !topology.directions.as_flattened().contains(&true);
    are_all_closed.then(|| Message::new("every link is closed"))
}

/// Warns if the columns that were guessed to be the source and target do not behave like them.
pub(crate) fn check_ends(topology: &Topology) -> Option<Message> {
    let [source, target] = &topology.provenance.ends;
    let ambiguity = if are_mostly_loops(topology) {
        format!("{source} and {target} are taken for the nodes, but are mostly the same")
    } else if share_almost_no_node(topology) {
        format!("{source} and {target} are taken for the nodes, but share almost none")
    } else {
        return None;
    };
    Some(Message::new(ambiguity).advise("; name these or others with", Setting::Columns, "SOURCE,TARGET"))
}

fn are_mostly_loops(topology: &Topology) -> bool {
    let loops = topology.links.iter().filter(|[source, target]| source == target).count();
    topology.links.len() >= MIN_CHECKED_SIZE && 2 * loops > topology.links.len()
}

fn share_almost_no_node(topology: &Topology) -> bool {
    // If there are more nodes than the links can name, the input declared them, so its ends are known
    // too.
    let node_count = topology.names.count() as usize;
    if !(MIN_CHECKED_SIZE..=2 * topology.links.len()).contains(&node_count) {
        return false;
    }
    let mut roles = vec![[false; 2]; node_count];
    for ends in &topology.links {
        for (end, &node) in ends.iter().enumerate() {
            roles[topology.names.position(node) as usize][end] = true;
        }
    }
    let [sources, targets] = [0, 1].map(|end| roles.iter().filter(|roles| roles[end]).count());
    let shared = roles.iter().filter(|roles| **roles == [true; 2]).count();
    SHARED_NODES_DIVISOR * shared <= sources.min(targets)
}

/// Warns of a name that is more likely a mistake than a node of its own: a spelling of "no value" among
/// numbers, or a near duplicate of another name.
pub(crate) fn check_names(names: &Names) -> Option<Message> {
    const MISSING_VALUES: [&str; 8] = ["nan", "na", "n/a", "#n/a", "null", "none", "#div/0!", "#ref!"];
    let Names::Listed { sorted, .. } = names else { return None };
    let mut words = sorted.iter().filter(|name| !is_integer(name));
    if let (Some(word), None) = (words.next(), words.next())
        && MISSING_VALUES.contains(&&*canonical_name(word))
    {
        let word = quoted(&**word);
        return Some(Message::new(format_args!("{word} is taken as a node, though all others are numbers")));
    }
    let mut seen = HashMap::new();
    sorted.iter().find_map(|name| {
        let key = Some(canonical_name(name)).filter(|key| **key != **name)?;
        let plain = names.get(&key).map(|node| &sorted[node.0 as usize]);
        let similar = plain.or_else(|| seen.insert(key, name))?;
        Some(Message::new(format_args!("{} and {} are different nodes", quoted(&**similar), quoted(&**name))))
    })
}
