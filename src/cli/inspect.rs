//! `kpaths inspect`: how a network file was read.

use super::output::Output;
use super::progress::Mode;
use super::reading::ReadOptions;
use crate::error::Result;
use crate::graph::{Length, Node};
use crate::network::Network;
use crate::network::shape::Reading;
use crate::wording::{counted, escaped};

const SHOWN_LINKS: usize = 5;

/// Say how a network file is read: its columns, directions, counts and first links
#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    reading: ReadOptions,
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    let network = args.reading.load(std::iter::empty(), Mode::Auto)?;
    let Reading { format, ends: [source, target], length, direction, open_links: [one_way, two_way] } =
        &network.shape.reading;
    let length = match length {
        None => "1 for every link".to_owned(),
        Some([forward, backward]) if forward == backward => forward.clone(),
        Some([forward, backward]) => format!("{forward}, and backward {backward}"),
    };
    let (nodes, links) = (network.node_count() as u64, network.link_count() as u64);
    let lengths = || network.lengths.graph.arcs().map(|arc| arc.length);
    let range = lengths()
        .min()
        .zip(lengths().max())
        .map(|(least, most)| format!("{} to {}", shown(&network, least), shown(&network, most)));
    let connected = network.lengths.graph.largest_strong_component().max(nodes.min(1));
    let facts = [
        ("format", (*format).to_owned()),
        ("source", source.clone()),
        ("target", target.clone()),
        ("length", length),
        ("direction", direction.clone()),
        ("nodes", nodes.to_string()),
        (
            "links",
            format!("{links}: {one_way} one-way, {two_way} two-way, {} closed", links - one_way - two_way),
        ),
        ("lengths", range.unwrap_or_else(|| "none".to_owned())),
        (
            "connected",
            format!(
                "{connected} of {} in the largest part where each reaches every other",
                counted(nodes, "node")
            ),
        ),
    ];
    let facts = facts.into_iter().map(|(name, fact)| (name.to_owned(), fact));
    let first = network.shape.links.iter().zip(1..).take(SHOWN_LINKS);
    let first = first.map(|(&ends, link)| {
        (
            format!("link {}", escaped(network.link_name(link).text().as_bytes())),
            describe_link(&network, ends, link),
        )
    });
    let report: String = facts.chain(first).map(|(name, fact)| format!("{name:<10} {fact}\n")).collect();
    Output::stdout()?.write(report.as_bytes())
}

fn shown(network: &Network, length: Length) -> String {
    if length < Length::TOO_LONG { network.decimal(length).to_string() } else { "huge".to_owned() }
}

fn describe_link(network: &Network, [from, to]: [Node; 2], link: u32) -> String {
    let length =
        |from, to| network.lengths.graph.arc(from, to, Some(link)).map(|arc| shown(network, arc.length));
    let (arrow, lengths) = match (length(from, to), length(to, from)) {
        (None, None) => ("--", if from == to { "a loop" } else { "closed" }.to_owned()),
        (Some(length), None) => ("->", length),
        (None, Some(length)) => ("<-", length),
        (Some(forward), Some(backward)) if forward == backward => ("<->", forward),
        (Some(forward), Some(backward)) => ("<->", format!("{forward}, and backward {backward}")),
    };
    let [from, to] = [from, to].map(|node| escaped(network.name(node).text().as_bytes()));
    format!("{from} {arrow} {to}: {lengths}")
}
