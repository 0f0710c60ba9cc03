//! Serialisation of a network, for callers who store or send one.
//!
//! The first byte is the format's version, and the rest is in postcard's encoding. Each version appends
//! one struct: version 1 is [`Version1`], version 2 adds [`Version2`], and so on. From version 4 on, the last
//! four bytes are the CRC-32 of all the others, least significant byte first. A change to any of these types
//! needs a new version, and the earlier versions must stay readable.

use std::sync::Arc as Shared;

use serde::{Deserialize, Serialize};

use super::Network;
use super::attributes::{AttributeColumn, Columns, LinkAttributes};
use super::direction::{Directions, PerDirection};
use super::lengths::{CLOSED, Lengths};
use super::names::Names;
use super::repeats::Repeats;
use super::topology::{Provenance, Topology};
use crate::advice::Message;
use crate::error::{Error, Result};
use crate::graph::{Length, MAX_COUNT, Node};
use crate::number::is_integer;

const VERSION: u8 = 4;

#[derive(Serialize, Deserialize)]
struct Version1 {
    /// The number of nodes if they are numbered. Otherwise they are listed in `names`.
    numbered: Option<u32>,
    names: Vec<Box<str>>,
    scale: i16,
    zone_count: u64,
    first_through_node: u32,
    links: Vec<[u32; 2]>,
    /// For each arc or loop: its link, whether it runs backward, and its length in units.
    arcs: Vec<(u32, bool, u64)>,
    header: Vec<String>,
    width: u32,
    /// Each column's position and cells.
    columns: Vec<(u32, Vec<String>)>,
    ids: Option<(u32, Vec<String>)>,
    warnings: Vec<String>,
}

#[derive(Default, Serialize, Deserialize)]
struct Version2 {
    /// Whether numbered nodes start at 0 and not at 1.
    starts_at_zero: bool,
    directions: Vec<Directions>,
    has_floats: bool,
    /// The forward lengths, and the backward ones if they differ. They are stored only if the arcs'
    /// lengths are rounded floats.
    floats: Option<(Vec<f64>, Option<Vec<f64>>)>,
    /// The positions of the columns that were given floats.
    float_columns: Vec<u32>,
}

/// How the network was read, and what its numbers stand for. It is empty for earlier versions.
#[derive(Default, Serialize, Deserialize)]
struct Version3 {
    format: String,
    ends: [String; 2],
    length: String,
    direction: String,
    /// Each node's coordinates, sorted by node.
    coordinates: Vec<(u32, [f64; 2])>,
    /// The forward probabilities, and the backward ones if they differ.
    probabilities: Option<(Vec<f64>, Option<Vec<f64>>)>,
}

/// How parallel links and 32-bit floats are treated. It is empty for earlier versions.
#[derive(Default, Serialize, Deserialize)]
struct Version4 {
    is_merged: bool,
    /// The position of each link that repeats an earlier one exactly, and of that earlier one.
    repeats: Vec<(u32, u32)>,
    /// The positions of the columns that were given 32-bit floats.
    single_columns: Vec<u32>,
}

impl Version4 {
    fn of(network: &Network) -> Self {
        let single_columns = network.attributes.cells.iter().filter(|(_, cells)| cells.has_singles);
        Self {
            is_merged: network.is_merged(),
            repeats: network.repeated_links(),
            single_columns: single_columns.map(|&(position, _)| position as u32).collect(),
        }
    }

    fn apply(self, network: Network) -> Option<Network> {
        let is_valid = |&(link, first): &(u32, u32)| first < link && (link as usize) < network.link_count();
        if !self.repeats.iter().all(is_valid) {
            return None;
        }
        let repeats = Repeats(self.repeats.into_iter().map(|(link, first)| (link + 1, first + 1)).collect());
        Some(network.with_repeats(repeats).merged_if(self.is_merged))
    }
}

impl Version3 {
    fn of(network: &Network) -> Self {
        let Provenance { format, ends, direction, .. } = network.topology.provenance.clone();
        let probabilities = network.lengths.probabilities.clone();
        let probabilities = probabilities.map(|PerDirection { forward, backward }| (forward, backward));
        let mut coordinates: Vec<_> =
            network.topology.coordinates.0.iter().map(|(node, &point)| (node.0, point)).collect();
        coordinates.sort_unstable_by_key(|&(node, _)| node);
        let length = network.lengths.origin.to_string();
        Self { format, ends, length, direction, coordinates, probabilities }
    }
}

