//! Reads a table of links as a network.

use super::alternatives::FirstRows;
use super::dialect::DialectHints;
use super::rows::Table;
use super::syntax::Syntax;
use super::{ambiguities, comment_header, networkx};
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::formats::attributes::{self, Items, Key};
use crate::formats::fields::PREVIEW_BYTES;
use crate::import::{
    Builder, DeclaredDirection, DirectionOption, LoadOptions, Sample, Schema, Weight, names_ends,
    with_direction_advice,
};
use crate::input::{FOREVER, Lines};
use crate::network::{Cell, Columns, Network};
use crate::number::is_integer;

pub(crate) fn read_network(mut lines: Lines<'_>, options: &LoadOptions) -> Result<Network> {
    let first_rows = FirstRows::new(&lines.preview(PREVIEW_BYTES, FOREVER)?);
    let requested = Syntax::from_options(options)?;
    let table = open(lines, options).map_err(|error| match error.advises(Setting::Separator) {
        true => first_rows.explain(error, requested),
        false => error,
    })?;
    let syntax = table.dialect.syntax;
    if table.dialect.has_dictionaries {
        return read_rows(table, options);
    }
    let mut network = read_rows(table, options).map_err(|error| first_rows.explain(error, syntax))?;
    if options.separator.is_none() {
        network.add_warnings(first_rows.ambiguity(syntax));
    }
    if options.quote.is_none() && !options.no_quotes {
        network.add_warnings(ambiguities::quoted_names(&network));
    }
    Ok(network)
}

fn open<'a>(lines: Lines<'a>, options: &LoadOptions) -> Result<Table<'a>> {
    let has_known_names = |columns: &Columns| {
        let has = |name: &String| !is_integer(name) && columns.first_named(name).is_some();
        names_ends(columns)
            || options.columns.as_ref().is_some_and(|ends| ends.iter().all(has))
            || matches!(&options.weight, Weight::Column(name) if has(name))
    };
    let hints = DialectHints {
        has_known_names: &has_known_names,
        by_appearance: true,
        has_header: options.has_header,
        is_separator_binding: true,
    };
    let mut table = Table::open(lines, &hints, options, FOREVER)?;
    if table.columns.width == 0 {
        return Err(Error::input("the file is empty, expected a network"));
    }
    let is_header = |(comment, _): &mut (Columns, u64)| {
        options.has_header != Some(false) && comment_header::is_header(comment, options)
    };
    if let Some((columns, line)) = table.dialect.possible_header.take_if(is_header) {
        table.columns = columns;
        table.dialect.last_preamble_line = table.dialect.last_preamble_line.max(line);
    }
    Ok(table)
}

fn read_rows(mut table: Table<'_>, options: &LoadOptions) -> Result<Network> {
    let first_line = table.first_line;
    let (schema, ambiguity) = schema_of(&table).map_err(|error| error.at_line(first_line))?;
    let mut builder = match table.dialect.has_dictionaries {
        true => read_dictionary_rows(&mut table, schema, options)?,
        false => begin(&table, schema, options).map_err(|error| error.at_line(first_line))?,
    };
    builder.warn(ambiguity.filter(|_| options.direction == DirectionOption::Usual));
    while let Some((row, line)) = table.next_row()? {
        builder.push_row(row, None, line).map_err(|error| error.at_line(line))?;
    }
    builder.warn(table.warnings());
    let mut network = builder.finish()?;
    let is_first_row_ambiguous = table.columns.header().is_empty() && options.has_header.is_none();
    let counts = ambiguities::counts(&table, &network, is_first_row_ambiguous);
    if options.has_header.is_none() && options.columns.is_none() {
        network.add_warnings(ambiguities::header_of_nodes(&table, &network));
    }
    network.add_warnings(counts);
    Ok(network)
}

/// Returns the table's schema, and a warning if its comments leave the direction ambiguous.
fn schema_of(table: &Table<'_>) -> Result<(Schema, Option<Message>)> {
    let mut schema = Schema {
        format: "table",
        columns: table.columns.clone(),
        sample: sample_of(table),
        // Semicolons are used in the locales in which points separate thousands.
        may_group_digits: table.dialect.syntax.separator == ';',
        ..Schema::default()
    };
    let ambiguity = read_comments(table, &mut schema)?;
    Ok((schema, ambiguity))
}

