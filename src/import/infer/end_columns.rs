//! Guesses which columns hold a link's source and target, its *ends*.
//!
//! The best evidence is a *complete pair*: two names that are the same except for a source word and a
//! target word of one family, such as `From Bus` and `To Bus`. Next comes a *mixed pair* from two
//! families, such as `from` and `target`. The last resort is a complete pair that may not be about nodes
//! at all, such as `valid_from` and `valid_to`, and it causes a warning.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::length_column::{is_length_name, length_candidates};
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::network::Columns;
use crate::number::is_number;

/// A word for a source, with the words for a target that go with it.
type Family = (&'static str, &'static [&'static str]);

const FAMILIES: [Family; 12] = [
    ("source", &["target", "destination", "dest", "dst", "tgt", "sink"]),
    ("from", &["to"]),
    ("u", &["v"]),
    ("src", &["dst", "dest", "tgt", "destination", "target"]),
    ("origin", &["destination", "dest"]),
    ("orig", &["destination", "dest"]),
    ("o", &["d"]),
    ("start", &["end", "goal"]),
    ("tail", &["head"]),
    ("init", &["term"]),
    ("node1", &["node2"]),
    ("a", &["b"]),
];
/// The names that mean a source on their own, and those that mean a target.
const PLAIN_NAMES: [[&str; 3]; 2] = [["source", "from", "u"], ["target", "to", "v"]];
/// Words that may follow the word for an end, as in `FromNodeId`. They are listed in the order in which
/// they are stripped from the end of a name.
const NODE_WORDS: [&str; 4] = ["id", "name", "node", "zone"];
/// Nouns for things that are often nodes, as in `From Bus`.
#[rustfmt::skip]
const NODE_NOUNS: [&str; 22] = [
    "airport", "bus", "city", "code", "device", "gene", "host", "intersection", "junction", "location",
    "place", "point", "port", "protein", "router", "site", "station", "stop", "switch", "town", "user",
    "vertex",
];
/// Words for a property of an end and not for the end itself, as in `start_lat`.
#[rustfmt::skip]
const PROPERTY_WORDS: [&str; 15] = [
    "x", "y", "z", "lat", "lon", "lng", "long", "latitude", "longitude", "date", "datetime", "timestamp",
    "year", "elevation", "offset",
];
/// Longer names are prose, and not worth searching.
const LONGEST_NAME: usize = 64;

/// How certain it is that two columns are a link's ends. The most certain comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Confidence {
    /// `from` and `to`.
    BothPlain,
    /// `source` and `dest`.
    OnePlain,
    /// `start_node` and `end_node`.
    Nodes,
    /// `From Bus` and `To Bus`.
    NodeNouns,
    /// `from_mp` and `to_mp`.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ColumnPair {
    confidence: Confidence,
    ends: [usize; 2],
}

fn are_disjoint(one: [usize; 2], other: [usize; 2]) -> bool {
    !one.iter().any(|column| other.contains(column))
}

fn without_node_words(joined: &str) -> &str {
    NODE_WORDS.iter().fold(joined, |name, word| name.strip_suffix(word).unwrap_or(name))
}

/// Rates a name that consists of `before`, a `word` for an end, and `after`. Returns `None` if the name
/// cannot be that of a node column.
fn confidence_between(before: &str, word: &str, after: &str) -> Option<Confidence> {
    let is_about_nodes = |part: &str| without_node_words(&part.replace('_', "")).is_empty();
    let is_property =
        |part: &str| is_length_name(part) || part.split('_').any(|word| PROPERTY_WORDS.contains(&word));
    let is_node_noun =
        |part: &str| is_about_nodes(part) || NODE_NOUNS.contains(&without_node_words(&part.replace('_', "")));
    let is_letter = word.len() == 1;
    match (is_about_nodes(before), is_about_nodes(after)) {
        (true, true) if before.is_empty() => Some(Confidence::Nodes),
        (true, true) => Some(Confidence::NodeNouns),
        _ if is_letter || is_property(before) || is_property(after) => None,
        _ if is_node_noun(before) && is_node_noun(after) => Some(Confidence::NodeNouns),
        _ => Some(Confidence::Unknown),
    }
}

/// Finds each source word in `name`, and yields the text before it, its family, and the text after it.
fn source_words_in(name: &str) -> impl Iterator<Item = (&str, Family, &str)> {
    FAMILIES.into_iter().flat_map(move |family| {
        name.match_indices(family.0).map(move |(at, word)| (&name[..at], family, &name[at + word.len()..]))
    })
}

/// All complete pairs, with the most certain first.
fn complete_pairs(columns: &Columns) -> Vec<ColumnPair> {
    let short = columns.matching(|name| name.len() <= LONGEST_NAME);
    let joined = |name: &str| name.replace('_', "");
    let mut by_name: HashMap<String, Vec<usize>> = HashMap::default();
    for &column in &short {
        by_name.entry(joined(&columns.names[column])).or_default().push(column);
    }
    let mut pairs = Vec::new();
    for source in short {
        // The digit of `node_1` belongs to its word.
        let name = columns.names[source].replace("node_1", "node1");
        for (before, (word, target_words), after) in source_words_in(&name) {
            let Some(confidence) = confidence_between(before, word, after) else { continue };
            let target_names = target_words.iter().map(|target| joined(&format!("{before}{target}{after}")));
            // Two columns of the same name are enough to make the choice ambiguous.
            let targets =
                target_names.filter_map(|name| by_name.get(&name)).flat_map(|all| all.iter().take(2));
            pairs.extend(targets.map(|&target| rated_pair(columns, [source, target], confidence)));
        }
    }
    pairs.sort_unstable();
    pairs.dedup_by_key(|pair| pair.ends);
    pairs
}

fn rated_pair(columns: &Columns, ends: [usize; 2], confidence: Confidence) -> ColumnPair {
    let confidence = match [0, 1].map(|end| PLAIN_NAMES[end].contains(&&*columns.names[ends[end]])) {
        [true, true] => Confidence::BothPlain,
        [false, false] => confidence,
        _ => Confidence::OnePlain,
    };
    ColumnPair { confidence, ends }
}

/// The columns that could be the source, and those that could be the target, judging each name alone.
fn lone_ends(columns: &Columns) -> [Vec<usize>; 2] {
    let is_source = |word: &str| FAMILIES.iter().any(|(source, _)| *source == word);
    let is_target = |word: &str| FAMILIES.iter().any(|(_, targets)| targets.contains(&word));
    let candidates = |plain_names: [&str; 3], is_word: &dyn Fn(&str) -> bool| {
        let plain = columns.matching(|name| plain_names.contains(&name));
        let is_near = |name: &str| is_word(without_node_words(&name.replace('_', "")));
        if plain.is_empty() { columns.matching(is_near) } else { plain }
    };
    [candidates(PLAIN_NAMES[0], &is_source), candidates(PLAIN_NAMES[1], &is_target)]
}

/// The source and the target, whatever their families, if there is exactly one candidate for each.
fn mixed_pair(columns: &Columns) -> Option<[usize; 2]> {
    match lone_ends(columns).each_ref().map(Vec::as_slice) {
        [&[source], &[target]] => Some([source, target]),
        _ => None,
    }
}

fn is_letter(columns: &Columns, column: usize) -> bool {
    columns.names.get(column).is_some_and(|name| name.len() == 1)
}

/// The complete pairs that no other pair clearly beats.
fn best_pairs(columns: &Columns) -> Vec<[usize; 2]> {
    let pairs = complete_pairs(columns);
    let Some(&best) = pairs.first() else { return Vec::new() };
    let has_mixed_words =
        mixed_pair(columns).is_some_and(|ends| !ends.iter().any(|&end| is_letter(columns, end)));
    if best.confidence == Confidence::Unknown && has_mixed_words {
        return Vec::new();
    }
    let is_as_good = |pair: &&ColumnPair| match (best.confidence, pair.confidence) {
        (Confidence::OnePlain, Confidence::Nodes) => are_disjoint(best.ends, pair.ends),
        _ => pair.confidence == best.confidence,
    };
    pairs.iter().filter(is_as_good).map(|pair| pair.ends).collect()
}

/// Whether some column has a name that clearly means a source or a target.
pub(crate) fn has_plain_end(columns: &Columns) -> bool {
    let plain_names = ["source", "target", "from", "to", "origin", "destination"];
    columns.names.iter().any(|name| plain_names.contains(&name.as_str()))
}

/// Whether two of the columns have plain names for a source and a target, such as `from` and `to`.
pub(crate) fn are_plainly_ends(columns: &Columns) -> bool {
    complete_pairs(columns).first().is_some_and(|pair| pair.confidence == Confidence::BothPlain)
}

/// Whether the names include a source and a target, and could not be a row of data. Single letters need
/// more evidence, because they are also common names of nodes.
pub(crate) fn names_ends(columns: &Columns) -> bool {
    let has_number = columns.header().iter().any(|name| is_number(name));
    let cannot_be_data = |ends: [usize; 2]| match (&*columns.names[ends[0]], &*columns.names[ends[1]]) {
        ("source", "target") | ("from", "to") => true,
        ("u", "v") => !has_number,
        (one, other) if one.len() == 1 || other.len() == 1 => {
            !length_candidates(columns).is_empty() && !has_number
        }
        ("start", "end" | "goal") | ("node1", "node2") if columns.width == 2 => false,
        _ => !has_number,
    };
    // `start_gate,end_gate` could as well be a link.
    let could_be_a_link = |pair: &ColumnPair| {
        pair.confidence >= Confidence::NodeNouns
            && columns.width == 2
            && columns.names[pair.ends[0]].contains("start")
    };
    let complete = complete_pairs(columns).into_iter().next().filter(|pair| !could_be_a_link(pair));
    let [sources, targets] = lone_ends(columns);
    let lone = sources.first().zip(targets.first()).map(|(&source, &target)| [source, target]);
    complete.map(|pair| pair.ends).into_iter().chain(lone).any(cannot_be_data)
}

/// Guesses the source and target columns. If that fails, the error advises naming them with `setting`.
pub(crate) fn usual_ends(columns: &Columns, setting: Setting) -> Result<[usize; 2]> {
    if columns.header().is_empty() {
        return Ok([0, 1]);
    }
    let best = best_pairs(columns);
    let any_of = |candidates: Vec<usize>| {
        let listed = columns.list(BTreeSet::from_iter(candidates));
        Error::input(format_args!("the source and target could be any of {listed}"))
    };
    let error = match (&best[..], lone_ends(columns).each_ref().map(Vec::as_slice)) {
        (&[ends], _) => return Ok(ends),
        ([], [&[source], &[target]]) => return Ok([source, target]),
        ([], [[], _] | [_, []]) => columns.lacks("no source and target columns"),
        ([], several) => any_of(several.concat()),
        (several, _) => any_of(several.concat()),
    };
    Err(error.advise("; name them with", setting, "SOURCE,TARGET"))
}

/// A warning if the guessed `ends` are weakly supported, or another pair is almost as likely.
pub(crate) fn ends_ambiguity(columns: &Columns, ends: [usize; 2]) -> Option<Message> {
    let pairs = complete_pairs(columns);
    let is_weak = pairs.iter().any(|pair| pair.ends == ends && pair.confidence == Confidence::Unknown);
    // A pair of single letters only narrowly beats another complete pair, and any complete pair only
    // narrowly beats a mixed one.
    let complete =
        pairs.iter().map(|pair| pair.ends).filter(|_| ends.iter().all(|&end| is_letter(columns, end)));
    let is_alternative =
        |other: &[usize; 2]| are_disjoint(ends, *other) && !other.iter().any(|&end| is_letter(columns, end));
    let (lead, advised) = match complete.chain(mixed_pair(columns)).find(is_alternative) {
        Some(alternative) => ("; name these, or take others as with", alternative),
        None if is_weak => ("; name others, or these as with", ends),
        None => return None,
    };
    let ambiguity = Message::new(format_args!("the nodes are taken from columns {}", columns.list(ends)));
    let advised = advised.map(|column| columns.reference(column)).join(",");
    Some(ambiguity.advise(lead, Setting::Columns, &advised))
}
