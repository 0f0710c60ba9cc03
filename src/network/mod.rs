//! Routes on real networks: tables and graph files, with named nodes and exact decimal lengths.
//!
//! ```
//! use kpaths::network::{Limits, LoadOptions, Network};
//!
//! let table = "from,to,cost\ngate,mill,0.1\nmill,quay,0.2\ngate,quay,0.3\ngate,quay,9\n";
//! let network = Network::read(table.as_bytes(), &LoadOptions::new())?;
//! let limits = Limits::new().max_stretch("1.5".parse()?);
//! let routes = network.routes("gate", "quay", &limits)?.collect::<Result<Vec<_>, _>>()?;
//!
//! assert_eq!(routes.len(), 2);
//! assert_eq!(routes[0].nodes().collect::<Vec<_>>(), ["gate", "mill", "quay"]);
//! assert_eq!(routes[1].links(), [3]);
//! assert_eq!(routes[0].length(), routes[1].length());
//! assert_eq!(routes[0].length().to_string(), "0.3");
//! # Ok::<(), kpaths::Error>(())
//! ```

mod aliases;
mod amounts;
mod arrays;
pub(crate) mod builder;
mod ceiling;
pub(crate) mod cell;
mod choice;
mod column_reader;
pub(crate) mod columns;
mod decimal;
mod description;
pub(crate) mod direction;
mod ends;
pub(crate) mod filter;
mod floats;
mod guesses;
pub(crate) mod heading;
pub(crate) mod interner;
pub(crate) mod kept;
pub(crate) mod length_column;
mod lengths;
mod marks;
pub(crate) mod names;
mod number;
pub(crate) mod options;
mod places;
mod probabilities;
mod row_lengths;
pub(crate) mod sample;
mod scale;
mod scaler;
pub(crate) mod shape;
#[cfg(feature = "storage")]
mod stored;
mod sum;
mod tabled;
mod verdict;

use std::borrow::Cow;
use std::sync::Arc as Shared;

pub(crate) use amounts::Amounts;
pub use builder::Builder;
pub(crate) use ceiling::{Ceiling, Terms};
pub use cell::Cell;
pub use decimal::Decimal;
pub use filter::Condition;
pub(crate) use floats::{Floats, Rounding};
use kept::Kept;
use lengths::Lengths;
pub(crate) use names::{Name, Names};
pub use number::Number;
pub use options::LoadOptions;
#[cfg(feature = "cli")]
pub(crate) use places::Places;
pub(crate) use shape::Shape;
pub use sum::Sum;
pub use tabled::pair_columns;

// Public paths only: nothing in this module uses them.
pub use crate::route::{Event, Limits, Route, Routes, Searcher};
pub use crate::search::Disjoint;

use crate::advice::{Spelling, Warnings};
use crate::error::Result;
use crate::graph::{Arc, Length, Node, arc_key};

/// Named nodes, and links numbered from 1 in file order. A clone shares all that is large.
#[derive(Clone, Debug)]
pub struct Network {
    pub(crate) shape: Shared<Shape>,
    pub(crate) lengths: Shared<Lengths>,
    pub(crate) kept: Shared<Kept>,
    pub(crate) warnings: Warnings,
}

impl Network {
    /// How many nodes there are.
    pub fn node_count(&self) -> usize {
        self.shape.names.count() as usize
    }

    /// How many links the file has, open or closed.
    pub fn link_count(&self) -> usize {
        self.shape.links.len()
    }

    /// What was odd about the file but no fault, such as lengths that had to be rounded.
    pub fn warnings(&self) -> &[String] {
        &self.warnings.plain
    }

    /// The same, with the options that they advise written as a front end knows them.
    pub fn worded_warnings(&self, spell: Spelling<'_>) -> Vec<String> {
        self.warnings.messages.iter().map(|message| message.worded(spell)).collect()
    }

