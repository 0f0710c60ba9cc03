//! How a table's cells are written.

use crate::error::{Error, Result};
use crate::import::LoadOptions;

#[derive(Clone, Copy)]
pub(super) struct Syntax {
    /// A space stands for any run of spaces and tabs.
    pub separator: char,
    pub quote: Option<char>,
    pub has_comments: bool,
    /// Whether a cell may be a Python tuple, such as `(0, 1)`.
    pub has_tuples: bool,
}

impl Syntax {
    /// The syntax that the options give, with the defaults of CSV for the rest.
    pub fn from_options(options: &LoadOptions) -> Result<Self> {
        let quote = (!options.no_quotes).then(|| options.quote.unwrap_or('"'));
        let ends_line = |mark: &char| matches!(mark, '\n' | '\r' | '\0');
        if options.separator.iter().chain(&options.quote).any(ends_line) {
            return Err(Error::option("a separator or quote cannot be a line end or NUL"));
        }
        if quote.is_some_and(char::is_whitespace) {
            return Err(Error::option("the quote cannot be white space"));
        }
        if quote.is_some() && quote == options.separator {
            return Err(Error::option("the separator and the quote must differ"));
        }
        let separator = options.separator.unwrap_or(',');
        Ok(Self { separator, quote, has_comments: !options.no_comments, has_tuples: false })
    }
}
