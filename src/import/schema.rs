//! What a reader knows about its input before the first row.

use super::sample::Sample;
use crate::network::Columns;

#[derive(Default)]
pub(crate) struct Schema {
    /// The name of the format, as messages show it.
    pub format: &'static str,
    pub columns: Columns,
    /// Whether the first column only numbers the rows, although it has no name that says so.
    pub is_first_an_index: bool,
    pub sample: Sample,
    /// The first *secondary* column. Such columns were discovered while reading and not declared, so
    /// they seldom hold the length.
    pub first_secondary: Option<usize>,
    /// The source and target columns, if the format defines them.
    pub fixed_ends: Option<[usize; 2]>,
    /// Whether the format defines the columns' names, so that finding them is not a guess.
    pub has_standard_columns: bool,
    /// The name of the length column, if the format has a usual one.
    pub usual_length: Option<&'static str>,
    pub direction: DeclaredDirection,
    /// The declared number of nodes. They are numbered from 1, and exist with or without links.
    pub node_count: Option<u32>,
    /// Whether links come with their nodes' positions from 0. The source and target columns are then
    /// ordinary attributes.
    pub has_positions: bool,
    /// Whether the input seems to come from a locale in which points separate thousands.
    pub may_group_digits: bool,
}

impl Schema {
    /// The schema of a format that defines a link's source and target as its first two columns.
    pub fn of_format(format: &'static str, direction: DeclaredDirection) -> Self {
        Self { format, direction, fixed_ends: Some([0, 1]), ..Self::default() }
    }

    /// Gives the columns the names that the format defines for them.
    pub fn with_standard_columns(self, names: &[&str]) -> Self {
        Self { columns: Columns::from_names(names), has_standard_columns: true, ..self }
    }
    pub fn is_secondary(&self, column: usize) -> bool {
        self.first_secondary.is_some_and(|first| column >= first)
    }
}

/// What the input declares about the direction of all its links. Each two-way variant holds the words
/// with which messages cite the evidence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum DeclaredDirection {
    #[default]
    Unspecified,
    OneWay,
    TwoWay(&'static str),
    /// Two-way by default, because the input omits a declaration that it should have.
    PresumedTwoWay(&'static str),
    /// Two-way, but each direction may still be listed in a row of its own.
    LooselyTwoWay(&'static str),
}

impl DeclaredDirection {
    /// The evidence that links are two-way, or `None` if they are not.
    pub fn two_way_words(self) -> Option<&'static str> {
        match self {
            Self::Unspecified | Self::OneWay => None,
            Self::TwoWay(words) | Self::PresumedTwoWay(words) | Self::LooselyTwoWay(words) => Some(words),
        }
    }
}
