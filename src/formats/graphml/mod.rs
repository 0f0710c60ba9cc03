//! GraphML, as OSMnx, NetworkX, Gephi, yEd, Cytoscape, graph-tool and Graph Online write it.

mod document;
mod keys;
mod xml;

use std::io::{BufReader, Read};

use quick_xml::Reader;
use quick_xml::events::Event;

use self::document::Document;
use self::xml::{declared_encoding, malformed};

use crate::error::{Error, Result};
use crate::import::{Builder, LoadOptions};
use crate::input::{MAX_LINE_BYTES, Text};

pub(super) fn read(text: &mut Text<'_>, options: &LoadOptions) -> Result<Builder> {
    let declared =
        declared_encoding(text.start(256)?).filter(|label| !label.to_lowercase().starts_with("utf"));
    let declared = declared.filter(|_| !text.was_transcoded());
    let text = Text::from_reader(text).in_encoding(declared.as_deref()).map_err(Error::input)?;
    let mut reader = Reader::from_reader(BufReader::new(text).take(0));
    reader.config_mut().expand_empty_elements = true;
    let (mut document, mut buffer, mut line) = (Document::default(), Vec::new(), 1);
    loop {
        buffer.clear();
        reader.get_mut().set_limit(MAX_LINE_BYTES as u64);
        let outcome = match reader.read_event_into(&mut buffer) {
            _ if reader.get_ref().limit() == 0 || document.text_size() > MAX_LINE_BYTES => {
                Err(Error::input(format_args!("a tag or text is longer than {} MiB", MAX_LINE_BYTES >> 20)))
            }
            Ok(Event::Eof) if document.is_closed() => return document.build(options),
            Ok(Event::Eof) => Err(Error::input("the file ends inside an element; is it cut short?")),
            Ok(event) => document.accept(&event, line),
            Err(error) => Err(malformed(error)),
        };
        outcome.map_err(|error| error.at_line(line))?;
        line += memchr::memchr_iter(b'\n', &buffer).count() as u64;
    }
}
