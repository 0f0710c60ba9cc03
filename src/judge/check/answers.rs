//! Checks a file of answers through the pipeline.
//!
//! A worker solves its batch as the solver does, and compares the lines. Only for a wrong answer does it
//! look at the dataset again, to say why.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::answer_file::{AnswerFile, AnsweredJob, WithAnswers};
use super::explain::{Explainer, Solution};
use crate::batch::{self, JobOutput, Milestone, Sink, Worker};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{Length, Path};
use crate::input::Text;
use crate::judge::answer::{Dataset, JudgeFormat, Report};
use crate::judge::collect::{BatchCollector, Note};
use crate::judge::frame::{Batch, SplitTotals};
use crate::judge::settings::Settings;
use crate::judge::solve::Solver;
use crate::judge::speculate::{SpeculativeSplitter, SpeculativeWorker};
use crate::kernel::with_kernel;
use crate::wording::{counted, quoted};

/// A check of one file of answers, against one input after another. It writes a line for each wrong answer.
pub(crate) struct AnswerCheck<'a> {
    settings: Settings,
    /// The rank at which counting stops, unless a dataset's k is larger.
    max_rank: u64,
    file: AnswerFile<'a>,
    name: &'a str,
    totals: SplitTotals,
    wrong: AtomicU64,
    has_surplus: bool,
}

impl<'a> AnswerCheck<'a> {
    /// `name` is that of the file of `answers`, and starts each line that is written.
    pub fn new(answers: Text<'a>, name: &'a str, max_rank: u64, settings: Settings) -> Self {
        Self {
            settings,
            max_rank,
            file: AnswerFile::new(answers, name),
            name,
            totals: SplitTotals::default(),
            wrong: AtomicU64::new(0),
            has_surplus: false,
        }
    }

    /// Checks the answers to the datasets of the next input.
    pub fn check_input(&mut self, text: Text<'_>, sink: &mut dyn Sink) -> Result<()> {
        let Self { ref settings, max_rank, ref mut file, name, ref mut totals, ref wrong, .. } = *self;
        let trailer = text.trailer();
        let mut collector = BatchCollector::new(settings, Milestone::default());
        let outcome = with_kernel!(settings.kernel, |kernel| {
            let new_worker = || {
                let solutions = Rc::<RefCell<Solutions>>::default();
                let solver = Solver::new(kernel, settings, Box::new(solutions.clone()));
                let solver = SpeculativeWorker { kernel, settings, solver };
                let explainer = Explainer::new(max_rank, settings.max_memory);
                Comparer { solver, solutions, explainer, name, wrong }
            };
            let producer = WithAnswers::new(SpeculativeSplitter::new(kernel, text, settings, totals), file);
            let mut collect = |note, sink: &mut dyn Sink| collector.collect(note, sink);
            batch::run(producer, new_worker, &mut collect, sink, settings.threads)
        });
        trailer().into_iter().for_each(|warning| sink.warn(Error::from_message(warning)));
        outcome
    }

    /// Ends the check after the last input, and fails unless the whole file was right.
    pub fn finish(&mut self, sink: &mut dyn Sink) -> Result<()> {
        let (name, datasets) = (self.name, self.totals.datasets);
        let surplus = self.file.next_filled_line()?;
        self.has_surplus = surplus.is_some();
        self.file.warning().into_iter().for_each(|warning| sink.warn(warning));
        if let Some((line, answer)) = surplus {
            let found =
                format!("found {}, but the input has {}", quoted(answer), counted(datasets, "dataset"));
            sink.write(format!("{name}:{line}: surplus: {found}; later lines are not read\n").as_bytes())?;
        }
        let message = match (*self.wrong.get_mut(), self.has_surplus) {
            (0, false) => {
                let line = format!("{name}: right: {}\n", counted(datasets, "answer"));
                return Ok(sink.write(line.as_bytes())?);
            }
            (0, true) => format!("{name} has surplus lines"),
            (wrong, _) => format!("{wrong} of {} wrong", counted(datasets, "answer")),
        };
        Err(Error::input(message))
    }

