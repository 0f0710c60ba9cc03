//! Which columns hold a link's two nodes.
//!
//! Their names come as a pair: the same but for one word, as `From Bus` and `To Bus` are. Names from
//! two families, such as `from` and `target`, come next. A pair of what may be no nodes at all, such as
//! `valid_from` and `valid_to`, is the last resort, and gets a warning.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::columns::{Columns, is_number};
use super::length_column::is_length_name;
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};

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
/// The names that need no more to be a source's, and a target's.
const PLAIN_NAMES: [[&str; 3]; 2] = [["source", "from", "u"], ["target", "to", "v"]];
/// What may follow the word for an end, as in `FromNodeId`, from the last backward.
const NODE_WORDS: [&str; 4] = ["id", "name", "node", "zone"];
/// What nodes often are, as in `From Bus`.
const THINGS: [&str; 22] = [
    "airport",
    "bus",
    "city",
    "code",
    "device",
    "gene",
    "host",
    "intersection",
    "junction",
    "location",
    "place",
    "point",
    "port",
    "protein",
    "router",
    "site",
    "station",
    "stop",
    "switch",
    "town",
    "user",
    "vertex",
];
/// What an end has, and is not, as in `start_lat`.
const MEASURES: [&str; 15] = [
    "x",
    "y",
    "z",
    "lat",
    "lon",
    "lng",
    "long",
    "latitude",
    "longitude",
    "date",
    "datetime",
    "timestamp",
    "year",
    "elevation",
    "offset",
];
/// Longer names are text, and not worth searching.
const LONGEST_NAME: usize = 64;

/// How surely two columns are a link's ends, the surest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// `from` and `to`.
    BothPlain,
    /// `source` and `dest`.
    OnePlain,
    /// `start_node` and `end_node`.
    Nodes,
    /// `From Bus` and `To Bus`.
    Things,
    /// `from_mp` and `to_mp`.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    fit: Fit,
    ends: [usize; 2],
}

fn are_apart(one: [usize; 2], other: [usize; 2]) -> bool {
    !one.iter().any(|column| other.contains(column))
}

fn without_node_words(joined: &str) -> &str {
    NODE_WORDS.iter().fold(joined, |name, word| name.strip_suffix(word).unwrap_or(name))
}

/// How well a word for an end fits between these parts of a name. `None` if it names no node there.
fn fit_between(before: &str, word: &str, after: &str) -> Option<Fit> {
    let is_about_nodes = |part: &str| without_node_words(&part.replace('_', "")).is_empty();
    let is_measure =
        |part: &str| is_length_name(part) || part.split('_').any(|word| MEASURES.contains(&word));
    let is_thing =
        |part: &str| is_about_nodes(part) || THINGS.contains(&without_node_words(&part.replace('_', "")));
    let is_letter = word.len() == 1;
    match (is_about_nodes(before), is_about_nodes(after)) {
        (true, true) if before.is_empty() => Some(Fit::Nodes),
        (true, true) => Some(Fit::Things),
        _ if is_letter || is_measure(before) || is_measure(after) => None,
        _ if is_thing(before) && is_thing(after) => Some(Fit::Things),
        _ => Some(Fit::Unknown),
    }
}

/// Each word for a source in `name`, with its family, between what stands before and after it.
fn mentions(name: &str) -> impl Iterator<Item = (&str, Family, &str)> {
    FAMILIES.into_iter().flat_map(move |family| {
        name.match_indices(family.0).map(move |(at, word)| (&name[..at], family, &name[at + word.len()..]))
    })
}

impl Columns {
    /// The pairs of one family, the surest first.
    fn complete_pairs(&self) -> Vec<Pair> {
        let short = self.matching(|name| name.len() <= LONGEST_NAME);
        let joined = |name: &str| name.replace('_', "");
        let mut by_name: HashMap<String, Vec<usize>> = HashMap::default();
        for &column in &short {
            by_name.entry(joined(&self.names[column])).or_default().push(column);
        }
        let mut pairs = Vec::new();
        for source in short {
            // The digit of `node_1` belongs to its word.
            let name = self.names[source].replace("node_1", "node1");
            for (before, (word, twins), after) in mentions(&name) {
                let Some(fit) = fit_between(before, word, after) else { continue };
                let twin_names = twins.iter().map(|twin| joined(&format!("{before}{twin}{after}")));
                // Two of one name are enough to leave the choice open.
                let targets =
                    twin_names.filter_map(|name| by_name.get(&name)).flat_map(|all| all.iter().take(2));
                pairs.extend(targets.map(|&target| self.pair([source, target], fit)));
            }
        }
        pairs.sort_unstable();
        pairs.dedup_by_key(|pair| pair.ends);
        pairs
    }

    fn pair(&self, ends: [usize; 2], fit: Fit) -> Pair {
        let fit = match [0, 1].map(|end| PLAIN_NAMES[end].contains(&&*self.names[ends[end]])) {
            [true, true] => Fit::BothPlain,
            [false, false] => fit,
            _ => Fit::OnePlain,
        };
        Pair { fit, ends }
    }

