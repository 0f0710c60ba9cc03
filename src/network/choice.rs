//! The columns of a network's nodes and lengths: as asked, as the format has them, or guessed.

use super::direction::is_yes_or_no;
use super::heading::Heading;
use super::length_column::{guess_length, is_length_name, settle_length};
use super::options::{Direction, LoadOptions, Weight};
use super::probabilities;
use super::sample::Content;
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};

pub(super) struct Choice {
    pub ends: [usize; 2],
    /// For each direction, the column of its length. `None` makes it 1.
    pub weights: Option<[usize; 2]>,
    pub are_ends_guessed: bool,
    pub is_length_guessed: bool,
    /// The lengths were guessed to be in a column whose first cells are mostly no numbers.
    is_length_a_long_shot: bool,
    pub doubts: Vec<Message>,
}

impl Choice {
    pub fn new(heading: &Heading, options: &LoadOptions) -> Result<Self> {
        let mut choice = Self::of_ends(heading, options)?;
        choice.weights = choice.find_weights(heading, options)?;
        let Self { ends, weights, .. } = choice;
        if options.has_probabilities && weights.is_none() {
            let refusal = Error::option("found no column of probabilities");
            return Err(refusal.advise("; name it with", Setting::Weight, "COLUMN"));
        }
        if ends[0] == ends[1] || weights.is_some_and(|[column, _]| ends.contains(&column)) {
            return Err(Error::option("the source, target and length must be different columns"));
        }
        Ok(choice)
    }

    fn of_ends(heading: &Heading, options: &LoadOptions) -> Result<Self> {
        let columns = &heading.columns;
        let mut doubts = Vec::new();
        let ends = match (&options.columns, heading.fixed_ends) {
            (None, Some(ends)) => ends,
            (None, None) => {
                let ends = columns.usual_ends(Setting::Columns)?;
                doubts.extend(columns.doubt_about_ends(ends, Setting::Columns));
                ends
            }
            (Some([source, target]), None) => [columns.find(source)?, columns.find(target)?],
            (Some(_), Some(_)) => {
                let refusal =
                    Error::option(format_args!("{} has its own place for a link's nodes", heading.format));
                return Err(refusal.advise("; leave out", Setting::Columns, ""));
            }
        };
        let are_ends_guessed =
            options.columns.is_none() && heading.fixed_ends.is_none() && !heading.has_standard_columns;
        let is_length_guessed = options.weight == Weight::Usual && !heading.has_standard_columns;
        Ok(Self {
            ends,
            weights: None,
            are_ends_guessed,
            is_length_guessed,
            is_length_a_long_shot: false,
            doubts,
        })
    }

    fn find_weights(&mut self, heading: &Heading, options: &LoadOptions) -> Result<Option<[usize; 2]>> {
        let columns = &heading.columns;
        match (&options.weight, heading.usual_length) {
            (Weight::Unit, _) => Ok(None),
            (Weight::Column(name), _) => {
                let sides = columns.find_sides(name)?;
                let is_absent = sides.iter().all(|&side| heading.sample.content(side) == Content::Absent);
                if is_absent {
                    let doubt = format!("no link has {}, so every length is 1", columns.label(sides[0]));
                    self.doubts.push(settle_length(Message::new(doubt)));
                }
                Ok((!is_absent).then_some(sides))
            }
            (Weight::Usual, _) if options.has_probabilities => {
                probabilities::guess_columns(heading, self.ends).map(Some)
            }
            (Weight::Usual, None) => {
                let tested = match &options.direction {
                    Direction::TwoWay(condition) => condition.sides(columns)?.to_vec(),
                    _ => Vec::new(),
                };
                Ok(self.guess_weight(heading, &tested)?.map(|column| columns.sides(column)))
            }
            (Weight::Usual, Some(name)) => match columns.find_sides(name) {
                Ok(sides) => Ok(Some(sides)),
                Err(error) => Err(error.advise("; choose one with", Setting::Weight, "COLUMN")),
            },
        }
    }

    /// The `tested` columns say which rows are two-way. One may be the length as well.
    fn guess_weight(&mut self, heading: &Heading, tested: &[usize]) -> Result<Option<usize>> {
        let names = &heading.columns.names;
        let is_flag = |&column: &usize| {
            names.get(column).is_some_and(|name| !is_length_name(name)) && is_yes_or_no(heading, column)
        };
        let taken: Vec<usize> = tested.iter().copied().filter(is_flag).chain(self.ends).collect();
        let (column, doubt) = guess_length(heading, &taken)?;
        self.doubts.extend(doubt);
        let Some(column) = column else { return Ok(None) };
        if names.is_empty() && tested.contains(&column) {
            let label = heading.columns.label(column);
            self.doubts
                .push(settle_length(Message::new(format_args!("{label} is taken for the length too"))));
        }
        self.is_length_a_long_shot = !heading.sample.may_hold_numbers(column);
        Ok(Some(column))
    }

    /// Adds to a fault in a length that the column may be the wrong one.
    #[cold]
    pub fn explain(&self, fault: Error) -> Error {
        if self.is_length_a_long_shot { fault.reworded(settle_length) } else { fault }
    }
}
