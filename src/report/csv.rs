//! CSV, with one row for each path. Cells are escaped so that no spreadsheet takes one for a formula.

use super::{Document, append, ends, push_links_of, push_nodes_of};
use crate::error::Result;
use crate::graph::Path;
use crate::judge::{self, Dataset, push_nodes};
use crate::network::{Name, Network};
use crate::route::{PairContext, PairReport, RankedPath};
use crate::wording::push_number;

/// The characters that start a formula. Spreadsheets in East Asian locales accept the full-width signs too.
const FORMULA_STARTS: [&str; 10] = ["=", "+", "-", "@", "\t", "\r", "＝", "＋", "－", "＠"];

pub(crate) struct Csv {
    pub lists_all: bool,
}

impl Csv {
    pub const DATASET_HEADER: &[u8] = b"dataset,rank,length,nodes\n";
}

/// The document for pairs on a network, which begins with a header row.
pub(crate) struct CsvHeader<'a> {
    pub network: &'a Network,
    pub summed_columns: &'a [String],
}

impl Document for CsvHeader<'_> {
    fn beginning(&self) -> Vec<u8> {
        let mut header = b"source,target,rank,length,nodes,links".to_vec();
        if self.network.has_probabilities() {
            header.extend(b",probability");
        }
        for column in self.summed_columns {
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

impl PairReport for Csv {
    fn path(&mut self, pair: &PairContext<'_>, ranked: &RankedPath<'_>, out: &mut Vec<u8>) -> Result<()> {
        let path = &*ranked.path;
        for end in ends(path) {
            push_cell(out, |out| push_name(out, pair.network.name(end)));
            out.push(b',');
        }
        push_number(out, ranked.rank);
        out.push(b',');
        ranked.length.push_to(out);
        out.push(b',');
        push_cell(out, |out| push_nodes_of(out, pair.network, path, b' ', push_listed_name));
        out.push(b',');
        push_cell(out, |out| push_links_of(out, pair.network, path, b' ', push_listed_name));
        if let Some(probability) = pair.network.probability(path) {
            append!(out, ",{probability:?}");
        }
        ranked.sums.iter().for_each(|sum| append!(out, ",{sum}"));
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

/// Appends one name of a list of nodes or links. The list is quoted like a row of CSV whose separator is
/// a space.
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

/// Lets `push` write a cell's content. Then puts an apostrophe before content that looks like a formula,
/// and quotes the cell if necessary.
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
    // In some locales semicolons and tabs separate cells, so the text after one could become a formula.
    let is_special = |byte: u8| matches!(byte, b',' | b'"' | b'\n' | b'\r' | b';' | b'\t');
    if out[start..].iter().fold(false, |found, &byte| found | is_special(byte)) {
        let content = out.split_off(start);
        push_quoted(out, &content);
    }
}
