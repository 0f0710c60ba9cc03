//! Works out a table's separator and header from its first lines.

use super::networkx;
use super::record::{Record, tuple_length};
use super::syntax::Syntax;
use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::input::Line;
use crate::network::LoadOptions;
use crate::network::cell::digits;
use crate::network::columns::{Columns, is_number};
use crate::network::names::is_integer;
use crate::wording::quoted;

/// In order of trust.
const SEPARATORS: [char; 5] = ['\t', ';', ',', '|', ' '];
/// How many lines of title may stand above a header.
const MAX_TITLE_LINES: usize = 10;
/// How many lines a row is followed over, and how many rows are kept as a sample.
const MAX_ROW_LINES: usize = 20;
const SAMPLE_ROWS: usize = 200;

/// What tells a header from a row of data.
pub(crate) struct Expected<'a> {
    pub has_known_names: &'a dyn Fn(&Columns) -> bool,
    /// Also takes a first row of words above rows of numbers, and lines of counts.
    pub by_shape: bool,
    pub has_header: Option<bool>,
    /// A separator that was asked for is the only choice, and not just the first.
    pub has_that_separator: bool,
}

pub(super) struct Dialect {
    pub syntax: Syntax,
    /// The separators to try, in order.
    choices: Vec<char>,
    /// Lines up to this one are title, counts or header.
    pub last_heading: u64,
    /// What stands on the lines of counts: numbers, or a letter.
    pub counts: Vec<String>,
    /// Each row ends in a dictionary, as NetworkX writes it.
    pub has_dictionaries: bool,
    /// The first rows of data.
    pub sample: Vec<Vec<String>>,
}

impl Dialect {
    pub fn new(options: &LoadOptions, expected: &Expected<'_>) -> Result<Self> {
        let mut syntax = Syntax::asked(options)?;
        let mut choices = Vec::from_iter(options.separator);
        if choices.is_empty() || !expected.has_that_separator {
            choices.extend(SEPARATORS);
        } else if matches!(syntax.separator, '#' | '%') {
            // A row whose first cell is empty starts with it.
            syntax.has_comments = false;
        }
        choices.retain(|&choice| Some(choice) != syntax.quote);
        Ok(Self {
            syntax,
            choices,
            last_heading: 0,
            counts: Vec::new(),
            has_dictionaries: false,
            sample: Vec::new(),
        })
    }

    /// Whether a line is more than a comment, the fence of a copied code block, or separators.
    #[inline]
    pub fn is_row(&self, line: &[u8]) -> bool {
        match line.trim_ascii_start() {
            [b'#', ..] => !self.syntax.has_comments,
            [b'`', b'`', b'`', ..] => false,
            line => !line.iter().all(|byte| b" \t,;".contains(byte)),
        }
    }

    /// The cells of one line, without the empty ones at its end.
    pub fn split(&self, line: &[u8], separator: char) -> Vec<String> {
        self.split_lines([line], separator).0
    }

