//! Finds a node's coordinates among its attributes or columns, by their names.

use super::fields::unexpected;
use crate::error::Result;
use crate::number::loose_number;

/// The usual names for one coordinate.
pub(super) struct Axis {
    pub plain: &'static str,
    pub geographic: &'static [&'static str],
    pub rare: &'static [&'static str],
}

pub(super) const AXES: [Axis; 2] = [
    Axis { plain: "x", geographic: &["lon", "lng", "long", "longitude"], rare: &["x_coord", "xcoord"] },
    Axis { plain: "y", geographic: &["lat", "latitude"], rare: &["y_coord", "ycoord"] },
];

impl Axis {
    /// Ranks a name for this axis, where 0 is best. Geographic names come first, because `x` in a graph
    /// file may only say where a node is drawn.
    fn rank(&self, name: &str) -> Option<usize> {
        let mut names = self.geographic.iter().chain([&self.plain]).chain(self.rare);
        names.position(|own| own.eq_ignore_ascii_case(name))
    }
}

pub(super) fn is_axis(name: &str) -> bool {
    AXES.iter().any(|axis| axis.rank(name).is_some())
}

/// A node's coordinates as they are gathered from its attributes, each with the rank of its name.
#[derive(Default)]
pub(super) struct PartialPoint([Option<(usize, f64)>; 2]);

impl PartialPoint {
    pub fn note(&mut self, key: &str, value: &[u8]) {
        for (known, axis) in self.0.iter_mut().zip(&AXES) {
            if let Some(rank) = axis.rank(key)
                && known.is_none_or(|(best, _)| rank < best)
                && let Ok(number) = coordinate(value.trim_ascii())
            {
                *known = Some((rank, number));
            }
        }
    }

    pub fn finish(&self) -> Option<[f64; 2]> {
        Some([self.0[0]?.1, self.0[1]?.1])
    }
}

pub(super) fn coordinate(cell: &[u8]) -> Result<f64> {
    let number = loose_number(&String::from_utf8_lossy(cell));
    number.filter(|number| number.is_finite()).ok_or_else(|| unexpected(cell, "a coordinate"))
}
