//! The one way from rows with named cells to a network. It knows no file format.

use foldhash::HashMap;

use super::Network;
use super::aliases::Aliases;
use super::cell::{Cell, Row};
use super::choice::Choice;
use super::columns::Columns;
use super::direction::{BOTH, Course, Rule, Sides, are_listed_twice, guessed_one_way};
use super::filter::Filter;
use super::guesses::guesses;
use super::heading::Heading;
use super::interner::Interner;
use super::kept::Kept;
use super::lengths::Lengths;
use super::names::Names;
use super::number::Number;
use super::options::LoadOptions;
use super::places::Places;
use super::row_lengths::RowLengths;
use super::shape::{Reading, Shape, Sided};
use super::verdict;
use crate::advice::{Message, Warnings};
use crate::error::{Error, Result};
use crate::graph::{MAX_COUNT, Node};
use crate::wording::counted;

/// Makes a [`Network`] from rows, by the same rules as for a file.
///
/// ```
/// use kpaths::network::{Builder, Cell, Limits, LoadOptions};
///
/// let mut builder = Builder::new(&["from", "to", "km"], None, &LoadOptions::new())?;
/// builder.push(&[Cell::Text(b"gate"), Cell::Integer(7), Cell::Float(0.1)])?;
/// let network = builder.finish()?;
/// let route = network.routes("gate", "7", &Limits::new())?.next().unwrap()?;
/// assert_eq!(route.length().to_string(), "0.1");
/// # Ok::<(), kpaths::Error>(())
/// ```
pub struct Builder {
    heading: Heading,
    choice: Choice,
    rule: Rule,
    lengths: RowLengths,
    filter: Filter,
    kept: Kept,
    interner: Interner,
    labels: HashMap<Node, Box<str>>,
    places: Places,
    aliases: Aliases,
    links: Vec<[Node; 2]>,
    sides: Vec<Sides>,
    numbers: Sided<Vec<Number>>,
    /// The positions of the rows marked two-way, if each way may have a row of its own.
    two_way_rows: Vec<usize>,
    /// How many of the first nodes are zones, and the least number of a node that paths may pass.
    zones: (u64, u64),
    warnings: Warnings,
}

impl std::fmt::Debug for Builder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}

impl Builder {
    /// Starts a network whose rows have these columns. With a `node_count`, nodes 1 to that exist even
    /// without links, as long as no row names another.
    ///
    /// # Errors
    /// If it is unclear which column is which, or there are more than 10<sup>9</sup> nodes.
    pub fn new(columns: &[&str], node_count: Option<u32>, options: &LoadOptions) -> Result<Self> {
        if columns.len() < 2 || node_count.is_some_and(|count| u64::from(count) > MAX_COUNT) {
            return Err(Error::input(format_args!(
                "a network needs two columns, and at most {MAX_COUNT} nodes"
            )));
        }
        Self::with_heading(
            Heading { columns: Columns::from_names(columns), node_count, ..Heading::default() },
            options,
        )
    }

    /// Takes no column for a reverse cost, whatever its name.
    #[must_use]
    pub fn without_reverse_costs(mut self) -> Self {
        self.lengths.costs = None;
        self.lengths.weights = self.lengths.weights.map(|[forward, _]| [forward; 2]);
        self
    }

