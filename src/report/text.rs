//! Plain text for people to read: a heading for each dataset or pair, and a line for each path.

use super::{append, push_links_of, push_nodes_of};
use crate::error::Result;
use crate::graph::Path;
use crate::judge::{self, Dataset, Header, push_nodes};
use crate::network::Name;
use crate::route::{PairContext, PairReport, RankedPath};
use crate::wording::{counted, escaped, push_joined, push_number};

#[derive(Default)]
pub(crate) struct TextReport {
    /// Whether the current pair's heading has been written. A pair without paths gets no heading.
    has_heading: bool,
}

fn push_heading(dataset: &Dataset<'_>, out: &mut Vec<u8>) {
    let Header { start, goal, k, .. } = dataset.header;
    append!(out, "dataset {}: from {start} to {goal}, k = {k}\n", dataset.number);
}

impl judge::Report for TextReport {
    fn lists_all(&self) -> bool {
        true
    }

    fn path(&mut self, dataset: &Dataset<'_>, rank: u64, path: &Path, out: &mut Vec<u8>) {
        if rank == 1 {
            push_heading(dataset, out);
        }
        append!(out, "{rank:>5}  length {}  ", path.length());
        push_nodes(out, path, b'-');
        out.push(b'\n');
    }

    fn end(&mut self, dataset: &Dataset<'_>, found: u64, out: &mut Vec<u8>) {
        if found == 0 {
            push_heading(dataset, out);
        }
        if found < dataset.header.k {
            append!(out, " None  ({} in all)\n", counted(found, "path"));
        }
    }

    fn invalid(&mut self, number: u64, out: &mut Vec<u8>) {
        append!(out, "dataset {number}: Error\n");
    }
}

fn push_name(out: &mut Vec<u8>, name: Name<'_>) {
    match name {
        Name::Number(number) => push_number(out, number),
        Name::Text(text) if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) => out.extend(text.bytes()),
        Name::Text(text) if text.contains([' ', '"']) => {
            append!(out, "\"{}\"", escaped(text.as_bytes()).replace('"', "\\\""));
        }
        Name::Text(text) => out.extend(escaped(text.as_bytes()).bytes()),
    }
}

impl PairReport for TextReport {
    fn path(&mut self, pair: &PairContext<'_>, ranked: &RankedPath<'_>, out: &mut Vec<u8>) -> Result<()> {
        let path = &*ranked.path;
        let network = pair.network;
        if !self.has_heading {
            self.has_heading = true;
            for (word, ends) in ["from ", " to "].into_iter().zip(pair.ends) {
                out.extend(word.bytes());
                push_joined(out, ends, b' ', |out, &end| push_name(out, network.name(end)));
            }
            out.push(b'\n');
        }
        append!(out, "{:>5}  length {}  ", ranked.rank, ranked.length);
        if let Some(probability) = network.probability(path) {
            append!(out, "probability {probability:?}  ");
        }
        for (column, sum) in pair.summed_columns.iter().zip(&ranked.sums) {
            append!(out, "{} {sum}  ", escaped(column.as_bytes()));
        }
        push_nodes_of(out, network, path, b' ', push_name);
        if !path.links().is_empty() {
            out.extend_from_slice(b"  (links ");
            push_links_of(out, network, path, b' ', push_name);
            out.push(b')');
        }
        out.push(b'\n');
        Ok(())
    }

    fn end_pair(&mut self, _: &PairContext<'_>, _: u64, _: &mut Vec<u8>) {
        self.has_heading = false;
    }
}
