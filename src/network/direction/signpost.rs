//! A column that gives each row's direction.

use super::convention::{Convention, Word, is_among};
use super::{AS_WRITTEN, BOTH, Sides};
use crate::network::cell::Row;
use crate::network::heading::Heading;
use crate::wording::quoted;

/// In order of trust.
const NAMES: [(&str, Convention); 5] = [
    ("directed", Convention::Gmns),
    ("type", Convention::Gephi),
    ("direction", Convention::Aequilibrae),
    ("oneway", Convention::Osm),
    ("one_way", Convention::Osm),
];
/// The tags of OpenStreetMap that make a way one-way, unless its `oneway` says otherwise.
const ONE_WAY_TAGS: [(&str, &[&str]); 2] =
    [("junction", &["roundabout", "circular"]), ("highway", &["motorway"])];

pub(super) struct Signpost {
    pub column: usize,
    pub convention: Convention,
    /// The columns of `ONE_WAY_TAGS`, with their values.
    one_way_tags: Vec<(usize, &'static [&'static str])>,
    /// How many rows it turned from the way they are written.
    pub turned: u64,
    pub first_unknown: Option<(u64, String)>,
    /// It has `T` or `F`, which could also be Geofabrik's.
    has_capitals: bool,
}

impl Signpost {
    pub fn find_all(heading: &Heading) -> Vec<Self> {
        let found =
            |(name, convention)| Some(Self::new(heading, heading.columns.first_named(name)?, convention));
        NAMES.into_iter().filter_map(found).collect()
    }

    fn new(heading: &Heading, column: usize, convention: Convention) -> Self {
        let (columns, values) = (&heading.columns, heading.sample.values(column));
        let has_only =
            |letters: &[&str]| !values.is_empty() && values.iter().all(|value| letters.contains(&&**value));
        let is_geofabrik = convention == Convention::Osm
            && has_only(&["B", "F", "T"])
            && (values.iter().any(|value| value == "B") || columns.first_named("fclass").is_some());
        let tag = |(name, values)| Some((columns.first_named(name)?, values));
        Self {
            column,
            convention: if is_geofabrik { Convention::Geofabrik } else { convention },
            one_way_tags: ONE_WAY_TAGS.into_iter().filter_map(tag).collect(),
            turned: 0,
            first_unknown: None,
            has_capitals: false,
        }
    }

    /// `None` leaves the row to the next column.
    #[inline]
    pub fn read(&mut self, row: &(impl Row + ?Sized), line: u64) -> Option<Sides> {
        let value = row.cell(self.column).text();
        let word = self.convention.read(&value);
        if word.is_none() {
            self.first_unknown.get_or_insert_with(|| (line, quoted(&value)));
        }
        self.has_capitals |= matches!(&*value, b"T" | b"F");
        let sides = match (word, self.convention) {
            (Some(Word::Said(sides)), _) => sides,
            (_, Convention::Osm) if self.has_one_way_tag(row) => AS_WRITTEN,
            (_, Convention::Osm) => BOTH,
            _ => return None,
        };
        self.turned += u64::from(sides != AS_WRITTEN);
        Some(sides)
    }

    fn has_one_way_tag(&self, row: &(impl Row + ?Sized)) -> bool {
        self.one_way_tags.iter().any(|&(column, values)| is_among(&row.cell(column).text(), values))
    }

    /// What was guessed at or not understood. `is_any_in_force` if some column decides.
    pub fn doubt(&self, heading: &Heading, is_any_in_force: bool) -> Option<String> {
        let (columns, label) = (&heading.columns, heading.columns.label(self.column));
        // Many tables have a `type` that is no direction.
        let is_other_kind = self.turned == 0 && (self.convention == Convention::Gephi || is_any_in_force);
        let is_aequilibrae = || columns.first_named("a_node").is_some() || columns.has_sided_columns();
        match (&self.first_unknown, self.convention) {
            (Some((line, value)), convention) if !is_other_kind => {
                let taken = if convention == Convention::Osm {
                    "both ways, but for roundabouts and motorways"
                } else {
                    "as written"
                };
                Some(format!("{label} has {value} on line {line}, no known direction; such rows run {taken}"))
            }
            (None, Convention::Aequilibrae) if self.turned > 0 && !is_aequilibrae() => {
                Some(format!("{label} is read so: {}", self.convention.rule()))
            }
            (None, Convention::Osm) if self.has_capitals => {
                Some(format!("in {label}, T is read as true and F as false, not as to and from"))
            }
            _ => None,
        }
    }
}
