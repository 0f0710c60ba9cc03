//! Files that are not text. Each is refused by name, with a way to convert it.

use super::foreign::refusal;
use crate::error::{Error, Result};

struct Binary {
    name: &'static str,
    /// Bytes that it has, each run after its offset.
    marks: &'static [(usize, &'static [u8])],
    instead: &'static str,
}

const SQLITE: (usize, &[u8]) = (0, b"SQLite format 3\0");
const FROM_FEATHER: &str = "convert it with `pandas.read_feather(FILE).to_csv('links.csv')`";

/// The first that matches counts. No mark could also start a table, as a bare `PAR1` could.
const BINARIES: [Binary; 13] = [
    Binary {
        name: "an OpenStreetMap PBF file",
        marks: &[(4, b"\x0a\x09OSMHeader")],
        instead: "convert it with `pyrosm.OSM(FILE).get_network('driving', nodes=True)[1].to_csv('links.csv')`",
    },
    Binary {
        name: "a shapefile",
        marks: &[(0, b"\0\0\x27\x0a")],
        instead: "convert it with `ogr2ogr links.csv FILE`, or, if no field names the nodes, with \
            `ogr2ogr links.csv FILE -dialect sqlite -sql 'SELECT AsText(StartPoint(geometry)) source, \
            AsText(EndPoint(geometry)) target, ST_Length(geometry) length FROM LAYER'`",
    },
    Binary {
        name: "a GeoPackage",
        marks: &[SQLITE, (68, b"GP")],
        instead: "convert its layer of links with `ogr2ogr links.csv FILE LAYER`",
    },
    Binary {
        name: "an SQLite database",
        marks: &[SQLITE],
        instead: "convert its table of links with `sqlite3 -csv -header FILE 'SELECT * FROM TABLE' > links.csv`",
    },
    Binary {
        name: "a Parquet file",
        marks: &[(0, b"PAR1\x15")],
        instead: "convert it with `pandas.read_parquet(FILE).to_csv('links.csv')`",
    },
    Binary { name: "an Arrow file", marks: &[(0, b"ARROW1\0\0")], instead: FROM_FEATHER },
    Binary { name: "an old Arrow (Feather) file", marks: &[(0, b"FEA1\0")], instead: FROM_FEATHER },
    Binary {
        name: "an Arrow stream",
        marks: &[(0, b"\xff\xff\xff\xff")],
        instead: "convert it with `pyarrow.ipc.open_stream(FILE).read_pandas().to_csv('links.csv')`",
    },
    Binary {
        name: "an old Excel workbook",
        marks: &[(0, b"\xd0\xcf\x11\xe0")],
        instead: "save its sheet of links as CSV, as with `pandas.read_excel(FILE, SHEET).to_csv('links.csv')`",
    },
    Binary {
        name: "a zip archive or a workbook",
        marks: &[(0, b"PK\x03\x04")],
        instead: "unpack it, or save it as CSV",
    },
    Binary {
        name: "a bzip2 file",
        marks: &[(0, b"BZh"), (4, b"1AY&SY")],
        instead: "unpack it with `bzip2 -dc FILE`",
    },
    Binary { name: "an xz file", marks: &[(0, b"\xfd7zXZ\0")], instead: "unpack it with `xz -dc FILE`" },
    Binary {
        name: "a Zstandard file",
        marks: &[(0, b"\x28\xb5\x2f\xfd")],
        instead: "unpack it with `zstd -dc FILE`",
    },
];

/// How much of a file's start holds all marks.
const MARKED_BYTES: usize = 128;

pub(super) fn refuse_by_marks(start: &[u8]) -> Result<()> {
    let has =
        |&(offset, mark): &(usize, &[u8])| start.get(offset..).is_some_and(|rest| rest.starts_with(mark));
    match BINARIES.iter().find(|binary| binary.marks.iter().all(has)) {
        Some(binary) => Err(refusal(binary.name, binary.instead)),
        None => Ok(()),
    }
}

/// The same, for a stream that may not have more than these lines yet.
#[cfg(feature = "cli")]
pub(super) fn refuse_by_first_lines(preview: &[crate::input::Line<'_>]) -> Result<()> {
    let bytes = preview.iter().flat_map(|line| [line.raw, line.end]).flatten();
    refuse_by_marks(&bytes.copied().take(MARKED_BYTES).collect::<Vec<u8>>())
}

/// What to say in the place of a fault, if a file of no known kind is plainly no text.
pub(super) fn explanation(start: &[u8]) -> Option<Error> {
    /// Text may have a stray one.
    const MOST_ZEROS: usize = 3;
    let zeros = start.iter().take(MARKED_BYTES).filter(|&&byte| byte == 0).count();
    (zeros > MOST_ZEROS).then(|| refusal("a binary file", "save it as text, such as CSV in UTF-8"))
}
