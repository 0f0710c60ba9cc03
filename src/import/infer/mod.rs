//! Guesses what neither the options nor the format say: which columns hold the nodes and the lengths,
//! and which ways the links run.

mod column_choice;
mod direction;
mod end_columns;
mod length_column;
mod plausibility;
mod summary;

pub(super) use column_choice::ColumnChoice;
pub(crate) use direction::with_direction_advice;
pub(super) use direction::{DirectionRule, RowDirection, TravelledEnds, are_listed_twice, guessed_one_way};
pub(crate) use end_columns::{are_plainly_ends, has_plain_end, names_ends, usual_ends};
pub(super) use length_column::cost_columns;
pub(crate) use length_column::is_length_name;
pub(super) use plausibility::{check_emptiness, check_ends, check_names};
pub(super) use summary::summarise_guesses;
