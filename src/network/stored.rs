//! A network as bytes, for those who store or send one.
//!
//! The first byte is the format's version. Version 1 is then [`Stored`], in postcard's encoding. A
//! change to that type needs a new version, and this one must still be read.

use serde::{Deserialize, Serialize};

use super::columns::Columns;
use super::kept::{Cells, Kept};
use super::lengths::Lengths;
use super::shape::Shape;
use super::{Names, Network, names};
use crate::advice::{Message, Warnings};
use crate::error::{Error, Result};
use crate::graph::{Arc, Graph, Length, MAX_COUNT, Node};

const VERSION: u8 = 1;

#[derive(Serialize, Deserialize)]
struct Stored {
    /// The nodes are 1 to this, or else have the `names`.
    numbered: Option<u32>,
    names: Vec<Box<str>>,
    scale: i16,
    zone_count: u64,
    first_through_node: u32,
    links: Vec<[u32; 2]>,
    /// A link, whether the arc runs against it, and its length.
    arcs: Vec<(u32, bool, u64)>,
    header: Vec<String>,
    width: u32,
    /// Each column's position and cells.
    columns: Vec<(u32, Vec<String>)>,
    ids: Option<(u32, Vec<String>)>,
    warnings: Vec<String>,
}

impl Network {
    /// All that routes depend on, as bytes that every later version can read.
    ///
    /// # Errors
    /// If memory runs out.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let column = |(position, cells): &(usize, Cells)| {
            (
                *position as u32,
                (1..=self.shape.links.len() as u32).map(|link| cells.get(link).to_owned()).collect(),
            )
        };
        let (numbered, names) = match &self.shape.names {
            Names::Numbered(numbers) => (Some(numbers.len() as u32), Vec::new()),
            Names::Listed { sorted, .. } => (None, sorted.clone()),
        };
        let stored = Stored {
            numbered,
            names,
            scale: self.lengths.scale as i16,
            zone_count: self.shape.zone_count,
            first_through_node: self.lengths.graph.first_through_node().0,
            links: self.shape.links.iter().map(|ends| ends.map(|node| node.0)).collect(),
            arcs: self
                .lengths
                .graph
                .arcs()
                .map(|arc| (arc.link, self.side(&arc) == 1, arc.length.0))
                .collect(),
            header: self.kept.columns.header().to_vec(),
            width: self.kept.columns.width as u32,
            columns: self.kept.cells.iter().map(column).collect(),
            ids: self.kept.ids.as_ref().map(column),
            warnings: self.warnings.plain.clone(),
        };
        postcard::to_extend(&stored, vec![VERSION]).map_err(|_| Error::out_of_memory())
    }

    /// The network that [`to_bytes`](Self::to_bytes) was given.
    ///
    /// # Errors
    /// If the bytes are damaged, or from a later version of the format.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        match bytes {
            [VERSION, rest @ ..] => postcard::from_bytes(rest).ok().and_then(Stored::restore),
            [later, ..] if *later > VERSION => {
                return Err(Error::input(format_args!(
                    "the stored network has format {later}, which needs a newer kpaths"
                )));
            }
            _ => None,
        }
        .ok_or_else(|| Error::input("the stored network is damaged"))
    }
}

impl Stored {
    fn restore(self) -> Option<Network> {
        let are_integers = self.names.iter().all(|name| names::is_integer(name));
        let names = self.numbered.map_or(Names::Listed { sorted: self.names, are_integers }, |count| {
            Names::Numbered(1..count.saturating_add(1))
        });
        let nodes = names.nth(0)..names.nth(names.count().min(MAX_COUNT));
        let links: Vec<[Node; 2]> = self.links.iter().map(|ends| ends.map(Node)).collect();
        let arc = |&(link, is_backward, length): &(u32, bool, u64)| {
            let (ends, side) = (links.get((link as usize).checked_sub(1)?)?, usize::from(is_backward));
            Some(Arc { from: ends[side], to: ends[1 - side], length: Length(length), link })
        };
        let arcs: Vec<Arc> = self.arcs.iter().map(arc).collect::<Option<_>>()?;
        let column = |(position, texts): &(u32, Vec<String>)| {
            let mut cells = Cells::default();
            texts.iter().for_each(|text| cells.push(text));
            (texts.len() == links.len()).then_some((*position as usize, cells))
        };
        let kept = Kept {
            columns: if self.header.is_empty() {
                Columns::unnamed(self.width as usize)
            } else {
                Columns::named(self.header)
            },
            cells: self.columns.iter().map(column).collect::<Option<_>>()?,
            ids: self.ids.as_ref().map_or(Some(None), |ids| column(ids).map(Some))?,
        };
        let mut warnings = Warnings::default();
        warnings.extend(self.warnings.iter().map(Message::new));
        if !links.as_flattened().iter().all(|node| nodes.contains(node)) {
            return None;
        }
        let mut sides = vec![[false; 2]; links.len()];
        for &(link, is_backward, _) in &self.arcs {
            sides[link as usize - 1][usize::from(is_backward)] = true;
        }
        let shape = Shape {
            zone_count: self.zone_count.min(names.count()),
            first_through: Node(self.first_through_node),
            places: Default::default(),
            reading: Default::default(),
            names,
            links,
            sides,
        };
        let graph = Graph::from_arcs(arcs.iter().copied()).with_zones(shape.first_through);
        let lengths = Lengths {
            graph,
            scale: self.scale.into(),
            guide: Default::default(),
            floats: None,
            has_floats: false,
            has_every_side: true,
        };
        Some(Network { shape: shape.into(), lengths: lengths.into(), kept: kept.into(), warnings })
    }
}
