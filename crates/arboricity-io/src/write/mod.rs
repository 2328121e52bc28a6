//! Writes results: a table with a row per edge, or a list with a row per vertex.
//!
//! Rows are formatted in parallel blocks and written in order, so the bytes do not depend on the
//! number of threads. Every label can be read back as it was:
//!
//! | format | escaping |
//! | --- | --- |
//! | TSV, CSV, vertex lists | A label is put in double quotes, with its own doubled, if it is empty, holds the separator (in CSV also `;`), a quote or a control character, begins or ends with white space, or begins with `#`, `%` or a byte-order mark. A backslash means nothing. |
//! | CSV | A label that a spreadsheet would run gets one `'` in front: one that, after any apostrophes, begins with `=`, `+`, `-`, `@`, a tab or a carriage return and is not a plain number. |
//! | TSV | The same for `=`, and for `+`, `-` and `@` only before something that computes or calls. |
//! | JSON, Parquet | A string, but in Parquet an integer where the ids came as those. |
//! | GraphML, GEXF, GML | Character references. XML cannot hold most control characters, so GraphML and GEXF refuse them. |
//! | DOT | In quotes, with `\"`; a backslash stands for itself. A label in which one would escape a quote or a line end is put in angle brackets instead. |
//!
//! ```
//! use arboricity_io::{Labels, write};
//!
//! let labels = Labels::from_names(["ann", "=1+1"]).unwrap();
//! let table = write::Edges::new(&[[0, 1]], &labels).with_column("forest", &[0]);
//! let mut bytes = Vec::new();
//! table.write(write::Layout::Csv, true, &mut bytes)?;
//! assert_eq!(bytes, b"source,target,forest\nann,'=1+1,0\n");
//! # Ok::<(), std::io::Error>(())
//! ```

mod annotated;
mod choice;
mod compression;
mod delimited;
mod dot;
mod gexf;
mod gml;
mod graphml;
mod json;
mod output;
#[cfg(feature = "parquet")]
pub(crate) mod parquet;
mod rows;
mod xml;

use std::io::{self, Write};

use crate::Labels;
pub(crate) use annotated::unused;
pub use annotated::{Annotated, AnswerColumn, Kind};
pub use choice::Layout;
pub(crate) use delimited::{is_guarded, is_tabbed_formula, unguard, unguard_tabbed, weights_table};
pub use output::{Output, same_file};

/// A named column of whole numbers.
type Column<'a> = (&'static str, Values<'a>);