    /// Adds the next link.
    ///
    /// # Errors
    /// If a cell is not what its column needs. The link is then left out.
    pub fn push(&mut self, row: &[Cell<'_>]) -> Result<()> {
        self.push_row(row, None, self.link_count() + 1)
    }

    pub(crate) fn with_heading(heading: Heading, options: &LoadOptions) -> Result<Self> {
        let columns = &heading.columns;
        let choice = Choice::new(&heading, options)?;
        let lengths = RowLengths::new(columns, choice.weights, options.has_probabilities);
        Ok(Self {
            rule: Rule::new(&heading, &options.direction, lengths.costs.is_some())?,
            lengths,
            filter: Filter::new(columns, &options.conditions)?,
            kept: Kept::new(columns, if heading.has_positions { &[] } else { &choice.ends }, options)?,
            interner: Interner::default(),
            labels: HashMap::default(),
            places: Places::default(),
            aliases: Aliases::default(),
            links: Vec::new(),
            sides: Vec::new(),
            numbers: Sided::default(),
            two_way_rows: Vec::new(),
            zones: (u64::MAX, 0),
            warnings: Warnings::default(),
            heading,
            choice,
        })
    }

    /// Adds the next link. `is_two_way` is what its source says of this one alone.
    #[inline(always)]
    pub(crate) fn push_row(
        &mut self,
        row: &(impl Row + ?Sized),
        is_two_way: Option<bool>,
        line: u64,
    ) -> Result<()> {
        if self.links.len() as u64 == MAX_COUNT {
            return Err(Error::input(format_args!("found more than {MAX_COUNT} links")));
        }
        let ends = self.read_ends(row)?;
        self.push_link(ends, row, is_two_way, line)
    }

    /// The same, for a link whose nodes are known.
    #[inline(always)]
    pub(super) fn push_link(
        &mut self,
        ends: [Node; 2],
        row: &(impl Row + ?Sized),
        is_two_way: Option<bool>,
        line: u64,
    ) -> Result<()> {
        let course = self.rule.read(row, is_two_way, line);
        let passing = self.filter.read(row, line);
        let lengths = self.lengths.read(&self.heading.columns, row, course, passing, line);
        let lengths = lengths.map_err(|fault| self.choice.explain(fault))?;
        self.kept.push(row)?;
        let has_room = self.links.try_reserve(1).and_then(|()| self.numbers.forward.try_reserve(1));
        has_room.map_err(|_| Error::out_of_memory())?;
        if course == Course::Given(BOTH) && self.rule.may_be_listed_twice() {
            self.two_way_rows.push(self.links.len());
        }
        self.links.push(ends);
        self.sides.push(lengths.map(|length| length.is_some()));
        self.numbers.push(lengths);
        Ok(())
    }

    #[inline(always)]
    fn read_ends(&mut self, row: &(impl Row + ?Sized)) -> Result<[Node; 2]> {
        if let Some(count) = self.heading.node_count {
            let number =
                |column| row.cell(column).integer().filter(|number| (1..=count.into()).contains(number));
            let [from, to] = self.choice.ends;
            if let (Some(from), Some(to)) = (number(from), number(to)) {
                return Ok([Node(from as u32), Node(to as u32)]);
            }
            // The stated count was wrong, so only the nodes that are named exist.
            self.heading.node_count = None;
            for node in self.links.as_flattened_mut() {
                *node = self.interner.intern(Cell::Integer(node.0.into()))?;
            }
        }
        let [from, to] = self.choice.ends.map(|column| {
            self.interner
                .intern(row.cell(column))
                .map_err(|error| error.about(self.heading.columns.label(column)))
        });
        Ok([from?, to?])
    }

    /// Adds a node that may have no link, with a name to go by, a place, and its attributes' names and values.
    pub(crate) fn declare<'a>(
        &mut self,
        node: Cell<'_>,
        label: Option<&str>,
        place: Option<[f64; 2]>,
        attributes: impl Iterator<Item = (&'a str, &'a [u8])>,
    ) -> Result<()> {
        let node = self.interner.intern(node)?;
        self.labels.extend(label.map(|label| (node, label.into())));
        self.places.0.extend(place.map(|place| (node, place)));
        attributes.for_each(|(name, value)| self.aliases.note(node, name, value));
        Ok(())
    }

    /// The first `count` nodes are zones, and no path passes through a number below `first_through`.
    pub(crate) fn set_zones(&mut self, count: u64, first_through: u64) {
        self.zones = (count, first_through);
    }

    pub(crate) fn warn(&mut self, warning: Message) {
        self.warnings.extend([warning]);
    }

    /// The nodes of the links so far. Nodes that their source has counted have their own numbers.
    pub(crate) fn links(&self) -> &[[Node; 2]] {
        &self.links
    }

