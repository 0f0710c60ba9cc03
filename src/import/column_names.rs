//! What the importer makes of a column's name, for callers who choose which columns to give it.

use super::builder::Builder;
use super::infer::is_length_name;
use crate::network::normalised;

impl Builder {
    /// Whether a column's name suggests that it holds the lengths.
    ///
    /// ```
    /// use kpaths::network::Builder;
    ///
    /// assert!(Builder::is_length_name("Travel Time"));
    /// assert!(!Builder::is_length_name("lanes"));
    /// ```
    pub fn is_length_name(name: &str) -> bool {
        is_length_name(&normalised(name))
    }
}