/// Creates the builder. For a table without a header, it first checks whether the first row or column is
/// something other than link data.
fn begin(table: &Table<'_>, mut schema: Schema, options: &LoadOptions) -> Result<Builder> {
    let mut warnings = Vec::new();
    let mut running_number = None;
    if schema.columns.header().is_empty() {
        match ambiguities::unnoticed_header(table).filter(|_| options.has_header.is_none()) {
            Some((ambiguity, true)) => return Err(Error::from_message(ambiguity)),
            ambiguity => warnings.extend(ambiguity.map(|(ambiguity, _)| ambiguity)),
        }
        if options.has_header.is_none() && options.columns.is_none() {
            warnings.extend(ambiguities::dropped_header(table));
        }
        running_number = ambiguities::running_number(table);
        // A column that only numbers the rows cannot be the length.
        schema.is_first_an_index = running_number.is_some();
        running_number.take_if(|_| options.columns.is_some());
    }
    let mut builder = match (Builder::with_schema(schema, options), running_number) {
        (Err(_), Some(ambiguity)) if options.weight == Weight::Usual => {
            return Err(Error::from_message(ambiguity));
        }
        (builder, ambiguity) => {
            warnings.extend(ambiguity);
            builder?
        }
    };
    builder.warn(warnings);
    Ok(builder)
}

fn sample_of(table: &Table<'_>) -> Sample {
    let rows = &table.dialect.sample;
    Sample::of_columns(table.columns.width, |column| {
        rows.iter().map(move |row| Cell::Text(row.get(column).map_or(b"", String::as_bytes)))
    })
}

/// Applies to `schema` what the comments of SNAP and KONECT declare. Returns a warning if some other
/// comment mentions "undirected".
fn read_comments(table: &Table<'_>, schema: &mut Schema) -> Result<Option<Message>> {
    let first: Vec<&str> =
        table.comments.iter().take(1).flat_map(|comment| comment.split_whitespace()).collect();
    let mut words = table.comments.iter().map(|comment| comment.trim_start_matches(['#', '%']).trim_start());
    match first[..] {
        ["%", "bip", ..] => {
            let message = "this is a bipartite KONECT network, whose two columns number different nodes";
            let note = "give one of them other names, and drop the first line";
            return Err(Error::input(message).with_note(note));
        }
        ["%", kind @ ("sym" | "asym"), ..] => {
            let names = ["source", "target", "weight", "timestamp"];
            schema.format = "KONECT";
            if table.columns.header().is_empty() {
                schema.columns = Columns::from_names(&names[..table.columns.width.min(names.len())]);
                schema.has_standard_columns = true;
            }
            schema.direction =
                if kind == "sym" { DeclaredDirection::TwoWay("% sym") } else { DeclaredDirection::OneWay };
        }
        _ if table.dialect.counts.first().is_some_and(|word| word == "u") => {
            schema.direction = DeclaredDirection::LooselyTwoWay("the letter u");
        }
        _ if words.clone().any(|words| words.starts_with("undirected")) => {
            schema.direction = DeclaredDirection::LooselyTwoWay("the comment \"Undirected\"");
        }
        _ if words.any(|words| words.contains("undirected") && !words.starts_with("directed")) => {
            let message = Message::new("a comment says \"undirected\", but rows run as written");
            return Ok(Some(with_direction_advice(message)));
        }
        _ => {}
    }
    Ok(None)
}

/// Reads all rows of a NetworkX edge list, whose attributes are in a dictionary on each row.
fn read_dictionary_rows(table: &mut Table<'_>, schema: Schema, options: &LoadOptions) -> Result<Builder> {
    let mut links = Items::default();
    while let Some((row, line)) = table.next_row()? {
        let link = links.open(line)?;
        links[link].set(Key::SOURCE, row.text(0));
        links[link].set(Key::TARGET, row.text(1));
        for (name, value) in networkx::entries(&table.dictionary) {
            let key = links.key(&name);
            links[link].set(key, &value);
        }
        links[link].close();
    }
    let fixed_ends = options.columns.is_none().then_some([0, 1]);
    attributes::build(&links, Schema { format: "NetworkX edge list", fixed_ends, ..schema }, options)
}
