//! Decides which ways each link runs.
//!
//! The user's options come first. Without them, the first of these that applies decides: a reverse cost
//! column, the link's own declaration, the declaration for the whole file, and a direction column such
//! as `oneway`.

mod advice;
mod column;
mod convention;
mod file_rule;
mod listed_twice;
mod marks;
mod rule;
mod travelled_ends;
mod two_way;
mod unread_column;

pub(super) use advice::is_yes_or_no;
pub(crate) use advice::{guessed_one_way, with_direction_advice};
pub(crate) use listed_twice::are_listed_twice;
pub(crate) use rule::{DirectionRule, RowDirection};
pub(crate) use travelled_ends::TravelledEnds;
