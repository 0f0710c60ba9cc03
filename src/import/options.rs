//! The options that tell the importer how to read a network.

use crate::advice::Setting;
use crate::network::Condition;

/// Where the user wants lengths to come from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Weight {
    #[default]
    Usual,
    Column(String),
    Unit,
}

/// What the user says about the direction of links.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum DirectionOption {
    #[default]
    Usual,
    Directed,
    Undirected,
    TwoWay(Condition),
}

/// Options for reading a network.
#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    pub(crate) weight: Weight,
    pub(crate) has_probabilities: bool,
    pub(crate) columns: Option<[String; 2]>,
    pub(crate) direction: DirectionOption,
    pub(crate) merges_parallel: bool,
    pub(crate) encoding: Option<String>,
    pub(crate) has_header: Option<bool>,
    pub(crate) no_comments: bool,
    pub(crate) no_quotes: bool,
    pub(crate) separator: Option<char>,
    pub(crate) quote: Option<char>,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) link_id: Option<String>,
    pub(crate) node_names: Option<String>,
    pub(crate) kept_columns: Option<Vec<String>>,
    /// The settings of later stages that the user has given, and that warnings need not advise.
    pub(crate) given_elsewhere: Vec<Setting>,
}

impl LoadOptions {
    /// The default options: directions are as the file gives them, and columns are found by their usual
    /// names.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes lengths from this column, given by name or by position from 1.
    #[must_use]
    pub fn weight(mut self, column: impl Into<String>) -> Self {
        self.weight = Weight::Column(column.into());
        self
    }

    /// Gives every link length 1.
    #[must_use]
    pub fn unweighted(mut self) -> Self {
        self.weight = Weight::Unit;
        self
    }

    /// Treats the weights as probabilities, so that paths rank by their product, highest first. A path's
    /// length is then −ln of that product. A probability of 0 closes a link, and one above 1 is an
    /// error.
    #[must_use]
    pub fn probabilities(mut self) -> Self {
        self.has_probabilities = true;
        self
    }

    /// Takes a table's sources and targets from these columns, given by name or by position from 1.
    #[must_use]
    pub fn columns(mut self, source: impl Into<String>, target: impl Into<String>) -> Self {
        self.columns = Some([source.into(), target.into()]);
        self
    }

    /// Lets every link be used both ways.
    #[must_use]
    pub fn undirected(mut self, undirected: bool) -> Self {
        if undirected || self.direction == DirectionOption::Undirected {
            self.direction = if undirected { DirectionOption::Undirected } else { DirectionOption::Usual };
        }
        self
    }

    /// Makes every row run only as it is written, whatever the file says about direction. A reverse cost
    /// still counts.
    #[must_use]
    pub fn directed(mut self) -> Self {
        self.direction = DirectionOption::Directed;
        self
    }

    /// Makes the rows that pass this condition run both ways, and the others only as they are written,
    /// whatever the file says about direction.
    ///
    /// ```
    /// use kpaths::network::{Limits, LoadOptions, Network};
    ///
    /// let table = "from,to,km,kind\na,b,1,escalator\na,b,2,stairs\n";
    /// let network = Network::read(table.as_bytes(), &LoadOptions::new().two_way("kind = stairs".parse()?))?;
    /// assert_eq!(network.routes("b", "a", &Limits::new())?.count(), 1);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    #[must_use]
    pub fn two_way(mut self, condition: Condition) -> Self {
        self.direction = DirectionOption::TwoWay(condition);
        self
    }

    /// Counts all the links between two nodes as one, as [`Network::merge_parallel`] does.
    ///
    /// [`Network::merge_parallel`]: crate::network::Network::merge_parallel
    #[must_use]
    pub fn merge_parallel(mut self) -> Self {
        self.merges_parallel = true;
        self
    }

    /// Closes the links that fail this condition, before their length is read.
    #[must_use]
    pub fn only_where(mut self, condition: Condition) -> Self {
        self.conditions.push(condition);
        self
    }

    /// Takes each link's id from this column.
    #[must_use]
    pub fn link_id(mut self, column: impl Into<String>) -> Self {
        self.link_id = Some(column.into());
        self
    }

    /// Names the nodes of a GraphML, GML or JSON file by this attribute. The names must then be unique.
    ///
    /// ```
    /// use kpaths::network::{LoadOptions, Network};
    ///
    /// let gml = r#"graph [ node [ id 0 code "NL" ] node [ id 1 code "DE" ] edge [ source 0 target 1 ] ]"#;
    /// let network = Network::read(gml.as_bytes(), &LoadOptions::new().node_names("code"))?;
    /// assert_eq!(network.nodes().collect::<Vec<_>>(), ["DE", "NL"]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    #[must_use]
    pub fn node_names(mut self, attribute: impl Into<String>) -> Self {
        self.node_names = Some(attribute.into());
        self
    }

    /// Keeps only these columns for limits and sums to use, which saves memory. By default all are kept.
    #[must_use]
    pub fn keep_only(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.kept_columns = Some(columns.into_iter().map(Into::into).collect());
        self
    }

    /// Reads text in this encoding, such as `windows-1252` or `shift_jis`.
    #[must_use]
    pub fn encoding(mut self, label: impl Into<String>) -> Self {
        self.encoding = Some(label.into());
        self
    }

    /// Takes a table's first row as its header, whatever it looks like.
    #[must_use]
    pub fn header(mut self) -> Self {
        self.has_header = Some(true);
        self
    }

    /// Takes a table's first row as a link, whatever it looks like.
    #[must_use]
    pub fn no_header(mut self) -> Self {
        self.has_header = Some(false);
        self
    }

    /// Reads a table's lines that start with `#` or `%` as rows.
    #[must_use]
    pub fn no_comments(mut self) -> Self {
        self.no_comments = true;
        self
    }

    /// Splits a table's cells at this character. A space stands for any run of spaces and tabs.
    ///
    /// ```
    /// use kpaths::network::{LoadOptions, Network};
    ///
    /// let table = "from#to#km\n'Gate #1'#Mill#2\n";
    /// let network = Network::read(table.as_bytes(), &LoadOptions::new().separator('#').quote('\''))?;
    /// assert_eq!(network.nodes().collect::<Vec<_>>(), ["Gate #1", "Mill"]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    #[must_use]
    pub fn separator(mut self, separator: char) -> Self {
        self.separator = Some(separator);
        self
    }

    /// Uses this character as a table's quote, in place of `"`.
    #[must_use]
    pub fn quote(mut self, quote: char) -> Self {
        self.quote = Some(quote);
        self.no_quotes = false;
        self
    }

    /// Reads a table's quotes as ordinary characters.
    #[must_use]
    pub fn no_quotes(mut self) -> Self {
        self.no_quotes = true;
        self
    }
}
