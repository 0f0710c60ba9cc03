//! Messages on standard error.

use std::fmt::Display;
use std::io::Write;

/// Writes one line to standard error. If that fails there is nobody left to tell.
pub(super) fn tell(message: impl Display) {
    _ = std::io::stderr().write_all(format!("kpaths: {message}\n").as_bytes());
}
