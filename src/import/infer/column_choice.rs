//! Chooses the columns of a network's nodes and lengths. An option comes first, then the format's own
//! rule, and last a guess.

use super::direction::is_yes_or_no;
use super::end_columns::{ends_ambiguity, usual_ends};
use super::length_column::{guess_length, guess_probability_columns, is_length_name, with_length_advice};
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::import::options::{DirectionOption, LoadOptions, Weight};
use crate::import::sample::Content;
use crate::import::schema::Schema;

#[derive(Default)]
pub(crate) struct ColumnChoice {
    pub ends: [usize; 2],
    /// The column of lengths for each direction. With `None`, every length is 1.
    pub weights: Option<[usize; 2]>,
    pub are_ends_guessed: bool,
    pub is_length_guessed: bool,
    /// Whether the lengths were guessed to be in a column whose first cells are mostly not numbers.
    is_length_unlikely: bool,
    pub ambiguities: Vec<Message>,
}

impl ColumnChoice {
    pub fn new(schema: &Schema, options: &LoadOptions) -> Result<Self> {
        let mut choice = Self::of_ends(schema, options)?;
        choice.weights = choice.find_weights(schema, options)?;
        let Self { ends, weights, .. } = choice;
        if options.has_probabilities && weights.is_none() {
            let error = Error::option("found no column of probabilities");
            return Err(error.advise("; name it with", Setting::Weight, "COLUMN"));
        }
        if ends[0] == ends[1] || weights.is_some_and(|[column, _]| ends.contains(&column)) {
            return Err(Error::option("the source, target and length must be different columns"));
        }
        Ok(choice)
    }

    fn of_ends(schema: &Schema, options: &LoadOptions) -> Result<Self> {
        let columns = &schema.columns;
        let mut ambiguities = Vec::new();
        let ends = match (&options.columns, schema.fixed_ends) {
            (None, Some(ends)) => ends,
            (None, None) => {
                let ends = usual_ends(columns, Setting::Columns)?;
                ambiguities.extend(ends_ambiguity(columns, ends));
                ends
            }
            (Some([source, target]), None) => [columns.find(source)?, columns.find(target)?],
            (Some(_), Some(_)) => {
                let error =
                    Error::option(format_args!("{} has its own place for a link's nodes", schema.format));
                return Err(error.advise("; leave out", Setting::Columns, ""));
            }
        };
        let are_ends_guessed =
            options.columns.is_none() && schema.fixed_ends.is_none() && !schema.has_standard_columns;
        let is_length_guessed = options.weight == Weight::Usual && !schema.has_standard_columns;
        Ok(Self { ends, are_ends_guessed, is_length_guessed, ambiguities, ..Self::default() })
    }

    fn find_weights(&mut self, schema: &Schema, options: &LoadOptions) -> Result<Option<[usize; 2]>> {
        let columns = &schema.columns;
        match (&options.weight, schema.usual_length) {
            (Weight::Unit, _) => Ok(None),
            (Weight::Column(name), _) => {
                let weights = columns.find_per_direction(name)?;
                let is_absent =
                    weights.iter().all(|&column| schema.sample.content(column) == Content::Absent);
                if is_absent {
                    let absence = format!("no link has {}", columns.label(weights[0]));
                    if options.has_probabilities {
                        return Err(Error::option(format_args!("found no probabilities: {absence}")));
                    }
                    self.ambiguities.push(Message::new(absence).then(", so every length is 1"));
                }
                Ok((!is_absent).then_some(weights))
            }
            (Weight::Usual, _) if options.has_probabilities => {
                guess_probability_columns(schema, self.ends).map(Some)
            }
            (Weight::Usual, None) => {
                let tested = match &options.direction {
                    DirectionOption::TwoWay(condition) => condition.find_columns(columns)?.to_vec(),
                    _ => Vec::new(),
                };
                Ok(self.guess_weight(schema, &tested)?.map(|column| columns.per_direction(column)))
            }
            (Weight::Usual, Some(name)) => {
                let advise = |error: Error| error.advise("; choose one with", Setting::Weight, "COLUMN");
                columns.find_per_direction(name).map(Some).map_err(advise)
            }
        }
    }

    /// Guesses the length column. The `tested` columns are those of the two-way condition. One of them
    /// may be the length as well, unless it holds only yes and no.
    fn guess_weight(&mut self, schema: &Schema, tested: &[usize]) -> Result<Option<usize>> {
        let names = &schema.columns.names;
        let is_flag = |&column: &usize| {
            names.get(column).is_some_and(|name| !is_length_name(name)) && is_yes_or_no(schema, column)
        };
        let taken: Vec<usize> = tested.iter().copied().filter(is_flag).chain(self.ends).collect();
        let (column, ambiguity) = guess_length(schema, &taken)?;
        self.ambiguities.extend(ambiguity);
        let Some(column) = column else { return Ok(None) };
        if names.is_empty() && tested.contains(&column) {
            let label = schema.columns.label(column);
            let ambiguity = Message::new(format_args!("{label} is taken for the length too"));
            self.ambiguities.push(with_length_advice(ambiguity));
        }
        self.is_length_unlikely = !schema.sample.may_hold_numbers(column);
        Ok(Some(column))
    }

    /// Adds to an error about a length the advice that the column may be the wrong one, if that is
    /// likely.
    #[cold]
    pub fn explain(&self, error: Error) -> Error {
        if self.is_length_unlikely { error.reworded(with_length_advice) } else { error }
    }
}
