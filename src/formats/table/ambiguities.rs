//! Detects ambiguities in a table's first rows, such as a row that may be a header.

use super::comment_header::could_be_names;
use super::rows::Table;
use crate::advice::{Message, Setting};
use crate::import::{are_plainly_ends, has_plain_end, is_length_name, names_ends, usual_ends};
use crate::network::{Columns, Network, normalised};
use crate::number::{digits, is_number};
use crate::wording::quoted;

/// The names of a column that identifies links, and so is not their source.
const LINK_ID_NAMES: [&str; 5] = ["id", "edge_id", "link_id", "edge_index", "link_index"];

fn integer(cell: &String) -> Option<u64> {
    digits(cell.as_bytes())
}

fn with_header_advice(ambiguity: String) -> Message {
    let message = Message::new(ambiguity).advise("; say which with", Setting::Header, "");
    message.advise(" or", Setting::NoHeader, "")
}

/// Warns of a first column that only numbers the rows.
pub(super) fn running_number(table: &Table<'_>) -> Option<Message> {
    let width = table.columns.width;
    let rows: Vec<&Vec<String>> =
        table.dialect.sample.iter().skip_while(|row| row.first().is_some_and(String::is_empty)).collect();
    let column = |at: usize| rows.iter().map(|row| integer(row.get(at)?)).collect::<Option<Vec<u64>>>();
    let counts = |numbers: &[u64]| numbers.windows(2).all(|pair| pair[0] + 1 == pair[1]);
    let first = column(0).filter(|first| matches!(first[..], [0 | 1, _, ..]) && counts(first))?;
    // The sources of a path graph or a cycle count upward too.
    let is_line =
        column(1).is_some_and(|second| counts(&second[..second.len() - 1]) && second[0] == first[1]);
    let are_alike = |row: &&Vec<String>| row.len() > 2 && is_number(&row[1]) == integer(&row[2]).is_some();
    let is_enough = width > 3 || rows.len() > 3;
    (!is_line && is_enough && rows.iter().all(are_alike)).then(|| {
        let message = Message::new("column 1 counts the rows, but is read as the source");
        message.advise("; name the nodes' columns, as with", Setting::Columns, "2,3")
    })
}

/// Warns of a first row that is read as a link but may be a header. Also returns whether it certainly is
/// one.
pub(super) fn unnoticed_header(table: &Table<'_>) -> Option<(Message, bool)> {
    let (first, line) = (table.dialect.sample.first()?, table.first_line);
    let numbered = first.iter().skip_while(|cell| cell.is_empty()).map(integer);
    let count = numbered.clone().count() as u64;
    if numbered.eq((0..count).map(Some)) && (count > 2 || table.dialect.syntax.separator == ',') {
        let ambiguity =
            format!("line {line} is read as a link, but may be a header that numbers the columns");
        return Some((with_header_advice(ambiguity), first[0].is_empty()));
    }
    let is_node_below = |cell: &String| table.dialect.sample[1..].iter().any(|row| row.contains(cell));
    let has_length = first.iter().any(|cell| cell.len() > 1 && is_length_name(&normalised(cell)));
    let is_header_like = has_plain_end(&Columns::named(first.clone()))
        && !first.iter().any(|cell| is_number(cell) || is_node_below(cell));
    is_header_like.then(|| {
        let ambiguity =
            format!("line {line} looks like a header, but does not name both a source and a target column");
        let message = with_header_advice(ambiguity);
        (message.advise(", and name them with", Setting::Columns, "SOURCE,TARGET"), has_length)
    })
}

/// Warns of count lines that do not match the number of links, or of a first link that looks like a
/// count line.
pub(super) fn counts(table: &Table<'_>, network: &Network, is_first_row_ambiguous: bool) -> Option<Message> {
    let links = network.link_count() as u64;
    if let [one, other] = table.dialect.counts.iter().filter_map(integer).collect::<Vec<_>>()[..] {
        let ambiguity =
            format!("{one} and {other} at the top are passed over as counts, but there are {links} links");
        return (![one, other, other.saturating_mul(2)].contains(&links)).then(|| Message::new(ambiguity));
    }
    let first: Vec<u64> = table.dialect.sample.first()?.iter().map(integer).collect::<Option<_>>()?;
    let (nodes, line) = (*first.first()?, table.first_line);
    let is_a_node =
        |name: &str| digits(name.as_bytes()).is_some_and(|node| node <= nodes || first.contains(&node));
    let counts_nodes =
        nodes < 2 * network.node_count() as u64 && network.nodes().all(|name| is_a_node(&name));
    (is_first_row_ambiguous && links > 2 && first[1..].contains(&(links - 1)) && counts_nodes).then(|| {
        with_header_advice(format!(
            "line {line} is read as a link, but may be a header that counts the nodes and links"
        ))
    })
}

/// Warns of a comment just above the rows that seems to name the columns in another order than they are
/// read in.
pub(super) fn dropped_header(table: &Table<'_>) -> Option<Message> {
    let comment = table.comments.last()?.trim_start_matches(['#', '%']);
    let names = table.dialect.split(comment.as_bytes(), table.dialect.syntax.separator);
    let columns = Columns::named(names);
    let has_ends_elsewhere = columns.width <= table.columns.width
        && names_ends(&columns)
        && usual_ends(&columns, Setting::Columns).is_ok_and(|ends| ends != [0, 1]);
    // A sentence has longer words than the names of nodes' columns.
    let is_short = |name: &String| name.len() <= 2 || name.contains(['_', '0', '1', '2']);
    let has_length_first = columns.width == table.columns.width
        && matches!(columns.header(), [first, others @ ..] if is_length_name(first) && others.iter().all(is_short));
    let has_id_first = table.dialect.possible_header.as_ref().is_some_and(|(names, _)| {
        names.width > 2 && could_be_names(names) && LINK_ID_NAMES.contains(&&*names.names[0])
    });
    (has_ends_elsewhere || has_length_first || has_id_first).then(|| {
        let comment = quoted(comment.trim());
        let ambiguity =
            format!("the comment {comment} looks like a header, but columns 1 and 2 are the nodes");
        Message::new(ambiguity).advise("; give their positions with", Setting::Columns, "SOURCE,TARGET")
    })
}

/// Warns of a header of two names of which one is also a node.
pub(super) fn header_of_nodes(table: &Table<'_>, network: &Network) -> Option<Message> {
    let [one, other] = table.columns.header() else { return None };
    let node = [one, other].into_iter().find(|name| network.find_node(name).is_some())?;
    let ambiguity =
        format!("line {} is read as a header, but {} is also a node", table.first_line, quoted(node));
    (!are_plainly_ends(&table.columns)).then(|| with_header_advice(ambiguity))
}

/// Warns if every node's name is enclosed in single quotes.
pub(super) fn quoted_names(network: &Network) -> Option<Message> {
    let is_quoted = |name: &str| name.len() > 1 && name.starts_with('\'') && name.ends_with('\'');
    (network.node_count() > 0 && network.nodes().all(|name| is_quoted(&name))).then(|| {
        let ambiguity = Message::new("every node's name is taken with the ' around it");
        ambiguity.advise("; if that is the quote, say so with", Setting::Quote, "'")
    })
}
