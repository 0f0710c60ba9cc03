//! A reader for each file format.

mod coordinates;
mod dimacs;
mod load;
pub(crate) mod table;
mod tntp;

pub(crate) use coordinates::Coordinates;
