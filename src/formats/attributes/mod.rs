//! Nodes and links that carry named attributes, where a table has columns.
//!
//! Any link may bring a new attribute, and GraphML may name them all at its end. So they are collected
//! first, and become rows once the columns are known.

mod items;
mod links;
mod nodes;

pub(super) use items::{Attribute, Items, Key, Slot};
pub(super) use links::build;
pub(super) use nodes::{Naming, declare_nodes};
