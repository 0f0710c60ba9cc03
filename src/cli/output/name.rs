//! What the name of an output file says about its content.

use std::path::Path;

use clap::ValueEnum;

use crate::error::{Error, Result};
use crate::input::file_name;

/// Extensions that promise a particular format. Each is refused by a command that does not write that format.
#[rustfmt::skip]
const FORMAT_EXTENSIONS: [&str; 66] = [
    // Tables and databases
    "arrow", "avro", "db", "dbf", "dta", "duckdb", "feather", "geoparquet", "h5", "hdf5", "ipc", "json",
    "mat", "npy", "npz", "ods", "orc", "parquet", "pickle", "pkl", "pq", "rds", "sqlite", "sqlite3", "tsv",
    "xls", "xlsb", "xlsm", "xlsx", "xml", "yaml", "yml",
    // Maps and graphs
    "fgb", "gdb", "geojson", "gexf", "gml", "gpkg", "gpx", "graphml", "kml", "kmz", "osm", "pbf", "shp",
    "topojson",
    // Pictures and documents
    "docx", "eps", "gif", "htm", "html", "jpeg", "jpg", "pdf", "png", "svg", "svgz", "tif", "tiff",
    // Archives, and compression other than gzip
    "7z", "bz2", "tar", "tgz", "xz", "zip", "zst",
];

pub(super) fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// The format that `--format` has `asked` for, or else the one that the extension of `output` names,
/// before any `.gz`.
///
/// # Errors
/// If the extension promises a format that is not among those of `F`.
pub(in crate::cli) fn choose_format<F: ValueEnum + Default>(
    asked: Option<F>,
    output: Option<&Path>,
) -> Result<F> {
    let (None, Some(path)) = (&asked, output) else { return Ok(asked.unwrap_or_default()) };
    let extension = format_extension(path);
    match F::from_str(&extension, false) {
        Ok(format) => Ok(format),
        Err(_) if FORMAT_EXTENSIONS.contains(&&*extension) => Err(unwritten::<F>(path, &extension)),
        Err(_) => Ok(F::default()),
    }
}

/// Refuses an `output` whose extension promises a format, for a command that writes only plain text.
pub(in crate::cli) fn require_plain_name(output: &Path) -> Result<()> {
    let extension = format_extension(output);
    if FORMAT_EXTENSIONS.contains(&&*extension) {
        let error = Error::option(format_args!("this command does not write .{extension} files"));
        return Err(error.in_file(&file_name(output)));
    }
    Ok(())
}

/// The extension before any `.gz`, in lower case.
fn format_extension(path: &Path) -> String {
    let plain = if is_gzip(path) { path.with_extension("") } else { path.to_owned() };
    plain.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

fn unwritten<F: ValueEnum>(path: &Path, extension: &str) -> Error {
    let formats = F::value_variants().iter().filter_map(F::to_possible_value);
    let names: Vec<String> = formats.map(|format| format.get_name().to_owned()).collect();
    let error = Error::option(format_args!(
        "this command does not write .{extension} files; choose one of {} with --format",
        names.join(", ")
    ));
    error.in_file(&file_name(path))
}
