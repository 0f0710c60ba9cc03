//! What the fuzz targets check. `cargo test` runs the same checks on seeded mutations.

use std::io::Read;

use kpaths::internals::{Instructions, Transcript, Trial, Validation, read_side_files};
use kpaths::network::{Limits, LoadOptions, Network};

use crate::oracle::{Dataset, judge_line};

/// A reader that returns its bytes in pieces, whose sizes the function picks.
pub struct Pieces<'a, F>(pub &'a [u8], pub F);

impl<F: FnMut() -> usize> Read for Pieces<'_, F> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let size = (self.1)().min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

fn random_pieces(input: &[u8], seed: u8) -> impl Read {
    let mut rng = fastrand::Rng::with_seed(seed.into());
    let largest = [3, 40, 400][usize::from(seed) % 3];
    Pieces(input, move || rng.usize(1..=largest))
}

/// The first byte picks the options and the cuts; the rest is judge input.
pub fn judge(data: &[u8]) {
    let Some((&seed, input)) = data.split_first() else { return };
    validation(input, seed);
    let trial = Trial { instructions: Instructions::best(), keep_going: seed >= 128, max_memory: 64 << 10 };
    let whole = trial.on_slice(input);
    for instructions in Instructions::all().skip(1) {
        assert_eq!(whole, Trial { instructions, ..trial }.on_slice(input));
    }
    if !input.starts_with(&[0x1f]) {
        let speculated = trial.speculatively(input, 1 + usize::from(seed % 64), 1);
        // UTF-16 is decoded as a stream, so a batch does not see past its own end.
        let may_be_utf16 = input.iter().take(2).any(|byte| [0, 0xff].contains(byte));
        if may_be_utf16 {
            compare_cut(&whole, &speculated);
        } else {
            assert_eq!(whole, speculated);
        }
    }
    let instructions = if seed & 64 == 0 { Instructions::best() } else { Instructions::PORTABLE };
    let pieces = Trial { instructions, ..trial }.on_reader(random_pieces(input, seed));
    // How much a damaged gzip stream yields depends on how it is read.
    if !whole.messages.iter().any(|message| message.contains("gzip")) && !input.starts_with(&[0x1f]) {
        compare_cut(&whole, &pieces);
    }
    if whole.messages.is_empty() && input.iter().all(|byte| b"0123456789 \n\r\t".contains(byte)) {
        let datasets = Dataset::parse_all(input);
        if datasets.iter().all(|dataset| dataset.arcs.len() <= 24) {
            let answer = |dataset: &Dataset| {
                judge_line(dataset.start, dataset.all_paths().get(dataset.k as usize - 1))
            };
            assert_eq!(whole.output, datasets.iter().map(answer).collect::<String>());
        }
    }
}

/// Compares `kpaths check`, with every kernel and cut at places that `seed` picks, with its plain checker.
pub fn validation(input: &[u8], seed: u8) {
    let usual = Validation {
        instructions: Instructions::best(),
        max_violations: [1, 2, 20, usize::MAX][usize::from(seed) % 4],
        threads: 1,
        block_bytes: None,
    };
    let expected = usual.plainly(input);
    let in_blocks = Validation { block_bytes: Some(1 + 3 * usize::from(seed)), ..usual };
    for instructions in Instructions::all() {
        assert_eq!(Validation { instructions, ..usual }.on_slice(input), expected);
    }
    assert_eq!(in_blocks.on_slice(input), expected);
    // How much a damaged gzip stream yields depends on how it is read.
    if !input.starts_with(&[0x1f]) {
        assert_eq!(in_blocks.on_reader(random_pieces(input, seed)), expected);
    }
}

/// Compares a run on the whole input with one on its pieces. A run never waits for what follows the
/// terminator, or for the rest of a line just to find a misaligned record, so those messages may
/// differ. All else must be the same.
fn compare_cut(whole: &Transcript, pieces: &Transcript) {
    let essence = |transcript: &Transcript| -> Vec<String> {
        let sure = transcript
            .messages
            .iter()
            .filter(|message| !message.contains("0 0 0 0 0") || message.contains("without"));
        sure.map(|message| message.split("; probable cause").next().unwrap().to_owned()).collect()
    };
    let (expected, found) = (essence(whole), essence(pieces));
    if whole.messages.iter().chain(&pieces.messages).any(|message| message.contains("probable cause")) {
        assert!(pieces.output.starts_with(&whole.output) || whole.output.starts_with(&pieces.output));
        assert_eq!(expected.first(), found.first());
    } else {
        assert_eq!((&whole.output, expected), (&pieces.output, found));
    }
}

/// The first byte picks the options and the cuts; the rest is a network, pairs or coordinates.
pub fn network(data: &[u8]) {
    let Some((&seed, input)) = data.split_first() else { return };
    let options = LoadOptions::new().undirected(seed & 128 != 0);
    let options = if seed & 96 == 96 { options.weight("length") } else { options };
    let options = match seed & 31 {
        0 => options.header(),
        1 => options.no_comments().no_quotes(),
        2 => options.encoding("shift_jis"),
        3 => options.directed(),
        4..8 => options.unweighted(),
        16 => options.separator('#'),
        17 => options.separator(' ').quote('\''),
        18 => options.quote('\''),
        // Any character at all, so also one that is a digit, a line end or the quote.
        19 => options.separator(input.last().map_or('§', |&byte| byte.into())),
        20 => options.quote(input.last().map_or('»', |&byte| byte.into())),
        21 => options.two_way("both = 1".parse().unwrap()),
        22 => options.two_way("3 > 1".parse().unwrap()),
        23 => options.node_names("label"),
        24 => options.probabilities(),
        _ => options,
    };
    let whole = Network::read(input, &options);
    let pieces = Network::read(random_pieces(input, seed), &options);
    if !input.starts_with(&[0x1f]) {
        assert_eq!(
            whole.as_ref().map(reading).map_err(ToString::to_string),
            pieces.as_ref().map(reading).map_err(ToString::to_string)
        );
    }
    let small = Network::read(&b"1 2\n2 a\n"[..], &LoadOptions::new()).unwrap();
    let pairs = read_side_files(&small, input, &options).unwrap_or(0);
    assert!(pairs <= input.len() as u64 || input.starts_with(&[0x1f]));
}

fn reading(network: &Network) -> (String, Vec<String>) {
    (network.describe(), routes(network))
}

fn routes(network: &Network) -> Vec<String> {
    let pairs = [("1", "2"), ("1", "4"), ("a", "c")].into_iter();
    let routes = pairs.filter_map(|(source, target)| network.routes(source, target, &Limits::new()).ok());
    routes.flat_map(|routes| routes.take(8)).map(|route| format!("{route:?}")).collect()
}
