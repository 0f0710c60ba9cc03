//! Runs that are stopped at seeded points, and resumed to the same bytes.

use rustix::process::Signal;

use super::*;

/// Commands with the names of their outputs. Each has many batches, and those in `jsonl` fill a gzip block.
const RUNS: [(&str, &str); 9] = [
    ("kpaths in in.gz", "out"),
    ("kpaths in --all --no-mmap", "out"),
    ("kpaths in.gz --format csv --shard 1/2 --all", "out"),
    ("kpaths in in --format jsonl --shard 2/2 --all", "out.gz"),
    ("kpaths route net --pairs pairs -k 400", "out"),
    ("kpaths route net --pairs pairs -k 400 --format jsonl", "out.gz"),
    ("kpaths route net --all-pairs -k 2000 --format jsonl --shard 2/2", "out"),
    ("kpaths route net --all-pairs -k 2000 --format csv --shard 1/2", "out"),
    ("kpaths route net --pairs pairs -k 400 --format csv --shard 3/3", "out.gz"),
];

/// Calls `interrupt` with each command, its output's name and the size of that output. Then resumes the run,
/// and compares it with an unbroken one. Returns how many of the runs had something to resume.
fn check_each_run(mut interrupt: impl FnMut(&Folder, &str, &str, usize)) -> usize {
    let folder = workloads();
    let mut resumed = 0;
    for (index, (command, name)) in RUNS.into_iter().enumerate() {
        let threads = [1, 3, 2][index % 3];
        let unbroken = folder.run(&format!("{command} -j 2 -o {name} && mv {name} whole"));
        let whole = bytes(&folder, "whole");
        interrupt(&folder, &format!("{command} -j {threads} -o {name}"), name, whole.len());
        let last = folder.run(&format!("{command} -j {} -o {name} --resume", 4 - threads));
        assert!(last.status == 0 && last.stderr.ends_with(&unbroken.stderr), "{command}: {last:?}");
        assert!(bytes(&folder, name) == whole, "{command}");
        folder.run(&format!("ls out*; rm {name}")).is(&format!("{name}\n"), "", 0);
        resumed += usize::from(resumed_after(&last).is_some());
    }
    resumed
}

#[test]
fn a_run_resumes_after_the_disk_was_full_twice() {
    let mut random = fastrand::Rng::with_seed(2);
    let resumed = check_each_run(|folder, command, name, size| {
        let first = random.usize(size / 4..size * 3 / 4) >> 10;
        fill_disk(folder, command, first);
        let second = random.usize(size * 7 / 8..size) >> 10;
        fill_disk(folder, &format!("{command} --resume"), second);
        if name.ends_with(".gz") {
            folder.run("gzip -t < out.gz.partial").success();
        }
    });
    assert_eq!(resumed, RUNS.len());
}

/// A run may end before its signal arrives, and must then start over.
#[test]
fn a_run_resumes_after_a_signal_in_full_flow() {
    let mut random = fastrand::Rng::with_seed(3);
    check_each_run(|folder, command, name, size| {
        let threshold = random.usize(size / 4..size * 3 / 4) as u64;
        let mut running = folder.start(command);
        let partial = folder.path(&format!("{name}.partial"));
        wait_until(|| {
            folder.path(name).exists() || partial.metadata().is_ok_and(|file| file.len() > threshold)
        });
        running.signal(if random.bool() { Signal::KILL } else { Signal::INT });
        running.wait();
    });
}

/// After `kill -9` or a loss of power, either file may end anywhere, or hold other bytes than were written.
#[test]
fn a_run_resumes_from_files_that_are_torn_or_damaged() {
    let mut random = fastrand::Rng::with_seed(4);
    let resumed = check_each_run(|folder, command, name, size| {
        fill_disk(folder, command, (size - 1) >> 10);
        for suffix in ["partial", "partial.checkpoint"] {
            let file = format!("{name}.{suffix}");
            let mut content = bytes(folder, &file);
            let place = random.usize(content.len() / 2..content.len());
            match random.u8(..3) {
                0 => content.truncate(place),
                1 => content[place] ^= 1,
                _ => content[place..].fill(0),
            }
            folder.write(&file, content);
        }
    });
    assert!(resumed > 0);
}

#[test]
fn piped_input_resumes_after_a_signal_inside_a_line() {
    let (folder, mut random) = (workloads(), fastrand::Rng::with_seed(5));
    let farewell = "kpaths: interrupted; the answers so far are in out.partial; run the command with --resume to go on\n";
    for (command, name) in [("kpaths --format csv", "in"), ("kpaths route net --format csv --pairs", "pairs")]
    {
        let (input, whole) = (bytes(&folder, name), folder.run(&format!("{command} {name}")).stdout);
        for (signal, message, status, rerun) in [
            (Signal::INT, farewell, 130, format!("cat {name} | {command} -")),
            (Signal::KILL, "", 137, format!("{command} {name}")),
            (Signal::KILL, "", 137, format!("gzip < {name} | {command} -")),
        ] {
            let from = random.usize(input.len() / 4..input.len() / 2);
            let cut = (from..).find(|&place| input[place - 1] != b'\n').unwrap();
            let mut running = folder.start(&format!("{command} - -j {} -o out", random.u8(1..4)));
            running.send(&input[..cut]);
            wait_for_checkpoint(&folder);
            running.signal(signal);
            running.finish().is("", message, status);
            let outcome = folder.run(&format!("{rerun} -o out --resume"));
            assert!(resumed_after(&outcome).is_some() && folder.read("out") == whole, "{rerun}: {outcome:?}");
        }
    }
}

#[test]
fn a_dataset_of_many_writes_is_cut_back_to_its_start() {
    let folder = Folder::with(
        datasets().to_owned() + &endless_dataset().replace("1000000000000000000", "20000") + SAMPLE,
    );
    let whole = folder.run("kpaths --all in").success();
    fill_disk(&folder, "kpaths --all in -o out", whole.len() >> 11);
    folder.run("kpaths --all in -o out --resume").is("", "kpaths: resuming out.partial after dataset 3\n", 0);
    assert!(folder.read("out") == whole);
}

#[test]
fn gzipped_output_depends_only_on_its_text() {
    let folder = workloads();
    let script = "kpaths --all in in -j 1 -o a.gz; cat in | kpaths --all - in -j 3 -o b.gz; cmp a.gz b.gz && gzip -dc a.gz";
    folder.run(script).is(&folder.run("kpaths --all in in").success(), "", 0);
}
