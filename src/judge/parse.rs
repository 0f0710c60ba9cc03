//! The general parser. It turns any valid dataset into a graph, and finds the first fault of any other.

use super::fault::{Cause, Fault, Field};
use super::frame::Header;
use super::words::Words;
use crate::error::Error;
use crate::graph::{Arc, Graph, Length, Node};

/// Parses the dataset at the start of `text`.
pub(crate) fn dataset(text: &[u8]) -> Result<(Header, Graph), Fault> {
    let mut words = Words::new(text, 0);
    let mut numbers = [0; 5];
    let is_cut_terminator = Words::new(text, 0).take(5).all(|word| word.value == Some(0));
    if is_cut_terminator {
        return Err(ended(text, Cause::EndsInHeader(words.take(5).count())));
    }
    for (index, field) in Field::HEADER.into_iter().enumerate() {
        let number = next_number(&mut words, field, numbers[0])?;
        numbers[index] = number.ok_or_else(|| ended(text, Cause::EndsInHeader(index)))?;
    }
    let header = Header::new(numbers).unwrap_or_default();
    let mut arcs = Vec::new();
    let read = read_arcs(&mut words, &header, &mut arcs);
    let graph = Graph::from_arcs(arcs.iter().copied());
    // A repeated arc comes first in the input, because reading stopped at any other fault.
    match first_repeat(text, &arcs, &graph) {
        Some(repeat) => Err(repeat),
        None => read.map(|()| (header, graph)),
    }
}

fn read_arcs(words: &mut Words<'_>, header: &Header, arcs: &mut Vec<Arc>) -> Result<(), Fault> {
    const SHORTEST_ARC: usize = " 1 2 3".len();
    // A header may claim any number of arcs, so reserve no more than the text can hold.
    let room = arcs.try_reserve_exact((header.arcs as usize).min(words.text.len() / SHORTEST_ARC));
    room.map_err(|_| Fault { offset: 0, cause: Cause::Search(Error::out_of_memory()) })?;
    for link in 1..=header.arcs {
        let mut numbers = [0; 3];
        for (number, field) in numbers.iter_mut().zip(Field::ARC) {
            let cause = || Cause::EndsInArcs { expected: header.arcs.into(), found: arcs.len() };
            *number =
                next_number(words, field, header.nodes.into())?.ok_or_else(|| ended(words.text, cause()))?;
        }
        let [from, to, length] = numbers;
        arcs.push(Arc { from: Node(from as u32), to: Node(to as u32), length: Length(length), link });
    }
    Ok(())
}

#[inline(always)]
fn next_number(words: &mut Words<'_>, field: Field, nodes: u64) -> Result<Option<u64>, Fault> {
    let Some(word) = words.next() else { return Ok(None) };
    match word.value {
        Some(number) if field.range(nodes).contains(&number) => Ok(Some(number)),
        value => {
            let cause = Cause::word(&words.text[word.start..word.end], value, field, nodes);
            Err(Fault { offset: word.start, cause })
        }
    }
}

/// Makes the fault for a text that ends too early, placed just after its last word.
#[cold]
fn ended(text: &[u8], cause: Cause) -> Fault {
    Fault { offset: Words::new(text, 0).last().map_or(0, |word| word.end), cause }
}

/// Finds the first arc that has the same two ends as an earlier one.
fn first_repeat(text: &[u8], arcs: &[Arc], graph: &Graph) -> Option<Fault> {
    let (first, second) = graph.first_parallel_links()?;
    let offset = |link: u32| Words::new(text, 0).nth(2 + 3 * link as usize).map_or(0, |word| word.start);
    let Arc { from, to, .. } = arcs[second as usize - 1];
    Some(Fault { offset: offset(second), cause: Cause::Repeated { from, to, first_offset: offset(first) } })
}
