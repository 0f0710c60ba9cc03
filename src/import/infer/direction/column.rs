//! A direction column, such as OpenStreetMap's `oneway`, which gives each row's direction.

use super::convention::{Convention, Meaning, is_among};
use crate::import::schema::Schema;
use crate::network::{BOTH, Directions, FORWARD, Row};
use crate::wording::quoted;

/// The names of direction columns with their conventions, the most trusted first.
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

pub(super) struct DirectionColumn {
    pub column: usize,
    pub convention: Convention,
    /// The columns that hold `ONE_WAY_TAGS`, each with the values that mean one-way.
    one_way_tags: Vec<(usize, &'static [&'static str])>,
    /// The number of rows to which this column gave a direction other than forward.
    pub changed_rows: u64,
    /// The line and the value of the first cell that the convention does not define.
    pub first_unknown: Option<(u64, String)>,
    /// Whether some cell is `T` or `F`, which could also follow Geofabrik's convention.
    has_capitals: bool,
}

impl DirectionColumn {
    pub fn find_all(schema: &Schema) -> Vec<Self> {
        let found =
            |(name, convention)| Some(Self::new(schema, schema.columns.first_named(name)?, convention));
        NAMES.into_iter().filter_map(found).collect()
    }

    fn new(schema: &Schema, column: usize, convention: Convention) -> Self {
        let (columns, values) = (&schema.columns, schema.sample.values(column));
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
            changed_rows: 0,
            first_unknown: None,
            has_capitals: false,
        }
    }

    /// Returns the row's directions, or `None` to leave the decision to the next direction column.
    #[inline]
    pub fn read(&mut self, row: &(impl Row + ?Sized), line: u64) -> Option<Directions> {
        let value = row.cell(self.column).text();
        let meaning = self.convention.read(&value);
        if meaning.is_none() {
            self.first_unknown.get_or_insert_with(|| (line, quoted(&value)));
        }
        self.has_capitals |= matches!(&*value, b"T" | b"F");
        let directions = match (meaning, self.convention) {
            (Some(Meaning::Open(directions)), _) => directions,
            (_, Convention::Osm) if self.has_one_way_tag(row) => FORWARD,
            (_, Convention::Osm) => BOTH,
            _ => return None,
        };
        self.changed_rows += u64::from(directions != FORWARD);
        Some(directions)
    }

    fn has_one_way_tag(&self, row: &(impl Row + ?Sized)) -> bool {
        self.one_way_tags.iter().any(|&(column, values)| is_among(&row.cell(column).text(), values))
    }

    /// Describes what was guessed or not understood in this column. `has_deciding_column` says whether
    /// this or another column decides the directions.
    pub fn ambiguity(&self, schema: &Schema, has_deciding_column: bool) -> Option<String> {
        let (columns, label) = (&schema.columns, schema.columns.label(self.column));
        // Many tables have a `type` column that has nothing to do with direction.
        let is_unrelated =
            self.changed_rows == 0 && (self.convention == Convention::Gephi || has_deciding_column);
        let has_directional_columns =
            || (0..columns.width).any(|column| columns.backward_of(column).is_some());
        let is_aequilibrae = || columns.first_named("a_node").is_some() || has_directional_columns();
        match (&self.first_unknown, self.convention) {
            (Some((line, value)), convention) if !is_unrelated => {
                let taken = match convention {
                    Convention::Osm => "both ways, but for roundabouts and motorways",
                    _ => "as written",
                };
                Some(format!("{label} has {value} on line {line}, no known direction; such rows run {taken}"))
            }
            (None, Convention::Aequilibrae) if self.changed_rows > 0 && !is_aequilibrae() => {
                Some(format!("{label} is read so: {}", self.convention.rule()))
            }
            (None, Convention::Osm) if self.has_capitals => {
                Some(format!("in {label}, T is read as true and F as false, not as to and from"))
            }
            _ => None,
        }
    }
}
