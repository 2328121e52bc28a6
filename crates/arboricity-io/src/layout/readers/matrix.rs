//! Adjacency matrices. Every entry that is not zero is an edge.
//!
//! Whether rows and columns are one vertex set or two is known only at the end, from the shape and
//! the names. Vertices without names are numbered from 0.

use crate::bytes::decode;
use crate::error::{Fault, quote};
use crate::graph::labels::{Names, Words};
use crate::graph::{Edges, Listing, MODE_FLAGS, Notation, amount, is_mark, is_mirrored, real};
use crate::names::{Kinship, counts_up, unnamed_stem};
use crate::table::{Reader, Row, Table};
use crate::{Format, Labels};

/// What the sums of a cross table are called.
const MARGINS: [&str; 5] = ["all", "total", "sum", "grand total", "gesamt"];

pub(in crate::layout) struct Matrix {
    pub column_names: Option<Vec<String>>,
    pub has_row_names: bool,
    pub has_hashtags: bool,
    /// The number of entries in a row.
    pub width: usize,
    /// How the entries are written, if their values are wanted.
    pub notation: Option<Notation>,
    pub kinship: Kinship,
}

/// Rows that are numbered from 0 within the block.
#[derive(Default)]
pub(crate) struct Block {
    entries: Edges,
    names: Vec<String>,
    rows: usize,
}

/// The number that a cell stands for.
pub(in crate::layout) fn entry(cell: &[u8]) -> Option<f64> {
    match cell {
        b"0" | b"0.0" | b"" | b"FALSE" | b"False" | b"false" => Some(0.0),
        b"1" | b"1.0" | b"TRUE" | b"True" | b"true" | b"x" | b"X" => Some(1.0),
        _ => amount(cell).or_else(|| is_mark(cell).then_some(0.0)),
    }
}

/// Whether `column` is `row` as R spells a column's name: with `X` before a digit, and dots for other signs.
pub(in crate::layout) fn is_respelled(row: &str, column: &str) -> bool {
    let dotted = row.replace(|c: char| !c.is_alphanumeric() && c != '_', ".");
    column == dotted
        || column.strip_prefix('X') == Some(&dotted)
        || real(row.as_bytes()).is_some_and(|number| real(column.as_bytes()) == Some(number))
}

fn distinct(names: &[String], side: &str) -> Result<Words, Fault> {
    let mut words = Words::default();
    for (at, name) in (0..).zip(names) {
        if words.intern(name.as_bytes())? != at {
            return Err(Fault::new(format!(
                "two {side} of the matrix have the name {}",
                quote(name)
            )));
        }
    }
    Ok(words)
}

/// How the rows and the columns of a matrix make up the vertices.
enum Sides {
    /// Row i and column i are one vertex.
    ByPosition,
    /// A row and a column are one vertex if they have one name.
    ByName,
    Apart,
}

impl Block {
    /// Drops the last of the rows (`axis` 0) or columns, which have these `names`, if it is called and filled as
    /// the sums of the others are. Gives its name then.
    fn drop_sums(&mut self, axis: usize, names: &mut Vec<String>) -> Option<String> {
        names
            .last()
            .filter(|name| MARGINS.contains(&&*name.to_lowercase()))?;
        let (last, mut sums) = (
            names.len() as u32 - 1,
            foldhash::HashMap::<u32, [f64; 2]>::default(),
        );
        let Edges { ends, values } = &mut self.entries;
        for (ends, value) in ends.iter().zip(&*values) {
            sums.entry(ends[1 - axis]).or_default()[usize::from(ends[axis] == last)] += value;
        }
        // The entries may have been rounded for print.
        sums.values()
            .all(|[parts, sum]| (parts - sum).abs() <= 0.01 * sum.abs())
            .then_some(())?;
        (*ends, *values) = ends
            .iter()
            .zip(&*values)
            .filter(|(ends, _)| ends[axis] != last)
            .unzip();
        names.pop()
    }
}

