//! GML, as the Internet Topology Zoo, NetworkX, igraph, Gephi and yEd write it: nested lists of keys and
//! values.

mod document;
mod tokens;

use self::document::Document;
use self::tokens::{Token, Tokeniser};
use crate::error::Result;
use crate::input::{Line, Lines};
use crate::network::LoadOptions;
use crate::network::builder::Builder;

/// Anything may come before `graph [`. But so that no table is taken for GML, it must then hold a list
/// of a node or an edge.
pub(super) fn is_gml(preview: &[Line<'_>]) -> bool {
    if !preview.iter().any(|line| memchr::memmem::find(line.raw, b"graph").is_some()) {
        return false;
    }
    let (mut tokeniser, mut signs) = (Tokeniser::default(), Signs::default());
    for line in preview {
        // A fault is for the reader to report.
        _ = tokeniser.read(line.content(), |token| {
            signs.note(token);
            Ok(())
        });
    }
    signs.has_graph && !signs.is_graphviz && (signs.starts_as_usual == Some(true) || signs.has_item)
}

#[derive(Default)]
struct Signs {
    last_word: Vec<u8>,
    starts_as_usual: Option<bool>,
    has_graph: bool,
    has_item: bool,
    /// It too has `graph [` and `node [`, but inside braces.
    is_graphviz: bool,
}

impl Signs {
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
