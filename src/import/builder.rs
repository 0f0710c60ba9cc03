//! The builder through which every reader turns rows into a network. It knows no file format.

use foldhash::HashMap;

use super::infer::{
    ColumnChoice, DirectionRule, RowDirection, TravelledEnds, are_listed_twice, check_emptiness, check_ends,
    check_names, guessed_one_way, summarise_guesses,
};
use super::interner::Interner;
use super::options::LoadOptions;
use super::row_digests::RowDigests;
use super::row_filter::RowFilter;
use super::row_lengths::RowLengths;
use super::schema::Schema;
use crate::advice::{Given, Message};
use crate::error::{Error, Result};
use crate::graph::{MAX_COUNT, Node};
use crate::network::{
    Aliases, BOTH, Cell, Columns, Coordinates, Directions, GrowingAttributes, Lengths, Names, Network,
    PerDirection, Provenance, Repeats, Row, Topology,
};
use crate::number::Number;
use crate::wording::counted;

/// Builds a [`Network`] from rows, by the same rules as for a file.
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
    schema: Schema,
    choice: ColumnChoice,
    rule: DirectionRule,
    travelled_ends: Option<TravelledEnds>,
    lengths: RowLengths,
    filter: RowFilter,
    attributes: GrowingAttributes,
    digests: RowDigests,
    interner: Interner,
    /// The names that replace the ids of some nodes.
    labels: HashMap<Node, Box<str>>,
    coordinates: Coordinates,
    aliases: Aliases,
    links: Vec<[Node; 2]>,
    directions: Vec<Directions>,
    /// Each link's lengths or probabilities, before scaling.
    numbers: PerDirection<Vec<Number>>,
    /// The indices of the rows that are marked two-way, if the format may list each direction in a row
    /// of its own.
    two_way_rows: Vec<usize>,
    /// The number of zones, and the smallest node number that paths may pass through.
    zones: (u64, u64),
    merges_parallel: bool,
    warnings: Vec<Message>,
    given: Given,
}

impl std::fmt::Debug for Builder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}

impl Builder {
    /// Starts a network whose rows have these columns. With a `node_count`, the nodes 1 to `node_count`
    /// exist even if they have no links, as long as no row names any other node.
    ///
    /// # Errors
    /// If it is unclear which column is which, or there are more than 10<sup>9</sup> nodes.
    pub fn new(columns: &[&str], node_count: Option<u32>, options: &LoadOptions) -> Result<Self> {
        if columns.len() < 2 || node_count.is_some_and(|count| u64::from(count) > MAX_COUNT) {
            let message = format!("a network needs two columns, and at most {MAX_COUNT} nodes");
            return Err(Error::input(message));
        }
        let schema = Schema { columns: Columns::from_names(columns), node_count, ..Schema::default() };
        Self::with_schema(schema, options)
    }

    /// Treats no column as a reverse cost, whatever its name.
    #[must_use]
    pub fn without_reverse_costs(mut self) -> Self {
        self.lengths.costs = None;
        self.lengths.weights = self.lengths.weights.map(|[forward, _]| [forward; 2]);
        self
    }

