//! Where `kpaths generate` writes, and what it says meanwhile.

use crate::harness::*;

#[test]
fn a_file_gets_the_bytes_of_standard_output() {
    let folder = Folder::new();
    let expected = folder.run("kpaths generate tiny 3000 --seed 5").success();
    folder.run("kpaths generate tiny 3000 --seed 5 -o out && cat out").is(&expected, "", 0);
    folder.run("kpaths generate tiny 3000 --seed 5 -o out.gz && gzip -dc out.gz").is(&expected, "", 0);
    folder.run("kpaths generate tiny 1 -o out.zst").fails("", "does not write .zst files", 2);
    folder.run("ls").is("out\nout.gz\nsamples\ntests\n", "", 0);
}

#[test]
fn an_interrupted_run_leaves_only_the_partial_file() {
    let folder = Folder::new();
    let running = folder.start("kpaths generate tiny 1000000000000 -o out");
    wait_until(|| folder.path("out.partial").metadata().is_ok_and(|about| about.len() > 0));
    running.signal(rustix::process::Signal::INT);
    let outcome = running.finish();
    outcome.fails("", "out.partial", 130);
    assert!(!outcome.stderr.contains("--resume") && !folder.path("out").exists());
}

#[test]
fn progress_counts_the_datasets() {
    let outcome = Folder::new().run("kpaths generate tiny 3000 --progress always -o out");
    assert!(outcome.stderr.contains("kpaths: 3,000 datasets in "), "{outcome:?}");
}
