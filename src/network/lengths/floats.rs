//! Float lengths that no single scale holds exactly.
//!
//! These lengths are kept as they were given. The network's own scale suits paths of ordinary length. A
//! ranking continues under another scale when its paths are too short to be accurate, or too long to
//! fit.

use crate::graph::{Graph, Length, Path};
use crate::network::direction::PerDirection;
use crate::network::topology::Topology;
use crate::number::Scaler;

/// The base-10 logarithm of a sum that fits in 63 bits, with a margin for rounding.
const MAX_SUM_LOG10: f64 = 18.9;
/// An ordinary path is at most this many times as long as the median link.
const ORDINARY_LINKS: f64 = 131_072.0;
/// The number of lengths that are sampled to estimate the median.
const MEDIAN_SAMPLE: usize = 63;
/// An arc of at least this many units has a relative rounding error of at most 5e-11. An arc of fewer
/// units is called *short*, and may be wrong by a whole unit.
const PRECISE_UNITS: u64 = 10_000_000_000;
/// A scale that is chosen for a path gives its length this many digits after the first. That is accurate
/// even for ten million short arcs, and leaves room for paths 18 times as long.
const CHOSEN_DIGITS: u32 = 17;

#[derive(Clone, Debug)]
pub(crate) struct UnscaledFloats {
    pub values: PerDirection<Vec<f64>>,
    /// The rounding error of the network's own graph.
    pub rounding: Rounding,
}

/// A network's float lengths, together with what is needed to find the length of an arc.
#[derive(Clone, Copy)]
pub(crate) struct FloatLengths<'a> {
    pub(in crate::network) floats: &'a UnscaledFloats,
    pub(in crate::network) topology: &'a Topology,
}

impl<'a> FloatLengths<'a> {
    /// The rounding error of the network's own graph.
    pub fn rounding(self) -> Rounding {
        self.floats.rounding
    }

    pub fn are_whole(self) -> bool {
        positive(self.topology, &self.floats.values).all(|value| value.fract() == 0.0)
    }

    /// A scale under which every path fits. Takes O(m) time.
    pub fn widest_scale(self) -> i32 {
        let longest = positive(self.topology, &self.floats.values).fold(f64::MIN_POSITIVE, f64::max);
        (MAX_SUM_LOG10 - longest.log10() - (self.topology.links.len() as f64).log10()).floor() as i32
    }

    /// A scale under which `path` is accurate. It must be longer than zero.
    pub fn scale_for(self, path: &Path) -> i32 {
        let lengths = || path.arcs().map(|(link, is_descending)| self.get(link, is_descending));
        let longest = lengths().fold(0.0, f64::max);
        debug_assert!(longest > 0.0);
        // In multiples of the longest, since the sum itself may be past the largest float.
        let multiple: f64 = lengths().map(|length| length / longest).sum();
        CHOSEN_DIGITS as i32 - (longest.log10() + multiple.log10()).floor() as i32
    }

    /// Returns a function that gives an arc's length under `scale`, from its link and whether it leads
    /// to a smaller node.
    pub fn under(self, scale: i32) -> impl Fn(u32, bool) -> Length + 'a {
        let scaler = Scaler::new(scale);
        move |link, is_descending| scaler.units(self.get(link, is_descending))
    }

    pub fn path_length(self, path: &Path, scale: i32) -> Length {
        let length_of = self.under(scale);
        path.arcs().map(|(link, is_descending)| length_of(link, is_descending)).fold(Length(0), Length::plus)
    }

    /// An arc's length as it was given. Arcs that a query overlay adds belong to no link, and have
    /// length zero.
    fn get(self, link: u32, is_descending: bool) -> f64 {
        let is_link = (1..=self.topology.links.len()).contains(&(link as usize));
        if is_link { self.topology.arc_value(&self.floats.values, link, is_descending) } else { 0.0 }
    }
}

fn positive<'a>(topology: &'a Topology, values: &'a PerDirection<Vec<f64>>) -> impl Iterator<Item = f64> {
    topology.open_values(values.slices()).filter(|&value| is_positive(value))
}

fn is_positive(value: f64) -> bool {
    value > 0.0 && value.is_finite()
}

/// The finest scale under which paths of ordinary length fit. It goes by the median, so a few huge or
/// tiny lengths do not affect it.
pub(super) fn ordinary_scale(topology: &Topology, values: &PerDirection<Vec<f64>>) -> i32 {
    let spread = values.forward.iter().copied().step_by(values.forward.len() / MEDIAN_SAMPLE + 1);
    let mut sample: Vec<f64> = spread.filter(|&value| is_positive(value)).collect();
    if sample.is_empty() {
        sample.extend(positive(topology, values).take(MEDIAN_SAMPLE));
    }
    sample.sort_unstable_by(f64::total_cmp);
    let Some(median) = sample.get(sample.len().saturating_sub(1) / 2) else { return 0 };
    let longest = (median * ORDINARY_LINKS).min(f64::MAX);
    let total: f64 = positive(topology, values).filter(|&value| value <= longest).sum();
    (MAX_SUM_LOG10 - total.clamp(*median, longest).log10()).floor() as i32
}

/// A bound on the rounding error in the path lengths of one graph.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rounding {
    /// The most short arcs that a path can have.
    short_arcs: u64,
}

impl Rounding {
    /// Counts the short arcs of `graph`. Takes O(m) time.
    pub fn of(graph: &Graph) -> Self {
        let short = graph.forward.lengths().filter(|length| (1..PRECISE_UNITS).contains(&length.0));
        Self { short_arcs: short.count().min(graph.slot_count()) as u64 }
    }

    /// The smallest positive length from which a path's relative error is at most 1.5e-10. A length of
    /// zero is always exact.
    pub fn least_accurate(self) -> Length {
        Length(self.short_arcs.saturating_mul(PRECISE_UNITS).min(10_u64.pow(CHOSEN_DIGITS) / 2))
    }

    /// The largest absolute error that a path of this length in `graph` can have.
    pub fn error(self, graph: &Graph, length: Length) -> Length {
        Length((self.short_arcs + length.0 / PRECISE_UNITS).min(graph.slot_count() as u64))
    }
}
