//! Links and nodes that carry named attributes, where a table has columns.

use super::fields::unexpected;
use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::network::cell::{Cell, Row};
use crate::network::columns::{Columns, loose_number, normalised};
use crate::network::length_column::is_length_name;
use crate::network::options::{LoadOptions, Weight};
use crate::wording::quoted;

/// More would only make reading slow.
const MAX_COLUMNS: usize = 1000;

/// The usual names for one coordinate.
pub(super) struct Axis {
    pub plain: &'static str,
    pub geographic: &'static [&'static str],
    pub rare: &'static [&'static str],
}

pub(super) const AXES: [Axis; 2] = [
    Axis { plain: "x", geographic: &["lon", "lng", "long", "longitude"], rare: &["x_coord", "xcoord"] },
    Axis { plain: "y", geographic: &["lat", "latitude"], rare: &["y_coord", "ycoord"] },
];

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

/// A node's place, gathered from its attributes. Longitude and latitude win over x and y.
#[derive(Default)]
pub(super) struct Place([Option<(usize, f64)>; 2]);

impl Place {
    pub fn note(&mut self, key: &str, value: &[u8]) {
        for (known, axis) in self.0.iter_mut().zip(&AXES) {
            // In a graph file, `x` may be only where a node is drawn.
            let mut names = axis.geographic.iter().chain([&axis.plain]).chain(axis.rare);
            if let Some(rank) = names.position(|name| name.eq_ignore_ascii_case(key))
                && known.is_none_or(|(best, _)| rank < best)
                && let Ok(number) = coordinate(value.trim_ascii())
            {
                *known = Some((rank, number));
            }
        }
    }

    pub fn point(&self) -> Option<[f64; 2]> {
        Some([self.0[0]?.1, self.0[1]?.1])
    }
}

pub(super) fn coordinate(cell: &[u8]) -> Result<f64> {
    let number = loose_number(&String::from_utf8_lossy(cell));
    number.filter(|number| number.is_finite()).ok_or_else(|| unexpected(cell, "a coordinate"))
}
