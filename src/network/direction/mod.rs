//! Which ways a link runs: as asked, by its source's word, or by a column.

mod advice;
mod convention;
mod listed_twice;
mod rule;
mod signpost;
mod two_way;

pub(crate) use advice::settle_direction;
use advice::{guessed, is_telling, settle_by_column};
pub(super) use advice::{guessed_one_way, is_yes_or_no};
pub(super) use listed_twice::are_listed_twice;
pub(super) use rule::{Course, Rule};
use signpost::Signpost;

use super::cell::Row;
use super::heading::Heading;
use crate::advice::{Message, Setting};

/// Whether a link is open from its source to its target, and the other way.
pub(crate) type Sides = [bool; 2];
pub(super) const AS_WRITTEN: Sides = [true, false];
pub(super) const BOTH: Sides = [true, true];
const BACKWARD: Sides = [false, true];

/// What a source of links knows of their direction, with the words that say so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Stated {
    #[default]
    Nothing,
    OneWay,
    TwoWay(&'static str),
    /// Two-way, since the source leaves out what it should have said.
    Presumed(&'static str),
    /// Two-way, though the rows may list each way themselves.
    Loosely(&'static str),
}

impl Stated {
    /// The words that make links two-way, if they are.
    fn two_way_words(self) -> Option<&'static str> {
        match self {
            Self::Nothing | Self::OneWay => None,
            Self::TwoWay(words) | Self::Presumed(words) | Self::Loosely(words) => Some(words),
        }
    }
}

/// The directions that a source gives its rows.
pub(crate) struct Directions {
    stated: Stated,
    signposts: Vec<Signpost>,
    /// Whether some row has said its own direction, and whether some has not.
    has_own: bool,
    has_others: bool,
}

impl Directions {
    pub fn new(heading: &Heading, stated: Stated) -> Self {
        let signposts = if stated == Stated::Nothing { Signpost::find_all(heading) } else { Vec::new() };
        Self { stated, signposts, has_own: false, has_others: false }
    }

    /// Unless a row says itself whether it `is_two_way`, the first column that understands its cell decides.
    #[inline]
    pub fn read(&mut self, row: &(impl Row + ?Sized), is_two_way: Option<bool>, line: u64) -> Sides {
        if let Some(is_two_way) = is_two_way {
            self.has_own = true;
            return [true, is_two_way];
        }
        self.has_others = true;
        let posted = self.signposts.iter_mut().find_map(|signpost| signpost.read(row, line));
        posted.unwrap_or(if self.stated.two_way_words().is_some() { BOTH } else { AS_WRITTEN })
    }

    fn in_force(&self) -> Option<&Signpost> {
        let turning = self.signposts.iter().find(|signpost| signpost.turned > 0);
        turning.or_else(|| self.signposts.iter().find(|signpost| signpost.first_unknown.is_none()))
    }

    pub fn describe(&self, heading: &Heading) -> String {
        let usual = match (self.in_force(), self.stated.two_way_words()) {
            (Some(signpost), _) => {
                format!("by {}: {}", heading.columns.label(signpost.column), signpost.convention.rule())
            }
            (_, Some(words)) => format!("both ways, by {words}"),
            _ => "as written".to_owned(),
        };
        match (self.has_own, self.has_others) {
            (false, _) => usual,
            (true, false) => "as each link says".to_owned(),
            (true, true) => format!("{usual}, unless a link says otherwise"),
        }
    }

    fn guess(&self, heading: &Heading) -> Option<Message> {
        if let Some(signpost) = self.in_force() {
            let label = heading.columns.label(signpost.column);
            let other = if signpost.turned > 0 { Setting::Directed } else { Setting::Undirected };
            return Some(guessed(format_args!("direction by {label}"), other));
        }
        match self.stated {
            _ if self.has_own && !self.has_others => None,
            Stated::Nothing => Some(guessed_one_way()),
            Stated::Presumed(_) | Stated::Loosely(_) => Some(guessed("two-way", Setting::Directed)),
            Stated::OneWay | Stated::TwoWay(_) => None,
        }
    }

    /// What looked like a direction, and was guessed at or not understood.
    pub fn doubts(&self, heading: &Heading) -> Vec<Message> {
        let is_any_in_force = self.in_force().is_some();
        let doubt = |signpost: &Signpost| {
            let doubt = signpost.doubt(heading, is_any_in_force)?;
            Some(settle_by_column(doubt, heading, signpost.column, signpost.first_unknown.is_some()))
        };
        let mut doubts: Vec<Message> = self.signposts.iter().filter_map(doubt).collect();
        if doubts.is_empty()
            && !is_any_in_force
            && self.stated == Stated::Nothing
            && let Some(&column) = heading.columns.matching(is_telling).first()
        {
            let label = heading.columns.label(column);
            let doubt = format!(
                "{label} looks like a direction, but it is unclear which rows are two-way, so all run as written"
            );
            doubts.push(settle_by_column(doubt, heading, column, false));
        }
        doubts
    }
}