    /// Adds the next link.
    ///
    /// # Errors
    /// If a cell is not valid for its column. The link is then left out.
    pub fn push(&mut self, row: &[Cell<'_>]) -> Result<()> {
        self.push_row(row, None, self.link_count() + 1)
    }

    pub(crate) fn with_schema(schema: Schema, options: &LoadOptions) -> Result<Self> {
        let columns = &schema.columns;
        let given = options.given();
        let choice = ColumnChoice::new(&schema, options).map_err(|error| error.without_given(&given))?;
        let lengths = RowLengths::new(columns, choice.weights, options.has_probabilities);
        let rule = DirectionRule::new(&schema, choice.ends, &options.direction, lengths.costs.is_some())?;
        let filter = RowFilter::new(columns, &options.conditions)?;
        let attributes = empty_attributes(&schema, choice.ends, options)?;
        let is_compared = |column: &usize| {
            choice.ends.contains(column)
                || lengths.weights.is_some_and(|weights| weights.contains(column))
                || attributes.cells.iter().any(|(kept, _)| kept == column)
        };
        // A merged network has no repeats to tell apart.
        let hashed = (0..columns.width).filter(|column| !options.merges_parallel && !is_compared(column));
        Ok(Self {
            digests: RowDigests::new(hashed.collect()),
            rule,
            travelled_ends: TravelledEnds::find(&schema, choice.ends, &options.direction),
            lengths,
            filter,
            attributes,
            interner: Interner::default(),
            labels: HashMap::default(),
            coordinates: Coordinates::default(),
            aliases: Aliases::default(),
            links: Vec::new(),
            directions: Vec::new(),
            numbers: PerDirection::default(),
            two_way_rows: Vec::new(),
            zones: (u64::MAX, 0),
            merges_parallel: options.merges_parallel,
            warnings: Vec::new(),
            given,
            schema,
            choice,
        })
    }

    /// Adds the next link. `is_two_way` is the direction that the input gives for this link alone, if
    /// any.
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

    /// Adds the next link, whose nodes are already known.
    #[inline(always)]
    pub(super) fn push_link(
        &mut self,
        ends: [Node; 2],
        row: &(impl Row + ?Sized),
        is_two_way: Option<bool>,
        line: u64,
    ) -> Result<()> {
        let row_direction = self.rule.read(row, is_two_way, line);
        let passing = self.filter.read(row, line);
        let lengths = self.lengths.read(&self.schema.columns, row, row_direction, passing, line);
        let lengths = lengths.map_err(|error| self.choice.explain(error))?;
        self.attributes.push(row)?;
        let has_room = self.links.try_reserve(1).and_then(|()| self.numbers.forward.try_reserve(1));
        has_room.map_err(|_| Error::out_of_memory())?;
        if row_direction == RowDirection::Given(BOTH) && self.rule.may_be_listed_twice() {
            self.two_way_rows.push(self.links.len());
        }
        if let Some(travelled_ends) = &mut self.travelled_ends {
            travelled_ends.read(row, self.links.len());
        }
        self.links.push(ends);
        self.digests.push(row);
        self.directions.push(lengths.map(|length| length.is_some()));
        self.numbers.push(lengths);
        Ok(())
    }

    #[inline(always)]
    fn read_ends(&mut self, row: &(impl Row + ?Sized)) -> Result<[Node; 2]> {
        if let Some(count) = self.schema.node_count {
            let number =
                |column| row.cell(column).integer().filter(|number| (1..=count.into()).contains(number));
            let [from, to] = self.choice.ends;
            if let (Some(from), Some(to)) = (number(from), number(to)) {
                return Ok([Node(from as u32), Node(to as u32)]);
            }
            // The declared count was wrong, so fall back to the nodes that the rows name.
            self.schema.node_count = None;
            for node in self.links.as_flattened_mut() {
                *node = self.interner.intern(Cell::Integer(node.0.into()))?;
            }
        }
        let [from, to] = self.choice.ends.map(|column| {
            let node = self.interner.intern(row.cell(column));
            node.map_err(|error| error.about(self.schema.columns.label(column)))
        });
        Ok([from?, to?])
    }

    /// Adds a node, which need not have a link. Its `label` replaces its id as its name, `point` gives
    /// its coordinates, and `attributes` are pairs of name and value.
    pub(crate) fn declare_node<'a>(
        &mut self,
        node: Cell<'_>,
        label: Option<&str>,
        point: Option<[f64; 2]>,
        attributes: impl Iterator<Item = (&'a str, &'a [u8])>,
    ) -> Result<()> {
        let node = self.interner.intern(node)?;
        self.labels.extend(label.map(|label| (node, label.into())));
        self.coordinates.0.extend(point.map(|point| (node, point)));
        attributes.for_each(|(name, value)| self.aliases.insert(node, name, value));
        Ok(())
    }

    /// Makes the first `count` nodes zones, and forbids paths through nodes numbered below
    /// `first_through`.
    pub(crate) fn set_zones(&mut self, count: u64, first_through: u64) {
        self.zones = (count, first_through);
    }

    pub(crate) fn warn(&mut self, warnings: impl IntoIterator<Item = Message>) {
        self.warnings.extend(warnings);
    }

    /// The source and target of each link so far. If the input declared a node count, these are the
    /// nodes' own numbers.
    pub(crate) fn links(&self) -> &[[Node; 2]] {
        &self.links
    }

    pub(crate) fn link_count(&self) -> u64 {
        self.links.len() as u64
    }

    /// Compares the number of links with the number that a header `promised`. Too few is an error, since
    /// the file was probably truncated. Too many is a warning.
    pub(crate) fn expect_count(&mut self, promised: u64, promise: &str) -> Result<()> {
        let mismatch = format!("found {}, but {promise} says {promised}", counted(self.link_count(), "link"));
        if self.link_count() < promised {
            return Err(Error::input(mismatch).with_note("is the file cut short?"));
        }
        self.warnings.extend((self.link_count() > promised).then(|| Message::new(mismatch)));
        Ok(())
    }

