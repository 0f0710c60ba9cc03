//! Recognises text formats that are not supported. Each is refused by name, because reading it as a
//! table could give wrong answers.

use foldhash::HashSet;

use super::fields::fields;
use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::import::are_plainly_ends;
use crate::input::Line;
use crate::network::Columns;
use crate::number::{digits, is_number};

pub(super) const AS_TABLE: &str = "write its links as a table of source, target and length";
/// NetworkX cannot write GEXF's nested `viz` attributes as GraphML, but it can as JSON.
const FROM_GEXF: &str = "convert it with \
    `json.dump(networkx.node_link_data(networkx.read_gexf(FILE)), open('links.json', 'w'))`";
const FROM_SUMO: &str = "convert its roads for cars, without its rules for turns, with \
    `pandas.DataFrame({'from': e.getFromNode().getID(), 'to': e.getToNode().getID(), 'length': e.getLength()} \
    for e in sumolib.net.readNet(FILE).getEdges() if e.allows('passenger')).to_csv('links.csv')`";
/// igraph and NetworkX both give all links of a Pajek file one direction.
const FROM_PAJEK: &str = "convert it to GraphML with igraph or NetworkX; if it has both *Arcs and *Edges, \
    write its links as a table with a column `directed` instead";

pub(super) fn unsupported(format: &str, instead: &str) -> Error {
    Error::input(format_args!("this looks like {format}, which is not read; {instead}"))
}

/// The name of the first element, if `start` begins an XML document.
pub(super) fn xml_root(start: &[u8]) -> Option<&[u8]> {
    let mut rest = start.trim_ascii_start();
    let has_prologue = rest.starts_with(b"<?") || rest.starts_with(b"<!");
    while let Some(tag) = rest.strip_prefix(b"<") {
        let end: &[u8] = match tag {
            [b'!', b'-', b'-', ..] => b"-->",
            [b'?' | b'!', ..] => b">",
            _ => {
                let qualified = tag.split(|byte| b" \t\r\n/>".contains(byte)).next()?;
                let name = qualified.rsplit(|&byte| byte == b':').next()?;
                let is_known = matches!(name, b"graphml" | b"gexf" | b"network" | b"net" | b"osm");
                return (has_prologue || is_known).then_some(name);
            }
        };
        let after = memchr::memmem::find(tag, end).map_or(&[][..], |at| &tag[at..]);
        rest = memchr::memchr(b'<', after).map_or(&[], |at| &after[at..]);
    }
    has_prologue.then_some(b"")
}

/// Refuses the formats that can be recognised by a file's first bytes, which need not be whole lines.
pub(super) fn refuse_by_start(start: &[u8]) -> Result<()> {
    let has = |text: &str| memchr::memmem::find(start, text.as_bytes()).is_some();
    let mut lines = start.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
    let first_line = lines.find(|line| !matches!(line, [] | [b'#' | b'*', ..])).unwrap_or_default();
    let (format, instead) = match xml_root(start) {
        Some(b"gexf") => ("GEXF", FROM_GEXF),
        Some(b"network") if has("sndlib.zib.de") || has("<networkStructure") => {
            ("an SNDlib network", AS_TABLE)
        }
        Some(b"network") if has("<!DOCTYPE network") || has("freespeed") => ("a MATSim network", AS_TABLE),
        Some(b"net") => ("a SUMO network", FROM_SUMO),
        Some(b"edges") => ("a SUMO file of edges", "build the network with netconvert, and convert that"),
        Some(b"osm") => ("OpenStreetMap XML", "save it as GraphML with OSMnx"),
        Some(b"html") => ("a web page", "download the raw file, not the page that shows it"),
        Some(_) => ("XML other than GraphML", AS_TABLE),
        None if first_line.starts_with(b"?SNDlib") || first_line == b"NODES (" => {
            ("an SNDlib network", AS_TABLE)
        }
        None if first_line.starts_with(b"$VISION") || first_line.starts_with(b"$VERSION:") => {
            ("a Visum file", AS_TABLE)
        }
        None => return Ok(()),
    };
    Err(unsupported(format, instead))
}

