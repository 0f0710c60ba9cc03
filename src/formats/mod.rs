//! A reader for each file format. Readers of networks only yield rows to the one builder.

mod attributes;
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
mod pairs;
mod place;
mod table;
mod tntp;

#[cfg(feature = "cli")]
pub(crate) use pairs::PairFile;
