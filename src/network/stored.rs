//! A network as bytes, for those who store or send one.
//!
//! The first byte is the format's version, and the rest is in postcard's encoding. Version 1 is
//! [`Stored`], version 2 is that and then [`Additions`], and version 3 is those and then [`Meaning`]. A
//! change to any of these types needs a new version, and the earlier ones must still be read.

use serde::{Deserialize, Serialize};

use super::arrays::checked_lengths;
use super::columns::Columns;
use super::direction::Sides;
use super::kept::{Cells, Kept};
use super::lengths::{CLOSED, Lengths};
use super::shape::{Reading, Shape, Sided};
use super::{Names, Network, names};
use crate::advice::{Message, Warnings};
use crate::error::{Error, Result};
use crate::graph::{Length, MAX_COUNT, Node};

const VERSION: u8 = 3;

#[derive(Serialize, Deserialize)]
struct Stored {
    /// There are this many numbered nodes, or else they have the `names`.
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

#[derive(Serialize, Deserialize)]
struct Additions {
    /// Numbered nodes start at 0, and not at 1.
    starts_at_zero: bool,
    sides: Vec<Sides>,
    has_floats: bool,
    /// The lengths forward and, if they differ, backward, where those of the arcs are not exact.
    floats: Option<(Vec<f64>, Option<Vec<f64>>)>,
    /// The positions of the columns that were given floats.
    float_columns: Vec<u32>,
}

/// How the network was read, and what its numbers stand for. Earlier versions do not say.
#[derive(Default, Serialize, Deserialize)]
struct Meaning {
    format: String,
    ends: [String; 2],
    length: String,
    direction: String,
    /// By node, in order.
    places: Vec<(u32, [f64; 2])>,
    /// Forward and, if they differ, backward.
    probabilities: Option<(Vec<f64>, Option<Vec<f64>>)>,
}

impl Meaning {
    fn of(network: &Network) -> Self {
        let Reading { format, ends, direction, .. } = network.shape.reading.clone();
        let probabilities = network.lengths.probabilities.clone();
        let probabilities = probabilities.map(|Sided { forward, backward }| (forward, backward));
        let mut places: Vec<_> =
            network.shape.places.0.iter().map(|(node, &place)| (node.0, place)).collect();
        places.sort_unstable_by_key(|&(node, _)| node);
        Self { format, ends, length: network.lengths.origin.to_string(), direction, places, probabilities }
    }
}

impl Additions {
    fn of(network: &Network) -> Self {
        let floats = network.lengths.floats.as_ref().map(|floats| floats.values.clone());
        let float_columns = network.kept.cells.iter().filter(|(_, cells)| cells.has_floats);
        Self {
            starts_at_zero: network.shape.names.nth(0) == Node(0),
            sides: network.shape.sides.clone(),
            has_floats: network.lengths.has_floats,
            floats: floats.map(|Sided { forward, backward }| (forward, backward)),
            float_columns: float_columns.map(|&(position, _)| position as u32).collect(),
        }
    }

    /// Version 1 knows a side only by its arc, and has no floats.
    fn implied_by(stored: &Stored) -> Option<Self> {
        let mut sides = vec![[false; 2]; stored.links.len()];
        for &(link, is_backward, _) in &stored.arcs {
            sides.get_mut((link as usize).checked_sub(1)?)?[usize::from(is_backward)] = true;
        }
        Some(Self {
            starts_at_zero: false,
            sides,
            has_floats: false,
            floats: None,
            float_columns: Vec::new(),
        })
    }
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
            first_through_node: self.shape.first_through.0,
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
        postcard::to_extend(&(stored, Additions::of(self), Meaning::of(self)), vec![VERSION])
            .map_err(|_| Error::out_of_memory())
    }

