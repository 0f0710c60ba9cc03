//! From a network's coordinates to a picture's.

pub(super) const WIDTH: f64 = 720.0;
const LEAST_HEIGHT: f64 = 240.0;
/// Room for the ends' names, and for paths side by side.
const MARGIN: f64 = 40.0;
/// Nearer a pole than about 84°, longitudes are not squeezed any further.
const LEAST_SQUEEZE: f64 = 0.1;

/// In pixels, right and down.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn distance(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }

    /// The point that `part` of the way to `other`.
    pub fn toward(self, other: Self, part: f64) -> Self {
        Self { x: self.x + part * (other.x - self.x), y: self.y + part * (other.y - self.y) }
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.1} {:.1}", self.x, self.y)
    }
}

pub(super) struct View {
    centre: [f64; 2],
    /// Pixels for a unit of each coordinate.
    scales: [f64; 2],
    pub height: f64,
}

/// The least and the greatest of each coordinate.
fn bounds(places: impl Iterator<Item = [f64; 2]>) -> Option<[[f64; 2]; 2]> {
    places.map(|place| [place; 2]).reduce(|[low, high], [place, _]| {
        [[0, 1].map(|axis| low[axis].min(place[axis])), [0, 1].map(|axis| high[axis].max(place[axis]))]
    })
}

impl View {
    /// Around the `shown` places, or around `all` if those do not spread. North is up.
    pub fn new(
        shown: impl Iterator<Item = [f64; 2]>,
        all: impl Iterator<Item = [f64; 2]>,
        are_degrees: bool,
    ) -> Self {
        let spread = bounds(shown).filter(|[low, high]| low != high);
        let [low, high] = spread.or_else(|| bounds(all)).unwrap_or_default();
        let centre = [0, 1].map(|axis| low[axis].midpoint(high[axis]));
        let squeeze = if are_degrees { centre[1].to_radians().cos().max(LEAST_SQUEEZE) } else { 1.0 };
        let (across, up) = (squeeze * (high[0] - low[0]), high[1] - low[1]);
        let scale = (WIDTH - 2.0 * MARGIN) / across.max(up);
        let scale = if scale.is_finite() { scale } else { 1.0 };
        let height = (up * scale + 2.0 * MARGIN).max(LEAST_HEIGHT).round();
        Self { centre, scales: [squeeze * scale, scale], height }
    }

    pub fn point(&self, [x, y]: [f64; 2]) -> Point {
        Point {
            x: WIDTH / 2.0 + (x - self.centre[0]) * self.scales[0],
            y: self.height / 2.0 - (y - self.centre[1]) * self.scales[1],
        }
    }

    /// The part of a line that is in the picture.
    pub fn clip(&self, [from, to]: [Point; 2]) -> Option<[Point; 2]> {
        let (mut first, mut last) = (0.0_f64, 1.0_f64);
        for (from, to, size) in [(from.x, to.x, WIDTH), (from.y, to.y, self.height)] {
            if from.max(to) < 0.0 || from.min(to) > size {
                return None;
            }
            if from != to {
                let [one, other] = [0.0, size].map(|edge| (edge - from) / (to - from));
                first = first.max(one.min(other));
                last = last.min(one.max(other));
            }
        }
        let part = [first, last].map(|part| from.toward(to, part));
        (first <= last && part[0].distance(part[1]).is_finite()).then_some(part)
    }
}
