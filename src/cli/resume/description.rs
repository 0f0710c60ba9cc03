//! What a command says about its run, so that it can be compared with an earlier or a later one.

use std::ops::Range;

use super::inputs::Input;
use super::journal::Identity;
use super::options::Options;
use crate::cli::progress::Progress;
use crate::wording::counted;

pub(in crate::cli) struct Description {
    pub options: Options,
    pub inputs: Vec<Input>,
    /// A judge shard's range of the estimated work.
    pub part: Option<Range<u64>>,
    /// What an item is called: "dataset" or "pair".
    pub noun: &'static str,
}

impl Description {
    pub(super) fn identity(&self) -> Identity {
        let inputs = self.inputs.iter().map(|input| input.fingerprint).collect();
        Identity { options: self.options.clone(), inputs, part: self.part.clone() }
    }

    /// Extends the fingerprints of the inputs, in order, by at most `limit` bytes in all.
    pub(super) fn extend_fingerprints(&mut self, mut limit: u64, progress: &mut Progress) {
        for input in &mut self.inputs {
            limit -= input.extend(limit, progress);
        }
    }

    /// Says why this run cannot continue the `earlier` one, if it cannot. See [`Options::difference`].
    pub(super) fn difference(
        &mut self,
        earlier: &Identity,
        has_met_limits: bool,
        progress: &mut Progress,
    ) -> Option<String> {
        if let Some(reason) = self.options.difference(&earlier.options, has_met_limits) {
            return Some(reason);
        }
        if self.inputs.len() != earlier.inputs.len() {
            let then = counted(earlier.inputs.len() as u64, "input");
            return Some(format!("the earlier run had {then}, and this one has {}", self.inputs.len()));
        }
        let mut inputs = self.inputs.iter_mut().zip(&earlier.inputs);
        if let Some(reason) = inputs.find_map(|(input, &then)| input.difference(then, progress)) {
            return Some(reason);
        }
        // With --keep-going, the datasets after a bad header count as work too.
        (self.part != earlier.part).then(|| "--keep-going changes which datasets this shard has".to_owned())
    }
}
