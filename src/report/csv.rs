//! One row a path, safe to open in a spreadsheet.

use super::{append, ends, push_links_of, push_nodes_of};
use crate::error::Result;
use crate::graph::Path;
use crate::judge::{self, Dataset, push_nodes};
use crate::network::{Name, Network};
use crate::route::{self, Listed, Pair};
use crate::wording::push_number;

/// Spreadsheets in East Asian locales take the full-width signs too.
const FORMULA_STARTS: [&str; 10] = ["=", "+", "-", "@", "\t", "\r", "＝", "＋", "－", "＠"];

pub(crate) struct Csv {
    pub lists_all: bool,
}

impl Csv {
    pub const DATASET_HEADER: &[u8] = b"dataset,rank,length,nodes\n";

    pub fn pair_header(network: &Network, summed: &[String]) -> Vec<u8> {
        let mut header = b"source,target,rank,length,nodes,links".to_vec();
        if network.has_probabilities() {
            header.extend(b",probability");
        }
        for column in summed {
            header.push(b',');
            push_cell(&mut header, |out| append!(out, "sum_{column}"));
        }
        header.push(b'\n');
        header
    }
}

impl judge::Report for Csv {
    fn lists_all(&self) -> bool {
        self.lists_all
    }

    fn path(&mut self, dataset: &Dataset<'_>, rank: u64, path: &Path, out: &mut Vec<u8>) {
        append!(out, "{},{rank},{},", dataset.number, path.length());
        push_nodes(out, path, b' ');
        out.push(b'\n');
    }

    fn end(&mut self, dataset: &Dataset<'_>, found: u64, out: &mut Vec<u8>) {
        if !self.lists_all && found < dataset.header.k {
            append!(out, "{},{},,\n", dataset.number, dataset.header.k);
        }
    }

    fn invalid(&mut self, number: u64, out: &mut Vec<u8>) {
        append!(out, "{number},,,Error\n");
    }
}

impl route::Report for Csv {
    fn path(&mut self, pair: &Pair<'_>, listed: &Listed<'_>, out: &mut Vec<u8>) -> Result<()> {
        let path = listed.path;
        for end in ends(path) {
            push_cell(out, |out| push_name(out, pair.network.name(end)));
            out.push(b',');
        }
        push_number(out, listed.rank);
        out.push(b',');
        listed.length.push_to(out);
        out.push(b',');
        push_cell(out, |out| push_nodes_of(out, pair.network, path, b' ', push_listed_name));
        out.push(b',');
        push_cell(out, |out| push_links_of(out, pair.network, path, b' ', push_listed_name));
        if let Some(probability) = pair.network.probability(path) {
            append!(out, ",{probability:?}");
        }
        listed.sums.iter().for_each(|sum| append!(out, ",{sum}"));
        out.push(b'\n');
        Ok(())
    }
}

fn push_name(out: &mut Vec<u8>, name: Name<'_>) {
    match name {
        Name::Number(number) => push_number(out, number),
        Name::Text(text) => out.extend_from_slice(text.as_bytes()),
    }
}

/// A list is itself a row of CSV, with spaces for commas.
fn push_listed_name(out: &mut Vec<u8>, name: Name<'_>) {
    match name {
        Name::Text(text)
            if text.contains(|character: char| character.is_whitespace() || character == '"') =>
        {
            push_quoted(out, text.as_bytes());
        }
        name => push_name(out, name),
    }
}

fn push_quoted(out: &mut Vec<u8>, text: &[u8]) {
    out.push(b'"');
    for &byte in text {
        out.extend(std::iter::repeat_n(byte, 1 + usize::from(byte == b'"')));
    }
    out.push(b'"');
}

/// Lets `push` write a cell's content, then guards and quotes that as needed.
fn push_cell(out: &mut Vec<u8>, push: impl FnOnce(&mut Vec<u8>)) {
    let start = out.len();
    push(out);
    let is_formula = match &out[start..] {
        [b'-' | b'+', rest @ ..] if !rest.is_empty() && rest.iter().all(u8::is_ascii_digit) => false,
        [b'0'..=b'9', ..] => false,
        cell => FORMULA_STARTS.iter().any(|start| cell.starts_with(start.as_bytes())),
    };
    if is_formula {
        out.insert(start, b'\'');
    }
    // Semicolons and tabs part the cells in some locales, where a formula could follow them.
    let is_special = |byte: u8| matches!(byte, b',' | b'"' | b'\n' | b'\r' | b';' | b'\t');
    if out[start..].iter().fold(false, |found, &byte| found | is_special(byte)) {
        let content = out.split_off(start);
        push_quoted(out, &content);
    }
}
