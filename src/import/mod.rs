//! Turns rows of named cells into a [`Network`](crate::network::Network), whatever format they came
//! from.
//!
//! A reader first describes its input in a [`Schema`]. The [`Builder`] combines that with the user's
//! [`LoadOptions`], and lets [`infer`] guess what both leave open. It then takes the rows one at a time,
//! and checks the finished network for signs of a wrong guess.
//!
//! An *ambiguity* is something that the input leaves open to more than one reading. It becomes a warning
//! if one reading is much the likeliest, and an error otherwise. Either names the option that resolves
//! it.

mod builder;
mod column_names;
mod given;
mod in_memory;
mod infer;
mod interner;
mod options;
mod row_digests;
mod row_filter;
mod row_lengths;
mod sample;
mod schema;

pub use builder::Builder;
pub use in_memory::pair_columns;
pub(crate) use infer::{
    are_plainly_ends, has_plain_end, is_length_name, names_ends, usual_ends, with_direction_advice,
};
pub(crate) use interner::node_name;
pub use options::LoadOptions;
pub(crate) use options::{DirectionOption, Weight};
pub(crate) use sample::Sample;
pub(crate) use schema::{DeclaredDirection, Schema};