impl Version2 {
    fn of(network: &Network) -> Self {
        let floats = network.lengths.floats.as_ref().map(|floats| floats.values.clone());
        let float_columns = network.attributes.cells.iter().filter(|(_, cells)| cells.has_floats);
        Self {
            starts_at_zero: network.topology.names.nth(0) == Node(0),
            directions: network.topology.directions.clone(),
            has_floats: network.lengths.has_floats,
            floats: floats.map(|PerDirection { forward, backward }| (forward, backward)),
            float_columns: float_columns.map(|&(position, _)| position as u32).collect(),
        }
    }

    /// Derives these fields for version 1, in which a direction is open if it has an arc, and which has
    /// no floats.
    fn implied_by(version1: &Version1) -> Option<Self> {
        let mut directions = vec![[false; 2]; version1.links.len()];
        for &(link, is_backward, _) in &version1.arcs {
            directions.get_mut((link as usize).checked_sub(1)?)?[usize::from(is_backward)] = true;
        }
        Some(Self { directions, ..Self::default() })
    }
}

impl Network {
    /// Serialises everything that routes depend on, as bytes that every later version can read.
    ///
    /// # Errors
    /// If memory runs out.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let column = |(position, cells): &(usize, Shared<AttributeColumn>)| {
            let texts = (1..=self.link_count() as u32).map(|link| cells.get(link).to_owned());
            (*position as u32, texts.collect())
        };
        let (numbered, names) = match &self.topology.names {
            Names::Numbered(numbers) => (Some(numbers.len() as u32), Vec::new()),
            Names::Listed { sorted, .. } => (None, sorted.clone()),
        };
        let arcs = self.open_directions().map(|(index, way, units)| (index as u32 + 1, way == 1, units.0));
        let version1 = Version1 {
            numbered,
            names,
            scale: self.lengths.scale as i16,
            zone_count: self.topology.zone_count,
            first_through_node: self.topology.first_through.0,
            links: self.topology.links.iter().map(|ends| ends.map(|node| node.0)).collect(),
            arcs: arcs.collect(),
            header: self.attributes.columns.header().to_vec(),
            width: self.attributes.columns.width as u32,
            columns: self.attributes.cells.iter().map(column).collect(),
            ids: self.attributes.ids.as_ref().map(column),
            warnings: self.warnings.plain.clone(),
        };
        let parts: Parts = (version1, Version2::of(self), Version3::of(self), Version4::of(self));
        let mut bytes = postcard::to_extend(&parts, vec![VERSION]).map_err(|_| Error::out_of_memory())?;
        bytes.extend(checksum(&bytes));
        Ok(bytes)
    }

    /// Restores a network from the bytes that [`to_bytes`](Self::to_bytes) returned.
    ///
    /// # Errors
    /// If the bytes are from a later version of the format, or damaged. A checksum detects the damage.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        if let [later, ..] = bytes
            && *later > VERSION
        {
            let message = format!("the stored network has format {later}, which needs a newer kpaths");
            return Err(Error::input(message));
        }
        let network = decode(bytes).and_then(|(version1, version2, version3, version4)| {
            version1.restore(version2, version3, version4)
        });
        network.ok_or_else(|| Error::input("the stored network is damaged"))
    }
}

type Parts = (Version1, Version2, Version3, Version4);

fn checksum(bytes: &[u8]) -> [u8; 4] {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    crc.sum().to_le_bytes()
}

/// Decodes any version up to the current one, and fills in the parts that an earlier version lacks.
fn decode(bytes: &[u8]) -> Option<Parts> {
    let (version1, version2, version3) = match bytes {
        [1, rest @ ..] => {
            let version1 = postcard::from_bytes(rest).ok()?;
            let version2 = Version2::implied_by(&version1)?;
            (version1, version2, Version3::default())
        }
        [2, rest @ ..] => {
            let (version1, version2) = postcard::from_bytes(rest).ok()?;
            (version1, version2, Version3::default())
        }
        [3, rest @ ..] => postcard::from_bytes(rest).ok()?,
        [VERSION, ..] => {
            let (covered, stored) = bytes.split_last_chunk()?;
            let is_intact = checksum(covered) == *stored;
            return postcard::from_bytes(covered.get(1..).filter(|_| is_intact)?).ok();
        }
        _ => return None,
    };
    Some((version1, version2, version3, Version4::default()))
}

