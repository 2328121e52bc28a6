//! Adjacency matrices. Every entry that is not zero is an edge.
//!
//! Whether rows and columns are one vertex set or two is known only at the end, from the shape and
//! the names. Vertices without names are numbered from 0.

use crate::bytes::decode;
use crate::error::{Fault, quote};
use crate::graph::labels::{Names, Words};
use crate::graph::{Commas, Edges, Listing, is_mirrored, real};
use crate::layout::evidence::profile::{counts_up, is_missing};
use crate::layout::evidence::unnamed_stem;
use crate::table::{Reader, Row, Table};
use crate::{Format, Labels, Note};

pub(crate) struct Matrix {
    pub column_names: Option<Vec<String>>,
    pub has_row_names: bool,
    /// The number of entries in a row.
    pub width: usize,
    pub keeps_values: bool,
    pub bipartite: bool,
}

/// Rows that are numbered from 0 within the block.
#[derive(Default)]
pub(crate) struct Block {
    entries: Edges,
    names: Vec<String>,
    rows: usize,
    commas: Commas,
}

/// The number that a cell stands for.
pub(crate) fn entry(cell: &[u8]) -> Option<f64> {
    match cell {
        b"0" | b"0.0" | b"-" | b"." | b"FALSE" | b"False" | b"false" => Some(0.0),
        b"1" | b"1.0" | b"TRUE" | b"True" | b"true" | b"x" | b"X" => Some(1.0),
        _ => real(cell).or_else(|| is_missing(cell).then_some(0.0)),
    }
}

/// Whether `column` is `row` as R spells a column's name: with `X` before a digit, and dots for other signs.
pub(crate) fn is_respelled(row: &str, column: &str) -> bool {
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

impl Matrix {
    pub fn read(self, table: &mut impl Table) -> Result<Listing, Fault> {
        let mut all = Block::default();
        table.scan(&self, |mut block| {
            block
                .entries
                .ends
                .iter_mut()
                .for_each(|[row, _]| *row += all.rows as u32);
            all.rows += block.rows;
            all.names.append(&mut block.names);
            all.commas.absorb(block.commas);
            all.entries.append(&block.entries)
        })?;
        let mut notes = vec![Note::info(format!(
            "the table was read as a {} × {} adjacency matrix",
            all.rows, self.width
        ))];
        let sides = self.sides(&all, &mut notes);
        notes.extend(self.margin(&all));
        notes.extend(all.commas.doubt());
        let rows = self
            .has_row_names
            .then(|| distinct(&all.names, "rows"))
            .transpose()?;
        let columns = self
            .column_names
            .as_deref()
            .map(|names| distinct(names, "columns"))
            .transpose()?;
        let names = |words: Option<Words>, count| {
            words.map_or(Names::Range { first: 0, count }, |words| {
                Names::Words(words.into())
            })
        };
        let mut entries = all.entries;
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
                Labels::new(names(rows, all.rows), Some(names(columns, self.width)))
            }
            (_, rows, columns) => Labels::new(names(rows.or(columns), all.rows), None),
        };
        let is_two_mode = labels.len() == all.rows + self.width;
        let listing = Listing::of_matrix(labels, entries);
        notes.extend(listing.notes);
        Ok(Listing {
            notes,
            format: Some(Format::Matrix),
            directed: listing.directed && !is_two_mode,
            ..listing
        })
    }

    /// A warning if the last row or column looks like the sums of a cross table.
    fn margin(&self, all: &Block) -> Option<Note> {
        let lasts = all
            .names
            .last()
            .into_iter()
            .chain(self.column_names.as_ref()?.last());
        let name = lasts.into_iter().find(|name| {
            ["all", "total", "sum", "grand total"].contains(&name.to_lowercase().as_str())
        })?;
        Some(Note::warning(format!(
            "{} was taken as a vertex; if it holds the sums, save the matrix without it",
            quote(name)
        )))
    }

    fn sides(&self, all: &Block, notes: &mut Vec<Note>) -> Sides {
        let is_square = all.rows == self.width;
        let is_symmetric = || is_square && is_mirrored(&all.entries.ends);
        let has_diagonal = all.entries.ends.iter().any(|[row, column]| row == column);
        let mut doubt = |text: &str| {
            notes.push(Note::warning(format!(
                "{text}; --bipartite takes them as two sets"
            )))
        };
        if self.bipartite {
            return Sides::Apart;
        }
        if let (Some(columns), true) = (&self.column_names, self.has_row_names) {
            let are_made_up = |names: &[String]| counts_up(names) || unnamed_stem(names).is_some();
            let is_made_up = are_made_up(&all.names)
                && are_made_up(columns)
                && (all.names[0] == columns[0] || !counts_up(columns));
            let known: foldhash::HashSet<&String> = all.names.iter().collect();
            let common = columns.iter().filter(|name| known.contains(name)).count();
            if is_square && common == self.width {
                return Sides::ByName;
            } else if is_square
                && all
                    .names
                    .iter()
                    .zip(columns)
                    .all(|(row, column)| is_respelled(row, column))
            {
                return Sides::ByPosition;
            } else if !is_made_up && common < self.width && is_symmetric() && !has_diagonal {
                doubt(
                    "rows and columns differ in their names, but were taken as the same vertices since the matrix is symmetric",
                );
                return Sides::ByPosition;
            } else if !is_made_up {
                if common > 0 && columns.iter().all(|name| real(name.as_bytes()).is_some()) {
                    doubt("a row and a column with the same number were taken as one vertex");
                }
                return Sides::ByName;
            }
        }
        if is_square && has_diagonal && !is_symmetric() {
            doubt(
                "rows and columns were taken as the same vertices, although the matrix is not symmetric and has a diagonal",
            );
        }
        if is_square {
            Sides::ByPosition
        } else {
            Sides::Apart
        }
    }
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
        for (column, cell) in (0..).zip(cells) {
            let value = entry(cell).ok_or_else(|| {
                Fault::new(format!(
                    "expected a number in the matrix, found {}",
                    quote(cell)
                ))
            })?;
            block
                .entries
                .push_entry([block.rows as u32, column], value, self.keeps_values)?;
            if self.keeps_values {
                block.commas.see(cell);
            }
        }
        block
            .names
            .extend(self.has_row_names.then(|| decode(&row[0]).into_owned()));
        block.rows += 1;
        Ok(())
    }

    fn hashtag_width(&self) -> Option<usize> {
        self.has_row_names.then_some(self.width + 1)
    }
}
