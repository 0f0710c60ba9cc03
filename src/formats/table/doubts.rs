//! What a table's first rows leave in doubt.

use super::rows::Table;
use crate::advice::{Message, Setting};
use crate::network::cell::digits;
use crate::network::columns::{Columns, is_number, normalised};
use crate::network::length_column::is_length_name;
use crate::network::{Names, Network};
use crate::wording::quoted;

fn integer(cell: &String) -> Option<u64> {
    digits(cell.as_bytes())
}

fn settle_header(doubt: String) -> Message {
    Message::new(doubt).advise("; say which with", Setting::Header, "").advise(" or", Setting::NoHeader, "")
}

/// A first column that only counts the rows.
pub(super) fn running_number(table: &Table<'_>) -> Option<Message> {
    let width = table.columns.width;
    let rows: Vec<&Vec<String>> =
        table.dialect.sample.iter().skip_while(|row| row.first().is_some_and(String::is_empty)).collect();
    let column = |at: usize| rows.iter().map(|row| integer(row.get(at)?)).collect::<Option<Vec<u64>>>();
    let counts = |numbers: &[u64]| numbers.windows(2).all(|pair| pair[0] + 1 == pair[1]);
    let first = column(0).filter(|first| matches!(first[..], [0 | 1, _, ..]) && counts(first))?;
    // The links of a line or a ring count up too.
    let is_line =
        column(1).is_some_and(|second| counts(&second[..second.len() - 1]) && second[0] == first[1]);
    let are_alike = |row: &&Vec<String>| row.len() > 2 && is_number(&row[1]) == integer(&row[2]).is_some();
    let is_enough = width > 3 || rows.len() > 3;
    (!is_line && is_enough && rows.iter().all(are_alike)).then(|| {
        Message::new("column 1 counts the rows, but is read as the source").advise(
            "; name the nodes' columns, as with",
            Setting::Columns,
            "2,3",
        )
    })
}

/// A first row that may be a header, and whether it surely is one.
pub(super) fn unnoticed_header(table: &Table<'_>) -> Option<(Message, bool)> {
    let (first, line) = (table.dialect.sample.first()?, table.first_line);
    let numbered = first.iter().skip_while(|cell| cell.is_empty()).map(integer);
    let count = numbered.clone().count() as u64;
    if numbered.eq((0..count).map(Some)) && (count > 2 || table.dialect.syntax.separator == ',') {
        let doubt = format!("line {line} is read as a link, but may be a header that numbers the columns");
        return Some((settle_header(doubt), first[0].is_empty()));
    }
    let is_node_below = |cell: &String| table.dialect.sample[1..].iter().any(|row| row.contains(cell));
    let has_length = first.iter().any(|cell| cell.len() > 1 && is_length_name(&normalised(cell)));
    let is_header_like = Columns::named(first.clone()).has_plain_end()
        && !first.iter().any(|cell| is_number(cell) || is_node_below(cell));
    is_header_like.then(|| {
        let doubt =
            format!("line {line} looks like a header, but does not name both a source and a target column");
        (settle_header(doubt).advise(", and name them with", Setting::Columns, "SOURCE,TARGET"), has_length)
    })
}

/// Lines of counts that do not count the links, or a first link that does.
pub(super) fn counts(table: &Table<'_>, network: &Network, is_first_row_in_doubt: bool) -> Option<Message> {
    let links = network.link_count() as u64;
    if let [one, other] = table.dialect.counts.iter().filter_map(integer).collect::<Vec<_>>()[..] {
        let doubt =
            format!("{one} and {other} at the top are passed over as counts, but there are {links} links");
        return (![one, other, other.saturating_mul(2)].contains(&links)).then(|| Message::new(doubt));
    }
    let first: Vec<u64> = table.dialect.sample.first()?.iter().map(integer).collect::<Option<_>>()?;
    let Names::Listed { sorted, .. } = &network.shape.names else { return None };
    let (nodes, line) = (*first.first()?, table.first_line);
    let is_a_node =
        |name: &str| digits(name.as_bytes()).is_some_and(|node| node <= nodes || first.contains(&node));
    let counts_nodes = nodes < 2 * sorted.len() as u64 && sorted.iter().all(|name| is_a_node(name));
    (is_first_row_in_doubt && links > 2 && first[1..].contains(&(links - 1)) && counts_nodes).then(|| {
        settle_header(format!(
            "line {line} is read as a link, but may be a header that counts the nodes and links"
        ))
    })
}

/// A comment just above the rows that seems to name their columns, in another order than they are read.
pub(super) fn dropped_header(table: &Table<'_>) -> Option<Message> {
    let comment = table.comments.last()?.trim_start_matches(['#', '%']);
    let names = table.dialect.split(comment.as_bytes(), table.dialect.syntax.separator);
    let columns = Columns::named(names);
    let has_ends_elsewhere = columns.width <= table.columns.width
        && columns.names_ends()
        && columns.usual_ends(Setting::Columns).is_ok_and(|ends| ends != [0, 1]);
    // A sentence has longer words than the names of nodes' columns.
    let is_short = |name: &String| name.len() <= 2 || name.contains(['_', '0', '1', '2']);
    let has_length_first = columns.width == table.columns.width
        && matches!(columns.header(), [first, others @ ..] if is_length_name(first) && others.iter().all(is_short));
    (has_ends_elsewhere || has_length_first).then(|| {
        let doubt = format!(
            "the comment {} looks like a header, but columns 1 and 2 are the nodes",
            quoted(comment.trim())
        );
        Message::new(doubt).advise("; give their positions with", Setting::Columns, "SOURCE,TARGET")
    })
}

/// A header of two names that are nodes too.
pub(super) fn header_of_nodes(table: &Table<'_>, network: &Network) -> Option<Message> {
    let [one, other] = table.columns.header() else { return None };
    let node = [one, other].into_iter().find(|name| network.shape.names.get(name).is_some())?;
    let doubt = format!("line {} is read as a header, but {} is also a node", table.first_line, quoted(node));
    (!table.columns.are_plainly_ends()).then(|| settle_header(doubt))
}

/// Nodes whose names all stand in single quotes.
pub(super) fn quoted_names(network: &Network) -> Option<Message> {
    let is_quoted = |name: &str| name.len() > 1 && name.starts_with('\'') && name.ends_with('\'');
    (network.node_count() > 0 && network.nodes().all(|name| is_quoted(&name))).then(|| {
        let doubt = Message::new("every node's name is taken with the ' around it");
        doubt.advise("; if that is the quote, say so with", Setting::Quote, "'")
    })
}
