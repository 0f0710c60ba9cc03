//! Races kpaths against what a user would pick instead, on the same datasets in one run.

mod chart;
mod contestants;
#[allow(dead_code)]
#[path = "../../tests/support/oracle.rs"]
mod oracle;
#[path = "../../tests/support/roads.rs"]
mod roads;
mod workloads;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use clap::Parser;
use contestants::{Contestant, Timing};
use oracle::Dataset;
use workloads::Workload;

const EVERYDAY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers/everyday.py");
const PLANNING: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers/planning.py");

#[derive(Parser)]
struct Arguments {
    /// Route on this network file too (repeatable)
    #[arg(long)]
    network: Vec<PathBuf>,
    /// Race only the workloads whose name holds this (repeatable); Python's calls are "everyday" and
    /// "planning"
    #[arg(long)]
    only: Vec<String>,
    /// The Python that has SciPy, igraph, NetworkX and AequilibraE; any that is missing is left out
    #[arg(long, default_value = "python3")]
    python: PathBuf,
    /// Where to draw the chart
    #[arg(long, default_value = concat!(env!("CARGO_TARGET_TMPDIR"), "/peers.svg"))]
    chart: PathBuf,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

/// Seconds a query for each contestant, where it ran.
struct Row {
    workload: String,
    seconds: Vec<Option<f64>>,
}

fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or(units[2]);
    let count = seconds / size;
    format!("{count:.*} {unit}", if count < 1.0 { 2 } else { usize::from(count < 100.0) })
}

/// The Python libraries add in floating point.
fn agree(one: Option<f64>, other: Option<f64>) -> bool {
    one.zip(other).map_or(one == other, |(one, other)| (one - other).abs() <= other * 1e-12)
}

/// The k-th length by textbook Yen. That needs positive lengths, so where there are zeros each arc
/// gets an extra part too small to add up to anything.
fn arbitrate(dataset: &Dataset) -> Option<f64> {
    let has_zero = dataset.arcs.iter().any(|arc| arc.2 == 0);
    let (scale, extra) = if has_zero { (u64::from(dataset.nodes), 1) } else { (1, 0) };
    let arcs = dataset.arcs.iter().map(|&(from, to, length)| (from, to, length * scale + extra)).collect();
    let paths = Dataset { arcs, ..dataset.clone() }.first_paths();
    Some((paths.get(dataset.k as usize - 1)?.length / u128::from(scale)) as f64)
}

/// Times every contestant, and checks its k-th lengths against those of kpaths. Textbook Yen settles
/// each dispute: a peer's mistakes go into `notes`, and one by kpaths ends the race.
fn race(workload: &Workload, contestants: &[Contestant], notes: &mut Vec<String>) -> Row {
    let timings: Vec<Option<Timing>> =
        contestants.iter().map(|contestant| contestant.run(workload)).collect();
    let ours = &timings[0].as_ref().expect("kpaths runs everything").lengths;
    for (contestant, timing) in contestants.iter().zip(&timings) {
        let Some(Timing { lengths, .. }) = timing else { continue };
        let disputed: Vec<usize> =
            (0..ours.len()).filter(|&index| !agree(lengths[index], ours[index])).collect();
        for &index in &disputed {
            let right = arbitrate(&workload.datasets[index]);
            assert!(
                agree(ours[index], right),
                "kpaths is wrong on dataset {} of {}",
                index + 1,
                workload.name
            );
        }
        if !disputed.is_empty() {
            let (peer, wrong, all) = (contestant.name(), disputed.len(), ours.len());
            notes
                .push(format!("{peer} has the wrong k-th length for {wrong} of {all} on {}.", workload.name));
        }
    }
    Row {
        workload: workload.name.clone(),
        seconds: timings.iter().map(|timing| Some(timing.as_ref()?.seconds)).collect(),
    }
}

/// The script prints its own table.
fn race_everyday_calls(python: &Path) {
    println!();
    let status = Command::new(python).arg(EVERYDAY).status();
    assert!(status.is_ok_and(|status| status.success()), "the everyday calls failed");
}

/// The script prints its own table.
fn race_planning(python: &Path, networks: &[PathBuf]) {
    println!();
    let mut script = Command::new(python).arg(PLANNING).stdin(Stdio::piped()).spawn().unwrap();
    let roads: Vec<_> =
        workloads::roads(networks).map(|roads| (roads.name, roads.arcs, roads.first_through)).collect();
    script.stdin.take().unwrap().write_all(&serde_json::to_vec(&roads).unwrap()).unwrap();
    assert!(script.wait().is_ok_and(|status| status.success()), "the planning calls failed");
}

fn main() {
    let arguments = Arguments::parse();
    let contestants = Contestant::available(&arguments.python);
    let names: Vec<&str> = contestants.iter().map(Contestant::name).collect();
    println!("| workload | {} |\n|---|{}", names.join(" | "), "--:|".repeat(names.len()));
    let (mut rows, mut notes) = (Vec::new(), Vec::new());
    let is_wanted =
        |name: &str| arguments.only.is_empty() || arguments.only.iter().any(|part| name.contains(part));
    for workload in workloads::all(&arguments.network).filter(|workload| is_wanted(&workload.name)) {
        let row = race(&workload, &contestants, &mut notes);
        let ours = row.seconds[0].unwrap_or(f64::NAN);
        let cell = |seconds: &Option<f64>| {
            seconds
                .map_or("–".to_owned(), |seconds| format!("{} ({:.0}×)", duration(seconds), seconds / ours))
        };
        let cells: Vec<String> = row.seconds[1..].iter().map(cell).collect();
        println!("| {} | {} | {} |", row.workload, duration(ours), cells.join(" | "));
        rows.push(row);
    }
    std::fs::write(&arguments.chart, chart::draw(&names, &rows)).expect("the chart can be written");
    notes.push(format!("All {}k-th lengths agree.", if notes.is_empty() { "" } else { "other " }));
    println!("\n{}", notes.join("\n"));
    eprintln!("The chart is {}.", arguments.chart.display());
    let has_python_package = names.contains(&"kpaths.yen") && names.contains(&"NetworkX");
    if has_python_package && is_wanted("everyday") {
        race_everyday_calls(&arguments.python);
    }
    if has_python_package && is_wanted("planning") {
        race_planning(&arguments.python, &arguments.network);
    }
}
