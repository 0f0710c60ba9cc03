//! Detects a table's dialect from its first lines: the separator, the header, and the preamble above the
//! data.

use std::collections::BTreeSet;

use super::alternatives::may_separate;
use super::networkx;
use super::record::{Record, tuple_length};
use super::syntax::Syntax;
use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::import::{LoadOptions, are_plainly_ends};
use crate::input::Line;
use crate::network::Columns;
use crate::number::{digits, is_integer, is_number};
use crate::wording::quoted;

/// The separators that are tried, the most trusted first.
const SEPARATORS: [char; 5] = ['\t', ';', ',', '|', ' '];
/// The most title lines that may precede a header.
const MAX_TITLE_LINES: usize = 10;
/// The most lines that a quoted row may span during detection.
const MAX_ROW_LINES: usize = 20;
/// The number of rows that are kept as a sample.
const SAMPLE_ROWS: usize = 200;

/// What the caller knows that helps to detect the dialect.
pub(crate) struct DialectHints<'a> {
    /// Whether these names are what the caller expects in a header.
    pub has_known_names: &'a dyn Fn(&Columns) -> bool,
    /// Whether to recognise a header by its appearance too, as words above rows of numbers, and to skip
    /// lines of counts.
    pub by_appearance: bool,
    pub has_header: Option<bool>,
    /// Whether a separator in the options is the only choice, and not just the first to be tried.
    pub is_separator_binding: bool,
}

pub(super) struct Dialect {
    pub syntax: Syntax,
    /// The separators to try, in order.
    choices: Vec<char>,
    /// The last line of the preamble, which consists of titles, counts and the header.
    pub last_preamble_line: u64,
    /// The words on the count lines: numbers, or the letter `d` or `u`.
    pub counts: Vec<String>,
    /// Whether each row ends in a Python dictionary, as NetworkX writes it.
    pub has_dictionaries: bool,
    /// The first rows of data.
    pub sample: Vec<Vec<String>>,
    /// The comment just above a table with no header, with its line, if it has a word for each column.
    pub possible_header: Option<(Columns, u64)>,
}

impl Dialect {
    pub fn new(options: &LoadOptions, hints: &DialectHints<'_>) -> Result<Self> {
        let mut syntax = Syntax::from_options(options)?;
        let mut choices = Vec::from_iter(options.separator);
        if choices.is_empty() || !hints.is_separator_binding {
            choices.extend(SEPARATORS);
        } else if matches!(syntax.separator, '#' | '%') {
            // A row whose first cell is empty starts with it.
            syntax.has_comments = false;
        }
        choices.retain(|&choice| Some(choice) != syntax.quote);
        let (last_preamble_line, counts, has_dictionaries, sample, possible_header) = Default::default();
        Ok(Self { syntax, choices, last_preamble_line, counts, has_dictionaries, sample, possible_header })
    }

