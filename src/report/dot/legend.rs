//! The table of ranks under a drawing.

use std::collections::BTreeSet;

use super::{Diagram, HIGHLIGHT_COLOUR, LegendRow, RANKED_COLOUR, Step, label, steps};
use crate::graph::Path;
use crate::report::append;

const MAX_NAMES: usize = 14;
const GAP: &str = "…";

pub(super) fn draw(diagram: &Diagram<'_>, listed: &[LegendRow], out: &mut Vec<u8>) {
    append!(out, "  label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"2\">\n");
    append!(out, "    <tr><td colspan=\"3\"><b>{}</b></td></tr>\n", label(&diagram.title));
    push_row(out, "black", ["rank", "length", "path"]);
    let shortest: BTreeSet<Step> = listed.iter().take(1).flat_map(|row| steps(&row.path)).collect();
    for (index, LegendRow { rank, length, path }) in listed.iter().enumerate() {
        if *rank > index.checked_sub(1).map_or(0, |before| listed[before].rank) + 1 {
            push_row(out, RANKED_COLOUR, [GAP; 3]);
        }
        let colour = if diagram.highlights_last && index + 1 == listed.len() {
            HIGHLIGHT_COLOUR
        } else {
            RANKED_COLOUR
        };
        push_row(out, colour, [&rank.to_string(), length, &outline(diagram, path, &shortest)]);
    }
    append!(out, "  </table>>\n");
}

/// Lists all nodes of a short path. For a long path, it lists only the two ends and the parts that differ
/// from the shortest path.
fn outline(diagram: &Diagram<'_>, path: &Path, shortest: &BTreeSet<Step>) -> String {
    let nodes = path.nodes();
    let is_off_shortest: Vec<bool> = steps(path).map(|step| !shortest.contains(&step)).collect();
    let is_shown = |at: usize| {
        nodes.len() <= MAX_NAMES
            || at == 0
            || at + 1 == nodes.len()
            || is_off_shortest[at - 1]
            || is_off_shortest[at]
    };
    let name = |at: usize| if is_shown(at) { (diagram.name)(nodes[at]) } else { GAP.to_owned() };
    let mut names: Vec<String> =
        (0..nodes.len()).filter(|&at| is_shown(at) || is_shown(at - 1)).map(name).collect();
    if names.len() > MAX_NAMES {
        names.splice(MAX_NAMES / 2..names.len() - MAX_NAMES / 2, [GAP.to_owned()]);
    }
    names.join(" → ")
}

fn push_row(out: &mut Vec<u8>, colour: &str, cells: [&str; 3]) {
    append!(out, "    <tr>");
    for (cell, side) in cells.into_iter().zip(["right", "right", "left"]) {
        append!(out, "<td align=\"{side}\"><font color=\"{colour}\">  {}  </font></td>", label(cell));
    }
    append!(out, "</tr>\n");
}
