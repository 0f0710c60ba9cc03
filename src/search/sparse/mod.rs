//! The layout for every graph: any size, zero and huge lengths, parallel arcs, zones and budgets.
//!
//! `docs/search.md` has a worked example, and the words. From the top down:
//!
//! | | |
//! |---|---|
//! | [`search`], [`horizons`] | one pair: a ranking within each of some wider and wider horizons |
//! | [`layout`] | what the ranking loop does with a record at the front |
//! | [`offers`], [`repairs`] | which turns wait in the queue, and what comes of one |
//! | [`detour`], [`clearing`], [`obstacles`], [`spending`] | the search for a way around a prefix |
//! | [`records`], [`turns`], [`order`], [`dead_ends`], [`ways`], [`corridor`] | what is known so far; [`workings`] holds it |

mod clearing;
mod corridor;
mod dead_ends;
mod detour;
mod horizons;
mod layout;
mod obstacles;
mod offers;
mod order;
mod records;
mod repairs;
mod search;
mod spending;
mod turns;
mod ways;
mod workings;

pub(crate) use search::{Query, SparseSearch};
