//! Which ways a link runs, by its source's word or by a column.

mod convention;
mod listed_twice;

use convention::Convention;
pub(super) use listed_twice::are_listed_twice;

use super::cell::Row;
use super::columns::Columns;
use crate::advice::{Message, Setting};
use crate::wording::quoted;

/// Whether a link is open from its source to its target, and the other way.
pub(crate) type Sides = [bool; 2];
pub(super) const AS_WRITTEN: Sides = [true, false];
pub(super) const BOTH: Sides = [true, true];
const BACKWARD: Sides = [false, true];

/// Words in the name of a column that probably says something of direction.
const TELLING_WORDS: [&str; 15] = [
    "backward",
    "bwd",
    "reverse",
    "rev",
    "ba",
    "dir",
    "direction",
    "directed",
    "undirected",
    "bidirectional",
    "oneway",
    "twoway",
    "tf",
    "einbahn",
    "directional",
];

fn is_telling(name: &str) -> bool {
    name.split('_').any(|word| TELLING_WORDS.contains(&word))
        || ["two_way", "one_way", "both_ways"].iter().any(|words| name.contains(words))
}

/// What a source of links knows of their direction, with the words that say so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Stated {
    #[default]
    Nothing,
    OneWay,
    TwoWay(&'static str),
    /// Two-way, though the rows may list each way themselves.
    Loosely(&'static str),
}

/// A column that gives each row's direction.
struct Signpost {
    column: usize,
    convention: Convention,
    /// How many rows it turned from the way they are written.
    turned: u64,
    first_unknown: Option<(u64, String)>,
}

pub(super) struct Directions {
    stated: Stated,
    signposts: Vec<Signpost>,
}

impl Directions {
    pub fn new(columns: &Columns, stated: Stated) -> Self {
        let names = [
            ("directed", Convention::Gmns),
            ("type", Convention::Gephi),
            ("direction", Convention::Aequilibrae),
            ("oneway", Convention::Osm),
            ("one_way", Convention::Osm),
        ];
        let found =
            names.into_iter().filter(|_| stated == Stated::Nothing).filter_map(|(name, convention)| {
                Some(Signpost {
                    column: columns.first_named(name)?,
                    convention,
                    turned: 0,
                    first_unknown: None,
                })
            });
        Self { stated, signposts: found.collect() }
    }

    /// The first column that understands its cell decides.
    #[inline]
    pub fn read(&mut self, row: &(impl Row + ?Sized), line: u64) -> Sides {
        for signpost in &mut self.signposts {
            let value = row.cell(signpost.column).text();
            let known = signpost.convention.sides(&value);
            if known.is_none() {
                signpost.first_unknown.get_or_insert_with(|| (line, quoted(&value)));
            }
            // Many tables have a `type` that is no direction.
            let is_silent = signpost.convention == Convention::Gephi && value.is_empty();
            if let Some(sides) = known.or((signpost.convention == Convention::Osm).then_some(BOTH))
                && !is_silent
            {
                signpost.turned += u64::from(sides != AS_WRITTEN);
                return sides;
            }
        }
        if matches!(self.stated, Stated::TwoWay(_) | Stated::Loosely(_)) { BOTH } else { AS_WRITTEN }
    }

    fn in_force(&self) -> Option<&Signpost> {
        let turning = self.signposts.iter().find(|signpost| signpost.turned > 0);
        turning.or_else(|| self.signposts.iter().find(|signpost| signpost.first_unknown.is_none()))
    }

    /// Whether the rows marked two-way may be the two ways of one link, each listed by itself.
    pub fn may_be_listed_twice(&self) -> bool {
        matches!(self.stated, Stated::Loosely(_))
            || self.in_force().is_some_and(|signpost| signpost.convention == Convention::Osm)
    }

    pub fn describe(&self, columns: &Columns) -> String {
        match (self.in_force(), self.stated) {
            (Some(signpost), _) => {
                format!("by {}: {}", columns.label(signpost.column), signpost.convention.rule())
            }
            (_, Stated::TwoWay(words) | Stated::Loosely(words)) => format!("both ways, by {words}"),
            _ => "as written".to_owned(),
        }
    }

    /// What looked like a direction, and was guessed at or not understood.
    pub fn doubts(&self, columns: &Columns) -> Vec<Message> {
        let mut doubts = Vec::new();
        let in_force = self.in_force();
        for signpost in &self.signposts {
            let Signpost { column, convention, turned, .. } = *signpost;
            let is_other_kind = turned == 0 && (convention == Convention::Gephi || in_force.is_some());
            let is_aequilibrae = || columns.first_named("a_node").is_some() || columns.has_sided_columns();
            let label = columns.label(column);
            match &signpost.first_unknown {
                Some((line, value)) if !is_other_kind => {
                    let taken = if convention == Convention::Osm { "both ways" } else { "as written" };
                    doubts.push(format!(
                        "{label} has {value} on line {line}, no known direction; such rows run {taken}"
                    ));
                }
                None if convention == Convention::Aequilibrae && turned > 0 && !is_aequilibrae() => {
                    doubts.push(format!("{label} is read so: {}", convention.rule()));
                }
                _ => {}
            }
        }
        if doubts.is_empty() && in_force.is_none() && self.stated == Stated::Nothing {
            doubts.extend(columns.matching(is_telling).first().map(|&column| {
                format!(
                    "{} looks like a direction and is not understood; rows run as written",
                    columns.label(column)
                )
            }));
        }
        doubts.into_iter().map(settle_direction).collect()
    }
}

/// Adds the two options that end any doubt about direction.
pub(crate) fn settle_direction(doubt: String) -> Message {
    Message::new(doubt).advise("; take rows as written with", Setting::Directed, "").advise(
        ", or both ways with",
        Setting::Undirected,
        "",
    )
}
