//! Failures outside the program: full disks, signals, and files that change during the run.

use std::fs::OpenOptions;

use rustix::process::Signal;

use crate::harness::*;

const WHEREABOUTS: &str = "the answers so far are in out.partial";

#[test]
fn the_output_file_appears_only_on_success() {
    let folder = Folder::with(format!("{}oops", datasets()));
    folder.write("out", "old");
    folder.run("kpaths -o out in").fails("", WHEREABOUTS, 1);
    assert_eq!([folder.read("out"), folder.read("out.partial")], ["old", ANSWERS]);
    folder.run("ln -s out link; kpaths -o link samples/contest.in").is("", "", 0);
    assert!(folder.read("out") == ANSWERS && !folder.path("out.partial").exists());
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = Folder::with(SAMPLE);
    for script in [
        "kpaths -o in in",
        "kpaths -o ./in < in",
        "ln in hard; kpaths -o hard in",
        "ln in x.partial; kpaths -o x in",
    ] {
        folder.run(script).fails("", "which is an input", 2);
    }
    assert_eq!(folder.read("in"), SAMPLE);
}

#[test]
fn devices_and_fifos_are_written_directly() {
    let folder = Folder::with(SAMPLE);
    folder.run("mkfifo fifo; cat fifo & kpaths -o fifo in; wait; test -p fifo").is(ANSWERS, "", 0);
    folder.run("kpaths -o /dev/null in && kpaths -o /dev/stdout in > out && cat out").is(ANSWERS, "", 0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_or_a_read_error_is_status_3() {
    let folder = Folder::with(datasets().repeat(100));
    folder.run("kpaths in > /dev/full").fails(
        "",
        "kpaths: cannot write to standard output: No space left",
        3,
    );
    let too_large = format!("cannot write to out.partial: File too large (os error 27); {WHEREABOUTS}");
    folder.run("ulimit -f 1; kpaths -o out in").fails("", &too_large, 3);
    assert_eq!(folder.read("out.partial"), ANSWERS.repeat(44) + "1-2-4-3-5\n");
    folder.run("kpaths samples/contest.in samples").fails(ANSWERS, "samples: cannot read: Is a directory", 3);
}

#[test]
fn a_signal_ends_a_long_search_or_a_blocked_read() {
    let folder = Folder::with(datasets().to_owned() + &endless_dataset() + SAMPLE);
    for (signal, status) in [(Signal::INT, 130), (Signal::TERM, 143)] {
        for command in ["kpaths -j 1 in", "kpaths -j 2 in", "kpaths samples/contest.in -"] {
            let mut running = folder.start(command);
            assert_eq!(running.lines(3), ANSWERS);
            running.signal(signal);
            running.finish().is("", "", status);
        }
    }
}

#[test]
fn a_signal_leaves_whole_lines_in_a_pipe_that_nobody_reads() {
    let folder = Folder::with(datasets().repeat(30_000));
    let mut running = folder.start("kpaths -j 2 in");
    let mut output = running.lines(1);
    running.signal(Signal::TERM);
    running.wait();
    let outcome = running.finish();
    output += &outcome.stdout;
    assert!(output.ends_with('\n') && ANSWERS.repeat(30_000).starts_with(&output));
    assert_eq!((&*outcome.stderr, outcome.status), ("", 143));
}

#[test]
fn a_killed_run_leaves_the_old_file_alone() {
    let farewell = format!("kpaths: interrupted; {WHEREABOUTS}; run the command with --resume to go on\n");
    for (signal, message, status) in [(Signal::TERM, &*farewell, 143), (Signal::KILL, "", 137)] {
        let folder = Folder::new();
        folder.write("out", "old");
        let running = folder.start("kpaths -o out samples/contest.in -");
        wait_until(|| folder.read("out.partial") == ANSWERS);
        folder.run("kpaths -o out samples/contest.in").fails("", "another run is writing it", 3);
        running.signal(signal);
        running.finish().is("", message, status);
        assert_eq!([folder.read("out"), folder.read("out.partial")], ["old", ANSWERS]);
    }
}

#[test]
fn a_mapped_file_cut_short_is_status_3() {
    for (threads, length) in [(1, 0), (2, 12_000_001)] {
        let folder = Folder::with(datasets().repeat(80_000));
        // The unread pipe holds the run back.
        let mut running = folder.start(&format!("kpaths -j {threads} in"));
        let mut output = running.lines(1);
        OpenOptions::new().write(true).open(folder.path("in")).unwrap().set_len(length).unwrap();
        let outcome = running.finish();
        outcome.is(&outcome.stdout, "kpaths: in: cannot read: the file was cut short during the run\n", 3);
        output += &outcome.stdout;
        assert!(output.ends_with('\n') && ANSWERS.repeat(80_000).starts_with(&output));
    }
}

#[test]
fn a_workers_panic_ends_the_run() {
    let folder = Folder::with(datasets().repeat(10_000));
    for threads in [1, 2, 8] {
        let outcome = folder.run(&format!("KPATHS_PANIC_AT=20000 kpaths -j {threads} in"));
        assert!(
            outcome.stderr.ends_with("a worker panicked; this is a bug in kpaths\n") && outcome.status == 3
        );
        assert!(!outcome.stdout.is_empty() && ANSWERS.repeat(6667).starts_with(&outcome.stdout));
    }
}

#[test]
fn mapped_standard_input_is_consumed() {
    Folder::with(SAMPLE).run("kpaths - - < in").fails(ANSWERS, "the input is empty", 0);
}

#[test]
fn a_descriptors_name_is_that_descriptor() {
    let folder = Folder::with(SAMPLE);
    for name in ["/dev/stdout", "/dev/fd/1", "link"] {
        let script = format!(
            "ln -sf /dev/stdout link; {{ echo head; kpaths in -o {name}; echo tail; }} > out; cat out"
        );
        folder.run(&script).is(&format!("head\n{ANSWERS}tail\n"), "", 0);
    }
    let (ours, theirs) = std::os::unix::net::UnixStream::pair().unwrap();
    folder
        .spawn(folder.command("kpaths in -o /dev/stdout").stdout(std::os::fd::OwnedFd::from(theirs)))
        .wait();
    assert_eq!(std::io::read_to_string(ours).unwrap(), ANSWERS);
}

#[test]
fn a_dangling_link_is_followed() {
    let script = "mkdir d; ln -s new d/link; kpaths in -o d/link && test -L d/link && cat d/new";
    Folder::with(SAMPLE).run(script).is(ANSWERS, "", 0);
}

#[test]
fn a_read_only_file_leaves_no_read_only_partial() {
    let folder = Folder::with("oops");
    let is_read_only = |name| folder.path(name).metadata().unwrap().permissions().readonly();
    folder.run("touch out; chmod 444 out; kpaths in -o out").fails("", WHEREABOUTS, 1);
    assert!(!is_read_only("out.partial"));
    folder.run("chmod 444 out.partial; kpaths samples/contest.in -o out").is("", "", 0);
    assert!(is_read_only("out") && folder.read("out") == ANSWERS);
}

#[test]
fn bytes_after_a_gzip_stream_are_a_warning() {
    let folder = Folder::new();
    folder.run("(gzip < samples/contest.in; echo junk) > in; kpaths in").fails(
        ANSWERS,
        "warning: in: bytes after",
        0,
    );
    let script = "(echo a b | gzip; echo junk) | kpaths route - --from a --to b";
    folder.run(script).fails("from a to b\n    1  length 1  a b  (links 1)\n", "bytes after", 0);
}
