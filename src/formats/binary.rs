//! Recognises files that are not text, and the pointers that Git keeps in place of large files. Each is
//! refused by name, with advice on what to do instead.

use super::foreign::unsupported;
use crate::error::{Error, Result};

struct BinaryFormat {
    name: &'static str,
    /// The magic bytes that identify the format, as pairs of offset and bytes.
    signature: &'static [(usize, &'static [u8])],
    instead: &'static str,
}

const SQLITE: (usize, &[u8]) = (0, b"SQLite format 3\0");
const FROM_FEATHER: &str = "convert it with `pandas.read_feather(FILE).to_csv('links.csv')`";

/// The first match counts. Each signature is long enough that no table could start with it, as one could
/// with a bare `PAR1`.
const BINARY_FORMATS: [BinaryFormat; 15] = [
    BinaryFormat {
        name: "a Git LFS pointer",
        signature: &[(0, b"version https://git-lfs.github.com/spec/")],
        instead: "fetch the file that it stands for with `git lfs pull`",
    },
    BinaryFormat {
        name: "a git-annex pointer",
        signature: &[(0, b"/annex/objects/")],
        instead: "fetch the file that it stands for with `git annex get FILE`",
    },
    BinaryFormat {
        name: "an OpenStreetMap PBF file",
        signature: &[(4, b"\x0a\x09OSMHeader")],
        instead: "convert it with `pyrosm.OSM(FILE).get_network('driving', nodes=True)[1].to_csv('links.csv')`",
    },
    BinaryFormat {
        name: "a shapefile",
        signature: &[(0, b"\0\0\x27\x0a")],
        instead: "if its fields give the nodes and the length, convert it with `ogr2ogr links.csv FILE`; \
            else, if its lines meet only at their ends, with \
            `ogr2ogr lonlat.shp FILE -t_srs EPSG:4326 -explodecollections && \
            ogr2ogr links.csv lonlat.shp -dialect sqlite -sql 'SELECT AsText(StartPoint(geometry)) source, \
            AsText(EndPoint(geometry)) target, ST_Length(geometry, 1) metres, * FROM lonlat'`",
    },
    BinaryFormat {
        name: "a GeoPackage",
        signature: &[SQLITE, (68, b"GP")],
        instead: "convert its layer of links with `ogr2ogr links.csv FILE LAYER`",
    },
    BinaryFormat {
        name: "an SQLite database",
        signature: &[SQLITE],
        instead: "convert its table of links with `sqlite3 -csv -header FILE 'SELECT * FROM TABLE' > links.csv`",
    },
    BinaryFormat {
        name: "a Parquet file",
        signature: &[(0, b"PAR1\x15")],
        instead: "convert it with `pandas.read_parquet(FILE).to_csv('links.csv')`",
    },
    BinaryFormat { name: "an Arrow file", signature: &[(0, b"ARROW1\0\0")], instead: FROM_FEATHER },
    BinaryFormat { name: "an old Arrow (Feather) file", signature: &[(0, b"FEA1\0")], instead: FROM_FEATHER },
    BinaryFormat {
        name: "an Arrow stream",
        signature: &[(0, b"\xff\xff\xff\xff")],
        instead: "convert it with `pyarrow.ipc.open_stream(FILE).read_pandas().to_csv('links.csv')`",
    },
    BinaryFormat {
        name: "an old Excel workbook",
        signature: &[(0, b"\xd0\xcf\x11\xe0")],
        instead: "save its sheet of links as CSV, as with `pandas.read_excel(FILE, SHEET).to_csv('links.csv')`",
    },
    BinaryFormat {
        name: "a zip archive or a workbook",
        signature: &[(0, b"PK\x03\x04")],
        instead: "unpack it, or save it as CSV",
    },
    BinaryFormat {
        name: "a bzip2 file",
        signature: &[(0, b"BZh"), (4, b"1AY&SY")],
        instead: "unpack it with `bzip2 -dc FILE`",
    },
    BinaryFormat {
        name: "an xz file",
        signature: &[(0, b"\xfd7zXZ\0")],
        instead: "unpack it with `xz -dc FILE`",
    },
    BinaryFormat {
        name: "a Zstandard file",
        signature: &[(0, b"\x28\xb5\x2f\xfd")],
        instead: "unpack it with `zstd -dc FILE`",
    },
];

/// All signatures lie within this many bytes of a file's start.
const SIGNATURE_BYTES: usize = 128;

pub(super) fn refuse_by_signature(start: &[u8]) -> Result<()> {
    let has =
        |&(offset, bytes): &(usize, &[u8])| start.get(offset..).is_some_and(|rest| rest.starts_with(bytes));
    match BINARY_FORMATS.iter().find(|binary| binary.signature.iter().all(has)) {
        Some(binary) => Err(unsupported(binary.name, binary.instead)),
        None => Ok(()),
    }
}

/// Like [`refuse_by_signature`], for a stream of which only these lines may have arrived.
#[cfg(feature = "cli")]
pub(super) fn refuse_by_first_lines(preview: &[crate::input::Line<'_>]) -> Result<()> {
    let bytes = preview.iter().flat_map(|line| [line.raw, line.end]).flatten();
    refuse_by_signature(&bytes.copied().take(SIGNATURE_BYTES).collect::<Vec<u8>>())
}

/// The error to report in place of a parse error, if a file of no known format is clearly not text.
pub(super) fn explanation(start: &[u8]) -> Option<Error> {
    /// Text may contain a few stray NUL bytes.
    const MOST_ZEROS: usize = 3;
    let zeros = start.iter().take(SIGNATURE_BYTES).filter(|&&byte| byte == 0).count();
    (zeros > MOST_ZEROS).then(|| unsupported("a binary file", "save it as text, such as CSV in UTF-8"))
}
