//! Nodes and links that carry named attributes, where a table has columns.
//!
//! Any link may introduce a new attribute, and GraphML may declare them all at the end of the file. The
//! items are therefore collected first, and become rows once the columns are known.

mod items;
mod links;
mod nodes;
mod numeric_ids;

pub(super) use items::{Attribute, Item, ItemId, Items, Key};
pub(super) use links::build;
pub(super) use nodes::{Naming, declare_nodes};
pub(super) use numeric_ids::NumericIds;
