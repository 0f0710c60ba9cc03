//! Reads memory maps, files and streams as UTF-8 text, a piece at a time. Gzip and other encodings are
//! decoded on the way.

mod digits;
mod encoding;
mod gzip;
mod lines;
#[cfg(feature = "cli")]
#[allow(unsafe_code)]
mod map;
mod position;
mod raw;
mod text;

pub(crate) use digits::short_number;
pub(crate) use encoding::encoding_name;
pub(crate) use lines::{BYTE_ORDER_MARK, Line, Lines, MAX_LINE_BYTES};
#[cfg(feature = "cli")]
pub(crate) use map::Map;
pub(crate) use position::{Extent, Position};
pub(crate) use text::{FOREVER, Fill, Text};

/// Opens a file for reading.
pub(crate) fn open(path: &std::path::Path) -> crate::error::Result<std::fs::File> {
    std::fs::File::open(path)
        .map_err(|cause| crate::error::Error::io("cannot open", cause).in_file(&file_name(path)))
}

/// A path as messages show it.
pub(crate) fn file_name(path: &std::path::Path) -> String {
    crate::wording::escaped(path.as_os_str().as_encoded_bytes())
}
