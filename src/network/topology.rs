//! A network's nodes and links: everything that stays the same when it gets new lengths.

use super::aliases::Aliases;
use super::coordinates::Coordinates;
use super::direction::{Directions, PerDirection};
use super::names::Names;
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::number::Number;
use crate::wording::{counted, escaped, quoted};

/// Link `i` is at index `i - 1` of `links` and `directions`.
#[derive(Debug)]
pub(crate) struct Topology {
    pub names: Names,
    /// Each link's source and target, as the user wrote them.
    pub links: Vec<[Node; 2]>,
    /// The directions in which each link can be used. An infinite length also closes a direction, but is
    /// not recorded here, because new lengths may open it again.
    pub directions: Vec<Directions>,
    /// The number of zones, which are the first nodes.
    pub zone_count: u64,
    /// The first node that paths may pass through.
    pub first_through: Node,
    pub coordinates: Coordinates,
    pub aliases: Aliases,
    pub provenance: Provenance,
}

/// How a network's input was read, in words for people. A field is empty if it does not apply or is not
/// known.
#[derive(Clone, Debug, Default)]
pub(crate) struct Provenance {
    pub format: String,
    /// The columns that the sources and the targets came from.
    pub ends: [String; 2],
    pub direction: String,
    /// A summary of what the importer had to guess. It is not saved by `Network::to_bytes`.
    pub guesses: Option<Message>,
}

impl Topology {
    /// A topology in which every node is a zone that paths may pass through, and which has no
    /// coordinates or aliases.
    pub fn new(names: Names, links: Vec<[Node; 2]>, directions: Vec<Directions>) -> Self {
        let (zone_count, first_through) = (names.count(), Node(0));
        let (coordinates, aliases, provenance) = Default::default();
        Self { names, links, directions, zone_count, first_through, coordinates, aliases, provenance }
    }

    /// The error for a name that no node has, with a hint at what may have been meant.
    #[cold]
    pub fn unknown_node(&self, name: &str) -> Error {
        let error = Error::input(format_args!("unknown node {}", quoted(name)));
        let Some((attribute, node)) = self.aliases.owner(name) else {
            return self.names.suggest(name, error);
        };
        let (shown, owner) = (escaped(attribute.as_bytes()), quoted(&*self.names.name(node).text()));
        let error = error.with_note(format_args!("it is the {shown} of node {owner}"));
        error.advise("; name the nodes so with", Setting::NodeNames, attribute)
    }

    /// The direction of an arc of `link`. An arc *is descending* if it leads to a smaller node, which
    /// tells a link's two arcs apart in any graph that keeps the order of the nodes.
    #[inline]
    pub fn direction_of(&self, link: u32, is_descending: bool) -> usize {
        let [source, target] = self.links[link as usize - 1];
        usize::from((source > target) != is_descending)
    }

    /// Calls `check` with the number for each open direction of each link, in order. Its first error
    /// is returned, with the link attached.
    #[inline]
    pub fn check_numbers<L: Into<Number> + Copy>(
        &self,
        numbers: PerDirection<&[L]>,
        mut check: impl FnMut(Number) -> Result<()>,
    ) -> Result<()> {
        for (link, directions) in self.directions.iter().enumerate() {
            for direction in (0..2).filter(|&direction| directions[direction]) {
                check(numbers.get(direction)[link].into()).map_err(|error| error.at_link(link))?;
            }
        }
        Ok(())
    }

    /// Looks up the value for an arc of `link`.
    #[inline]
    pub fn arc_value<T: Copy>(&self, values: &PerDirection<Vec<T>>, link: u32, is_descending: bool) -> T {
        let direction = if values.backward.is_some() { self.direction_of(link, is_descending) } else { 0 };
        values.get(direction)[link as usize - 1]
    }

    /// Iterates over the value of every open direction of every link, in no particular order.
    #[inline]
    pub fn open_values<'a, T: Copy>(
        &'a self,
        values: PerDirection<&'a [T]>,
    ) -> impl Iterator<Item = T> + Clone + 'a {
        let of_direction = move |direction: usize| {
            let links = self.directions.iter().zip(*values.get(direction));
            links.filter(move |(directions, _)| directions[direction]).map(|(_, &value)| value)
        };
        of_direction(0).chain(of_direction(1))
    }
}

/// Returns an error unless `count` equals `link_count`. The `noun` says what was counted.
pub(crate) fn expect_one_per_link(count: usize, noun: &str, link_count: usize) -> Result<()> {
    if count == link_count {
        return Ok(());
    }
    let (found, links) = (counted(count as u64, noun), counted(link_count as u64, "link"));
    Err(Error::input(format_args!("found {found} for {links}, expected one for each")))
}
