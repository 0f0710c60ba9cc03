//! The rule by which a network's links run, once the options have had their say.

use super::advice::guessed;
use super::convention::Convention;
use super::two_way::TwoWayRule;
use super::{AS_WRITTEN, Directions, Sides, Stated};
use crate::advice::{Message, Setting};
use crate::error::Result;
use crate::network::cell::Row;
use crate::network::heading::Heading;
use crate::network::options::Direction;

/// How one row runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Course {
    /// On these sides, unless it has a reverse cost, which overrules them.
    Given(Sides),
    /// Both ways, at the cheaper of a cost and its reverse.
    Undirected,
    /// Both ways, each at its own cost where it has one.
    TwoWay,
    /// Never backward.
    OneWay,
}

pub(crate) enum Rule {
    Directed,
    Undirected,
    TwoWay(TwoWayRule),
    BySource(Directions),
}

impl Rule {
    pub fn new(heading: &Heading, asked: &Direction, has_reverse_costs: bool) -> Result<Self> {
        Ok(match asked {
            Direction::Directed => Self::Directed,
            Direction::Undirected => Self::Undirected,
            Direction::TwoWay(condition) => Self::TwoWay(TwoWayRule::new(&heading.columns, condition)?),
            Direction::Usual if has_reverse_costs => Self::BySource(Directions::new(heading, Stated::OneWay)),
            Direction::Usual => Self::BySource(Directions::new(heading, heading.stated)),
        })
    }

    /// `is_two_way` is what the source says of this row alone.
    #[inline(always)]
    pub fn read(&mut self, row: &(impl Row + ?Sized), is_two_way: Option<bool>, line: u64) -> Course {
        match self {
            Self::Directed => Course::Given(AS_WRITTEN),
            Self::Undirected => Course::Undirected,
            Self::TwoWay(rule) => match rule.passes(row, line) {
                true => Course::TwoWay,
                false => Course::OneWay,
            },
            Self::BySource(directions) => Course::Given(directions.read(row, is_two_way, line)),
        }
    }

    /// Whether the rows marked two-way may be the two ways of one link, each listed by itself.
    pub fn may_be_listed_twice(&self) -> bool {
        let Self::BySource(directions) = self else { return false };
        matches!(directions.stated, Stated::Loosely(_))
            || directions.in_force().is_some_and(|signpost| signpost.convention == Convention::Osm)
    }

    /// `reverse_costs` is their column.
    pub fn describe(&self, heading: &Heading, reverse_costs: Option<usize>) -> String {
        let label = |column| heading.columns.label(column);
        match (self, reverse_costs) {
            (Self::Undirected, _) => "both ways, as asked".to_owned(),
            (Self::TwoWay(rule), _) => format!("both ways where {} passes, as asked", label(rule.column)),
            (_, Some(reverse)) => {
                format!("both ways, unless a cost is negative; backward by {}", label(reverse))
            }
            (Self::Directed, None) => "as written".to_owned(),
            (Self::BySource(directions), None) => directions.describe(heading),
        }
    }

    /// What neither an option nor the format settled, with the option that changes it.
    pub fn guess(&self, heading: &Heading, reverse_costs: Option<usize>) -> Option<Message> {
        let Self::BySource(directions) = self else { return None };
        let Some(reverse) = reverse_costs else { return directions.guess(heading) };
        Some(guessed(format_args!("backward by {}", heading.columns.label(reverse)), Setting::Undirected))
    }

    pub fn doubts(&self, heading: &Heading) -> Vec<Message> {
        match self {
            Self::Directed | Self::Undirected => Vec::new(),
            Self::TwoWay(rule) => Vec::from_iter(rule.doubt(&heading.columns)),
            Self::BySource(directions) => directions.doubts(heading),
        }
    }
}
