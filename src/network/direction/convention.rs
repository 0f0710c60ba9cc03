//! The ways in which a column may give a row's direction.

use super::{AS_WRITTEN, BACKWARD, BOTH, Sides};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Convention {
    Gmns,
    Gephi,
    Aequilibrae,
    Osm,
}

impl Convention {
    pub fn sides(self, value: &[u8]) -> Option<Sides> {
        let value = value.strip_suffix(b".0").unwrap_or(value);
        let is = |words: &[&str]| words.iter().any(|word| value.eq_ignore_ascii_case(word.as_bytes()));
        Some(match self {
            Self::Gmns if is(&["", "1", "true", "t", "yes"]) => AS_WRITTEN,
            Self::Gmns if is(&["0", "false", "f", "no"]) => BOTH,
            Self::Gephi if is(&["", "directed"]) => AS_WRITTEN,
            Self::Gephi if is(&["undirected", "mutual"]) => BOTH,
            Self::Aequilibrae if is(&["1"]) => AS_WRITTEN,
            Self::Aequilibrae if is(&["0"]) => BOTH,
            Self::Osm if is(&["yes", "true", "1"]) => AS_WRITTEN,
            Self::Osm if is(&["", "no", "false", "0", "none", "nan"]) => BOTH,
            Self::Aequilibrae | Self::Osm if is(&["-1"]) => BACKWARD,
            _ => return None,
        })
    }

    pub fn rule(self) -> &'static str {
        match self {
            Self::Gmns => "false or 0 is both ways (GMNS)",
            Self::Gephi => "Undirected is both ways (Gephi)",
            Self::Aequilibrae => "0 is both ways, 1 as written, -1 backward (AequilibraE)",
            Self::Osm => "yes, true or 1 is as written, -1 backward, all else both ways (OpenStreetMap)",
        }
    }
}
