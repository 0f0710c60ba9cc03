//! JSON Lines, with one object for each path. Nodes are strings, and lengths keep all their digits.

use super::{append, ends, push_links_of};
use crate::error::Result;
use crate::graph::Path;
use crate::judge::{self, Dataset};
use crate::network::Name;
use crate::route::{PairContext, PairReport, RankedPath};
use crate::wording::{push_joined, push_number};

pub(crate) struct Jsonl {
    pub lists_all: bool,
}

impl judge::Report for Jsonl {
    fn lists_all(&self) -> bool {
        self.lists_all
    }

    fn path(&mut self, dataset: &Dataset<'_>, rank: u64, path: &Path, out: &mut Vec<u8>) {
        append!(out, r#"{{"dataset":{},"rank":{rank},"length":{},"nodes":["#, dataset.number, path.length());
        push_joined(out, path.nodes(), b',', |out, node| push_name(out, Name::Number(node.0)));
        out.extend_from_slice(b"]}\n");
    }

    fn end(&mut self, dataset: &Dataset<'_>, found: u64, out: &mut Vec<u8>) {
        let (number, k) = (dataset.number, dataset.header.k);
        if !self.lists_all && found < k {
            append!(out, r#"{{"dataset":{number},"rank":{k},"length":null,"nodes":null}}"#);
            out.push(b'\n');
        }
    }

    fn invalid(&mut self, number: u64, out: &mut Vec<u8>) {
        append!(out, r#"{{"dataset":{number},"rank":null,"length":null,"nodes":null,"error":true}}"#);
        out.push(b'\n');
    }
}

impl PairReport for Jsonl {
    fn path(&mut self, pair: &PairContext<'_>, ranked: &RankedPath<'_>, out: &mut Vec<u8>) -> Result<()> {
        let path = &*ranked.path;
        out.push(b'{');
        push_ranking(out, pair, ranked);
        out.extend_from_slice(br#","nodes":["#);
        push_joined(out, path.nodes(), b',', |out, &node| push_name(out, pair.network.name(node)));
        out.extend_from_slice(br#"],"links":["#);
        push_links_of(out, pair.network, path, b',', push_name);
        out.extend_from_slice(b"]}\n");
        Ok(())
    }
}

/// Appends the members `source`, `target`, `rank` and `length`, then `probability` if there is one, and one
/// member for each sum.
pub(super) fn push_ranking(out: &mut Vec<u8>, pair: &PairContext<'_>, ranked: &RankedPath<'_>) {
    for (member, end) in ["source", "target"].into_iter().zip(ends(&ranked.path)) {
        append!(out, r#""{member}":"#);
        push_name(out, pair.network.name(end));
        out.push(b',');
    }
    append!(out, r#""rank":{},"length":{}"#, ranked.rank, ranked.length);
    if let Some(probability) = pair.network.probability(&ranked.path) {
        append!(out, r#","probability":{probability:?}"#);
    }
    for (column, sum) in pair.summed_columns.iter().zip(&ranked.sums) {
        out.push(b',');
        push_name(out, Name::Text(&format!("sum_{column}")));
        append!(out, ":{sum}");
    }
}

fn push_name(out: &mut Vec<u8>, name: Name<'_>) {
    match name {
        Name::Number(number) => {
            out.push(b'"');
            push_number(out, number);
            out.push(b'"');
        }
        Name::Text(text) => _ = serde_json::to_writer(out, text),
    }
}
