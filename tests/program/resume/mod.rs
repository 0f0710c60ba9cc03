//! `--resume`. An unbroken run of the same command is the reference throughout.

mod interruptions;
mod refusals;
mod state;

use crate::harness::*;

const FRESH_START: &str = "kpaths: nothing to resume in out.partial; starting at the beginning\n";

fn bytes(folder: &Folder, name: &str) -> Vec<u8> {
    std::fs::read(folder.path(name)).unwrap_or_default()
}

/// The number of the item after which a run says that it resumes.
fn resumed_after(outcome: &Outcome) -> Option<u64> {
    let line = outcome.stderr.lines().find(|line| line.starts_with("kpaths: resuming "))?;
    line.rsplit(' ').next()?.parse().ok()
}

/// A folder with judge input in `in` and `in.gz`, a network in `net`, and `pairs` on it. The graphs have few
/// paths, so a large k makes for many batches and little work.
fn workloads() -> Folder {
    let (folder, mut random) = (Folder::new(), fastrand::Rng::with_seed(1));
    let mut input = String::new();
    for _ in 0..1000 {
        let k = if random.u8(..10) == 0 { 4000 } else { random.u32(1..6) };
        input += &format!("4 12 {k} 1 4\n");
        for (from, to) in (0..16).map(|arc| (arc / 4 + 1, arc % 4 + 1)).filter(|(from, to)| from != to) {
            input += &format!("{from} {to} {}\n", random.u8(1..10));
        }
    }
    folder.write("in", input + END);
    folder.run("gzip < in > in.gz").success();
    folder.write("net", crate::route::grid(3));
    let pairs: String = (0..600).map(|_| format!("{},{}\n", random.u8(..9), random.u8(..9))).collect();
    folder.write("pairs", format!("from,to\n{pairs}"));
    folder
}

/// Runs `command` until a file outgrows `kibibytes`.
#[track_caller]
fn fill_disk(folder: &Folder, command: &str, kibibytes: usize) -> Outcome {
    let outcome = folder.run(&format!("ulimit -f {kibibytes}; {command}"));
    assert!(outcome.status == 3 && outcome.stderr.contains("with --resume"), "{command}: {outcome:?}");
    outcome
}

/// Waits until the run that writes `out` has stored a checkpoint.
fn wait_for_checkpoint(folder: &Folder) {
    wait_until(|| {
        let journal = folder.read("out.partial.checkpoint");
        journal.contains(r#"{"checkpoint":"#) && journal.ends_with('\n')
    });
}