    /// Whether anything wrong has been found so far.
    pub fn has_failed(&self) -> bool {
        self.has_surplus || self.wrong.load(Relaxed) > 0
    }
}

/// What the solver found for the datasets of one batch.
#[derive(Default)]
struct Solutions {
    /// The right answers, in the judge's format.
    lines: Vec<u8>,
    /// What lies behind each of those lines.
    list: Vec<Solution>,
    /// The length of the current dataset's k-th path, once that is found.
    length: Option<Length>,
}

/// The solver owns its report, so the worker that reads the solutions has to share them with it.
impl Report for Rc<RefCell<Solutions>> {
    fn lists_all(&self) -> bool {
        false
    }

    fn path(&mut self, dataset: &Dataset<'_>, rank: u64, path: &Path, _: &mut Vec<u8>) {
        let mut solutions = self.borrow_mut();
        JudgeFormat.path(dataset, rank, path, &mut solutions.lines);
        solutions.length = Some(path.length);
    }

    fn end(&mut self, dataset: &Dataset<'_>, found: u64, _: &mut Vec<u8>) {
        let mut solutions = self.borrow_mut();
        JudgeFormat.end(dataset, found, &mut solutions.lines);
        let length = solutions.length.take();
        solutions.list.push(length.map_or(Solution::TooFewPaths(found), Solution::Path));
    }

    /// A faulty dataset ends the check, so nothing has to keep its place.
    fn invalid(&mut self, _: u64, _: &mut Vec<u8>) {}
}

/// The worker, which compares the given answers with those of its solver.
struct Comparer<'run, W> {
    solver: W,
    solutions: Rc<RefCell<Solutions>>,
    explainer: Explainer,
    name: &'run str,
    /// The number of wrong answers that all workers have found.
    wrong: &'run AtomicU64,
}

impl<'a, J, W: Worker<J, Note = Note<'a>>> Worker<AnsweredJob<J>> for Comparer<'_, W> {
    type Note = Note<'a>;

    fn work(&mut self, answered: AnsweredJob<J>, out: &mut JobOutput<'_, Note<'a>>) -> Result<Note<'a>> {
        let note = self.solver.work(answered.job, out);
        let solutions = self.solutions.take();
        let note = note?;
        let (Note::Done { batch, .. } | Note::Faulty { batch, .. }) = &note else {
            return Err(Error::new(ErrorKind::Internal, "a batch was not solved; this is a bug in kpaths"));
        };
        if solutions.lines != answered.answers {
            self.explain_differences(batch, &solutions, &answered.answers, out)?;
        }
        Ok(note)
    }
}

impl<W> Comparer<'_, W> {
    fn explain_differences<N>(
        &mut self,
        batch: &Batch<'_>,
        solutions: &Solutions,
        answers: &[u8],
        out: &mut JobOutput<'_, N>,
    ) -> Result<()> {
        let mut answers = lines(answers);
        for (index, (right, &solution)) in lines(&solutions.lines).zip(&solutions.list).enumerate() {
            let answer = answers.next();
            if answer == Some(right) {
                continue;
            }
            self.wrong.fetch_add(1, Relaxed);
            let frame = &batch.frames[index];
            let number = batch.first_number + index as u64;
            let text = &batch.text[frame.start..frame.end];
            let dataset = Dataset { number, header: frame.header.unwrap_or_default(), text };
            let mistake = self.explainer.explain(&dataset, solution, answer, &mut || out.heartbeat())?;
            let (name, right) = (self.name, String::from_utf8_lossy(right));
            let line = format!("{name}:{number}: dataset {number}: {mistake}; the right answer is {right}\n");
            out.lines.extend_from_slice(line.as_bytes());
            out.flush_if_full()?;
            out.heartbeat()?;
        }
        Ok(())
    }
}

/// The lines of a text in which each ends in LF.
fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n').map(|line| &line[..line.len() - 1])
}
