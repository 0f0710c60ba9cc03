//! Entry points for this crate's tests, benchmarks and fuzz targets. Not a stable interface.

use std::io::Read;
use std::num::NonZeroUsize;

use crate::batch::{Closed, Sink};
use crate::error::{Error, Result};
use crate::formats::{PairFile, coordinates};
use crate::graph::{Graph, Node};
use crate::import::LoadOptions;
use crate::input::Text;
use crate::judge::check::{CheckSummary, validate, validate_plainly};
pub use crate::judge::generate::Family;
use crate::judge::generate::{Generator, TERMINATOR};
use crate::judge::{Header, JudgeFormat, Run, Settings, parse, parse_dense};
use crate::kernel::{Choice, Kernel, with_kernel};
use crate::network::Network;
use crate::route::Pairs;
use crate::search::{CancelToken, DEFAULT_MAX_MEMORY, DenseSearch, Search, Tree, backward_arcs, own_length};
pub use crate::search::{PotentialKind, RentOrBuy};

/// What `kpaths generate` writes.
pub fn generate(family: Family, count: usize, seed: u64) -> Vec<u8> {
    let (mut generator, mut text) = (Generator::new(family, seed), Vec::new());
    (0..count).for_each(|_| generator.push_dataset(&mut text));
    text.extend_from_slice(TERMINATOR);
    text
}

/// Everything that a run over judge input says.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Transcript {
    /// The answers.
    pub output: String,
    /// Warnings and faults, and last the error if there was one.
    pub messages: Vec<String>,
}

impl Sink for Transcript {
    fn write(&mut self, lines: &[u8]) -> Result<(), Closed> {
        self.output.push_str(&String::from_utf8_lossy(lines));
        Ok(())
    }

    fn warn(&mut self, warning: Error) {
        self.messages.push(warning.to_string());
    }
}

/// A kernel that this processor has.
#[derive(Clone, Copy, Debug)]
pub struct Instructions(Choice);

impl Instructions {
    /// The kernel for every processor.
    pub const PORTABLE: Self = Self(Choice::Portable);

    /// The one that a run takes.
    pub fn best() -> Self {
        Self(Choice::best())
    }

    /// The fastest first.
    pub fn all() -> impl Iterator<Item = Self> {
        Choice::all().map(Self)
    }

    /// For a benchmark's title.
    pub fn name(self) -> &'static str {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Choice::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Choice::Avx2(_) => "avx2",
            Choice::Portable => "portable",
        }
    }
}

/// How to make a [`Transcript`].
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    /// The kernel.
    pub instructions: Instructions,
    /// As `--keep-going`.
    pub keep_going: bool,
    /// As `--max-memory`.
    pub max_memory: usize,
}

impl Trial {
    /// Solves a slice.
    pub fn on_slice(self, input: &[u8]) -> Transcript {
        self.on_text(Text::from_slice(input), Settings::default())
    }

    /// Solves a slice in batches of about `batch_bytes`, split speculatively wherever that succeeds.
    pub fn speculatively(self, input: &[u8], batch_bytes: usize, threads: usize) -> Transcript {
        let threads = NonZeroUsize::new(threads);
        self.on_text(
            Text::from_slice(input),
            Settings { batch_bytes, always_speculates: true, threads, ..Settings::default() },
        )
    }

    /// Solves a stream.
    pub fn on_reader(self, input: impl Read) -> Transcript {
        self.on_text(Text::from_reader(input), Settings::default())
    }

    fn on_text(self, text: Text<'_>, settings: Settings) -> Transcript {
        let Self { instructions: Instructions(kernel), keep_going, max_memory } = self;
        let settings = Settings {
            threads: settings.threads.or(NonZeroUsize::new(1)),
            kernel,
            keep_going,
            max_memory,
            ..settings
        };
        let mut transcript = Transcript::default();
        let outcome = Run::new(settings, &|| Box::new(JudgeFormat)).solve(text, &mut transcript);
        transcript.messages.extend(outcome.err().map(|error| error.worded(&crate::advice::as_method)));
        transcript
    }
}

/// How to run `kpaths check`. Each way gives the counts of a valid input as output, and the violations of
/// any other as messages.
#[derive(Clone, Copy, Debug)]
pub struct Validation {
    /// The kernel.
    pub instructions: Instructions,
    /// As `--max-violations`.
    pub max_violations: usize,
    /// As `--threads`.
    pub threads: usize,
    /// The size of a block of lines, if it is not the usual one.
    pub block_bytes: Option<usize>,
}

impl Validation {
    /// Checks a slice.
    pub fn on_slice(self, input: &[u8]) -> Transcript {
        self.on_text(Text::from_slice(input))
    }

    /// Checks a stream.
    pub fn on_reader(self, input: impl Read) -> Transcript {
        self.on_text(Text::from_reader(input))
    }

