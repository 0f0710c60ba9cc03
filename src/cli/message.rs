//! Messages on standard error.

use std::fmt::Display;
use std::io::Write;

use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::wording::counted;

/// Writes one line to standard error. A failure is ignored, because there is nowhere to report it.
pub(super) fn tell(message: impl Display) {
    _ = std::io::stderr().write_all(format!("kpaths: {message}\n").as_bytes());
}

/// Writes an error to standard error. The program never prints an error's `Display`, because that spells
/// settings as the library does, and may leave out the cause.
pub(super) fn tell_error(error: &Error) {
    tell(error.worded(&as_flag));
}

/// Fails with the closing message of a run in which `invalid` of `total` files or datasets were invalid.
pub(super) fn require_all_valid(invalid: u64, total: u64, noun: &str) -> Result<()> {
    match invalid {
        0 => Ok(()),
        _ => Err(Error::input(format_args!("{invalid} of {} invalid", counted(total, noun)))),
    }
}

/// Spells a setting as its flag, quoted for a shell.
pub(super) fn as_flag(setting: Setting, value: &str) -> String {
    let flag = format!("--{}", setting.name().replace('_', "-"));
    let is_plain = |character: char| character.is_alphanumeric() || ",._-/:".contains(character);
    match value {
        "" => flag,
        "'" => format!("{flag} \"'\""),
        _ if value.chars().all(is_plain) => format!("{flag} {value}"),
        _ => format!("{flag} '{}'", value.replace('\'', r"'\''")),
    }
}
