//! Which settings the options for reading already give, so that no message advises them again.

use super::options::{DirectionOption, LoadOptions, Weight};
use crate::advice::{Given, Setting, character_name};
use crate::input::encoding_name;

impl LoadOptions {
    /// Options that exclude each other are settled together. Advice to swap one for another could lead
    /// back to the first.
    pub(crate) fn given(&self) -> Given {
        // Every field is named, so that a new option cannot be forgotten here.
        let Self {
            weight,
            has_probabilities: _,
            columns,
            direction,
            encoding,
            has_header,
            no_comments,
            no_quotes,
            separator,
            quote,
            conditions: _,
            link_id: _,
            node_names,
            kept_columns: _,
            // Merging drops the warnings that advise it, since they are then no longer true.
            merges_parallel: _,
            given_elsewhere,
        } = self;
        let has_direction = *direction != DirectionOption::Usual;
        let switches = [
            (Setting::Directed, has_direction),
            (Setting::Undirected, has_direction),
            (Setting::TwoWay, has_direction),
            (Setting::Header, has_header.is_some()),
            (Setting::NoHeader, has_header.is_some()),
            (Setting::NoComments, *no_comments),
            (Setting::NoQuotes, *no_quotes || quote.is_some()),
            (Setting::Quote, *no_quotes),
            (Setting::Unweighted, *weight != Weight::Usual),
            (Setting::Weight, *weight == Weight::Unit),
        ];
        let weight_column = match weight {
            Weight::Column(name) => Some(name.clone()),
            Weight::Usual | Weight::Unit => None,
        };
        let values = [
            (Setting::Weight, weight_column),
            (Setting::Columns, columns.as_ref().map(|ends| ends.join(","))),
            (Setting::Encoding, encoding.as_deref().and_then(encoding_name)),
            (Setting::Separator, separator.map(character_name)),
            (Setting::Quote, quote.map(character_name)),
            (Setting::NodeNames, node_names.clone()),
        ];
        let settled = switches.into_iter().filter_map(|(setting, is_settled)| is_settled.then_some(setting));
        Given {
            settled: settled.chain(given_elsewhere.iter().copied()).collect(),
            values: values.into_iter().filter_map(|(setting, value)| Some((setting, value?))).collect(),
        }
    }
}
