//! Merges links that are listed more than once, as NetworkX does.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use crate::advice::Message;
use crate::formats::attributes::{Items, Key};
use crate::wording::{counted, quoted};

/// Removes each link that repeats an earlier one, and lets its attributes replace the earlier ones. Returns
/// a warning if there are any, because NetworkX never writes such a file.
pub(super) fn merge_repeats(links: &mut Items, is_directed: bool, is_multigraph: bool) -> Option<Message> {
    let repeats = find_repeats(links, is_directed, is_multigraph);
    let first = &links.list[repeats.first()?.0];
    let [source, target] = [Key::SOURCE, Key::TARGET].map(|end| quoted(first.get(end).unwrap_or_default()));
    let evidence = if is_multigraph { "their \"key\" is the same" } else { "\"multigraph\" is false" };
    let warning = format!(
        "found {} of earlier links, the first from {source} to {target}; as {evidence}, \
         a repeat is no new link, and its values replace the earlier ones",
        counted(repeats.len() as u64, "repeat")
    );
    let mut is_repeat = vec![false; links.list.len()];
    for (repeat, original) in repeats {
        is_repeat[repeat] = true;
        let (earlier, later) = links.list.split_at_mut(repeat);
        let attributes = later[0].entries().filter(|(key, _)| ![Key::SOURCE, Key::TARGET].contains(key));
        attributes.for_each(|(key, value)| earlier[original].replace(key, value));
    }
    let mut is_repeat = is_repeat.into_iter();
    links.list.retain(|_| is_repeat.next() == Some(false));
    Some(Message::new(warning))
}

/// The position of each repeat, and that of the link that it repeats. In a multigraph, only a link with a
/// `key` can be repeated.
fn find_repeats(links: &Items, is_directed: bool, is_multigraph: bool) -> Vec<(usize, usize)> {
    let key_attribute = links.find("key");
    let mut originals = HashMap::default();
    let mut repeats = Vec::new();
    for (position, link) in links.list.iter().enumerate() {
        let key = key_attribute.and_then(|key| link.get(key)).filter(|key| is_multigraph && !key.is_empty());
        if is_multigraph && key.is_none() {
            continue;
        }
        let mut ends = [Key::SOURCE, Key::TARGET].map(|end| link.get(end));
        if !is_directed {
            ends.sort_unstable();
        }
        match originals.entry((ends, key)) {
            Entry::Occupied(original) => repeats.push((position, *original.get())),
            Entry::Vacant(original) => _ = original.insert(position),
        }
    }
    repeats
}