/// Each of these methods returns `None` if the data could not have come from a valid network.
impl Version1 {
    fn restore(mut self, version2: Version2, version3: Version3, version4: Version4) -> Option<Network> {
        let attributes = self.take_attributes(&version2.float_columns, &version4.single_columns)?;
        let mut topology = self.take_topology(version2.starts_at_zero, version2.directions)?;
        let Version3 { format, ends, length, direction, coordinates, probabilities } = version3;
        topology.coordinates.0.extend(coordinates.into_iter().map(|(node, point)| (Node(node), point)));
        topology.provenance = Provenance { format, ends, direction, guesses: None };
        let mut lengths = match version2.floats {
            Some((forward, backward)) => {
                Lengths::new(&topology, PerDirection { forward, backward }.slices(), false, None).ok()?.0
            }
            None => self.lengths(&topology, version2.has_floats)?,
        };
        lengths.origin = length.into();
        if let Some((forward, backward)) = probabilities {
            let is_complete =
                [&forward].into_iter().chain(&backward).all(|all| all.len() == topology.links.len());
            lengths.probabilities = Some(is_complete.then_some(PerDirection { forward, backward })?);
        }
        version4.apply(Network::new(topology, lengths, attributes, self.warnings.iter().map(Message::new)))
    }

    fn take_attributes(&mut self, float_columns: &[u32], single_columns: &[u32]) -> Option<LinkAttributes> {
        let header = std::mem::take(&mut self.header);
        let column = |(position, texts): &(u32, Vec<String>)| {
            let mut cells = AttributeColumn::default();
            cells.has_floats = float_columns.contains(position);
            cells.has_singles = single_columns.contains(position);
            texts.iter().for_each(|text| cells.push(text));
            (texts.len() == self.links.len()).then_some((*position as usize, cells.into()))
        };
        let width = self.width as usize;
        Some(LinkAttributes {
            columns: if header.is_empty() { Columns::unnamed(width) } else { Columns::named(header) },
            cells: self.columns.iter().map(column).collect::<Option<_>>()?,
            ids: self.ids.as_ref().map_or(Some(None), |ids| column(ids).map(Some))?,
        })
    }

    fn take_topology(&mut self, starts_at_zero: bool, directions: Vec<Directions>) -> Option<Topology> {
        let first = u32::from(!starts_at_zero);
        let names = match self.numbered {
            Some(count) => Names::Numbered(first..first.checked_add(count)?),
            None => Names::Listed {
                are_integers: self.names.iter().all(|name| is_integer(name)),
                sorted: std::mem::take(&mut self.names),
            },
        };
        let nodes = names.nth(0)..names.nth(names.count().min(MAX_COUNT));
        let links: Vec<[Node; 2]> = self.links.iter().map(|ends| ends.map(Node)).collect();
        let is_valid =
            directions.len() == links.len() && links.as_flattened().iter().all(|node| nodes.contains(node));
        let (zone_count, first_through) = (self.zone_count.min(names.count()), Node(self.first_through_node));
        is_valid.then(|| Topology { zone_count, first_through, ..Topology::new(names, links, directions) })
    }

    fn lengths(&self, topology: &Topology, has_floats: bool) -> Option<Lengths> {
        let mut units = [(); 2].map(|()| vec![CLOSED; topology.links.len()]);
        for &(link, is_backward, length) in &self.arcs {
            let entry = units[usize::from(is_backward)].get_mut((link as usize).checked_sub(1)?)?;
            *entry = Length(length).min(Length::TOO_LONG);
        }
        let [forward, backward] = units;
        let units = PerDirection { forward, backward: Some(backward) };
        Some(Lengths::from_units(topology, &units, self.scale.into(), has_floats))
    }
}
