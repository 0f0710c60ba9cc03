//! The race as an SVG dot plot, on a logarithmic scale.

use crate::{Row, duration};

const COLOURS: [&str; 6] = ["#d1261f", "#555555", "#0072b2", "#009e73", "#e69f00", "#9467bd"];
const WIDTH: f64 = 820.0;
const LEFT: f64 = 140.0;
const RIGHT: f64 = 30.0;
const TOP: f64 = 76.0;
const ROW_HEIGHT: f64 = 28.0;
/// Powers of ten, in seconds.
const DECADES: std::ops::RangeInclusive<i32> = -8..=1;

fn x(seconds: f64) -> f64 {
    let (low, high) = (f64::from(*DECADES.start()), f64::from(*DECADES.end()));
    LEFT + (seconds.log10().clamp(low, high) - low) / (high - low) * (WIDTH - LEFT - RIGHT)
}

fn text(x: f64, y: f64, anchor: &str, colour: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#"<text x="{x:.1}" y="{:.1}" text-anchor="{anchor}" fill="{colour}">{content}</text>"#, y + 4.0)
}

fn dot(x: f64, y: f64, colour: &str) -> String {
    format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="5.5" fill="{colour}" fill-opacity="0.85"/>"#)
}

fn rule([x1, y1, x2, y2]: [f64; 4]) -> String {
    format!(r##"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" stroke="#dddddd"/>"##)
}

pub fn draw(names: &[&str], rows: &[Row]) -> String {
    let bottom = TOP + ROW_HEIGHT * rows.len() as f64;
    let height = bottom + 24.0;
    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="13">"#
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
        text(
            LEFT,
            18.0,
            "start",
            "black",
            "Time for one query, on one thread. Each line to the right is ten times slower.",
        ),
    ];
    for (index, (name, colour)) in names.iter().zip(COLOURS).enumerate() {
        let left = LEFT + 6.0 + 110.0 * index as f64;
        parts.extend([dot(left, 44.0, colour), text(left + 10.0, 44.0, "start", colour, name)]);
    }
    for seconds in DECADES.skip(1).map(|power| 10_f64.powi(power)) {
        let label = duration(seconds * 1.000_001).replace(".0 ", " ").replace(".10", ".1");
        parts.extend([
            rule([x(seconds), TOP - 12.0, x(seconds), bottom - 8.0]),
            text(x(seconds), bottom + 4.0, "middle", "#555555", &label),
        ]);
    }
    for (index, row) in rows.iter().enumerate() {
        let y = TOP + ROW_HEIGHT * index as f64;
        parts.push(text(LEFT - 10.0, y, "end", "black", &row.workload));
        let ours = row.seconds[0].unwrap_or(f64::NAN);
        let slowest = row.seconds.iter().take(COLOURS.len()).flatten().copied().fold(ours, f64::max);
        parts.extend([
            rule([x(ours), y, x(slowest), y]),
            text(x(ours) - 10.0, y, "end", COLOURS[0], &duration(ours)),
        ]);
        parts.extend(
            row.seconds
                .iter()
                .zip(COLOURS)
                .filter_map(|(seconds, colour)| Some(dot(x((*seconds)?), y, colour))),
        );
    }
    parts.join("\n") + "\n</svg>\n"
}