    /// Checks a slice line by line, with no pipeline and no fast path.
    pub fn plainly(self, input: &[u8]) -> Transcript {
        Self::transcript(validate_plainly(Text::from_slice(input), self.max_violations))
    }

    fn on_text(self, text: Text<'_>) -> Transcript {
        let usual = Settings::default();
        let settings = Settings {
            threads: NonZeroUsize::new(self.threads),
            kernel: self.instructions.0,
            batch_bytes: self.block_bytes.unwrap_or(usual.batch_bytes),
            ..usual
        };
        Self::transcript(validate(text, self.max_violations, &settings, &mut Transcript::default()))
    }

    fn transcript(outcome: Result<CheckSummary>) -> Transcript {
        match outcome {
            Ok(summary) if summary.violations.is_empty() => {
                Transcript { output: format!("{:?}", summary.counts), messages: Vec::new() }
            }
            Ok(summary) => {
                let mut messages: Vec<String> = summary.violations.iter().map(Error::to_string).collect();
                messages.extend(summary.is_cut_short.then(|| "and more".to_owned()));
                Transcript { output: String::new(), messages }
            }
            Err(error) => Transcript { output: String::new(), messages: vec![error.to_string()] },
        }
    }
}

/// Runs the splitter alone, and counts the datasets.
pub fn split(input: &[u8]) -> Result<u64> {
    let mut run = Run::new(Settings::default(), &|| Box::new(JudgeFormat));
    run.measure(Text::from_slice(input)).map(|()| run.totals.datasets)
}

/// Reads `input` as a pairs file and as a coordinates file, and counts the pairs.
pub fn read_side_files(network: &Network, input: &[u8], options: &LoadOptions) -> Result<u64> {
    _ = coordinates::load(Text::from_slice(input), network, options);
    let pairs = PairFile::new(Text::from_slice(input), network, options, None, crate::input::FOREVER)?;
    Pairs::listed(network, pairs, String::new(), None).count()
}

/// A network's arcs with their scaled lengths, and the first node that paths may pass through.
pub fn arcs_of(network: &Network) -> (Vec<(u32, u32, u64)>, u32) {
    let arcs = network.graph().arcs().map(|arc| (arc.from.0, arc.to.0, arc.length.0));
    (arcs.collect(), network.first_through().0)
}

/// Prepares a potential of the network now, whether it pays or not.
pub fn prepare(network: &Network, kind: PotentialKind) -> Result<()> {
    let (graph, prepared) = (network.graph(), network.potentials());
    let Some((near, _)) = graph.forward.all().next() else { return Ok(()) };
    prepared.prepare(kind, graph, near, true, &mut CancelToken::new(DEFAULT_MAX_MEMORY, &mut || Ok(())))
}

/// The best potential that has been prepared for the network.
pub fn prepared_potential(network: &Network) -> Option<PotentialKind> {
    network.potentials().best_kind()
}

/// One reverse Dijkstra over the whole graph.
pub fn full_dijkstra(graph: &Graph, target: Node) -> Result<()> {
    let (arcs, target) = (backward_arcs(graph, own_length), graph.slot(target).unwrap_or_default());
    Tree::default().grow_whole(&arcs, target, &mut CancelToken::new(usize::MAX, &mut || Ok(())))
}

/// A dataset that the dense layout takes, with its header read.
pub struct Framed {
    header: Header,
    arcs: Vec<u8>,
}

impl Framed {
    /// For text that starts with a header on a line of its own.
    pub fn new(text: &[u8]) -> Option<Self> {
        Some(Self {
            header: parse::dataset(text).ok()?.0,
            arcs: text[memchr::memchr(b'\n', text)?..].to_vec(),
        })
    }
}

/// The two halves of a worker's job on the dense layout.
pub trait Stages {
    /// Parses and validates a dataset.
    fn parse(&mut self, dataset: &Framed);

    /// Searches the dataset last parsed, and gives the length of its k-th path.
    fn search(&mut self, dataset: &Framed) -> Option<u64>;
}

/// A worker's scratch space.
pub fn stages() -> Box<dyn Stages> {
    with_kernel!(Choice::best(), |kernel| Box::new((kernel, DenseSearch::new(kernel))))
}

impl<K: Kernel> Stages for (K, Box<DenseSearch<K, 64>>) {
    fn parse(&mut self, Framed { header, arcs }: &Framed) {
        let (kernel, search) = self;
        let filled = kernel.run(
            #[inline(always)]
            || parse_dense::fill(*kernel, arcs, 0, header, &mut search.matrix),
        );
        assert!(filled.is_some(), "the dataset is not dense");
    }

    fn search(&mut self, Framed { header, .. }: &Framed) -> Option<u64> {
        let (kernel, search) = self;
        kernel.run(
            #[inline(always)]
            || search.begin(header.start, header.goal),
        );
        Some(search.nth_path(header.k, DEFAULT_MAX_MEMORY).ok()??.length().0)
    }
}
