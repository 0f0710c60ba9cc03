//! The conventions by which a column may give a row's direction.

use crate::network::{BACKWARD, BOTH, Directions, FORWARD};

pub(super) const YES: [&str; 5] = ["1", "true", "t", "yes", "y"];
pub(super) const NO: [&str; 5] = ["0", "false", "f", "no", "n"];
/// What the usual OpenStreetMap exports write for a tag that a way lacks.
const UNTAGGED: [&str; 3] = ["", "none", "nan"];

/// Whether a cell is one of `words`, ignoring case. A trailing `.0` is ignored too, because pandas
/// writes integers as floats in a column with missing values.
pub(super) fn is_among(value: &[u8], words: &[&str]) -> bool {
    let value = value.strip_suffix(b".0").unwrap_or(value);
    words.iter().any(|word| value.eq_ignore_ascii_case(word.as_bytes()))
}

/// What a cell of a direction column means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Open(Directions),
    Blank,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Convention {
    Gmns,
    Gephi,
    Aequilibrae,
    Osm,
    /// Geofabrik's extracts of OpenStreetMap, in which `F` means "from" and `T` means "to", and not
    /// false and true.
    Geofabrik,
}

impl Convention {
    /// Returns `None` for a value that this convention does not define.
    pub fn read(self, value: &[u8]) -> Option<Meaning> {
        let is = |words: &[&str]| is_among(value, words);
        Some(Meaning::Open(match self {
            Self::Gmns if is(&[""]) || is(&YES) => FORWARD,
            Self::Gmns if is(&NO) => BOTH,
            Self::Gephi if is(&[""]) => return Some(Meaning::Blank),
            Self::Gephi if is(&["directed"]) => FORWARD,
            Self::Gephi if is(&["undirected", "mutual"]) => BOTH,
            Self::Aequilibrae if is(&["1"]) => FORWARD,
            Self::Aequilibrae if is(&["0"]) => BOTH,
            Self::Aequilibrae if is(&["-1"]) => BACKWARD,
            Self::Osm if is(&UNTAGGED) => return Some(Meaning::Blank),
            Self::Osm if is(&YES) => FORWARD,
            Self::Osm if is(&NO) => BOTH,
            Self::Osm if is(&["-1", "reverse"]) => BACKWARD,
            Self::Geofabrik if is(&["f"]) => FORWARD,
            Self::Geofabrik if is(&["b"]) => BOTH,
            Self::Geofabrik if is(&["t"]) => BACKWARD,
            _ => return None,
        }))
    }

    /// The convention in words, for messages.
    pub fn rule(self) -> &'static str {
        match self {
            Self::Gmns => "false or 0 is both ways (GMNS)",
            Self::Gephi => "Undirected is both ways (Gephi)",
            Self::Aequilibrae => "0 is both ways, 1 as written, -1 backward (AequilibraE)",
            Self::Osm => {
                "yes is as written, -1 backward, no both ways; else both ways but for roundabouts and motorways (OpenStreetMap)"
            }
            Self::Geofabrik => "B is both ways, F as written, T backward (Geofabrik)",
        }
    }
}