impl Matrix {
    pub fn read(mut self, table: &mut impl Table) -> Result<Listing, Fault> {
        let mut all = Block::default();
        table.scan(&self, |mut block| {
            block
                .entries
                .ends
                .iter_mut()
                .for_each(|[row, _]| *row += all.rows as u32);
            all.rows += block.rows;
            all.names.append(&mut block.names);
            all.entries.append(&block.entries)
        })?;
        let (mut notes, mut row_names) = (Vec::new(), std::mem::take(&mut all.names));
        let sums = [
            all.drop_sums(0, &mut row_names),
            self.column_names
                .as_mut()
                .and_then(|names| all.drop_sums(1, names)),
        ];
        let size = [
            all.rows - usize::from(sums[0].is_some()),
            self.width - usize::from(sums[1].is_some()),
        ];
        notes.push(format!(
            "the table was read as a {} × {} adjacency matrix",
            size[0], size[1]
        ));
        notes.extend(
            sums.iter()
                .flatten()
                .next()
                .map(|name| format!("the sums in {} were left out", quote(name))),
        );
        let (mut entries, sides) = (all.entries, self.kinship);
        if self.notation.is_none() {
            entries.values = Vec::new();
        }
        let sides = self
            .column_names
            .as_deref()
            .filter(|_| self.has_row_names)
            .map_or_else(
                || Ok(by_shape(size, sides)),
                |columns| by_names([&row_names, columns], &entries, sides),
            )?;
        let rows = self
            .has_row_names
            .then(|| distinct(&row_names, "rows"))
            .transpose()?;
        let columns = self
            .column_names
            .map(|names| distinct(&names, "columns"))
            .transpose()?;
        let names = |words: Option<Words>, count| {
            words.map_or(Names::Range { first: 0, count }, |words| {
                Names::Words(words.into())
            })
        };
        let labels = match (sides, rows, columns) {
            (Sides::ByName, Some(mut words), Some(columns)) => {
                let vertices: Vec<u32> = columns
                    .iter()
                    .map(|name| words.intern(name))
                    .collect::<Result<_, _>>()?;
                entries
                    .ends
                    .iter_mut()
                    .for_each(|[_, column]| *column = vertices[*column as usize]);
                Labels::new(Names::Words(words.into()), None)
            }
            (Sides::Apart, rows, columns) => {
                Labels::new(names(rows, size[0]), Some(names(columns, size[1])))
            }
            (_, rows, columns) => Labels::new(names(rows.or(columns), size[0]), None),
        };
        let is_two_mode = labels.len() == size[0] + size[1];
        let mut listing = Listing::of_matrix(labels, entries);
        notes.append(&mut listing.notes);
        let (format, directed) = (Some(Format::Matrix), listing.directed && !is_two_mode);
        Ok(Listing {
            notes,
            format,
            directed,
            ..listing
        })
    }
}

/// The sides of a matrix of this `size`, where names do not tell them.
fn by_shape(size: [usize; 2], kinship: Kinship) -> Sides {
    match size[0] == size[1] && !matches!(kinship, Kinship::Stated | Kinship::Different) {
        true => Sides::ByPosition,
        false => Sides::Apart,
    }
}

fn by_names(
    [rows, columns]: [&[String]; 2],
    entries: &Edges,
    kinship: Kinship,
) -> Result<Sides, Fault> {
    let known: foldhash::HashSet<&String> = rows.iter().collect();
    let common = columns.iter().filter(|name| known.contains(name)).count();
    let is_square = rows.len() == columns.len();
    let is_own = |names: &[String]| counts_up(names) || unnamed_stem(names).is_some();
    let are_made_up =
        is_own(rows) && is_own(columns) && (rows[0] == columns[0] || !counts_up(columns));
    let is_graph =
        || is_mirrored(&entries.ends) && entries.ends.iter().all(|[row, column]| row != column);
    Ok(match kinship {
        Kinship::Stated => Sides::Apart,
        Kinship::Different => {
            if common > 0 {
                Sides::Apart
            } else {
                Sides::ByName
            }
        }
        _ if is_square && common == columns.len() => Sides::ByName,
        _ if is_square
            && rows
                .iter()
                .zip(columns)
                .all(|(row, column)| is_respelled(row, column)) =>
        {
            Sides::ByPosition
        }
        Kinship::Same if common > 0 || !is_square => Sides::ByName,
        _ if are_made_up => by_shape([rows.len(), columns.len()], kinship),
        // Two sets would hardly give a symmetric matrix without a diagonal.
        _ if is_square && entries.ends.len() > 2 && is_graph() => Sides::ByPosition,
        _ if common > 0 && columns.iter().all(|name| real(name.as_bytes()).is_some()) => {
            return Err(Fault::new(format!(
                "a row and a column with the same number may be one vertex or two; {MODE_FLAGS}"
            )));
        }
        _ => Sides::ByName,
    })
}

impl Reader for Matrix {
    type Block = Block;

    fn push(&self, row: &Row, block: &mut Block) -> Result<(), Fault> {
        let cells = &row[usize::from(self.has_row_names)..];
        if cells.len() < self.width || cells[self.width..].iter().any(|cell| !cell.is_empty()) {
            return Err(Fault::new(format!(
                "the matrix has {} columns, but this row has {} entries",
                self.width,
                cells.len()
            )));
        }
        // The sums of a cross table are known by their values.
        let keeps_values = self.notation.is_some() || self.has_row_names;
        for (column, cell) in (0..).zip(cells) {
            let stray = || {
                Fault::new(format!(
                    "expected a number in the matrix, found {}",
                    quote(cell)
                ))
            };
            let value = match (entry(cell).ok_or_else(stray)?, &self.notation) {
                (value, Some(notation))
                    if value != 0.0 && value != 1.0 || cell.len() > 4 && amount(cell).is_some() =>
                {
                    Some(notation.read(cell)?)
                        .filter(|value| !value.is_nan())
                        .unwrap_or(0.0)
                }
                (value, _) => value,
            };
            block
                .entries
                .push_entry([block.rows as u32, column], value, keeps_values)?;
        }
        block
            .names
            .extend(self.has_row_names.then(|| decode(&row[0]).into_owned()));
        block.rows += 1;
        Ok(())
    }

    fn hashtag_width(&self) -> Option<usize> {
        self.has_hashtags.then_some(self.width + 1)
    }
}
