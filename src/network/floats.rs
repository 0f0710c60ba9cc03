//! Float lengths that no one scale holds exactly.
//!
//! They are kept as given. The network's own scale serves ordinary paths; a ranking whose paths are
//! too short for it, or outgrow it, goes on under another.

use super::scaler::Scaler;
use super::shape::{Shape, Sided};
use crate::graph::{Graph, Length, Path};

/// The common logarithm of a sum that fits 63 bits, with room for rounding.
const ROOM: f64 = 18.9;
/// An ordinary path is at most this many times as long as the median link.
const ORDINARY_LINKS: f64 = 131_072.0;
/// How many lengths the median is taken from.
const SAMPLE: usize = 63;
/// An arc of this many units is rounded by 5 parts in 10^11 at most. A shorter one is *short*, and may
/// be a whole unit off.
const PRECISE_UNITS: u64 = 10_000_000_000;
/// A scale that is chosen for a path gives it this many digits after the first. That is accurate even
/// for ten million short arcs, and leaves room for paths 18 times as long.
const CHOSEN_DIGITS: u32 = 17;

#[derive(Debug)]
pub(crate) struct Floats {
    pub(super) values: Sided<Vec<f64>>,
    /// Of the network's own graph.
    pub rounding: Rounding,
}

impl Floats {
    pub(super) fn are_whole(&self, shape: &Shape) -> bool {
        positive(shape, &self.values).all(|value| value.fract() == 0.0)
    }

    /// A scale under which every path fits. Takes O(m) time.
    pub fn widest_scale(&self, shape: &Shape) -> i32 {
        let longest = positive(shape, &self.values).fold(f64::MIN_POSITIVE, f64::max);
        (ROOM - longest.log10() - (shape.links.len() as f64).log10()).floor() as i32
    }

    /// A scale under which `path` is accurate. It must be longer than zero.
    pub fn scale_for(&self, shape: &Shape, path: &Path) -> i32 {
        let lengths = || path.arcs().map(|(link, is_descending)| self.get(shape, link, is_descending));
        let longest = lengths().fold(0.0, f64::max);
        debug_assert!(longest > 0.0);
        // In multiples of the longest, since the sum itself may be past the largest float.
        let multiple: f64 = lengths().map(|length| length / longest).sum();
        CHOSEN_DIGITS as i32 - (longest.log10() + multiple.log10()).floor() as i32
    }

    /// The length under `scale` of an arc, given its link and whether it leads to a smaller node.
    pub fn under<'a>(&'a self, shape: &'a Shape, scale: i32) -> impl Fn(u32, bool) -> Length + 'a {
        let scaler = Scaler::new(scale);
        move |link, is_descending| scaler.units(self.get(shape, link, is_descending))
    }

    pub fn path_length(&self, shape: &Shape, path: &Path, scale: i32) -> Length {
        let length_of = self.under(shape, scale);
        path.arcs().map(|(link, is_descending)| length_of(link, is_descending)).fold(Length(0), Length::plus)
    }

    /// A query's own arcs, which are of no link, have no length.
    fn get(&self, shape: &Shape, link: u32, is_descending: bool) -> f64 {
        let is_link = (1..=shape.links.len()).contains(&(link as usize));
        if is_link { self.values.of_arc(shape, link, is_descending) } else { 0.0 }
    }
}

fn positive<'a>(shape: &'a Shape, values: &'a Sided<Vec<f64>>) -> impl Iterator<Item = f64> {
    shape.existing(values.slices()).filter(|&value| is_positive(value))
}

fn is_positive(value: f64) -> bool {
    value > 0.0 && value.is_finite()
}

/// The finest scale under which ordinary paths fit. A few huge or tiny lengths have no say.
pub(super) fn ordinary_scale(shape: &Shape, values: &Sided<Vec<f64>>) -> i32 {
    let spread = values.forward.iter().copied().step_by(values.forward.len() / SAMPLE + 1);
    let mut sample: Vec<f64> = spread.filter(|&value| is_positive(value)).collect();
    if sample.is_empty() {
        sample.extend(positive(shape, values).take(SAMPLE));
    }
    sample.sort_unstable_by(f64::total_cmp);
    let Some(median) = sample.get(sample.len().saturating_sub(1) / 2) else { return 0 };
    let longest = (median * ORDINARY_LINKS).min(f64::MAX);
    let total: f64 = positive(shape, values).filter(|&value| value <= longest).sum();
    (ROOM - total.clamp(*median, longest).log10()).floor() as i32
}

/// How far rounding may have moved the paths of one graph.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rounding {
    /// The most short arcs that a path can have.
    short_arcs: u64,
}

impl Rounding {
    /// Takes O(m) time.
    pub fn of(graph: &Graph) -> Self {
        let short = graph.forward.lengths().filter(|length| (1..PRECISE_UNITS).contains(&length.0));
        Self { short_arcs: short.count().min(graph.slot_count()) as u64 }
    }

    /// A path this long is within 1.5 parts in 10^10 of its true length. So is one of length zero.
    pub fn least_accurate(self) -> Length {
        Length(self.short_arcs.saturating_mul(PRECISE_UNITS).min(10_u64.pow(CHOSEN_DIGITS) / 2))
    }

    /// The most that a path of this length in `graph` may have been moved.
    pub fn error(self, graph: &Graph, length: Length) -> Length {
        Length((self.short_arcs + length.0 / PRECISE_UNITS).min(graph.slot_count() as u64))
    }
}
