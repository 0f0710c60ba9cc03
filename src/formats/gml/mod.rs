//! GML, as the Internet Topology Zoo, NetworkX, igraph, Gephi and yEd write it: nested lists of keys and
//! values.

mod document;
mod tokens;

use self::document::Document;
use self::tokens::{Token, Tokeniser};

use crate::error::Result;
use crate::import::{Builder, LoadOptions};
use crate::input::{Line, Lines};

/// Whether the file is GML. Anything may precede `graph [`, but a file that starts unusually must also
/// contain a node or an edge list, so that no table is mistaken for GML.
pub(super) fn is_gml(preview: &[Line<'_>]) -> bool {
    if !preview.iter().any(|line| memchr::memmem::find(line.raw, b"graph").is_some()) {
        return false;
    }
    let (mut tokeniser, mut evidence) = (Tokeniser::default(), Evidence::default());
    for line in preview {
        // Errors are left for the reader to report.
        _ = tokeniser.read(line.content(), |token| {
            evidence.note(token);
            Ok(())
        });
    }
    evidence.has_graph
        && !evidence.is_graphviz
        && (evidence.starts_as_usual == Some(true) || evidence.has_item)
}

/// The evidence for and against GML in a file's first lines.
#[derive(Default)]
struct Evidence {
    last_word: Vec<u8>,
    starts_as_usual: Option<bool>,
    has_graph: bool,
    has_item: bool,
    /// Graphviz also has `graph [` and `node [`, but inside braces.
    is_graphviz: bool,
}

impl Evidence {
    fn note(&mut self, token: Token<'_>) {
        match (token, &*std::mem::take(&mut self.last_word)) {
            (Token::Word(word), _) => {
                self.starts_as_usual.get_or_insert(matches!(word, b"graph" | b"Creator" | b"Version"));
                self.is_graphviz |= !self.has_graph && word.contains(&b'{');
                self.last_word = word.to_vec();
            }
            (Token::Open, b"graph") => self.has_graph = true,
            (Token::Open, b"node" | b"edge") => self.has_item |= self.has_graph,
            _ => {}
        }
    }
}

pub(super) fn read(lines: &mut Lines<'_>, options: &LoadOptions) -> Result<Builder> {
    let (mut tokeniser, mut document) = (Tokeniser::default(), Document::default());
    lines.each(|line, number| tokeniser.read(line, |token| document.accept(token, number)))?;
    tokeniser.finish()?;
    document.build(options)
}
