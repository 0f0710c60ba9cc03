//! The projection from a network's coordinates to a picture's pixels. For longitudes and latitudes it is
//! equirectangular, and true to scale at the centre of the picture.

pub(super) const WIDTH: f64 = 720.0;
const MIN_HEIGHT: f64 = 240.0;
/// The margin leaves room for the names of sources and targets, and for paths drawn side by side.
const MARGIN: f64 = 40.0;
/// Longitudes are squeezed by the cosine of the latitude, but no further than at about 84°.
const MIN_SQUEEZE: f64 = 0.1;

/// A position in pixels, to the right of and below the top left corner.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn distance(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }

    /// The point at this `fraction` of the way to `other`.
    pub fn toward(self, other: Self, fraction: f64) -> Self {
        Self { x: self.x + fraction * (other.x - self.x), y: self.y + fraction * (other.y - self.y) }
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.1} {:.1}", self.x, self.y)
    }
}

pub(super) struct View {
    centre: [f64; 2],
    /// The pixels per unit of x and of y.
    scales: [f64; 2],
    pub height: f64,
}

/// The least and the greatest of each coordinate.
fn bounding_box(points: impl Iterator<Item = [f64; 2]>) -> Option<[[f64; 2]; 2]> {
    points.map(|point| [point; 2]).reduce(|[low, high], [point, _]| {
        [[0, 1].map(|axis| low[axis].min(point[axis])), [0, 1].map(|axis| high[axis].max(point[axis]))]
    })
}

impl View {
    /// Fits the view around the `shown` points, or around `all` points if the shown ones all coincide. North
    /// is up.
    pub fn new(
        shown: impl Iterator<Item = [f64; 2]>,
        all: impl Iterator<Item = [f64; 2]>,
        are_degrees: bool,
    ) -> Self {
        let spread = bounding_box(shown).filter(|[low, high]| low != high);
        let [low, high] = spread.or_else(|| bounding_box(all)).unwrap_or_default();
        let centre = [0, 1].map(|axis| low[axis].midpoint(high[axis]));
        let squeeze = if are_degrees { centre[1].to_radians().cos().max(MIN_SQUEEZE) } else { 1.0 };
        let (across, up) = (squeeze * (high[0] - low[0]), high[1] - low[1]);
        let scale = (WIDTH - 2.0 * MARGIN) / across.max(up);
        let scale = if scale.is_finite() { scale } else { 1.0 };
        let height = (up * scale + 2.0 * MARGIN).max(MIN_HEIGHT).round();
        Self { centre, scales: [squeeze * scale, scale], height }
    }

    pub fn point(&self, [x, y]: [f64; 2]) -> Point {
        Point {
            x: WIDTH / 2.0 + (x - self.centre[0]) * self.scales[0],
            y: self.height / 2.0 - (y - self.centre[1]) * self.scales[1],
        }
    }

    /// The part of a line segment that lies inside the picture, by Liang–Barsky clipping.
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
