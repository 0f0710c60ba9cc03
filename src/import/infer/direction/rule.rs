//! The rule that gives each row its direction, combining the user's options with what the file says.

use super::advice::guess_message;
use super::file_rule::FileRule;
use super::two_way::TwoWayRule;
use crate::advice::{Message, Setting};
use crate::error::Result;
use crate::import::options::DirectionOption;
use crate::import::schema::{DeclaredDirection, Schema};
use crate::network::{Directions, FORWARD, Row};

/// The direction of one row, before its lengths and costs are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RowDirection {
    /// Open in these directions, unless the row has a reverse cost, which overrides them.
    Given(Directions),
    /// Open both ways, at the cheaper of the cost and the reverse cost.
    Undirected,
    /// Open both ways, each at its own cost if it has one.
    TwoWay,
    /// Open forward at most, even if the row has a reverse cost.
    OneWay,
}

pub(crate) enum DirectionRule {
    Directed,
    Undirected,
    TwoWay(TwoWayRule),
    FromFile(FileRule),
}

impl DirectionRule {
    pub fn new(
        schema: &Schema,
        ends: [usize; 2],
        asked: &DirectionOption,
        has_reverse_costs: bool,
    ) -> Result<Self> {
        Ok(match asked {
            DirectionOption::Directed => Self::Directed,
            DirectionOption::Undirected => Self::Undirected,
            DirectionOption::TwoWay(condition) => Self::TwoWay(TwoWayRule::new(&schema.columns, condition)?),
            DirectionOption::Usual if has_reverse_costs => {
                Self::FromFile(FileRule::new(schema, ends, DeclaredDirection::OneWay))
            }
            DirectionOption::Usual => Self::FromFile(FileRule::new(schema, ends, schema.direction)),
        })
    }

    /// Returns a row's direction. `is_two_way` is what the input declares for this row alone.
    #[inline(always)]
    pub fn read(&mut self, row: &(impl Row + ?Sized), is_two_way: Option<bool>, line: u64) -> RowDirection {
        match self {
            Self::Directed => RowDirection::Given(FORWARD),
            Self::Undirected => RowDirection::Undirected,
            Self::TwoWay(rule) => match rule.passes(row, line) {
                true => RowDirection::TwoWay,
                false => RowDirection::OneWay,
            },
            Self::FromFile(rule) => RowDirection::Given(rule.read(row, is_two_way, line)),
        }
    }

    /// Whether the user, and not the input, makes links two-way.
    pub fn is_two_way_by_option(&self) -> bool {
        matches!(self, Self::Undirected | Self::TwoWay(_))
    }

    /// Whether the rows marked two-way may be the two directions of one link, each in a row of its own.
    pub fn may_be_listed_twice(&self) -> bool {
        matches!(self, Self::FromFile(rule) if rule.may_be_listed_twice())
    }

    /// Describes the rule in words. `reverse_costs` is the reverse cost column, if there is one.
    pub fn describe(&self, schema: &Schema, reverse_costs: Option<usize>) -> String {
        let label = |column| schema.columns.label(column);
        match (self, reverse_costs) {
            (Self::Undirected, _) => "both ways, as asked".to_owned(),
            (Self::TwoWay(rule), _) => format!("both ways where {} passes, as asked", label(rule.column)),
            (_, Some(reverse)) => {
                format!("both ways, unless a cost is negative; backward by {}", label(reverse))
            }
            (Self::Directed, None) => "as written".to_owned(),
            (Self::FromFile(rule), None) => rule.describe(schema),
        }
    }

    /// States what was guessed about the direction, with the option that overrides it.
    pub fn guess(&self, schema: &Schema, reverse_costs: Option<usize>) -> Option<Message> {
        let Self::FromFile(rule) = self else { return None };
        let Some(reverse) = reverse_costs else { return rule.guess(schema) };
        let label = schema.columns.label(reverse);
        Some(guess_message(format_args!("backward by {label}"), Setting::Undirected))
    }

    pub fn ambiguities(&self, schema: &Schema) -> Vec<Message> {
        match self {
            Self::Directed | Self::Undirected => Vec::new(),
            Self::TwoWay(rule) => Vec::from_iter(rule.ambiguity(&schema.columns)),
            Self::FromFile(rule) => rule.ambiguities(schema),
        }
    }
}
