//! The ways in which a column may give a row's direction.

use super::{AS_WRITTEN, BACKWARD, BOTH, Sides};

pub(super) const YES: [&str; 5] = ["1", "true", "t", "yes", "y"];
pub(super) const NO: [&str; 5] = ["0", "false", "f", "no", "n"];
/// What the usual exports write for a tag that a way lacks.
const UNTAGGED: [&str; 3] = ["", "none", "nan"];

/// Whether a cell is one of `words`, in any case, and also as pandas writes an integer among gaps.
pub(super) fn is_among(value: &[u8], words: &[&str]) -> bool {
    let value = value.strip_suffix(b".0").unwrap_or(value);
    words.iter().any(|word| value.eq_ignore_ascii_case(word.as_bytes()))
}

/// What a cell says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Word {
    Said(Sides),
    Blank,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Convention {
    Gmns,
    Gephi,
    Aequilibrae,
    Osm,
    /// OpenStreetMap data too, but `F` is "from" and `T` is "to", not false and true.
    Geofabrik,
}

impl Convention {
    /// `None` for a value that it does not have.
    pub fn read(self, value: &[u8]) -> Option<Word> {
        let is = |words: &[&str]| is_among(value, words);
        Some(Word::Said(match self {
            Self::Gmns if is(&[""]) || is(&YES) => AS_WRITTEN,
            Self::Gmns if is(&NO) => BOTH,
            Self::Gephi if is(&[""]) => return Some(Word::Blank),
            Self::Gephi if is(&["directed"]) => AS_WRITTEN,
            Self::Gephi if is(&["undirected", "mutual"]) => BOTH,
            Self::Aequilibrae if is(&["1"]) => AS_WRITTEN,
            Self::Aequilibrae if is(&["0"]) => BOTH,
            Self::Aequilibrae if is(&["-1"]) => BACKWARD,
            Self::Osm if is(&UNTAGGED) => return Some(Word::Blank),
            Self::Osm if is(&YES) => AS_WRITTEN,
            Self::Osm if is(&NO) => BOTH,
            Self::Osm if is(&["-1", "reverse"]) => BACKWARD,
            Self::Geofabrik if is(&["f"]) => AS_WRITTEN,
            Self::Geofabrik if is(&["b"]) => BOTH,
            Self::Geofabrik if is(&["t"]) => BACKWARD,
            _ => return None,
        }))
    }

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