    /// The columns that could be the source, and the target, each by itself.
    fn lone_ends(&self) -> [Vec<usize>; 2] {
        let is_source = |word: &str| FAMILIES.iter().any(|(source, _)| *source == word);
        let is_target = |word: &str| FAMILIES.iter().any(|(_, targets)| targets.contains(&word));
        let candidates = |plain_names: [&str; 3], is_word: &dyn Fn(&str) -> bool| {
            let plain = self.matching(|name| plain_names.contains(&name));
            let is_near = |name: &str| is_word(without_node_words(&name.replace('_', "")));
            if plain.is_empty() { self.matching(is_near) } else { plain }
        };
        [candidates(PLAIN_NAMES[0], &is_source), candidates(PLAIN_NAMES[1], &is_target)]
    }

    /// The one source and the one target, whatever their families.
    fn mixed_pair(&self) -> Option<[usize; 2]> {
        match self.lone_ends().each_ref().map(Vec::as_slice) {
            [&[source], &[target]] => Some([source, target]),
            _ => None,
        }
    }

    fn is_letter(&self, column: usize) -> bool {
        self.names.get(column).is_some_and(|name| name.len() == 1)
    }

    /// The complete pairs that no other clearly beats.
    fn best_pairs(&self) -> Vec<[usize; 2]> {
        let pairs = self.complete_pairs();
        let Some(&best) = pairs.first() else { return Vec::new() };
        let has_mixed_words =
            self.mixed_pair().is_some_and(|ends| !ends.iter().any(|&end| self.is_letter(end)));
        if best.fit == Fit::Unknown && has_mixed_words {
            return Vec::new();
        }
        let is_level = |pair: &&Pair| match (best.fit, pair.fit) {
            (Fit::OnePlain, Fit::Nodes) => are_apart(best.ends, pair.ends),
            _ => pair.fit == best.fit,
        };
        pairs.iter().filter(is_level).map(|pair| pair.ends).collect()
    }

    /// Whether a name is one that an end of a link plainly has.
    pub fn has_plain_end(&self) -> bool {
        !self
            .matching(|name| ["source", "target", "from", "to", "origin", "destination"].contains(&name))
            .is_empty()
    }

    /// Whether two of the names are the likes of `from` and `to`.
    pub fn are_plainly_ends(&self) -> bool {
        self.complete_pairs().first().is_some_and(|pair| pair.fit == Fit::BothPlain)
    }

    /// Whether the names could only be a header's. Single letters are also usual names of nodes.
    pub fn names_ends(&self) -> bool {
        let has_number = self.written.iter().any(|name| is_number(name));
        let are_no_nodes = |[source, target]: [usize; 2]| match (&*self.names[source], &*self.names[target]) {
            ("source", "target") | ("from", "to") => true,
            ("u", "v") => !has_number,
            (one, other) if one.len() == 1 || other.len() == 1 => {
                !self.length_candidates().is_empty() && !has_number
            }
            ("start", "end" | "goal") | ("node1", "node2") if self.width == 2 => false,
            _ => !has_number,
        };
        // `start_gate,end_gate` could as well be a link.
        let could_be_a_link = |pair: &Pair| {
            pair.fit >= Fit::Things && self.width == 2 && self.names[pair.ends[0]].contains("start")
        };
        let complete = self.complete_pairs().into_iter().next().filter(|pair| !could_be_a_link(pair));
        let [sources, targets] = self.lone_ends();
        let lone = sources.first().zip(targets.first()).map(|(&source, &target)| [source, target]);
        complete.map(|pair| pair.ends).into_iter().chain(lone).any(are_no_nodes)
    }

    /// `setting` is what names them where they cannot be found.
    pub fn usual_ends(&self, setting: Setting) -> Result<[usize; 2]> {
        if self.written.is_empty() {
            return Ok([0, 1]);
        }
        let best = self.best_pairs();
        let any_of = |columns: Vec<usize>| {
            let columns = self.list(BTreeSet::from_iter(columns));
            Error::input(format_args!("the source and target could be any of {columns}"))
        };
        let refusal = match (&best[..], self.lone_ends().each_ref().map(Vec::as_slice)) {
            (&[ends], _) => return Ok(ends),
            ([], [&[source], &[target]]) => return Ok([source, target]),
            ([], [[], _] | [_, []]) => self.lacks("no source and target columns"),
            ([], several) => any_of(several.concat()),
            (several, _) => any_of(several.concat()),
        };
        Err(refusal.advise("; name them with", setting, "SOURCE,TARGET"))
    }

    /// What is left in doubt about the usual `ends`.
    pub fn doubt_about_ends(&self, ends: [usize; 2], setting: Setting) -> Option<Message> {
        let pairs = self.complete_pairs();
        let is_weak = pairs.iter().any(|pair| pair.ends == ends && pair.fit == Fit::Unknown);
        // Mere letters only just beat any pair, and any pair only just beats two families.
        let complete =
            pairs.iter().map(|pair| pair.ends).filter(|_| ends.iter().all(|&end| self.is_letter(end)));
        let is_rival =
            |other: &[usize; 2]| are_apart(ends, *other) && !other.iter().any(|&end| self.is_letter(end));
        let (lead, advised) = match complete.chain(self.mixed_pair()).find(is_rival) {
            Some(rival) => ("; name these, or take others as with", rival),
            None if is_weak => ("; name others, or these as with", ends),
            None => return None,
        };
        let doubt = Message::new(format_args!("the nodes are taken from columns {}", self.list(ends)));
        Some(doubt.advise(lead, setting, &advised.map(|column| self.reference(column)).join(",")))
    }
}
