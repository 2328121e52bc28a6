//! The table that a graph was read from, with the answer in further columns.

#[cfg(feature = "parquet")]
mod typed;

use std::borrow::Cow;
use std::io::{self, Write};

use arboricity::Graph;

use super::{Layout, delimited, refusal, rows};
use crate::error::Fault;
use crate::graph::GAP;
use crate::graph::labels::SIDES;
use crate::table::Grid;
use crate::{Cause, Labels, Rows};

/// Every row of a table, with the answer for its edge. A row that has no edge gets empty cells.
///
/// ```
/// use arboricity_io::write::{Annotated, Kind, Layout};
/// use arboricity_io::{ReadOptions, read_from};
///
/// let mut options = ReadOptions::default();
/// options.keep_columns = true;
/// let text = "year,from,to\n1990,a,b\n1991,a,a\n1992,b,a\n";
/// let loaded = read_from("ties.csv", text.as_bytes(), &options)?.only()?;
/// let (rows, columns) = (loaded.rows.unwrap(), [("forest", Kind::Number, vec![0])]);
/// let mut bytes = Vec::new();
/// Annotated::new(&rows, &loaded.labels, &columns).write(Layout::Csv, &mut bytes)?;
/// assert_eq!(bytes, b"year,from,to,forest\n1990,a,b,0\n1991,a,a,\n1992,b,a,0\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Annotated<'a> {
    rows: &'a Rows,
    /// Those of the table, and then those of the answers.
    names: Vec<String>,
    answers: Vec<(Kind, &'a [u32])>,
    has_loops: bool,
    labels: &'a Labels,
}

/// What a column has for each edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A whole number.
    Number,
    /// One of its ends, as its row spells it. Where sources and targets are separate vertex sets, it has its side's prefix.
    End,
    /// The same, and a loop has its vertex.
    EndOrLoop,
    /// Any vertex, by its label.
    Label,
}

/// The name of a column, its kind, and a value for each edge, where `u32::MAX` is an empty cell.
pub type AnswerColumn = (&'static str, Kind, Vec<u32>);

impl<'a> Annotated<'a> {
    /// The `rows` of a graph with these `labels`, and further `columns`. A name that the table has already gets a number: `forest_2`.
    pub fn new(rows: &'a Rows, labels: &'a Labels, columns: &'a [AnswerColumn]) -> Self {
        let mut names = rows.names().to_vec();
        columns
            .iter()
            .for_each(|own| names.push(unused(own.0, &names)));
        let kind = |kind| {
            if kind == Kind::EndOrLoop {
                Kind::End
            } else {
                kind
            }
        };
        Self {
            rows,
            names,
            answers: columns
                .iter()
                .map(|own| (kind(own.1), &own.2[..]))
                .collect(),
            has_loops: columns.iter().any(|own| own.1 == Kind::EndOrLoop),
            labels,
        }
    }

    /// Writes a whole file, as TSV, CSV or Parquet.
    pub fn write(&self, layout: Layout, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let edges = self
            .rows
            .edge_of_row()
            .iter()
            .filter(|&&edge| edge != Graph::NO_EDGE);
        let count = edges.max().map_or(0, |&last| last as usize + 1);
        if self.answers.iter().any(|(_, values)| values.len() < count) {
            return Err(refusal(format!("a column does not have {count} values")));
        }
        #[cfg(feature = "parquet")]
        if layout == Layout::Parquet {
            return self.typed(out);
        }
        let separator = delimited::separator(layout)?;
        self.delimited(&*self.rows.text(None).map_err(unreadable)?, separator, out)
    }

    fn value(&self, values: &[u32], row: usize) -> Option<u32> {
        let value = values.get(self.rows.edge_of_row()[row] as usize);
        value.copied().filter(|&value| value != u32::MAX)
    }

    /// Whether the vertex for `row` is its source (0) or its target (1).
    fn side(&self, vertices: &[u32], row: usize) -> Option<usize> {
        let ends @ [source, target] = self.rows.pairs()[row];
        let of_loop = (self.has_loops && source == target && ends != GAP).then_some(target);
        Some(usize::from(
            self.value(vertices, row).or(of_loop)? == target,
        ))
    }

    /// The cell of a `row` in a column of ends or of labels.
    fn end<'g>(
        &'g self,
        (kind, vertices): (Kind, &[u32]),
        grid: &'g Grid,
        row: usize,
    ) -> Cow<'g, str> {
        if kind == Kind::Label {
            return self
                .value(vertices, row)
                .map_or("".into(), |vertex| self.labels.get(vertex));
        }
        let Some(side) = self.side(vertices, row) else {
            return "".into();
        };
        let cell = grid.get(row, self.rows.ends()[side]);
        match self.rows.has_sides {
            true => [SIDES[side], cell].concat().into(),
            false => cell.into(),
        }
    }

    fn delimited(
        &self,
        grid: &Grid,
        separator: char,
        out: &mut (dyn Write + Send),
    ) -> io::Result<()> {
        let cell = |column, text: &str, line: &mut rows::Line| {
            if column > 0 {
                line.char(separator);
            }
            delimited::cell(text, separator, line);
        };
        rows::write(out, 1, |_, line| {
            self.names
                .iter()
                .enumerate()
                .for_each(|(column, name)| cell(column, name, line));
            line.char('\n');
        })?;
        rows::write(out, grid.len(), |row, line| {
            (0..self.rows.names().len())
                .for_each(|column| cell(column, grid.get(row, column), line));
            for &(kind, values) in &self.answers {
                line.char(separator);
                match (kind, self.value(values, row)) {
                    (Kind::Number, Some(value)) => _ = line.number(value),
                    _ => _ = delimited::cell(&self.end((kind, values), grid, row), separator, line),
                }
            }
            line.char('\n');
        })
    }
}

/// `name`, with a number behind it if it is among the `taken` ones.
pub(crate) fn unused(name: &str, taken: &[String]) -> String {
    let numbered = (2..).map(|number| format!("{name}_{number}"));
    let mut candidates = std::iter::once(name.to_owned()).chain(numbered);
    let is_free = |name: &String| !taken.iter().any(|own| own.eq_ignore_ascii_case(name));
    candidates.find(is_free).unwrap_or_default()
}

fn unreadable(fault: Fault) -> io::Error {
    match fault.cause {
        Cause::Io(error) => error,
        cause => refusal(cause.to_string()),
    }
}