    #[inline]
    pub(crate) fn name(&self, node: Node) -> Name<'_> {
        self.shape.names.name(node)
    }

    /// The names of all nodes, in the order that breaks ties.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        (0..self.node_count()).map(|position| self.name(self.shape.names.nth(position as u64)).text())
    }

    /// The names of the columns, where they have any.
    pub fn columns(&self) -> &[String] {
        self.kept.columns.header()
    }

    /// Where the node with this name stands in [`nodes`](Self::nodes), from 0.
    ///
    /// # Errors
    /// If there is none. The message suggests a near name.
    pub fn node_position(&self, name: &str) -> Result<u32> {
        Ok(self.shape.names.position(self.shape.node(name)?))
    }

    /// The x and y of the node at this position, where a GraphML or GML file gives them.
    pub fn node_place(&self, position: u32) -> Option<[f64; 2]> {
        self.shape.places.0.get(&self.shape.names.at(position).ok()?).copied()
    }

    /// Whether the nodes are 1, 2, 3 and so on, as their source stated.
    pub fn is_numbered(&self) -> bool {
        matches!(&self.shape.names, Names::Numbered(numbers) if numbers.start == 1)
    }

    /// Whether every length is a whole number.
    pub fn has_whole_lengths(&self) -> bool {
        match &self.lengths.floats {
            Some(floats) => floats.are_whole(&self.shape),
            None => self.lengths.scale <= 0,
        }
    }

    /// Whether some finite length was given as a float.
    pub fn has_float_lengths(&self) -> bool {
        self.lengths.has_floats
    }

    pub(crate) fn length_terms(&self) -> Terms {
        Terms::of(self.lengths.has_floats, self.lengths.scale)
    }

    /// Whether some lengths are so huge that a ranking could end in an overflow. Takes O(m) time.
    pub fn may_overflow(&self) -> bool {
        let sum = self.lengths.graph.forward.lengths().fold(Length(0), Length::plus);
        sum == Length::TOO_LONG && self.lengths.floats.is_none()
    }

    /// The id of the link with this number from 1, where links have [ids](LoadOptions::link_id).
    pub fn link_id(&self, link: u32) -> Option<&str> {
        (1..=self.shape.links.len()).contains(&(link as usize)).then(|| self.kept.id(link))?
    }

    /// 0 for an arc that runs as its link is written, and 1 for one that runs against it.
    pub(crate) fn side(&self, arc: &Arc) -> usize {
        self.shape.side(arc.link, arc.from > arc.to)
    }

    /// Room for the keys of every link's arcs, and of a spare link at either end.
    pub(crate) fn arc_keys(&self) -> usize {
        arc_key(self.shape.links.len() as u32 + 2, false)
    }

    /// A link's id, or else its number.
    #[inline]
    pub(crate) fn link_name(&self, link: u32) -> Name<'_> {
        self.kept.id(link).map_or(Name::Number(link), Name::Text)
    }

    /// The length as it was given, where the graph's is not exact.
    fn float_length(&self, arc: &Arc) -> Option<f64> {
        let floats = self.lengths.floats.as_ref()?;
        Some(floats.values.of_arc(&self.shape, arc.link, arc.from > arc.to).abs())
    }

    /// The length of an arc of its graph, in the units that it was given in. `None` if it is too huge to know.
    pub(crate) fn decimal_length(&self, arc: &Arc) -> Option<Decimal> {
        match self.float_length(arc) {
            Some(float) => Decimal::from_f64(float),
            None => {
                (arc.length < Length::TOO_LONG).then(|| Decimal::unscaled(arc.length, self.lengths.scale))
            }
        }
    }

    /// The length under `scale` of an arc. Only floats have a scale other than the graph's.
    pub(crate) fn arc_length(&self, [from, to]: [Node; 2], link: u32, scale: i32) -> Option<Length> {
        match &self.lengths.floats {
            Some(floats) => Some(floats.under(&self.shape, scale)(link, from > to)),
            None => Some(self.lengths.graph.arc(from, to, Some(link))?.length),
        }
    }
}
