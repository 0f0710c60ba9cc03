//! Finds a node's coordinates among its attributes or columns, by their names.
//!
//! A file may have several systems of coordinates. All nodes must take theirs from the same one.

use std::cmp::Reverse;

use crate::number::loose_number;

/// The usual names for x and for y, in each system of coordinates. Longitude and latitude come first,
/// because an `x` beside them is projected, or only says where a node is drawn.
const SYSTEMS: [[&[&str]; 2]; 3] = [
    [&["lon", "lng", "long", "longitude"], &["lat", "latitude"]],
    [&["x"], &["y"]],
    [&["x_coord", "xcoord"], &["y_coord", "ycoord"]],
];

pub(super) fn is_axis(name: &str) -> bool {
    SYSTEMS.as_flattened().iter().copied().flatten().any(|own| own.eq_ignore_ascii_case(name))
}

/// The x and y that `find` finds by their names, for each of the [`SYSTEMS`]. A last entry mixes the names of
/// two systems, and is only for lack of any other.
pub(super) fn find_axes<T: Copy>(find: impl Fn(&str) -> Option<T>) -> [Option<[T; 2]>; 4] {
    let found = SYSTEMS.map(|system| system.map(|names| names.iter().find_map(|name| find(name))));
    let mixed = [0, 1].map(|axis| found.iter().find_map(|system| system[axis]));
    let both = |[x, y]: [Option<T>; 2]| Some([x?, y?]);
    let [degrees, plain, suffixed] = found.map(both);
    let is_any_complete = degrees.or(plain).or(suffixed).is_some();
    [degrees, plain, suffixed, both(mixed).filter(|_| !is_any_complete)]
}

/// The index of the system to use, given how many nodes each places: the first that places the most.
pub(super) fn best_system(counts: impl Iterator<Item = usize>) -> usize {
    counts.enumerate().min_by_key(|&(_, count)| Reverse(count)).map_or(0, |(index, _)| index)
}

/// A node's coordinates in each system of [`find_axes`], and then in NetworkX's attribute `pos`.
pub(super) type Points = [Option<[f64; 2]>; 5];

/// Finds the coordinates among a node's attributes, which are pairs of name and value.
pub(super) fn find_points<'a>(attributes: impl Iterator<Item = (&'a str, &'a [u8])> + Clone) -> Points {
    let axes: Vec<(&str, &[u8])> = attributes.clone().filter(|(name, _)| is_axis(name)).collect();
    let number = |wanted: &str| {
        let mut named = axes.iter().filter(|(name, _)| name.eq_ignore_ascii_case(wanted));
        named.find_map(|(_, value)| finite_number(value))
    };
    let [degrees, plain, suffixed, mixed] = find_axes(number);
    let pos = attributes.filter(|(name, _)| *name == "pos").find_map(|(_, value)| listed_point(value));
    [degrees, plain, suffixed, mixed, pos]
}

/// Parses `[x, y]` or `[x, y, z]`, which is how NetworkX's attribute `pos` is written.
fn listed_point(list: &[u8]) -> Option<[f64; 2]> {
    let items = list.strip_prefix(b"[")?.strip_suffix(b"]")?.split(|&byte| byte == b',');
    match items.map(finite_number).collect::<Option<Vec<f64>>>()?[..] {
        [x, y] | [x, y, _] => Some([x, y]),
        _ => None,
    }
}

pub(super) fn finite_number(cell: &[u8]) -> Option<f64> {
    loose_number(&String::from_utf8_lossy(cell.trim_ascii())).filter(|number| number.is_finite())
}
