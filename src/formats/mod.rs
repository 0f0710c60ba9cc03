//! A reader for each file format. Readers of networks only pass a schema and rows to the
//! [`Builder`](crate::import::Builder), which makes all decisions that do not depend on the format.

mod attributes;
mod axes;
mod binary;
#[cfg(feature = "cli")]
pub(crate) mod coordinates;
mod dimacs;
mod fields;
mod foreign;
mod gml;
mod graphml;
mod load;
mod matrix_market;
#[cfg(feature = "cli")]
mod node_files;
mod node_link;
#[cfg(feature = "cli")]
mod pairs;
mod table;
mod tntp;

#[cfg(feature = "cli")]
pub(crate) use pairs::PairFile;
