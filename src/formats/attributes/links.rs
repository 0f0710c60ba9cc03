//! Turns links with attributes into rows for the builder.

use foldhash::HashMap;

use super::items::{Item, Items, Key};
use crate::advice::Message;
use crate::error::Result;
use crate::import::{Builder, LoadOptions, Sample, Schema};
use crate::network::{Cell, Columns};

/// More columns than this would only make reading slow.
const MAX_COLUMNS: usize = 1000;

/// The columns that the attributes form: source and target, then the declared attributes, then the
/// secondary ones.
struct ColumnLayout<'a> {
    names: Vec<&'a str>,
    first_secondary: usize,
    /// The column for each key, or `None` if the key is beyond `MAX_COLUMNS`.
    column_of: Vec<Option<usize>>,
    /// The row of a link with no attribute of its own.
    defaults: Vec<Cell<'a>>,
}

impl<'a> ColumnLayout<'a> {
    fn new(links: &'a Items) -> Self {
        let mut names = vec!["source", "target"];
        let (secondary, declared): (Vec<Key>, Vec<Key>) =
            links.keys().partition(|&key| links[key].is_secondary);
        let mut by_name: HashMap<&str, usize> = HashMap::default();
        let mut add = |name: &'a str| {
            if names.len() < MAX_COLUMNS && !by_name.contains_key(name) {
                by_name.insert(name, names.len());
                names.push(name);
            }
            names.len()
        };
        // NetworkX writes no weight if all weights are 1, but a user may still ask for that column.
        let declared = declared.iter().map(|&key| &*links[key].name);
        let first_secondary = declared.map(&mut add).last().unwrap_or_else(|| add("weight"));
        for &key in &secondary {
            add(&links[key].name);
        }

        let mut column_of = vec![Some(0), Some(1)];
        let mut defaults = vec![Cell::Missing; names.len()];
        for key in links.keys() {
            let column = by_name.get(&*links[key].name).copied();
            column_of.push(column);
            if let (Some(column), Some(default)) = (column, &links[key].default) {
                defaults[column] = Cell::Text(default.trim_ascii());
            }
        }
        Self { names, first_secondary, column_of, defaults }
    }

    /// The cells that a link sets itself, each with its column.
    fn cells<'b>(&self, link: &'b Item) -> impl Iterator<Item = (usize, Cell<'b>)> {
        link.entries().filter_map(|(key, value)| Some((self.column_of[key.0 as usize]?, Cell::Text(value))))
    }

    fn sample(&self, links: &[Item]) -> Sample {
        let mut sample = Sample::default();
        if links.is_empty() {
            return sample;
        }
        sample.widen(self.names.len());
        let defaults = self.defaults.iter().copied().enumerate().filter(|(_, cell)| *cell != Cell::Missing);
        for (column, cell) in defaults.chain(links.iter().flat_map(|link| self.cells(link))) {
            sample.note(column, cell);
        }
        sample
    }
}

/// Passes all links to a new builder. The columns and the sample of `schema` are filled in here.
pub(crate) fn build(links: &Items, schema: Schema, options: &LoadOptions) -> Result<Builder> {
    let layout = ColumnLayout::new(links);
    let schema = Schema {
        columns: Columns::from_names(&layout.names),
        sample: layout.sample(&links.list),
        first_secondary: Some(layout.first_secondary),
        ..schema
    };
    let mut builder = Builder::with_schema(schema, options)?;
    if layout.column_of.contains(&None) {
        builder.warn([Message::new(format_args!("only the first {MAX_COLUMNS} columns are read"))]);
    }
    let mut row = Vec::new();
    for link in &links.list {
        row.clone_from(&layout.defaults);
        layout.cells(link).for_each(|(column, cell)| row[column] = cell);
        builder.push_row(&row[..], link.is_two_way, link.line).map_err(|error| error.at_line(link.line))?;
    }
    Ok(builder)
}
