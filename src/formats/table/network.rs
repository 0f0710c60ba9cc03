//! A table of links.

use super::dialect::Expected;
use super::rivals::FirstRows;
use super::rows::Table;
use super::syntax::Syntax;
use super::{doubts, networkx};
use crate::advice::Message;
use crate::error::{Error, Result};
use crate::formats::fields::PREVIEW_BYTES;
use crate::input::{FOREVER, Lines};
use crate::network::Network;
use crate::network::builder::Builder;
use crate::network::cell::Cell;
use crate::network::columns::Columns;
use crate::network::direction::{Stated, settle_direction};
use crate::network::heading::Heading;
use crate::network::names::is_integer;
use crate::network::options::{Direction, LoadOptions, Weight};
use crate::network::sample::Sample;

pub(crate) fn read_network(mut lines: Lines<'_>, options: &LoadOptions) -> Result<Network> {
    let first_rows = FirstRows::new(&lines.preview(PREVIEW_BYTES, FOREVER)?);
    let asked = Syntax::asked(options)?;
    let table = open(lines, options).map_err(|fault| first_rows.explain(fault, asked))?;
    let syntax = table.dialect.syntax;
    if table.dialect.has_dictionaries {
        return read_rows(table, options);
    }
    let mut network = read_rows(table, options).map_err(|fault| first_rows.explain(fault, syntax))?;
    if options.separator.is_none() {
        network.warnings.extend(first_rows.doubt(syntax));
    }
    if options.quote.is_none() && !options.no_quotes {
        network.warnings.extend(doubts::quoted_names(&network));
    }
    Ok(network)
}

fn open<'a>(lines: Lines<'a>, options: &LoadOptions) -> Result<Table<'a>> {
    let has_known_names = |columns: &Columns| {
        let has = |name: &String| !is_integer(name) && columns.first_named(name).is_some();
        columns.names_ends()
            || options.columns.as_ref().is_some_and(|ends| ends.iter().all(has))
            || matches!(&options.weight, Weight::Column(name) if has(name))
    };
    let expected = Expected {
        has_known_names: &has_known_names,
        by_shape: true,
        has_header: options.has_header,
        has_that_separator: true,
    };
    let table = Table::open(lines, &expected, options, FOREVER)?;
    if table.columns.width == 0 {
        return Err(Error::input("the file is empty, expected a network"));
    }
    Ok(table)
}

fn read_rows(mut table: Table<'_>, options: &LoadOptions) -> Result<Network> {
    let first_line = table.first_line;
    let (heading, doubt) = heading_of(&table).map_err(|error| error.at_line(first_line))?;
    let mut builder = match table.dialect.has_dictionaries {
        true => networkx::read(&mut table, heading, options)?,
        false => begin(&table, heading, options).map_err(|error| error.at_line(first_line))?,
    };
    if let Some(doubt) = doubt.filter(|_| options.direction == Direction::Usual) {
        builder.warn(doubt);
    }
    while let Some((row, line)) = table.next_row()? {
        builder.push_row(row, None, line).map_err(|error| error.at_line(line))?;
    }
    let mut network = builder.finish()?;
    let is_first_row_in_doubt = table.columns.header().is_empty() && options.has_header.is_none();
    let counts = doubts::counts(&table, &network, is_first_row_in_doubt);
    if options.has_header.is_none() && options.columns.is_none() {
        network.warnings.extend(doubts::header_of_nodes(&table, &network));
    }
    network.warnings.extend(table.warnings().into_iter().chain(counts));
    Ok(network)
}

/// With the doubt that its comments leave of the direction.
fn heading_of(table: &Table<'_>) -> Result<(Heading, Option<Message>)> {
    let mut heading = Heading {
        format: "table",
        columns: table.columns.clone(),
        sample: sample_of(table),
        // Semicolons come from the locales where points mark thousands.
        points_may_group: table.dialect.syntax.separator == ';',
        ..Heading::default()
    };
    let doubt = read_comments(table, &mut heading)?;
    Ok((heading, doubt))
}

fn begin(table: &Table<'_>, mut heading: Heading, options: &LoadOptions) -> Result<Builder> {
    let mut warnings = Vec::new();
    let mut running_number = None;
    if heading.columns.header().is_empty() {
        match doubts::unnoticed_header(table).filter(|_| options.has_header.is_none()) {
            Some((doubt, true)) => return Err(Error::from_message(doubt)),
            doubt => warnings.extend(doubt.map(|(doubt, _)| doubt)),
        }
        if options.has_header.is_none() && options.columns.is_none() {
            warnings.extend(doubts::dropped_header(table));
        }
        running_number = doubts::running_number(table);
        // A column that only counts is no length.
        heading.columns.is_first_an_index = running_number.is_some();
        running_number.take_if(|_| options.columns.is_some());
    }
    let mut builder = match (Builder::with_heading(heading, options), running_number) {
        (Err(_), Some(doubt)) if options.weight == Weight::Usual => return Err(Error::from_message(doubt)),
        (builder, doubt) => {
            warnings.extend(doubt);
            builder?
        }
    };
    warnings.into_iter().for_each(|warning| builder.warn(warning));
    Ok(builder)
}

fn sample_of(table: &Table<'_>) -> Sample {
    let rows = &table.dialect.sample;
    Sample::of_columns(table.columns.width, |column| {
        rows.iter().map(move |row| Cell::Text(row.get(column).map_or(b"", String::as_bytes)))
    })
}

/// Takes in what SNAP and KONECT say above a table, and gives the doubt that other words leave.
fn read_comments(table: &Table<'_>, heading: &mut Heading) -> Result<Option<Message>> {
    let first: Vec<&str> =
        table.comments.iter().take(1).flat_map(|comment| comment.split_whitespace()).collect();
    let mut words = table.comments.iter().map(|comment| comment.trim_start_matches(['#', '%']).trim_start());
    match first[..] {
        ["%", "bip", ..] => {
            let refusal = "this is a bipartite KONECT network, whose two columns number different nodes";
            return Err(
                Error::input(refusal).with_note("give one of them other names, and drop the first line")
            );
        }
        ["%", kind @ ("sym" | "asym"), ..] => {
            let names = ["source", "target", "weight", "timestamp"];
            heading.format = "KONECT";
            if table.columns.header().is_empty() {
                heading.columns = Columns::from_names(&names[..table.columns.width.min(names.len())]);
                heading.has_standard_columns = true;
            }
            heading.stated = if kind == "sym" { Stated::TwoWay("% sym") } else { Stated::OneWay };
        }
        _ if table.dialect.counts.first().is_some_and(|word| word == "u") => {
            heading.stated = Stated::Loosely("the letter u");
        }
        _ if words.clone().any(|words| words.starts_with("undirected")) => {
            heading.stated = Stated::Loosely("the comment \"Undirected\"");
        }
        _ if words.any(|words| words.contains("undirected") && !words.starts_with("directed")) => {
            return Ok(Some(settle_direction(
                "a comment says \"undirected\", but rows run as written".to_owned(),
            )));
        }
        _ => {}
    }
    Ok(None)
}