    /// The network that [`to_bytes`](Self::to_bytes) was given.
    ///
    /// # Errors
    /// If the bytes are damaged, or from a later version of the format.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        match bytes {
            [1, rest @ ..] => postcard::from_bytes(rest).ok().and_then(|stored: Stored| {
                let additions = Additions::implied_by(&stored)?;
                stored.restore(additions, Meaning::default())
            }),
            [2, rest @ ..] => postcard::from_bytes(rest)
                .ok()
                .and_then(|(stored, additions)| Stored::restore(stored, additions, Meaning::default())),
            [VERSION, rest @ ..] => postcard::from_bytes(rest)
                .ok()
                .and_then(|(stored, additions, meaning)| Stored::restore(stored, additions, meaning)),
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

/// Each of these gives `None` for what no network could have written.
impl Stored {
    fn restore(mut self, additions: Additions, meaning: Meaning) -> Option<Network> {
        let kept = self.take_kept(&additions.float_columns)?;
        let mut shape = self.take_shape(additions.starts_at_zero, additions.sides)?;
        let Meaning { format, ends, length, direction, places, probabilities } = meaning;
        shape.places.0.extend(places.into_iter().map(|(node, place)| (Node(node), place)));
        shape.reading = Reading { format, ends, direction, guesses: None };
        let mut lengths = match additions.floats {
            Some((forward, backward)) => {
                checked_lengths(&shape, Sided { forward, backward }.slices(), None).ok()?.0
            }
            None => self.lengths(&shape, additions.has_floats)?,
        };
        lengths.origin = length.into();
        if let Some((forward, backward)) = probabilities {
            let is_whole = [&forward].into_iter().chain(&backward).all(|all| all.len() == shape.links.len());
            lengths.probabilities = Some(is_whole.then_some(Sided { forward, backward })?);
        }
        let mut warnings = Warnings::default();
        warnings.extend(self.warnings.iter().map(Message::new));
        Some(Network { shape: shape.into(), lengths: lengths.into(), kept: kept.into(), warnings })
    }

    fn take_kept(&mut self, float_columns: &[u32]) -> Option<Kept> {
        let header = std::mem::take(&mut self.header);
        let column = |(position, texts): &(u32, Vec<String>)| {
            let mut cells = Cells::default();
            cells.has_floats = float_columns.contains(position);
            texts.iter().for_each(|text| cells.push(text));
            (texts.len() == self.links.len()).then_some((*position as usize, cells))
        };
        Some(Kept {
            columns: if header.is_empty() {
                Columns::unnamed(self.width as usize)
            } else {
                Columns::named(header)
            },
            cells: self.columns.iter().map(column).collect::<Option<_>>()?,
            ids: self.ids.as_ref().map_or(Some(None), |ids| column(ids).map(Some))?,
        })
    }

    fn take_shape(&mut self, starts_at_zero: bool, sides: Vec<Sides>) -> Option<Shape> {
        let first = u32::from(!starts_at_zero);
        let names = match self.numbered {
            Some(count) => Names::Numbered(first..first.checked_add(count)?),
            None => Names::Listed {
                are_integers: self.names.iter().all(|name| names::is_integer(name)),
                sorted: std::mem::take(&mut self.names),
            },
        };
        let nodes = names.nth(0)..names.nth(names.count().min(MAX_COUNT));
        let links: Vec<[Node; 2]> = self.links.iter().map(|ends| ends.map(Node)).collect();
        let is_sound =
            sides.len() == links.len() && links.as_flattened().iter().all(|node| nodes.contains(node));
        is_sound.then(|| Shape {
            zone_count: self.zone_count.min(names.count()),
            first_through: Node(self.first_through_node),
            places: Default::default(),
            aliases: Default::default(),
            reading: Default::default(),
            names,
            links,
            sides,
        })
    }

    fn lengths(&self, shape: &Shape, has_floats: bool) -> Option<Lengths> {
        let mut units = [(); 2].map(|()| vec![CLOSED; shape.links.len()]);
        for &(link, is_backward, length) in &self.arcs {
            let place = units[usize::from(is_backward)].get_mut((link as usize).checked_sub(1)?)?;
            *place = Length(length).min(Length::TOO_LONG);
        }
        let [forward, backward] = units;
        let units = Sided { forward, backward: Some(backward) };
        Some(Lengths::from_units(shape, &units, self.scale.into(), has_floats))
    }
}