    /// Makes the decisions about direction that need all rows. Returns a description of the rule that
    /// the links follow, and a summary of what was guessed.
    fn resolve_directions(&mut self) -> (String, Option<Message>) {
        let columns = &self.schema.columns;
        if let Some(travelled_ends) = &self.travelled_ends {
            self.choice.ends = travelled_ends.apply(&mut self.links);
            self.warnings.extend(travelled_ends.ambiguity(&self.schema, self.links.len()));
        }
        self.warnings.extend(self.rule.ambiguities(&self.schema));
        self.warnings.extend(self.filter.ambiguity("are closed"));
        let is_osmnx = ["key", "reversed"].iter().any(|name| columns.first_named(name).is_some());
        // Compare lengths as `f32`, because the two rows of one street may differ in their last digits.
        let digest = |link: usize| (self.numbers.forward[link].to_f64() as f32).to_bits().into();
        let rows: Vec<_> = self.two_way_rows.iter().map(|&link| (self.links[link], digest(link))).collect();
        let (are_twice, ambiguity) = are_listed_twice(&rows, is_osmnx);
        self.warnings.extend(ambiguity);
        if are_twice {
            self.two_way_rows.iter().for_each(|&link| self.directions[link][1] = false);
            let rule = "as written, since the rows list both ways themselves";
            return (rule.to_owned(), Some(guessed_one_way()));
        }
        let reverse_costs = self.lengths.costs.map(|[_, reverse]| reverse);
        (self.rule.describe(&self.schema, reverse_costs), self.rule.guess(&self.schema, reverse_costs))
    }

    /// Builds the network. Takes O(m log m) time.
    ///
    /// # Errors
    /// If it is unclear whether the commas in the lengths are decimal separators.
    pub fn finish(mut self) -> Result<Network> {
        let (direction, guessed_direction) = self.resolve_directions();
        let Self { schema, choice, lengths, mut links, directions, numbers, mut warnings, .. } = self;
        let Self { mut coordinates, mut aliases, .. } = self;
        let label = |column| schema.columns.label(column);
        let provenance = Provenance {
            format: schema.format.to_owned(),
            ends: choice.ends.map(label),
            direction,
            guesses: summarise_guesses(&schema, &choice, lengths.weights, guessed_direction),
        };
        let origin = lengths.describe(&schema.columns);
        let are_probabilities = lengths.are_probabilities;
        warnings.extend(choice.ambiguities);
        warnings.extend(lengths.finish(&schema.columns, schema.may_group_digits)?);
        let names = match schema.node_count {
            Some(count) if schema.has_positions => Names::Numbered(0..count),
            Some(count) => Names::Numbered(1..count + 1),
            None => {
                let (names, renumbered) = self.interner.finish(self.labels);
                links.as_flattened_mut().iter_mut().for_each(|node| *node = renumbered[node.0 as usize]);
                coordinates.0 =
                    coordinates.0.drain().map(|(node, point)| (renumbered[node.0 as usize], point)).collect();
                aliases.renumber(&renumbered);
                names
            }
        };
        let zone_count = self.zones.0.min(names.count());
        let first_through = names.first_from(self.zones.1);
        let base = Topology::new(names, links, directions);
        let topology = Topology { zone_count, first_through, coordinates, aliases, provenance, ..base };
        if !schema.has_positions {
            warnings.extend(check_emptiness(&topology));
        }
        if choice.are_ends_guessed {
            warnings.extend(check_ends(&topology));
        }
        let (lengths, rounding) = Lengths::new(&topology, numbers.slices(), are_probabilities, None)?;
        warnings.extend(rounding.into_iter().chain(check_names(&topology.names)));
        let warnings = warnings.into_iter().map(|warning| warning.without_given(&self.given));
        let mut network =
            Network::new(topology, lengths.with_origin(origin), self.attributes.finish(), warnings);
        if self.merges_parallel {
            return Ok(network.merge_parallel());
        }
        if self.rule.is_two_way_by_option() {
            network.warn_of_links_listed_both_ways();
        }
        let repeats = Repeats::find(&network).refined(|link| self.digests.get(link));
        Ok(network.with_repeats(repeats))
    }
}

/// Chooses the columns to store as link attributes: those that the options name, or else all but
/// the node columns `ends`.
fn empty_attributes(schema: &Schema, ends: [usize; 2], options: &LoadOptions) -> Result<GrowingAttributes> {
    let columns = &schema.columns;
    let find = |name: &String| columns.find_with_reverse_cost(name);
    let mut positions: Vec<usize> = match &options.kept_columns {
        Some(names) => names.iter().map(find).collect::<Result<Vec<_>>>()?.concat(),
        None => (0..columns.width).filter(|column| schema.has_positions || !ends.contains(column)).collect(),
    };
    positions.sort_unstable();
    positions.dedup();
    let id_column = options.link_id.as_ref().map(|name| columns.find(name)).transpose()?;
    Ok(GrowingAttributes::new(columns, positions, id_column))
}
