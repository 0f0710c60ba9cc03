//! The elements of a picture: a map, and a legend below it.

use std::fmt::Display;

use super::view::{Point, WIDTH};
use crate::report::append;
use crate::wording::escaped;

const ROW_HEIGHT: f64 = 22.0;
const INDENT: f64 = 14.0;
const SAMPLE_LENGTH: f64 = 26.0;
/// The approximate width of a wide letter. It decides how many columns the legend has.
const LETTER_WIDTH: f64 = 8.5;
const LONGEST_NAME: usize = 24;

#[derive(Clone, Copy)]
pub(super) struct Stroke {
    pub colour: &'static str,
    pub width: f64,
}

impl Display for Stroke {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, r#"stroke="{}" stroke-width="{:.1}""#, self.colour, self.width)
    }
}

/// Truncates a long name.
pub(super) fn shortened(name: &str) -> String {
    match name.char_indices().nth(LONGEST_NAME) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.to_owned(),
    }
}

/// Escapes text for XML, which allows neither control characters nor U+FFFE and U+FFFF.
fn text(plain: &str) -> String {
    let entities =
        [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\u{fffe}", "\u{fffd}"), ("\u{ffff}", "\u{fffd}")];
    entities.iter().fold(escaped(plain.as_bytes()), |text, (plain, entity)| text.replace(plain, entity))
}

#[derive(Default)]
pub(super) struct Canvas {
    map: Vec<u8>,
    legend: Vec<(Stroke, String)>,
}

impl Canvas {
    pub fn segments(&mut self, segments: impl IntoIterator<Item = [Point; 2]>, stroke: Stroke) {
        // XML readers refuse very long attributes.
        const PER_ELEMENT: usize = 2000;
        let mut segments = segments.into_iter().peekable();
        while segments.peek().is_some() {
            append!(&mut self.map, r#"<path {stroke} d=""#);
            segments.by_ref().take(PER_ELEMENT).for_each(|[from, to]| append!(&mut self.map, "M{from} {to}"));
            append!(&mut self.map, "\"/>\n");
        }
    }

    pub fn line(&mut self, points: &[Point], stroke: Stroke) {
        append!(&mut self.map, r#"<polyline {stroke} points=""#);
        points.iter().for_each(|point| append!(&mut self.map, "{point} "));
        append!(&mut self.map, "\"/>\n");
    }

    pub fn dot(&mut self, Point { x, y }: Point, radius: f64, fill: &str) {
        let outline = Stroke { colour: "black", width: radius / 4.0 };
        let centre = format!(r#"cx="{x:.1}" cy="{y:.1}""#);
        append!(&mut self.map, "<circle {centre} r=\"{radius}\" fill=\"{fill}\" {outline}/>\n");
    }

    /// Writes `name` above the point, with a white outline that keeps it legible.
    pub fn label(&mut self, Point { x, y }: Point, name: &str) {
        let anchor = match x / WIDTH {
            ..0.2 => "start",
            0.8.. => "end",
            _ => "middle",
        };
        let place = format!(r#"x="{x:.1}" y="{:.1}" text-anchor="{anchor}" font-weight="bold""#, y - 16.0);
        for paint in [r#"stroke="white" stroke-width="5""#, r#"fill="black""#] {
            append!(&mut self.map, "<text {place} {paint}>{}</text>\n", text(name));
        }
    }

    pub fn add_to_legend(&mut self, stroke: Stroke, meaning: String) {
        self.legend.push((stroke, meaning));
    }

    pub fn finish(self, title: &str, map_height: f64) -> Vec<u8> {
        let letters = self.legend.iter().map(|(_, meaning)| meaning.len()).max().unwrap_or(0);
        let column_width = SAMPLE_LENGTH + 2.0 * INDENT + LETTER_WIDTH * letters as f64;
        let rows = self.legend.len().div_ceil(((WIDTH / column_width) as usize).max(1));
        let height = map_height + ROW_HEIGHT * (rows as f64 + 1.6);
        let (title, mut out) = (text(title), Vec::new());
        append!(
            &mut out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height:.0}" viewBox="0 0 {WIDTH} {height:.0}" font-family="sans-serif" font-size="14">
<title>{title}</title>
<rect width="100%" height="100%" fill="white"/>
<g fill="none" stroke-linecap="round" stroke-linejoin="round">
"#
        );
        out.extend(self.map);
        let top = map_height + ROW_HEIGHT;
        append!(&mut out, "</g>\n<text x=\"{INDENT}\" y=\"{top}\" font-weight=\"bold\">{title}</text>\n");
        for (index, (stroke, meaning)) in self.legend.iter().enumerate() {
            let x = INDENT + column_width * (index / rows) as f64;
            let y = top + ROW_HEIGHT * (index % rows + 1) as f64;
            append!(&mut out, r#"<path {stroke} d="M{x} {}h{SAMPLE_LENGTH}"/>"#, y - 5.0);
            append!(&mut out, "<text x=\"{}\" y=\"{y}\">{}</text>\n", x + SAMPLE_LENGTH + 8.0, text(meaning));
        }
        append!(&mut out, "</svg>\n");
        out
    }
}
