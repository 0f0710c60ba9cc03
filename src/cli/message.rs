//! Messages on standard error.

use std::fmt::Display;
use std::io::Write;

use crate::advice::Setting;

/// Writes one line to standard error. If that fails there is nobody left to tell.
pub(super) fn tell(message: impl Display) {
    _ = std::io::stderr().write_all(format!("kpaths: {message}\n").as_bytes());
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