    pub(crate) fn link_count(&self) -> u64 {
        self.links.len() as u64
    }

    /// Fewer links than a header promised means a file cut short.
    pub(crate) fn expect_count(&mut self, promised: u64, promise: &str) -> Result<()> {
        let mismatch = format!("found {}, but {promise} says {promised}", counted(self.link_count(), "link"));
        if self.link_count() < promised {
            return Err(Error::input(mismatch).with_note("is the file cut short?"));
        }
        self.warnings.extend((self.link_count() > promised).then(|| Message::new(mismatch)));
        Ok(())
    }

    /// Decides what only the whole can, and says by which rule the links run, and what of it is a guess.
    fn settle_directions(&mut self) -> (String, Option<Message>) {
        let columns = &self.heading.columns;
        self.warnings
            .extend(self.rule.doubts(&self.heading).into_iter().chain(self.filter.doubt("are closed")));
        let is_osmnx = ["key", "reversed"].iter().any(|name| columns.first_named(name).is_some());
        // The two rows of one street may differ in their last digits.
        let digest = |link: usize| (self.numbers.forward[link].to_f64() as f32).to_bits().into();
        let rows: Vec<_> = self.two_way_rows.iter().map(|&link| (self.links[link], digest(link))).collect();
        let (are_twice, doubt) = are_listed_twice(&rows, is_osmnx);
        self.warnings.extend(doubt);
        if are_twice {
            self.two_way_rows.iter().for_each(|&link| self.sides[link][1] = false);
            let rule = "as written, since the rows list both ways themselves";
            return (rule.to_owned(), Some(guessed_one_way()));
        }
        let reverse_costs = self.lengths.costs.map(|[_, reverse]| reverse);
        (self.rule.describe(&self.heading, reverse_costs), self.rule.guess(&self.heading, reverse_costs))
    }

    /// Takes O(m log m) time.
    ///
    /// # Errors
    /// If commas leave the lengths in doubt.
    pub fn finish(mut self) -> Result<Network> {
        let (direction, guessed_direction) = self.settle_directions();
        let Self { heading, choice, lengths, mut links, sides, numbers, mut warnings, .. } = self;
        let Self { mut places, mut aliases, .. } = self;
        let label = |column| heading.columns.label(column);
        let reading = Reading {
            format: heading.format.to_owned(),
            ends: choice.ends.map(label),
            direction,
            guesses: guesses(&heading, &choice, lengths.weights, guessed_direction),
        };
        let origin = lengths.describe(&heading.columns);
        let are_probabilities = lengths.are_probabilities;
        warnings.extend(choice.doubts);
        warnings.extend(lengths.finish(&heading.columns, heading.points_may_group)?);
        let names = match heading.node_count {
            Some(count) if heading.has_positions => Names::Numbered(0..count),
            Some(count) => Names::Numbered(1..count + 1),
            None => {
                let (names, renumbered) = self.interner.finish(self.labels);
                links.as_flattened_mut().iter_mut().for_each(|node| *node = renumbered[node.0 as usize]);
                places.0 =
                    places.0.drain().map(|(node, place)| (renumbered[node.0 as usize], place)).collect();
                aliases.renumber(&renumbered);
                names
            }
        };
        let zone_count = self.zones.0.min(names.count());
        let first_through = names.first_from(self.zones.1);
        let shape = Shape { names, links, sides, zone_count, first_through, places, aliases, reading };
        if !heading.has_positions {
            warnings.extend(verdict::emptiness(&shape));
        }
        if choice.are_ends_guessed {
            warnings.extend(verdict::strange_ends(&shape));
        }
        let (mut lengths, rounding) = match are_probabilities {
            true => (Lengths::of_probabilities(&shape, numbers.slices(), None)?, None),
            false => Lengths::new(&shape, numbers.slices(), None)?,
        };
        lengths.origin = origin.into();
        warnings.extend(rounding.into_iter().chain(shape.names.doubt().map(Message::new)));
        Ok(Network { shape: shape.into(), lengths: lengths.into(), kept: self.kept.into(), warnings })
    }
}
