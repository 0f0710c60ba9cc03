//! Links with attributes, as rows for the builder.

use foldhash::HashMap;

use super::items::{Item, Items, Key};
use crate::advice::Message;
use crate::error::Result;
use crate::network::builder::Builder;
use crate::network::cell::Cell;
use crate::network::columns::Columns;
use crate::network::heading::Heading;
use crate::network::options::LoadOptions;
use crate::network::sample::Sample;

/// More would only make reading slow.
const MAX_COLUMNS: usize = 1000;

/// The columns that the attributes make: the two ends, those put forward, and the asides.
struct Layout<'a> {
    names: Vec<&'a str>,
    first_aside: usize,
    /// By key.
    column_of: Vec<Option<usize>>,
    /// The row of a link with no attribute of its own.
    defaults: Vec<Cell<'a>>,
}

impl<'a> Layout<'a> {
    fn new(links: &'a Items) -> Self {
        let mut names = vec!["source", "target"];
        let (asides, declared): (Vec<Key>, Vec<Key>) = links.keys().partition(|&key| links[key].is_aside);
        let mut by_name: HashMap<&str, usize> = HashMap::default();
        let mut add = |name: &'a str| {
            if names.len() < MAX_COLUMNS && !by_name.contains_key(name) {
                by_name.insert(name, names.len());
                names.push(name);
            }
            names.len()
        };
        // NetworkX writes no weight where all are 1, and that is still the column to ask for.
        let declared = declared.iter().map(|&key| &*links[key].name);
        let first_aside = declared.map(&mut add).last().unwrap_or_else(|| add("weight"));
        for &key in &asides {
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
        Self { names, first_aside, column_of, defaults }
    }

    /// A link's own cells, each after its column.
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

/// Gives all links to a new builder. `heading` lacks only its columns.
pub(crate) fn build(links: &Items, heading: Heading, options: &LoadOptions) -> Result<Builder> {
    let layout = Layout::new(links);
    let heading = Heading {
        columns: Columns::from_names(&layout.names),
        sample: layout.sample(&links.list),
        first_aside: Some(layout.first_aside),
        ..heading
    };
    let mut builder = Builder::with_heading(heading, options)?;
    if layout.column_of.contains(&None) {
        builder.warn(Message::new(format_args!("only the first {MAX_COLUMNS} columns are read")));
    }
    let mut row = Vec::new();
    for link in &links.list {
        row.clone_from(&layout.defaults);
        layout.cells(link).for_each(|(column, cell)| row[column] = cell);
        builder.push_row(&row[..], link.is_two_way, link.line).map_err(|error| error.at_line(link.line))?;
    }
    Ok(builder)
}
