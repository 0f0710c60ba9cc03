//! Networks from arrays, and from other networks. Nothing here is guessed.

use super::cell::Cell;
use super::direction::{AS_WRITTEN, BOTH};
use super::lengths::Lengths;
use super::names::Names;
use super::number::Number;
use super::shape::{Reading, Shape, Sided};
use super::{Network, column_reader};
use crate::advice::Warnings;
use crate::error::{Error, Result};
use crate::graph::{MAX_COUNT, Node};
use crate::wording::counted;

impl Network {
    /// A network of nodes 0 to `node_count - 1`, with a link for each entry of the three arrays. A
    /// node's name is its position. Takes O(n + m log m) time at most.
    ///
    /// Integers and decimals are scaled as in a file. Where some length is a float, paths of any
    /// size rank to one part in 10<sup>9</sup> of their length, and none overflows.
    ///
    /// ```
    /// use kpaths::network::{Limits, Network};
    ///
    /// let network = Network::from_arrays(3, &[0, 1, 0], &[1, 2, 2], &[0.1, 0.2, 0.25], true)?;
    /// let first = network.routes("0", "2", &Limits::new())?.next().unwrap()?;
    /// assert!(first.link_positions().eq([2]));
    ///
    /// let jammed = network.with_lengths(&[0.1, 0.2, 1e300])?;
    /// let first = jammed.routes("0", "2", &Limits::new())?.next().unwrap()?;
    /// assert_eq!(first.length().to_f64(), 0.3);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the arrays differ in size, a node is out of range, or a length is negative or NaN.
    pub fn from_arrays(
        node_count: u32,
        sources: &[u32],
        targets: &[u32],
        lengths: &[impl Into<Number> + Copy],
        is_directed: bool,
    ) -> Result<Self> {
        let links = positioned_links(node_count, sources, targets)?;
        let shape = Shape {
            names: Names::Numbered(0..node_count),
            sides: vec![if is_directed { AS_WRITTEN } else { BOTH }; links.len()],
            links,
            zone_count: node_count.into(),
            first_through: Node(0),
            places: Default::default(),
            aliases: Default::default(),
            reading: Reading {
                format: "arrays".to_owned(),
                direction: if is_directed { "as written" } else { "both ways" }.to_owned(),
                ..Reading::default()
            },
        };
        let (lengths, warnings) = checked_lengths(&shape, Sided::same(lengths), None)?;
        Ok(Self { shape: shape.into(), lengths: lengths.into(), kept: Default::default(), warnings })
    }

    /// The same nodes, links, directions, zones and columns, under a new length for each link. Takes
    /// O(n + m) time.
    ///
    /// A link that was closed by an infinite length opens again. One that a filter closed does not,
    /// and its length is not read. A network of [probabilities](Self::has_probabilities) takes new ones.
    ///
    /// # Errors
    /// If there are too few or too many lengths, or one is negative or NaN.
    pub fn with_lengths(&self, lengths: &[impl Into<Number> + Copy]) -> Result<Self> {
        self.with_sided_lengths(Sided::same(lengths), None)
    }

    /// As [`with_lengths`](Self::with_lengths), with one length for the way that each link is
    /// written and another for the way back.
    ///
    /// # Errors
    /// As for [`with_lengths`](Self::with_lengths).
    pub fn with_lengths_each_way<L: Into<Number> + Copy>(
        &self,
        forward: &[L],
        backward: &[L],
    ) -> Result<Self> {
        self.with_sided_lengths(Sided { forward, backward: Some(backward) }, None)
    }

    /// As [`with_lengths`](Self::with_lengths), from a column, or from the stem of a column for each
    /// direction.
    ///
    /// # Errors
    /// If there is no such column, or a cell that is needed is no length.
    pub fn with_lengths_from(&self, column: &str) -> Result<Self> {
        let lengths = column_reader::as_lengths(self, column)?;
        let origin = self.kept.columns.sided_label(self.kept.columns.find_amounts(column)?);
        self.with_sided_lengths(lengths.slices(), Some(origin))
    }

    /// The same network with one more column, for limits and sums to use. It replaces one of that name.
    ///
    /// # Errors
    /// Unless there is one cell for each link.
    pub fn with_column(&self, name: &str, cells: &[Cell<'_>]) -> Result<Self> {
        expect_count(cells.len(), "value", self.link_count())?;
        Ok(Self { kept: self.kept.with_column(name, cells).into(), ..self.clone() })
    }

    fn with_sided_lengths(
        &self,
        numbers: Sided<&[impl Into<Number> + Copy]>,
        origin: Option<String>,
    ) -> Result<Self> {
        let (mut lengths, warnings) = checked_lengths(&self.shape, numbers, Some(&self.lengths))?;
        if let Some(origin) = origin {
            lengths.origin = origin.into();
        }
        Ok(Self { shape: self.shape.clone(), lengths: lengths.into(), kept: self.kept.clone(), warnings })
    }
}

pub(super) fn positioned_links(node_count: u32, sources: &[u32], targets: &[u32]) -> Result<Vec<[Node; 2]>> {
    if u64::from(node_count).max(sources.len() as u64) > MAX_COUNT {
        return Err(Error::input(format_args!("found more than {MAX_COUNT} nodes or links")));
    }
    expect_count(targets.len(), "target", sources.len())?;
    let links: Vec<[Node; 2]> =
        sources.iter().zip(targets).map(|(&source, &target)| [Node(source), Node(target)]).collect();
    if let Some(index) = links.as_flattened().iter().position(|node| node.0 >= node_count) {
        let node = links.as_flattened()[index];
        let refusal = Error::input(format_args!("found node {node}, expected one below {node_count}"));
        return Err(refusal.at_link(index / 2));
    }
    Ok(links)
}

pub(super) fn expect_count(count: usize, noun: &str, link_count: usize) -> Result<()> {
    if count == link_count {
        return Ok(());
    }
    let (found, links) = (counted(count as u64, noun), counted(link_count as u64, "link"));
    Err(Error::input(format_args!("found {found} for {links}, expected one for each")))
}

pub(super) fn checked_lengths(
    shape: &Shape,
    numbers: Sided<&[impl Into<Number> + Copy]>,
    earlier: Option<&Lengths>,
) -> Result<(Lengths, Warnings)> {
    for side in 0..2 {
        expect_count(numbers.side(side).len(), "length", shape.links.len())?;
    }
    let (lengths, rounding) = match earlier.is_some_and(|earlier| earlier.probabilities.is_some()) {
        true => (Lengths::of_probabilities(shape, numbers, earlier)?, None),
        false => Lengths::new(shape, numbers, earlier)?,
    };
    let mut warnings = Warnings::default();
    warnings.extend(rounding);
    Ok((lengths, warnings))
}
