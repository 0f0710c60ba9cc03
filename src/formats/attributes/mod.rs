//! Links and nodes that carry named attributes, where a table has columns.

mod items;
mod links;
mod nodes;

pub(super) use items::{Attribute, Items, Key, Slot};
pub(super) use links::build;
pub(super) use nodes::{Naming, declare_nodes};

use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::network::cell::{Cell, Row};
use crate::network::columns::{Columns, normalised};
use crate::network::length_column::is_length_name;
use crate::network::options::{LoadOptions, Weight};
use crate::wording::quoted;

/// More would only make reading slow.
const MAX_COLUMNS: usize = 1000;

/// A link's two nodes, and then its value for each attribute.
pub(super) struct Attributes {
    names: Vec<String>,
    values: Vec<Option<Vec<u8>>>,
    /// No column of lengths was chosen, so one that comes late may be the right one.
    minds_late_lengths: bool,
}

impl Attributes {
    /// `keys` are those declared, or those of the first links.
    pub fn new<'a>(keys: impl IntoIterator<Item = &'a str>, options: &LoadOptions) -> Self {
        let mut names = vec!["source".to_owned(), "target".to_owned()];
        for key in keys {
            if names.len() < MAX_COLUMNS && !names[2..].iter().any(|name| name == key) {
                names.push(key.to_owned());
            }
        }
        if names.len() == 2 {
            names.push("weight".to_owned());
        }
        Self { values: vec![None; names.len()], names, minds_late_lengths: options.weight == Weight::Usual }
    }

    pub fn columns(&self) -> Columns {
        Columns::named(self.names.clone())
    }

    /// Starts the next link.
    pub fn begin(&mut self, source: &[u8], target: &[u8]) {
        self.values.fill(None);
        (self.values[0], self.values[1]) = (Some(source.to_vec()), Some(target.to_vec()));
    }

    pub fn set(&mut self, key: &str, value: &[u8]) -> Result<()> {
        match self.names[2..].iter().position(|name| name == key) {
            Some(index) => self.values[2 + index] = Some(value.trim_ascii().to_vec()),
            None if self.minds_late_lengths && is_length_name(&normalised(key)) => {
                let doubt = format!("found the attribute {}, which the first links lack", quoted(key));
                return Err(Error::input(doubt).advise(
                    "; give it to one of them, or choose another with",
                    Setting::Weight,
                    "COLUMN",
                ));
            }
            None => {}
        }
        Ok(())
    }
}

impl Row for Attributes {
    fn cell(&self, column: usize) -> Cell<'_> {
        self.values.get(column).and_then(Option::as_deref).map_or(Cell::Missing, Cell::Text)
    }
}
