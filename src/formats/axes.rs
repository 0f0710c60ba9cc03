//! Finds a node's coordinates among its attributes or columns, by their names.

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

/// The pairs of x and y that `find` finds by their names, the best first. A pair that mixes the names of
/// two systems comes last.
pub(super) fn find_axes<T: Copy>(find: impl Fn(&str) -> Option<T>) -> impl Iterator<Item = [T; 2]> {
    let found = SYSTEMS.map(|system| system.map(|names| names.iter().find_map(|name| find(name))));
    let mixed = [0, 1].map(|axis| found.iter().find_map(|system| system[axis]));
    found.into_iter().chain([mixed]).filter_map(|[x, y]| Some([x?, y?]))
}

/// The coordinates among a node's attributes, which are pairs of name and value.
pub(super) fn find_point<'a>(
    attributes: impl Iterator<Item = (&'a str, &'a [u8])> + Clone,
) -> Option<[f64; 2]> {
    let axes: Vec<(&str, &[u8])> = attributes.clone().filter(|(name, _)| is_axis(name)).collect();
    let number = |wanted: &str| {
        let mut named = axes.iter().filter(|(name, _)| name.eq_ignore_ascii_case(wanted));
        named.find_map(|(_, value)| finite_number(value))
    };
    let by_pos = || attributes.filter(|(name, _)| *name == "pos").find_map(|(_, value)| listed_point(value));
    find_axes(number).next().or_else(by_pos)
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
