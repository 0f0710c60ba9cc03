//! `kpaths._native`, the extension module that the Python package is built on. It knows nodes and links
//! by their positions from 0, and leaves the user's labels to the package.

mod arrays;
mod columns;
mod errors;
mod labels;
mod links;
mod live;
mod memory;
mod network;
mod node_files;
mod numbers;
mod options;
mod searches;
mod table;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::Read;
    use std::path::PathBuf;

    use kpaths::judge::{Options, solve_watched};
    use pyo3::prelude::*;
    use pyo3::types::{PyBytes, PyString};

    use crate::errors::Signals;
    use crate::memory::{Buffer, announce};
    #[pymodule_export]
    use crate::{
        errors::LinkError,
        labels::{labelled, labelled_runs},
        live::{LivePaths, are_alike},
        network::{Network, is_length_name, pair_columns},
        node_files::{read_coordinates, read_pairs},
        options::condition_column,
        searches::Paths,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Answers judge input, given as bytes or as a path. Returns the answers and the warnings.
    #[pyfunction]
    fn solve<'py>(
        input: &Bound<'py, PyAny>,
        threads: usize,
        max_memory: Option<usize>,
    ) -> PyResult<(Bound<'py, PyString>, Vec<String>)> {
        let reader: Box<dyn Read + Send> = match input.cast::<PyBytes>() {
            Ok(bytes) => Box::new(bytes.as_bytes()),
            Err(_) => Box::new(std::fs::File::open(input.extract::<PathBuf>()?)?),
        };
        let options = max_memory.into_iter().fold(Options::new().threads(threads), Options::max_memory);
        let (mut output, mut signals) = (Buffer::default(), Signals::new());
        let summary = input.py().detach(|| solve_watched(reader, &mut output, &options, || signals.check()));
        let warnings = signals.outcome(summary)?.warnings;
        announce(output.0.len())?;
        Ok((PyString::new(input.py(), &String::from_utf8_lossy(&output.0)), warnings))
    }

    /// Runs the `kpaths` command, and returns its exit status.
    #[pyfunction]
    fn run_command(arguments: Vec<OsString>) -> u8 {
        kpaths::cli::run(arguments)
    }
}