    /// The same for the row that starts `lines`, and how many of them it takes.
    fn split_lines<'a>(
        &self,
        lines: impl IntoIterator<Item = &'a [u8]>,
        separator: char,
    ) -> (Vec<String>, usize) {
        let (mut record, mut count) = (Record::default(), 0);
        let syntax = Syntax { separator, ..self.syntax };
        for line in lines.into_iter().take(MAX_ROW_LINES) {
            record.push_line(line, syntax);
            count += 1;
            if !record.is_open {
                return (record.strings(), count);
            }
        }
        record.close();
        (record.strings(), 1)
    }

    fn row(&self, rows: &[&Line<'_>], separator: char) -> (Vec<String>, usize) {
        self.split_lines(rows.iter().map(|line| line.content()), separator)
    }

    /// The first separator that parts a row of data into cells, and leaves no two numbers in one.
    fn separator_of(&self, row: &[u8], choices: &[char]) -> Option<char> {
        let holds_numbers =
            |cell: &String| cell.split_whitespace().count() > 1 && cell.split_whitespace().all(is_number);
        let fits = |cells: Vec<String>| cells.len() > 1 && !cells.iter().take(2).any(holds_numbers);
        choices.iter().copied().find(|&separator| fits(self.split(row, separator)))
    }

    /// The columns and the line that gave them. `None` if there is no row yet.
    pub fn detect(
        &mut self,
        preview: &[Line<'_>],
        expected: &Expected<'_>,
    ) -> Result<Option<(Columns, u64)>> {
        let all: Vec<&Line<'_>> = preview.iter().filter(|line| self.is_row(line.content())).collect();
        let (mut rows, mut choices) = (&all[..], self.choices.clone());
        // Excel's way of stating the separator.
        if let Some(&[b's', b'e', b'p', b'=', stated]) = rows.first().map(|line| line.content()) {
            if choices.len() > 1 {
                choices = vec![stated.into()];
            }
            self.pass(&mut rows, 1);
        }
        self.pass_percent_lines(&mut rows, &choices);
        self.syntax.has_tuples = rows.iter().take(SAMPLE_ROWS).any(|line| {
            let line = line.content();
            tuple_length(line) > 0
                || line
                    .iter()
                    .position(|byte| b" \t,".contains(byte))
                    .is_some_and(|at| tuple_length(&line[at + 1..]) > 0)
        });
        if expected.by_shape {
            self.pass_counts(&mut rows, &choices);
        }
        let Some(&first) = rows.first() else { return Ok(None) };
        if let Some((ends, _)) = networkx::split(first.content()) {
            self.syntax.separator = self.separator_of(ends, &choices).unwrap_or(' ');
            if self.split(ends, self.syntax.separator).len() == 2 {
                self.has_dictionaries = true;
                return Ok(Some((Columns::unnamed(2), first.number)));
            }
        }
        let found = self.find_columns(&mut rows, preview, &choices, expected)?;
        while !rows.is_empty() && self.sample.len() < SAMPLE_ROWS {
            let (cells, count) = self.row(rows, self.syntax.separator);
            self.sample.push(cells);
            rows = &rows[count..];
        }
        Ok(Some(found))
    }

    /// Makes the first `count` of `rows` part of the heading.
    fn pass(&mut self, rows: &mut &[&Line<'_>], count: usize) {
        let (passed, rest) = rows.split_at(count);
        self.last_heading = passed.last().map_or(self.last_heading, |line| line.number);
        *rows = rest;
    }

    /// At the top they are comments, unless they are just like the rows below.
    fn pass_percent_lines(&mut self, rows: &mut &[&Line<'_>], choices: &[char]) {
        let count = rows
            .iter()
            .take_while(|line| self.syntax.has_comments && line.content().starts_with(b"%"))
            .count();
        let shape = |line: &Line<'_>| {
            let cells = self.split(line.content(), self.separator_of(line.content(), choices)?);
            Some(cells[1..].iter().map(|cell| is_number(cell)).collect::<Vec<bool>>())
        };
        let usual = rows.get(count).and_then(|line| shape(line));
        let is_link = |line: &&Line<'_>| {
            line.content().get(1).is_some_and(u8::is_ascii_alphanumeric)
                && usual.is_some()
                && shape(line) == usual
        };
        let comments = rows[..count].iter().rposition(|line| !is_link(line)).map_or(0, |last| last + 1);
        self.pass(rows, comments);
    }

    /// Up to three lines of one or two numbers, or of `d` or `u`, above wider rows.
    fn pass_counts(&mut self, rows: &mut &[&Line<'_>], choices: &[char]) {
        let Some(body) = rows.get(3).or(rows.last()).map(|line| line.content()) else { return };
        let Some(separator) = self.separator_of(body, choices) else { return };
        let width = self.split(body, separator).len();
        while let Some(line) = rows.first().filter(|_| self.counts.len() < 3) {
            let words = self.split(line.content(), self.separator_of(line.content(), choices).unwrap_or(' '));
            let are_counts =
                words.len() < width.min(3) && words.iter().all(|word| digits(word.as_bytes()).is_some());
            if !(are_counts || words == ["d"] || words == ["u"]) {
                return;
            }
            self.counts.extend(words);
            self.pass(rows, 1);
        }
    }

    fn find_columns(
        &mut self,
        rows: &mut &[&Line<'_>],
        preview: &[Line<'_>],
        choices: &[char],
        expected: &Expected<'_>,
    ) -> Result<(Columns, u64)> {
        let may_have_header = expected.has_header != Some(false);
        if may_have_header && let Some((index, separator)) = self.find_header(rows, choices, expected) {
            let (line, (cells, count)) = (rows[index].number, self.row(&rows[index..], separator));
            (self.syntax.separator, self.syntax.has_tuples) =
                (separator, self.syntax.has_tuples && separator == ' ');
            self.pass(rows, index + count);
            return Ok((Columns::named(cells), line));
        }
        let first = rows[0];
        self.syntax.separator = self.separator_of(first.content(), choices).ok_or_else(|| {
            let error = unparted(first.content(), choices).at_line(first.number);
            match first.content().contains(&b'#') && self.syntax.has_comments {
                true => error.advise("; if a cell starts with #, read it with", Setting::NoComments, ""),
                false => error,
            }
        })?;
        let (cells, count) = self.row(rows, self.syntax.separator);
        if expected
            .has_header
            .unwrap_or_else(|| expected.by_shape && self.is_shaped_as_header(&cells, &rows[count..]))
        {
            self.pass(rows, count);
            // Numbers are no names: they would be mistaken for positions.
            if cells.iter().all(|cell| cell.is_empty() || is_number(cell)) {
                let below =
                    rows.first().map_or(0, |line| self.split(line.content(), self.syntax.separator).len());
                return Ok((Columns::unnamed(below.max(2)), first.number));
            }
            return Ok((Columns::named(cells), first.number));
        }
        let commented =
            self.commented_header(preview, first.number, cells.len(), expected).filter(|_| may_have_header);
        Ok((commented.unwrap_or(Columns::unnamed(cells.len())), first.number))
    }

    /// A row of known names, with nothing above it that could be a row of data.
    fn find_header(
        &self,
        rows: &[&Line<'_>],
        choices: &[char],
        expected: &Expected<'_>,
    ) -> Option<(usize, char)> {
        let may_be_a_link = expected.by_shape && expected.has_header.is_none();
        let places = (0..rows.len().min(MAX_TITLE_LINES + 1))
            .flat_map(|index| choices.iter().map(move |&separator| (index, separator)));
        places.into_iter().find(|&(index, separator)| {
            let columns = Columns::named(self.row(&rows[index..], separator).0);
            let is_data = |cells: Vec<String>| {
                cells.len() == columns.width && cells.iter().all(|cell| !cell.is_empty())
            };
            columns.width > 1
                && (expected.has_known_names)(&columns)
                && !(may_be_a_link && self.are_nodes_below(&columns, &rows[index + 1..], separator))
                && !rows[..index].iter().any(|above| is_data(self.split(above.content(), separator)))
        })
    }

    /// `source,sink` may head two columns, or be the first of their links.
    fn are_nodes_below(&self, columns: &Columns, below: &[&Line<'_>], separator: char) -> bool {
        let names = columns.header();
        let has_name = |row: Vec<String>| row != names && row.iter().any(|cell| names.contains(cell));
        let mut rows = below.iter().take(SAMPLE_ROWS).map(|line| self.split(line.content(), separator));
        columns.width == 2 && !columns.are_plainly_ends() && rows.any(has_name)
    }

    /// Words above numbers. In two columns, names are too, so there every row must be of integers.
    fn is_shaped_as_header(&self, cells: &[String], below: &[&Line<'_>]) -> bool {
        let mut below =
            below.iter().take(50).map(|line| self.split(line.content(), self.syntax.separator)).peekable();
        !cells.iter().any(|cell| is_number(cell))
            && match cells.len() {
                2 => below.peek().is_some() && below.all(|row| row.iter().all(|cell| is_integer(cell))),
                _ => below.next().is_some_and(|row| row.iter().any(|cell| is_number(cell))),
            }
    }

    /// SNAP and NumPy put the header in a comment, such as `# FromNodeId ToNodeId`.
    fn commented_header(
        &mut self,
        preview: &[Line<'_>],
        first_row: u64,
        width: usize,
        expected: &Expected<'_>,
    ) -> Option<Columns> {
        let above = preview.iter().take_while(|line| line.number < first_row);
        let line = above.filter(|line| matches!(line.content().trim_ascii(), [b'#' | b'%', ..])).last()?;
        let comment = line.content().trim_ascii()[1..].trim_ascii();
        let mut readings = self
            .choices
            .iter()
            .chain(&SEPARATORS)
            .map(|&separator| Columns::named(self.split(comment, separator)));
        let columns =
            readings.find(|columns| columns.width == width && (expected.has_known_names)(columns))?;
        self.last_heading = self.last_heading.max(line.number);
        Some(columns)
    }
}

fn unparted(line: &[u8], choices: &[char]) -> Error {
    let separators = match choices {
        [only] => quoted(only.to_string()),
        _ => "commas, semicolons, tabs or spaces".to_owned(),
    };
    let error = Error::input(format_args!("found {}, expected cells parted by {separators}", quoted(line)));
    error.advise("; name another character with", Setting::Separator, "CHAR")
}
