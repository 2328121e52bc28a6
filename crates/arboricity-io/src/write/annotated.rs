//! The table that a graph was read from, with the answer in further columns.

use std::borrow::Cow;
use std::io::{self, Write};

use arboricity::Graph;

use super::fields::{self, Field};
use super::{Layout, delimited, refusal, rows};
use crate::error::Fault;
use crate::graph::labels::SIDES;
use crate::table::Grid;
use crate::{Cause, Rows};

/// Every row of a table, with the answer for its edge. A row that has no edge gets empty cells.
///
/// ```
/// use arboricity_io::write::{Annotated, Layout};
/// use arboricity_io::{ReadOptions, read_from};
///
/// let mut options = ReadOptions::default();
/// options.keep_columns = true;
/// let text = "year,from,to\n1990,a,b\n1991,a,a\n1992,b,a\n";
/// let rows = read_from("ties.csv", text.as_bytes(), &options)?.only()?.rows.unwrap();
/// let mut bytes = Vec::new();
/// Annotated::new(&rows).with_column("forest", &[0]).write(Layout::Csv, &mut bytes)?;
/// assert_eq!(bytes, b"year,from,to,forest\n1990,a,b,0\n1991,a,a,\n1992,b,a,0\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Annotated<'a> {
    rows: &'a Rows,
    /// Those of the table, and then those of the answers.
    names: Vec<String>,
    answers: Vec<(Kind, &'a [u32])>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Number,
    End,
}

impl<'a> Annotated<'a> {
    /// The table alone.
    pub fn new(rows: &'a Rows) -> Self {
        Self {
            rows,
            names: rows.names().to_vec(),
            answers: Vec::new(),
        }
    }

    /// Adds a column with a value for each edge, where `u32::MAX` is an empty cell. A `name` that the table
    /// has already gets a number: `forest_2`.
    #[must_use]
    pub fn with_column(self, name: &str, values: &'a [u32]) -> Self {
        self.with(name, Kind::Number, values)
    }

    /// Adds a column with one of the ends of each edge, as its row spells it. Where sources and targets are
    /// separate vertex sets, it has its side's prefix.
    #[must_use]
    pub fn with_end(self, name: &str, vertices: &'a [u32]) -> Self {
        self.with(name, Kind::End, vertices)
    }

    fn with(mut self, name: &str, kind: Kind, values: &'a [u32]) -> Self {
        self.names.push(unused(name, &self.names));
        self.answers.push((kind, values));
        self
    }

    /// Writes a whole file, as TSV, CSV or Parquet.
    pub fn write(&self, layout: Layout, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let edges = self
            .rows
            .edge_of_row()
            .iter()
            .filter(|&&edge| edge != Graph::NO_EDGE);
        let count = edges.max().map_or(0, |&last| last as usize + 1);
        if self.answers.iter().any(|(_, values)| values.len() != count) {
            return Err(refusal(format!("a column does not have {count} values")));
        }
        #[cfg(feature = "parquet")]
        if let (Layout::Parquet, crate::table::Stored::Parquet(parts)) = (layout, &self.rows.stored)
            && super::parquet::are_alike(parts)
        {
            return self.copy(parts, out);
        }
        let grid = self.rows.text(None).map_err(unreadable)?;
        match layout {
            Layout::Parquet => self.typed(&grid, out),
            _ => self.delimited(&grid, delimited::separator(layout)?, out),
        }
    }

    fn value(&self, values: &[u32], row: usize) -> Option<u32> {
        let value = values.get(self.rows.edge_of_row()[row] as usize);
        value.copied().filter(|&value| value != u32::MAX)
    }

    /// Whether the vertex for `row` is its source (0) or its target (1).
    fn side(&self, vertices: &[u32], row: usize) -> Option<usize> {
        let vertex = self.value(vertices, row)?;
        Some(usize::from(self.rows.pairs[row][1] == vertex))
    }

    fn end<'g>(&self, vertices: &[u32], grid: &'g Grid, row: usize) -> Cow<'g, str> {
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
                    _ => delimited::cell(&self.end(values, grid, row), separator, line),
                }
            }
            line.char('\n');
        })
    }

    fn typed(&self, grid: &Grid, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let (mut names, mut fields) = (Vec::new(), Vec::new());
        for (column, name) in self.rows.names().iter().enumerate() {
            let fallback = format!("column_{}", column + 1);
            names.push(unused(
                if name.is_empty() { &fallback } else { name },
                &names,
            ));
            let cell = move |row| grid.get(row, column);
            fields.push(match self.rows.ends().contains(&column) {
                true => Field::verbatim(&names[column], cell),
                false => Field::inferred(&names[column], grid.len(), cell),
            });
        }
        fields.extend(self.fields(grid, false));
        fields::write(&fields, grid.len(), out)
    }

    /// The answers. An end is text, unless the table `has_numbers` for its ends.
    fn fields<'f>(&'f self, grid: &'f Grid, has_numbers: bool) -> impl Iterator<Item = Field<'f>> {
        let names = &self.names[self.rows.names().len()..];
        names
            .iter()
            .zip(&self.answers)
            .map(move |(name, &(kind, values))| {
                let cell = move |row| {
                    self.side(values, row)
                        .map_or("", |side| grid.get(row, self.rows.ends()[side]))
                };
                match kind {
                    Kind::Number => {
                        Field::whole(name, move |row| self.value(values, row).map(i64::from))
                    }
                    Kind::End if self.rows.has_sides => Field::text(name, move |row, text| {
                        text.extend(self.end(values, grid, row).bytes())
                    }),
                    Kind::End if has_numbers => Field::inferred(name, grid.len(), cell),
                    Kind::End => Field::verbatim(name, cell),
                }
            })
    }

    /// Copies the columns of `parts`, and adds those that their paths give them and the answers.
    #[cfg(feature = "parquet")]
    fn copy(
        &self,
        parts: &[crate::table::parquet::Part],
        out: &mut (dyn Write + Send),
    ) -> io::Result<()> {
        let (ends, names) = (self.rows.ends(), self.rows.names());
        let grid = match self.answers.iter().any(|&(kind, _)| kind == Kind::End) {
            true => self.rows.text(Some(ends.into())).map_err(unreadable)?,
            false => Default::default(),
        };
        let stored = parts[0].metadata.file_metadata().schema_descr().columns();
        let find = |name: &str| stored.iter().find(|column| column.path().string() == name);
        let has_numbers = ends.iter().all(|&end| {
            find(&names[end])
                .is_some_and(|column| column.physical_type() != parquet::basic::Type::BYTE_ARRAY)
        });
        let limit = |rows: &mut usize, part: &crate::table::parquet::Part| {
            *rows += part.row_count();
            Some(*rows)
        };
        let limits = &parts.iter().scan(0, limit).collect::<Vec<_>>();
        let keys = parts[0]
            .constants
            .iter()
            .filter(|(key, _)| find(key).is_none());
        let constants = keys.map(|(key, _)| {
            Field::inferred(key, self.rows.pairs.len(), move |row| {
                let part = &parts[limits.partition_point(|&limit| limit <= row)];
                part.constants
                    .iter()
                    .find(|(own, _)| own == key)
                    .map_or("", |(_, value)| value)
            })
        });
        let fields: Vec<Field> = constants.chain(self.fields(&grid, has_numbers)).collect();
        super::parquet::extend(parts, &fields, out)
    }
}

/// `name`, with a number behind it if it is among the `taken` ones.
fn unused(name: &str, taken: &[String]) -> String {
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
