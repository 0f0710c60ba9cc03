//! The `_net.tntp` files of Transportation Networks for Research.

use super::dimacs::fields;
use crate::error::{Error, Result};
use crate::graph::{MAX_COUNT, Node};
use crate::input::{Line, Lines};
use crate::network::columns::{Columns, normalised};
use crate::network::decimal::Decimal;
use crate::network::links::{Links, length, whole_number};
use crate::network::names::Interner;
use crate::network::options::{LoadOptions, Weight};
use crate::network::{Names, Network};
use crate::wording::counted;

const TIME: &str = "free_flow_time";
/// For a file that does not name its columns.
const STANDARD_COLUMNS: [&str; 10] =
    ["init_node", "term_node", "capacity", "length", TIME, "b", "power", "speed", "toll", "link_type"];

pub(crate) fn is_tntp(preview: &[Line<'_>]) -> bool {
    let mut lines = preview
        .iter()
        .map(|line| line.content().trim_ascii())
        .filter(|line| !matches!(line, [] | [b'~', ..]));
    let is_known =
        |line| tag(line).is_some_and(|(name, _)| name.starts_with("number_of") || name == "end_of_metadata");
    lines.by_ref().take_while(|line| line.starts_with(b"<")).any(is_known)
}

/// `<NAME> value`.
fn tag(line: &[u8]) -> Option<(String, &[u8])> {
    let rest = line.strip_prefix(b"<")?;
    let close = memchr::memchr(b'>', rest)?;
    Some((normalised(&String::from_utf8_lossy(&rest[..close])), rest[close + 1..].trim_ascii()))
}

#[derive(Default)]
struct Metadata {
    zones: Option<u64>,
    nodes: Option<u64>,
    links: Option<u64>,
    first_through_node: Option<u64>,
    /// The last comment that could name the columns.
    column_names: Option<Vec<String>>,
}

impl Metadata {
    fn read_tag(&mut self, name: &str, value: &[u8]) -> Result<()> {
        let entry = match name {
            "number_of_zones" => &mut self.zones,
            "number_of_nodes" => &mut self.nodes,
            "number_of_links" => &mut self.links,
            "first_thru_node" => &mut self.first_through_node,
            _ => return Ok(()),
        };
        *entry = Some(whole_number(fields(value).next().unwrap_or_default(), "a whole number")?);
        Ok(())
    }

    fn read_comment(&mut self, comment: &[u8]) {
        let rename = |cell: &[u8]| match normalised(&String::from_utf8_lossy(cell)) {
            name if [TIME, "fftt", "ftime"].iter().any(|alias| name.starts_with(alias)) => TIME.to_owned(),
            name => name,
        };
        let names: Vec<String> =
            cells(comment).into_iter().filter(|cell| !cell.is_empty()).map(rename).collect();
        // Names of several words, parted only by spaces, cannot be matched to columns.
        let are_whole = !names.iter().any(|name| name == "node" || name == "flow");
        if are_whole && Columns::named(names.clone()).usual_ends().is_ok_and(|ends| ends == [0, 1]) {
            self.column_names = Some(names);
        }
    }
}

/// A row's cells. Tabs part them where they can, since only then is an empty cell seen.
fn cells(line: &[u8]) -> Vec<&[u8]> {
    let line = line.strip_suffix(b";").unwrap_or(line).trim_ascii();
    let by_tabs: Vec<&[u8]> = line.split(|&byte| byte == b'\t').map(<[u8]>::trim_ascii).collect();
    let holds_numbers =
        |cell: &&[u8]| cell.contains(&b' ') && fields(cell).all(|field| Decimal::parse(field).is_ok());
    if by_tabs.len() > 1 && !by_tabs.iter().any(holds_numbers) { by_tabs } else { fields(line).collect() }
}

/// What the first row settles for all.
struct Layout {
    width: usize,
    weight: Option<(usize, String)>,
}

impl Layout {
    fn new(names: Option<Vec<String>>, row: &[&[u8]], options: &LoadOptions) -> Result<Self> {
        let names = names.unwrap_or_else(|| STANDARD_COLUMNS.map(String::from).into());
        // Gaps that make a row wider than its header are padding, and would shift the columns.
        let has_gap = row.iter().any(|cell| cell.is_empty());
        let width = if has_gap { row.len().min(names.len()) } else { row.len() }.max(2);
        let columns = Columns::named(names);
        let column = match &options.weight {
            Weight::Unit => return Ok(Self { width, weight: None }),
            Weight::Usual => {
                columns.find(TIME).map_err(|error| error.with_note("choose one with --weight"))?
            }
            Weight::Column(name) => columns.find(name)?,
        };
        Ok(Self { width, weight: Some((column, columns.label(column))) })
    }

    fn length(&self, row: &[&[u8]]) -> Result<Option<Decimal>> {
        if row.len() != self.width {
            let found = counted(row.len() as u64, "cell");
            return Err(Error::input(format_args!("found {found}, expected {}", self.width)));
        }
        match &self.weight {
            Some((column, label)) => length(row.get(*column).copied().unwrap_or_default(), label),
            None => Ok(Some(Decimal::ONE)),
        }
    }
}

pub(crate) fn read(mut lines: Lines<'_>, mut links: Links, options: &LoadOptions) -> Result<Network> {
    if options.columns.is_some() {
        return Err(Error::option("--columns is for tables; a TNTP link starts with its two nodes"));
    }
    let (mut metadata, mut interner) = (Metadata::default(), Interner::default());
    let mut layout = None;
    let mut read_line = |text: &[u8]| {
        if let Some((name, value)) = tag(text) {
            return metadata.read_tag(&name, value);
        }
        if let Some(comment) = text.strip_prefix(b"~") {
            metadata.read_comment(comment.trim_ascii());
            return Ok(());
        }
        let row = cells(text);
        let layout = match &mut layout {
            Some(layout) => layout,
            None => layout.insert(Layout::new(metadata.column_names.take(), &row, options)?),
        };
        let length = layout.length(&row)?;
        let [from, to] = [row[0], row[1]].map(|cell| whole_number(cell, "a node number"));
        let [from, to] = [from?, to?].map(|number| interner.intern(itoa::Buffer::new().format(number)));
        links.push(from, to, [length, None])
    };
    while let Some(line) = lines.next()? {
        let text = line.content().trim_ascii();
        if !matches!(text, [] | [b';']) {
            read_line(text).map_err(|error| error.at_line(line.number))?;
        }
    }
    if let Some(promised) = metadata.links {
        links.expect_count(promised, "<NUMBER OF LINKS>")?;
    }
    Ok(assemble(links, interner, &metadata))
}

fn assemble(mut links: Links, interner: Interner, metadata: &Metadata) -> Network {
    let (mut names, mut nodes) = interner.finish();
    let number = |names: &Names, node: Node| names.name(node).text().parse().unwrap_or(u64::MAX);
    let through = metadata.first_through_node.unwrap_or(0);
    // Where the numbers stay within the stated count, a node without links exists all the same.
    let stated = metadata.nodes.filter(|&count| count <= MAX_COUNT);
    let first_through_node =
        match stated.filter(|&count| nodes.iter().all(|&node| (1..=count).contains(&number(&names, node)))) {
            Some(count) => {
                nodes.iter_mut().for_each(|node| *node = Node(number(&names, *node) as u32));
                names = Names::Numbered(count as u32);
                Node(through.min(count + 1) as u32)
            }
            None => Node(nodes.iter().filter(|&&node| number(&names, node) < through).count() as u32),
        };
    links.renumber(&nodes);
    let zone_count = metadata.zones.unwrap_or(u64::MAX).min(names.count());
    Network { zone_count, first_through_node, ..links.finish(names) }
}