/// Refuses the formats that can be recognised by a file's first lines. `is_whole` says that there are no
/// more lines.
pub(super) fn refuse_by_lines(preview: &[Line<'_>], is_whole: bool) -> Result<()> {
    let lines: Vec<&[u8]> = preview.iter().map(|line| line.content().trim_ascii()).collect();
    let rows: Vec<&[u8]> =
        lines.iter().copied().filter(|line| !matches!(line, [] | [b'#' | b'%', ..])).collect();
    let first = rows.first().map(|row| row.to_ascii_lowercase()).unwrap_or_default();
    let starts = |words: [&str; 2]| words.iter().any(|word| first.starts_with(word.as_bytes()));
    Err(if starts(["*vertices", "*network"]) {
        unsupported("a Pajek file", FROM_PAJEK)
    } else if starts(["digraph", "graph"]) && first.ends_with(b"{") {
        unsupported("a Graphviz file", AS_TABLE)
    } else if is_lgl(&lines) {
        unsupported("an LGL file", "convert it to GraphML with igraph")
    } else if is_metis(&lines, is_whole) {
        unsupported("a METIS file, with a line of neighbours for each node", AS_TABLE)
    } else if is_matrix(&rows, is_whole) {
        unsupported("a square matrix", "save it in Matrix Market's coordinate format, or as a table of links")
    } else if is_sif(&rows) {
        let advice = "if each line has one target, read it with";
        unsupported("a SIF file", "export GraphML from Cytoscape")
            .advise(&format!("; {advice}"), Setting::Columns, "1,3")
            .advise("", Setting::Unweighted, "")
    } else {
        return Ok(());
    })
}

/// LGL has a line `# node`, followed by a line for each of that node's neighbours.
fn is_lgl(lines: &[&[u8]]) -> bool {
    let mut lines = lines.iter().filter(|line| !line.is_empty()).peekable();
    let head = |line: &[u8]| line.starts_with(b"# ") && fields(line).count() == 2;
    let is_neighbour = |line: &[u8]| {
        !line.starts_with(b"#")
            && !line.iter().any(|byte| b",;\t".contains(byte))
            && fields(line).count() <= 2
    };
    if !lines.peek().is_some_and(|line| head(line))
        || !lines.clone().all(|line| head(line) || is_neighbour(line))
    {
        return false;
    }
    let neighbours: HashSet<&[u8]> = lines.clone().filter_map(|line| fields(line).next()).collect();
    let is_node =
        |line: &&&[u8]| head(line) && (neighbours.contains(&line[2..]) || digits(&line[2..]).is_some());
    lines.clone().any(|line| !head(line)) && lines.any(|line| is_node(&line))
}

/// METIS has a line `nodes edges [flags]`, followed by a line of neighbours for each node.
fn is_metis(lines: &[&[u8]], is_whole: bool) -> bool {
    let numbers = |line: &&[u8]| fields(line).map(|field| str::from_utf8(field).ok()?.parse().ok()).collect();
    let rows: Option<Vec<Vec<usize>>> =
        lines.iter().filter(|line| !line.starts_with(b"%")).map(numbers).collect();
    let Some((head, rows)) = rows.as_deref().and_then(<[_]>::split_first) else { return false };
    let (nodes, edges, step) = match head[..] {
        [nodes, edges] | [nodes, edges, 0] => (nodes, edges, 1),
        [nodes, edges, 1 | 10 | 11] | [nodes, edges, 10 | 11, _] => (nodes, edges, 2),
        _ => return false,
    };
    let mut widths = rows.iter().map(Vec::len).filter(|&width| width > 0);
    let usual = widths.next();
    let filled = rows.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1);
    if widths.any(|width| Some(width) != usual) {
        return filled <= nodes && (rows.len() >= nodes || !is_whole);
    }
    // Every node has the same number of neighbours, so only their symmetry distinguishes the file from a
    // table.
    let lists = |node: usize, other| {
        rows.get(node.wrapping_sub(1)).is_some_and(|row| row.iter().step_by(step).any(|&own| own == other))
    };
    let is_symmetric = |(row, node): (&Vec<usize>, usize)| {
        row.iter().step_by(step).all(|&other| other != node && lists(other, node))
    };
    let edge_count = rows.iter().map(Vec::len).sum::<usize>() / (2 * step);
    filled == nodes && nodes > 2 && edge_count == edges && rows.iter().zip(1..).all(is_symmetric)
}

