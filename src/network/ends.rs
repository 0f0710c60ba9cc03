//! Which columns hold a link's two nodes.

use super::columns::{Columns, is_number};
use crate::advice::Setting;
use crate::error::{Error, Result};

/// Names for the two ends of a link. Those of the first tier win over those of the second.
const END_NAMES: [[&[&str]; 2]; 2] = [
    [&["source", "from", "u"], &["src", "origin", "orig", "o", "start", "tail", "init", "node1", "a"]],
    [
        &["target", "to", "v"],
        &["dst", "tgt", "destination", "dest", "d", "end", "goal", "head", "term", "node2", "b"],
    ],
];
/// What may follow the name of an end, as in `FromNodeId`.
const END_SUFFIXES: [&str; 4] = ["id", "name", "node", "zone"];

impl Columns {
    fn end_candidates(&self) -> [Vec<usize>; 2] {
        END_NAMES.map(|[first, second]| {
            let stem = |name: &str| {
                let joined = name.replace('_', "");
                END_SUFFIXES
                    .iter()
                    .fold(&*joined, |name, suffix| name.strip_suffix(suffix).unwrap_or(name))
                    .to_owned()
            };
            let exact = self.matching(|name| first.contains(&name));
            let is_near = |name: &str| first.iter().chain(second).any(|usual| *usual == stem(name));
            if exact.is_empty() { self.matching(is_near) } else { exact }
        })
    }

    /// Whether a name is one that an end of a link plainly has.
    pub fn names_an_end(&self) -> bool {
        !self
            .matching(|name| ["source", "target", "from", "to", "origin", "destination"].contains(&name))
            .is_empty()
    }

    /// Whether the names could only be a header's. Single letters are also usual names of nodes.
    pub fn names_ends(&self) -> bool {
        let [sources, targets] = self.end_candidates();
        let Some((&source, &target)) = sources.first().zip(targets.first()) else { return false };
        let has_number = self.written.iter().any(|name| is_number(name));
        match (&*self.names[source], &*self.names[target]) {
            ("source", "target") | ("from", "to") => true,
            ("u", "v") => !has_number,
            (one, other) if one.len() == 1 || other.len() == 1 => {
                !self.length_candidates().is_empty() && !has_number
            }
            ("start", "end" | "goal") | ("node1", "node2") if self.width == 2 => false,
            _ => !has_number,
        }
    }

    /// `setting` is what names them where they cannot be found.
    pub fn usual_ends(&self, setting: Setting) -> Result<[usize; 2]> {
        let advise = |error: Error| Err(error.advise("; name them with", setting, "SOURCE,TARGET"));
        match self.end_candidates().each_ref().map(Vec::as_slice) {
            _ if self.written.is_empty() => Ok([0, 1]),
            [&[source], &[target]] => Ok([source, target]),
            [[], _] | [_, []] => advise(self.lacks("no source and target columns")),
            several => {
                let columns = self.list(several.concat());
                advise(Error::input(format_args!("the source and target could be any of {columns}")))
            }
        }
    }
}
