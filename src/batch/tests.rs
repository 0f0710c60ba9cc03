//! Tests of the pipeline, with jobs that only sleep and print their number.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::thread::sleep;

use super::*;
use crate::ErrorKind;

struct Numbers<'a>(Range<u64>, &'a AtomicU64);

impl Producer for Numbers<'_> {
    type Job = u64;

    fn next(&mut self, _: Duration) -> Result<Next<u64>> {
        self.1.fetch_add(1, SeqCst);
        Ok(self.0.next().map_or(Next::End, Next::Job))
    }

    fn bytes(_: &u64) -> usize {
        0
    }
}

struct Calling<F>(F);

impl<F: Fn(u64, &mut JobOutput<'_, ()>) -> Result<()>> Worker<u64> for Calling<F> {
    type Note = ();

    fn work(&mut self, job: u64, out: &mut JobOutput<'_, ()>) -> Result<()> {
        (self.0)(job, out)?;
        out.lines.extend(format!("{job}\n").bytes());
        Ok(())
    }
}

impl Sink for String {
    fn write(&mut self, lines: &[u8]) -> Result<(), Closed> {
        self.push_str(str::from_utf8(lines).unwrap());
        Ok(())
    }

    fn warn(&mut self, warning: Error) {
        panic!("{warning}");
    }
}

fn run_jobs(
    threads: usize,
    produced: &AtomicU64,
    work: impl Fn(u64, &mut JobOutput<'_, ()>) -> Result<()> + Sync,
) -> (String, Result<()>) {
    let mut output = String::new();
    let jobs = Numbers(0..200, produced);
    let outcome = run(jobs, || Calling(&work), &mut |(), _| Ok(()), &mut output, NonZeroUsize::new(threads));
    (output, outcome)
}

fn lines(jobs: Range<u64>) -> String {
    jobs.map(|job| format!("{job}\n")).collect()
}

#[test]
fn uneven_work_comes_out_in_order() {
    for threads in [1, 2, 8] {
        let (output, outcome) = run_jobs(threads, &AtomicU64::new(0), |job, _| {
            sleep(Duration::from_micros(if job % 17 == 0 { 3000 } else { job % 5 * 20 }));
            Ok(())
        });
        outcome.unwrap();
        assert_eq!(output, lines(0..200));
    }
}

#[test]
fn a_slow_job_stalls_the_producer() {
    let produced = AtomicU64::new(0);
    let (_, outcome) = run_jobs(2, &produced, |job, _| {
        if job == 0 {
            sleep(Duration::from_millis(100));
            assert!(produced.load(SeqCst) < 40);
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_panic_ends_the_run_and_stops_endless_later_jobs() {
    for threads in [1, 2, 8] {
        let (output, outcome) = run_jobs(threads, &AtomicU64::new(0), |job, out| match job {
            ..50 => Ok(()),
            50 => panic!("on purpose"),
            _ => loop {
                sleep(Duration::from_millis(1));
                out.heartbeat()?;
            },
        });
        assert_eq!((output, outcome.unwrap_err().kind()), (lines(0..50), ErrorKind::Internal));
    }
}

/// The oldest job waits for a later one, which first sends more heartbeats than its channel has room
/// for.
#[test]
fn heartbeats_do_not_hold_up_a_later_job() {
    let has_sent_all = AtomicU64::new(0);
    let (output, outcome) = run_jobs(2, &AtomicU64::new(0), |job, out| {
        match job {
            0 => {
                let is_done = |_| {
                    sleep(TICK);
                    has_sent_all.load(SeqCst) == 1
                };
                assert!((0..600).any(is_done));
            }
            1 => {
                for _ in 0..pool::CHUNKS_PER_JOB + 2 {
                    sleep(TICK);
                    out.heartbeat()?;
                }
                has_sent_all.store(1, SeqCst);
            }
            _ => {}
        }
        Ok(())
    });
    outcome.unwrap();
    assert_eq!(output, lines(0..200));
}