fn is_matrix(rows: &[&[u8]], is_whole: bool) -> bool {
    let text: Vec<String> = rows.iter().map(|row| String::from_utf8_lossy(row).replace('"', "")).collect();
    let cells = |row: &'_ String| -> Vec<String> {
        match [';', ',', '\t'].into_iter().find(|&delimiter| row.contains(delimiter)) {
            Some(delimiter) => row.split(delimiter).map(|cell| cell.trim().to_owned()).collect(),
            None => row.split_whitespace().map(String::from).collect(),
        }
    };
    let rows: Vec<Vec<String>> = text.iter().map(cells).skip_while(|row| row.len() == 1).take(200).collect();
    let Some((top, below)) = rows.split_first().filter(|(_, below)| below.len() > 1) else { return false };
    let is_cut = !is_whole || rows.len() == 200;
    let is_square = |count: usize, width: usize| count == width || (is_cut && count < width);
    let width = below[0].len();
    if width < 3 || rows.iter().any(Vec::is_empty) {
        return false;
    }
    let labels = &top[top.len().saturating_sub(width - 1)..];
    let is_labelled =
        is_square(below.len(), labels.len()) && labels.iter().zip(below).all(|(label, row)| *label == row[0]);
    let has_names = !labels.iter().any(|label| is_number(label)) || top.len() < width || !is_number(&top[0]);
    let is_bare = |rows: &[Vec<String>]| {
        is_square(rows.len(), width)
            && rows.iter().all(|row| row.len() == width)
            && rows.iter().flatten().all(|cell| cell.is_empty() || is_number(cell))
            && rows.iter().enumerate().all(|(index, row)| row[index] == rows[0][0])
            && (width > 3
                || rows[0][0] == "0" && (0..3).all(|at| rows[at][(at + 1) % 3] == rows[(at + 1) % 3][at]))
    };
    let is_header_of_links = are_plainly_ends(&Columns::named(top.clone()));
    (is_labelled && has_names) || is_bare(&rows) || (width > 3 && is_bare(below) && !is_header_of_links)
}

/// SIF has lines of `node interaction node`, where the interactions are words and are not nodes.
fn is_sif(rows: &[&[u8]]) -> bool {
    let has_tabs = rows.iter().any(|row| row.contains(&b'\t'));
    let is_separator = |byte: &u8| *byte == b'\t' || (*byte == b' ' && !has_tabs);
    let rows: Vec<Vec<&[u8]>> =
        rows.iter().map(|row| row.split(is_separator).filter(|cell| !cell.is_empty()).collect()).collect();
    let column = |at: usize| rows.iter().filter_map(|row| row.get(at).copied()).collect::<HashSet<&[u8]>>();
    let (sources, kinds, targets) = (column(0), column(1), column(2));
    let is_usual =
        |kind: &&[u8]| matches!(*kind, b"pp" | b"pd" | b"pr" | b"rc" | b"cr" | b"gl" | b"pm" | b"mp");
    let is_word = |cell: &&[u8]| !is_number(&String::from_utf8_lossy(cell));
    !kinds.is_empty()
        && rows.iter().all(|row| row.len() != 2 && !row[0].contains(&b','))
        && kinds.iter().all(is_word)
        && kinds.is_disjoint(&sources)
        && (kinds.iter().all(is_usual) || (!sources.is_disjoint(&targets) && targets.iter().any(is_word)))
}