    /// Whether a line is a row, and not a comment, the fence of a copied code block, or only separators.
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
        Record::of_line(line, Syntax { separator, ..self.syntax }).strings()
    }

    /// Splits the row at the start of `lines`, and also returns how many lines it spans.
    fn row(&self, lines: &[&Line<'_>], separator: char) -> (Vec<String>, usize) {
        let (mut record, mut count) = (Record::default(), 0);
        let syntax = Syntax { separator, ..self.syntax };
        for line in lines.iter().take(MAX_ROW_LINES) {
            record.push_line(line.content(), syntax);
            record.push_line_end(line.end);
            count += 1;
            if !record.is_open {
                return (record.strings(), count);
            }
        }
        record.close();
        (record.strings(), 1)
    }

    /// The first separator that splits a row into several cells, and leaves no two numbers in one of the
    /// first two.
    fn separator_of(&self, row: &[u8], choices: &[char]) -> Option<char> {
        let holds_numbers =
            |cell: &String| cell.split_whitespace().count() > 1 && cell.split_whitespace().all(is_number);
        let fits = |cells: Vec<String>| cells.len() > 1 && !cells.iter().take(2).any(holds_numbers);
        choices.iter().copied().find(|&separator| fits(self.split(row, separator)))
    }

    /// Detects the dialect, and returns the columns with the line that they came from. Returns `None` if
    /// the preview has no row yet.
    pub fn detect(
        &mut self,
        preview: &[Line<'_>],
        hints: &DialectHints<'_>,
    ) -> Result<Option<(Columns, u64)>> {
        let all: Vec<&Line<'_>> = preview.iter().filter(|line| self.is_row(line.content())).collect();
        let (mut rows, mut choices) = (&all[..], self.choices.clone());
        // Excel's way of stating the separator.
        if let Some(&[b's', b'e', b'p', b'=', declared]) = rows.first().map(|line| line.content()) {
            if choices.len() > 1 {
                choices = vec![declared.into()];
            }
            self.skip(&mut rows, 1);
        }
        self.skip_percent_lines(&mut rows, &choices);
        self.syntax.has_tuples = rows.iter().take(SAMPLE_ROWS).any(|line| has_tuple(line.content()));
        if hints.by_appearance {
            self.skip_counts(&mut rows, &choices);
        }
        let Some(&first) = rows.first() else { return Ok(None) };
        if let Some((ends, _)) = networkx::split(first.content()) {
            self.syntax.separator = self.separator_of(ends, &choices).unwrap_or(' ');
            if self.split(ends, self.syntax.separator).len() == 2 {
                self.has_dictionaries = true;
                return Ok(Some((Columns::unnamed(2), first.number)));
            }
        }
        let found = self.find_columns(&mut rows, preview, &choices, hints)?;
        while !rows.is_empty() && self.sample.len() < SAMPLE_ROWS {
            let (cells, count) = self.row(rows, self.syntax.separator);
            self.sample.push(cells);
            rows = &rows[count..];
        }
        Ok(Some(found))
    }

    /// Moves the first `count` of `rows` into the preamble.
    fn skip(&mut self, rows: &mut &[&Line<'_>], count: usize) {
        let (skipped, rest) = rows.split_at(count);
        self.last_preamble_line = skipped.last().map_or(self.last_preamble_line, |line| line.number);
        *rows = rest;
    }

    /// Skips leading lines that start with `%` as comments, unless they look just like the rows below.
    fn skip_percent_lines(&mut self, rows: &mut &[&Line<'_>], choices: &[char]) {
        let has_percent = |line: &&&Line<'_>| self.syntax.has_comments && line.content().starts_with(b"%");
        let count = rows.iter().take_while(has_percent).count();
        let number_pattern = |line: &Line<'_>| {
            let cells = self.split(line.content(), self.separator_of(line.content(), choices)?);
            Some(cells[1..].iter().map(|cell| is_number(cell)).collect::<Vec<bool>>())
        };
        let usual = rows.get(count).and_then(|line| number_pattern(line));
        let is_link = |line: &&Line<'_>| {
            line.content().get(1).is_some_and(u8::is_ascii_alphanumeric)
                && usual.is_some()
                && number_pattern(line) == usual
        };
        let comments = rows[..count].iter().rposition(|line| !is_link(line)).map_or(0, |last| last + 1);
        self.skip(rows, comments);
    }

    /// Skips up to three count lines above wider rows. Each has one or two numbers, or the letter `d` or
    /// `u`.
    fn skip_counts(&mut self, rows: &mut &[&Line<'_>], choices: &[char]) {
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
            self.skip(rows, 1);
        }
    }

    fn find_columns(
        &mut self,
        rows: &mut &[&Line<'_>],
        preview: &[Line<'_>],
        choices: &[char],
        hints: &DialectHints<'_>,
    ) -> Result<(Columns, u64)> {
        let may_have_header = hints.has_header != Some(false);
        let below_title = || self.find_header_below_title(rows, choices).filter(|_| hints.by_appearance);
        if may_have_header
            && let Some((index, separator)) = self.find_header(rows, choices, hints).or_else(below_title)
        {
            let (line, (cells, count)) = (rows[index].number, self.row(&rows[index..], separator));
            (self.syntax.separator, self.syntax.has_tuples) =
                (separator, self.syntax.has_tuples && separator == ' ');
            self.skip(rows, index + count);
            return Ok((Columns::named(cells), line));
        }
        let first = rows[0];
        let separator = self.separator_of(first.content(), choices);
        self.syntax.separator =
            separator.ok_or_else(|| self.no_separator_error(rows, choices).at_line(first.number))?;
        let (cells, count) = self.row(rows, self.syntax.separator);
        let appears_to_be_header =
            || hints.by_appearance && self.looks_like_header(&cells, &rows[count..], self.syntax.separator);
        if hints.has_header.unwrap_or_else(appears_to_be_header) {
            self.skip(rows, count);
            // Numbers cannot serve as names, because they would be mistaken for positions.
            if cells.iter().all(|cell| cell.is_empty() || is_number(cell)) {
                let below =
                    rows.first().map_or(0, |line| self.split(line.content(), self.syntax.separator).len());
                return Ok((Columns::unnamed(below.max(2)), first.number));
            }
            return Ok((Columns::named(cells), first.number));
        }
        let commented =
            self.commented_header(preview, first.number, cells.len(), hints).filter(|_| may_have_header);
        Ok((commented.unwrap_or(Columns::unnamed(cells.len())), first.number))
    }

    /// Finds a row of known names with nothing above it that could be data. Returns its index and its
    /// separator.
    fn find_header(
        &self,
        rows: &[&Line<'_>],
        choices: &[char],
        hints: &DialectHints<'_>,
    ) -> Option<(usize, char)> {
        let may_be_a_link = hints.by_appearance && hints.has_header.is_none();
        let candidates = (0..rows.len().min(MAX_TITLE_LINES + 1))
            .flat_map(|index| choices.iter().map(move |&separator| (index, separator)));
        candidates.into_iter().find(|&(index, separator)| {
            let columns = Columns::named(self.row(&rows[index..], separator).0);
            let is_data = |cells: Vec<String>| {
                cells.len() == columns.width && cells.iter().all(|cell| !cell.is_empty())
            };
            columns.width > 1
                && (hints.has_known_names)(&columns)
                && !(may_be_a_link && self.are_nodes_below(&columns, &rows[index + 1..], separator))
                && !rows[..index].iter().any(|above| is_data(self.split(above.content(), separator)))
        })
    }

    /// Finds a row that looks like a header, whatever its names, below lines of a single cell. Returns its
    /// index and its separator.
    fn find_header_below_title(&self, rows: &[&Line<'_>], choices: &[char]) -> Option<(usize, char)> {
        (1..rows.len().min(MAX_TITLE_LINES + 1)).find_map(|index| {
            let separator = self.separator_of(rows[index].content(), choices)?;
            let (cells, count) = self.row(&rows[index..], separator);
            let is_title = |line: &&Line<'_>| self.split(line.content(), separator).len() == 1;
            let is_header = rows[..index].iter().all(is_title)
                && self.looks_like_header(&cells, &rows[index + count..], separator);
            is_header.then_some((index, separator))
        })
    }

    /// Whether the names of a two-column header recur as nodes below it. A row such as `source,sink` may
    /// be a header or the first link.
    fn are_nodes_below(&self, columns: &Columns, below: &[&Line<'_>], separator: char) -> bool {
        let names = columns.header();
        let has_name = |row: Vec<String>| row != names && row.iter().any(|cell| names.contains(cell));
        let mut rows = below.iter().take(SAMPLE_ROWS).map(|line| self.split(line.content(), separator));
        columns.width == 2 && !are_plainly_ends(columns) && rows.any(has_name)
    }

    /// Whether `cells` are words above a row with numbers. In a table of two columns the words may be
    /// node names, so all sampled rows below must consist of integers.
    fn looks_like_header(&self, cells: &[String], below: &[&Line<'_>], separator: char) -> bool {
        let mut below = below.iter().take(50).map(|line| self.split(line.content(), separator)).peekable();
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
        hints: &DialectHints<'_>,
    ) -> Option<Columns> {
        let above = preview.iter().take_while(|line| line.number < first_row);
        let line = above.filter(|line| matches!(line.content().trim_ascii(), [b'#' | b'%', ..])).last()?;
        let comment = line.content().trim_ascii()[1..].trim_ascii();
        let separators = self.choices.iter().chain(&SEPARATORS);
        let splits = separators.map(|&separator| Columns::named(self.split(comment, separator)));
        let candidates: Vec<Columns> = splits.filter(|columns| columns.width == width).collect();
        let Some(columns) = candidates.iter().find(|columns| (hints.has_known_names)(columns)) else {
            self.possible_header = candidates.into_iter().next().map(|columns| (columns, line.number));
            return None;
        };
        self.last_preamble_line = self.last_preamble_line.max(line.number);
        Some(columns.clone())
    }

    /// Whether the rows `below` a line of one cell have several, and share no other separator with that line.
    fn may_be_title(&self, line: &[u8], below: &[&Line<'_>], choices: &[char]) -> bool {
        let has_cells = |row: &&[u8]| self.separator_of(row, choices).is_some();
        let rows = below.iter().take(SAMPLE_ROWS).map(|row| row.content());
        let body: Vec<&[u8]> = rows.skip_while(|row| !has_cells(row)).collect();
        let is_shared = |mark: char| body.iter().all(|row| String::from_utf8_lossy(row).contains(mark));
        let marks: BTreeSet<char> =
            String::from_utf8_lossy(line).chars().filter(|&mark| may_separate(mark)).collect();
        !body.is_empty() && body.iter().all(has_cells) && !marks.into_iter().any(is_shared)
    }

    /// The error for a table whose first row is a single cell.
    fn no_separator_error(&self, rows: &[&Line<'_>], choices: &[char]) -> Error {
        let separators = match choices {
            [only] => quoted(only.to_string()),
            _ => "commas, semicolons, tabs or spaces".to_owned(),
        };
        let first = rows[0].content();
        let error =
            Error::input(format_args!("found {}, expected cells parted by {separators}", quoted(first)));
        let error = match self.may_be_title(first, &rows[1..], choices) {
            true => error.with_note("the rows below have such cells, so if this is a title, remove it"),
            false => error.advise("; name another character with", Setting::Separator, "CHAR"),
        };
        match first.contains(&b'#') && self.syntax.has_comments {
            true => error.advise("; if a cell starts with #, read it with", Setting::NoComments, ""),
            false => error,
        }
    }
}

/// Whether the first or second cell of a line is a Python tuple.
fn has_tuple(line: &[u8]) -> bool {
    let separator = line.iter().position(|byte| b" \t,".contains(byte));
    tuple_length(line) > 0 || separator.is_some_and(|at| tuple_length(&line[at + 1..]) > 0)
}