#[derive(Clone, Copy, Debug)]
enum Values<'a> {
    Narrow(&'a [u32]),
    Wide(&'a [u64]),
    /// With `u32::MAX` for an empty cell.
    Partial(&'a [u32]),
}

impl Values<'_> {
    #[inline]
    fn get(self, row: usize) -> Option<u64> {
        match self {
            Self::Narrow(values) => Some(values[row].into()),
            Self::Wide(values) => Some(values[row]),
            Self::Partial(values) => (values[row] != u32::MAX).then(|| values[row].into()),
        }
    }

    /// Whether there is one for each of so many `rows`, and all fit the signed integers of typed formats.
    fn fit(self, rows: usize) -> bool {
        match self {
            Self::Narrow(values) | Self::Partial(values) => values.len() == rows,
            Self::Wide(values) => {
                values.len() == rows && values.iter().all(|&value| value < 1 << 63)
            }
        }
    }
}

/// The value of an attribute.
#[derive(Clone, Copy)]
enum Number {
    Whole(u64),
    Real(f64),
}

/// The attributes of one edge or vertex, with their names.
trait Attributes: Iterator<Item = (&'static str, Number)> {}
impl<T: Iterator<Item = (&'static str, Number)>> Attributes for T {}

/// The columns of the edges or of the vertices of a graph file. Only one has real numbers.
#[derive(Clone, Debug, Default)]
struct Columns<'a> {
    wholes: Vec<Column<'a>>,
    reals: Option<(&'static str, &'a [f64])>,
}

impl Columns<'_> {
    /// The name of each, and its type as XML formats call it.
    fn declared(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let wholes = self.wholes.iter().map(|own| (own.0, "long"));
        wholes.chain(self.reals.map(|own| (own.0, "double")))
    }

    /// The cells of a `row` that are not empty.
    fn of(&self, row: usize) -> impl Attributes {
        let wholes = self
            .wholes
            .iter()
            .filter_map(move |&(name, values)| Some((name, Number::Whole(values.get(row)?))));
        let reals = self.reals.filter(|own| !own.1[row].is_nan());
        wholes.chain(reals.map(|(name, values)| (name, Number::Real(values[row]))))
    }
}

/// A result with a row per edge.
#[derive(Clone, Debug)]
pub struct Edges<'a> {
    ends: &'a [[u32; 2]],
    labels: &'a Labels,
    columns: Columns<'a>,
    /// What a graph file says of each vertex.
    nodes: Columns<'a>,
    key: Option<[&'a str; 2]>,
    directed: bool,
    multi: bool,
}

impl<'a> Edges<'a> {
    /// Undirected edges, given by vertices below `labels.len()`.
    pub fn new(ends: &'a [[u32; 2]], labels: &'a Labels) -> Self {
        Self {
            ends,
            labels,
            columns: Columns::default(),
            nodes: Columns::default(),
            key: None,
            directed: false,
            multi: false,
        }
    }

    /// Adds a column or edge attribute, with a value for each edge. `name` must be a plain word.
    #[must_use]
    pub fn with_column(mut self, name: &'static str, values: &'a [u32]) -> Self {
        self.columns.wholes.push((name, Values::Narrow(values)));
        self
    }

    /// The same, for values below 2⁶³.
    #[must_use]
    pub fn with_wide_column(mut self, name: &'static str, values: &'a [u64]) -> Self {
        self.columns.wholes.push((name, Values::Wide(values)));
        self
    }

    /// The same, where `u32::MAX` is an empty cell.
    #[must_use]
    pub fn with_partial_column(mut self, name: &'static str, values: &'a [u32]) -> Self {
        self.columns.wholes.push((name, Values::Partial(values)));
        self
    }

    /// Gives each edge of a graph file its weight. A table has none.
    #[must_use]
    pub fn with_weights(mut self, weights: Option<&'a [f64]>) -> Self {
        self.columns.reals = weights.map(|all| ("weight", all));
        self
    }

    /// Gives each vertex of a graph file a whole number unless that is `u32::MAX`, and perhaps a real one unless that is NaN.
    #[must_use]
    pub fn with_vertices(
        mut self,
        (name, values): (&'static str, &'a [u32]),
        reals: Option<(&'static str, &'a [f64])>,
    ) -> Self {
        self.nodes = Columns {
            wholes: vec![(name, Values::Partial(values))],
            reals,
        };
        self
    }

    /// See [`Labelled::with_key`].
    #[must_use]
    pub fn with_key(self, key: Option<[&'a str; 2]>) -> Self {
        Self { key, ..self }
    }

    /// Says whether each edge points from its first end to its second.
    #[must_use]
    pub fn directed(mut self, directed: bool) -> Self {
        self.directed = directed;
        self
    }

    /// Says whether there may be parallel edges, which some formats must declare.
    #[must_use]
    pub fn multi(mut self, multi: bool) -> Self {
        self.multi = multi;
        self
    }

    /// Writes a whole file or, without `has_header`, adds the rows to a TSV or CSV file.
    pub fn write(
        &self,
        layout: Layout,
        has_header: bool,
        out: &mut (dyn Write + Send),
    ) -> io::Result<()> {
        if has_header && !layout.is_table() {
            check(
                self.ends.as_flattened(),
                self.labels,
                self.ends.len(),
                &self.columns.wholes,
            )?;
        }
        match layout {
            _ if !has_header => self.table().write(layout, false, out),
            Layout::Json => json::edges(self, out),
            Layout::GraphMl => graphml::edges(self, out),
            Layout::Gml => gml::edges(self, out),
            Layout::Dot => dot::edges(self, out),
            Layout::Gexf => gexf::edges(self, out),
            _ => self.table().write(layout, true, out),
        }
    }

    fn table(&self) -> Labelled<'a, 2> {
        Labelled {
            columns: self.columns.wholes.clone(),
            key: self.key,
            ..Labelled::new(["source", "target"], self.ends, self.labels)
        }
    }
}

/// A plain table whose rows begin with `N` labels.
#[derive(Clone, Debug)]
pub struct Labelled<'a, const N: usize> {
    names: [&'static str; N],
    rows: &'a [[u32; N]],
    labels: &'a Labels,
    columns: Vec<Column<'a>>,
    /// They follow the numbers.
    texts: Vec<(&'static str, Vec<String>)>,
    key: Option<[&'a str; 2]>,
}

impl<'a> Labelled<'a, 1> {
    /// A list of `vertices`, under the name `vertex`.
    pub fn vertices(vertices: &'a [u32], labels: &'a Labels) -> Self {
        Self::new(["vertex"], vertices.as_chunks().0, labels)
    }
}

impl<'a, const N: usize> Labelled<'a, N> {
    /// Vertices below `labels.len()`, under these `names`.
    pub fn new(names: [&'static str; N], rows: &'a [[u32; N]], labels: &'a Labels) -> Self {
        Self {
            names,
            rows,
            labels,
            columns: Vec::new(),
            texts: Vec::new(),
            key: None,
        }
    }

    /// Adds a column, with a value for each row. `name` must be a plain word.
    #[must_use]
    pub fn with_column(mut self, name: &'static str, values: &'a [u32]) -> Self {
        self.columns.push((name, Values::Narrow(values)));
        self
    }

    /// The same, for values below 2⁶³.
    #[must_use]
    pub fn with_wide_column(mut self, name: &'static str, values: &'a [u64]) -> Self {
        self.columns.push((name, Values::Wide(values)));
        self
    }

    /// The same, for the `text` of each row's first vertex.
    #[must_use]
    pub fn with_text(mut self, name: &'static str, text: impl Fn(u32) -> String) -> Self {
        self.texts
            .push((name, self.rows.iter().map(|row| text(row[0])).collect()));
        self
    }

    /// Gives TSV and CSV a last column with this name, and this one value.
    #[must_use]
    pub fn with_key(self, key: Option<[&'a str; 2]>) -> Self {
        Self { key, ..self }
    }

    /// Writes TSV, CSV or Parquet under a header, or TSV or CSV without one, as a witness is.
    pub fn write(
        &self,
        layout: Layout,
        has_header: bool,
        out: &mut (dyn Write + Send),
    ) -> io::Result<()> {
        check(
            self.rows.as_flattened(),
            self.labels,
            self.rows.len(),
            &self.columns,
        )?;
        match layout {
            #[cfg(feature = "parquet")]
            Layout::Parquet if has_header => parquet::labelled(self, out),
            _ => delimited::write(self, layout, has_header, out),
        }
    }
}

/// Passes when every vertex has a label and every column has `rows` values.
fn check(vertices: &[u32], labels: &Labels, rows: usize, columns: &[Column]) -> io::Result<()> {
    if vertices
        .iter()
        .copied()
        .max()
        .is_some_and(|last| last as usize >= labels.len())
    {
        return Err(refusal("a vertex has no label"));
    }
    match columns.iter().find(|(_, values)| !values.fit(rows)) {
        Some((name, _)) => Err(refusal(format!(
            "the column '{name}' does not have {rows} values below 2^63"
        ))),
        None => Ok(()),
    }
}

pub(crate) fn refusal(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message.into())
}
