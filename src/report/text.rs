//! Ranked paths for reading.

use super::{append, push_links_of, push_nodes_of};
use crate::error::Result;
use crate::graph::Path;
use crate::judge::{self, Dataset, Header, push_nodes};
use crate::network::Name;
use crate::route::{self, Listed, Pair};
use crate::wording::{counted, escaped, push_joined, push_number};

pub(crate) struct Text;

fn push_heading(dataset: &Dataset<'_>, out: &mut Vec<u8>) {
    let Header { start, goal, k, .. } = dataset.header;
    append!(out, "dataset {}: from {start} to {goal}, k = {k}\n", dataset.number);
}

impl judge::Report for Text {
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

impl route::Report for Text {
    fn path(&mut self, pair: &Pair<'_>, listed: &Listed<'_>, out: &mut Vec<u8>) -> Result<()> {
        let path = listed.path;
        let network = pair.network;
        if listed.is_first {
            for (word, ends) in ["from ", " to "].into_iter().zip(pair.ends) {
                out.extend(word.bytes());
                push_joined(out, ends, b' ', |out, &end| push_name(out, network.name(end)));
            }
            out.push(b'\n');
        }
        append!(out, "{:>5}  length {}  ", listed.rank, listed.length);
        if let Some(probability) = network.probability(path) {
            append!(out, "probability {probability:?}  ");
        }
        for (column, sum) in pair.summed.iter().zip(listed.sums) {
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
}
