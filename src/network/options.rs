//! How to read a network.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Weight {
    #[default]
    Usual,
    Column(String),
    Unit,
}

/// How to read a network file.
#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    pub(crate) weight: Weight,
    pub(crate) columns: Option<[String; 2]>,
    pub(crate) undirected: bool,
}

impl LoadOptions {
    /// Directed links, with columns found by their usual names.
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

    /// Takes a table's sources and targets from these columns, given by name or by position from 1.
    #[must_use]
    pub fn columns(mut self, source: impl Into<String>, target: impl Into<String>) -> Self {
        self.columns = Some([source.into(), target.into()]);
        self
    }

    /// Lets every link be used both ways.
    #[must_use]
    pub fn undirected(mut self, undirected: bool) -> Self {
        self.undirected = undirected;
        self
    }
}
