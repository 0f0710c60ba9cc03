//! XML helpers for GraphML. Only XML's predefined entities are ever expanded.

use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::wording::{escaped, quoted};

/// The encoding that an XML file's first line names.
pub(super) fn declared_encoding(start: &[u8]) -> Option<String> {
    let Ok(Event::Decl(declaration)) = Reader::from_reader(start).read_event() else { return None };
    Some(declaration.encoding()?.ok()?.into_owned())
}

pub(super) fn malformed(error: impl Into<quick_xml::Error>) -> Error {
    match error.into() {
        quick_xml::Error::Io(cause) => {
            match std::sync::Arc::into_inner(cause).map(std::io::Error::downcast) {
                Some(Ok(own)) => own,
                _ => Error::input("the file cannot be read as XML"),
            }
        }
        quick_xml::Error::Encoding(_) => {
            let error = Error::input("the text is not UTF-8");
            error.advise("; name its encoding, as in", Setting::Encoding, "windows-1252")
        }
        error => Error::input(escaped(error.to_string().as_bytes())).about("malformed XML"),
    }
}

pub(super) fn attribute(element: &BytesStart<'_>, name: &str) -> Result<Option<String>> {
    let Some(found) = element.try_get_attribute(name).map_err(malformed)? else { return Ok(None) };
    Ok(Some(found.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?.trim().to_owned()))
}

/// Gives `accept` the name and value of each attribute that has no prefix and declares no namespace.
pub(super) fn each_attribute(
    element: &BytesStart<'_>,
    mut accept: impl FnMut(&str, &str) -> Result<()>,
) -> Result<()> {
    // Looking for repeats would take quadratic time.
    for found in element.attributes().with_checks(false) {
        let found = found.map_err(malformed)?;
        let name = found.key.into_inner();
        if name != "xmlns" && !name.contains(':') {
            accept(name, found.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?.trim())?;
        }
    }
    Ok(())
}

pub(super) fn required(element: &BytesStart<'_>, name: &str) -> Result<String> {
    attribute(element, name)?.ok_or_else(|| lacks(element, name))
}

pub(super) fn lacks(element: &BytesStart<'_>, name: &str) -> Error {
    Error::input(format_args!("found {}, which has no {name}", quoted(&**element)))
}

pub(super) fn resolved(reference: &BytesRef<'_>) -> Result<String> {
    let own = || quick_xml::escape::resolve_xml_entity(reference).map(String::from);
    let character = reference.resolve_char_ref().map_err(malformed)?;
    character.map(String::from).or_else(own).ok_or_else(|| {
        Error::input(format_args!("found the entity {}; only XML's own are expanded", quoted(&**reference)))
    })
}
