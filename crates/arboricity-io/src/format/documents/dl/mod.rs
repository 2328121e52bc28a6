//! UCINET's data language: a header, and matrices in full, in half, or as edge or node lists.
//!
//! Each matrix of a file is a graph, and each of its values that is not zero an edge. Vertices go by
//! their labels, or else are numbered from 1.

mod header;

use super::Builder;
use super::scanner::Scanner;
use crate::Labels;
use crate::error::{Fault, quote};
use crate::format::lines::check_backed;
use crate::graph::labels::{Names, Words};
use crate::graph::{Edges, Listing, real};
pub(crate) use header::recognise;
use header::{Form, Header, word};

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut scanner = Scanner::new(text);
    let outcome = Header::read(&mut scanner).and_then(|header| {
        Data::new(&header, &mut scanner, builder.request.wants_values())?.read(builder)
    });
    outcome.map_err(|fault| scanner.blame(fault, scanner.offset()))
}

struct Data<'a, 'b> {
    header: &'b Header<'a>,
    scanner: &'b mut Scanner<'a>,
    keeps_values: bool,
    /// The labels so far of the rows and, if those are other vertices, of the columns.
    sides: Vec<Words>,
    entries: Edges,
}

impl<'a, 'b> Data<'a, 'b> {
    fn new(
        header: &'b Header<'a>,
        scanner: &'b mut Scanner<'a>,
        keeps_values: bool,
    ) -> Result<Self, Fault> {
        let [rows, columns] = &header.labels;
        let is_two_mode = header.is_two_mode
            || header.counts[0] != header.counts[1]
            || rows != columns && !rows.is_empty() && !columns.is_empty();
        let listed = if is_two_mode {
            vec![rows, columns]
        } else {
            vec![if rows.is_empty() { columns } else { rows }]
        };
        let distinct = |labels: &Vec<&str>| {
            let mut words = Words::default();
            labels
                .iter()
                .try_for_each(|label| words.intern(label.as_bytes()).map(drop))?;
            // Where two share a label, all go by their numbers.
            Ok::<_, Fault>(if words.len() == labels.len() {
                words
            } else {
                Words::default()
            })
        };
        let sides = listed.into_iter().map(distinct).collect::<Result<_, _>>()?;
        Ok(Self {
            header,
            scanner,
            keeps_values,
            sides,
            entries: Edges::default(),
        })
    }

    fn read(mut self, builder: &mut Builder) -> Result<(), Fault> {
        let mut matrices = Vec::new();
        while matrices.len() < self.header.matrices as usize {
            let start = self.scanner.offset();
            match self.header.form {
                Form::Edges | Form::Nodes => self.lists()?,
                Form::CountedNodes => self.counted_lists()?,
                _ => self.matrix()?,
            }
            if !matrices.is_empty() && self.scanner.offset() == start {
                return Err(Fault::new(format!(
                    "the header promises {} matrices, but the file has {}",
                    self.header.matrices,
                    matrices.len()
                )));
            }
            matrices.push(std::mem::take(&mut self.entries));
        }
        if let Some(more) = word(self.scanner, true) {
            return Err(Fault::new(format!(
                "the data goes on with {} after all that the header promises",
                quote(more)
            )));
        }
        let labels = self.labels(&matrices, builder)?;
        check_backed(
            labels.len().saturating_mul(matrices.len()),
            self.scanner.offset(),
        )?;
        for entries in matrices {
            let listing = Listing::of_matrix(labels.clone(), entries);
            let is_half = matches!(self.header.form, Form::Upper | Form::Lower);
            builder.push(Listing {
                directed: listing.directed && !is_half,
                ..listing
            });
        }
        Ok(())
    }

    fn labels(&mut self, matrices: &[Edges], builder: &mut Builder) -> Result<Labels, Fault> {
        let is_one_mode = self.sides.len() == 1;
        let mut sides = Vec::new();
        for (side, words) in std::mem::take(&mut self.sides).into_iter().enumerate() {
            let ends = matrices.iter().flat_map(|entries| &entries.ends);
            let used = ends
                .map(|ends| {
                    1 + if is_one_mode {
                        ends[0].max(ends[1])
                    } else {
                        ends[side]
                    }
                })
                .max()
                .unwrap_or(0);
            let count = self.header.counts[side].unwrap_or(used) as usize;
            let is_named =
                words.len() >= count || self.header.embedded[side] && words.len() >= used as usize;
            if !is_named && words.len() > 0 {
                builder.note(
                    "not every vertex has a label, so vertices go by their numbers".to_owned(),
                );
            }
            sides.push(if is_named {
                Names::Words(words.into())
            } else {
                Names::Range { first: 1, count }
            });
        }
        let left = sides.remove(0);
        Ok(Labels::new(left, sides.pop()))
    }

    fn next(&mut self, what: &str) -> Result<&'a str, Fault> {
        word(self.scanner, true).ok_or_else(|| {
            Fault::new(format!(
                "the file ends where {what} should be; is it complete?"
            ))
        })
    }

    /// The row (`side` 0) or column (1) that `word` names.
    fn vertex(&mut self, side: usize, word: &str) -> Result<u32, Fault> {
        let (count, last) = (self.header.counts[side], self.sides.len() - 1);
        let words = &mut self.sides[side.min(last)];
        let vertex = match self.header.embedded[side] {
            true => Some(words.intern(word.as_bytes())?),
            false => word
                .parse::<u32>()
                .ok()
                .and_then(|number| number.checked_sub(1))
                .or_else(|| words.find(word.as_bytes())),
        };
        vertex
            .filter(|&vertex| count.is_none_or(|count| vertex < count))
            .ok_or_else(|| {
                Fault::new(format!(
                    "{} is not among the vertices that the header declares",
                    quote(word)
                ))
            })
    }

    fn push(&mut self, ends: [u32; 2], value: &str) -> Result<(), Fault> {
        let is_missing = matches!(value, "." | "NA" | "na");
        let value = real(value.as_bytes())
            .or(is_missing.then_some(0.0))
            .ok_or_else(|| Fault::new(format!("expected a number, found {}", quote(value))))?;
        // UCINET writes 1E38 for a value that is missing.
        let value = if value < 1e37 { value } else { 0.0 };
        self.entries.push_entry(ends, value, self.keeps_values)
    }

    fn counts(&self) -> Result<[u32; 2], Fault> {
        let [rows, columns] = self.header.counts;
        rows.zip(columns)
            .map(Into::into)
            .ok_or_else(|| Fault::new("the DL header needs N, or NR and NC"))
    }

    /// The next word as the label of a row or a column of a matrix, if the labels are embedded.
    fn embedded(&mut self, side: usize, position: u32) -> Result<u32, Fault> {
        if !self.header.embedded[side] {
            return Ok(position);
        }
        let label = self.next("a label")?;
        self.vertex(side, label)
    }

    fn matrix(&mut self) -> Result<(), Fault> {
        let [rows, columns] = self.counts()?;
        check_backed(rows.max(columns) as usize, self.scanner.rest.len())?;
        let vertices: Vec<u32> = (0..columns)
            .map(|column| self.embedded(1, column))
            .collect::<Result<_, _>>()?;
        for row in 0..rows {
            let vertex = self.embedded(0, row)?;
            let range = match self.header.form {
                Form::Upper => row..columns,
                Form::Lower => 0..columns.min(row + 1),
                _ => 0..columns,
            };
            let lacks_diagonal = self.header.lacks_diagonal;
            for column in range.filter(|&column| column != row || !lacks_diagonal) {
                let value = self.next("an entry of the matrix")?;
                self.push([vertex, vertices[column as usize]], value)?;
            }
        }
        Ok(())
    }

    /// Reads lines up to the mark between two matrices.
    fn lists(&mut self) -> Result<(), Fault> {
        while let Some(first) = word(self.scanner, true).filter(|word| !matches!(*word, "!" | "|"))
        {
            let row = self.vertex(0, first)?;
            while let Some(second) = word(self.scanner, false) {
                let column = self.vertex(1, second)?;
                let is_edge = self.header.form == Form::Edges;
                let value = is_edge.then(|| word(self.scanner, false)).flatten();
                self.push([row, column], value.unwrap_or("1"))?;
                if is_edge {
                    self.scanner.take_while(|c| c != '\r' && c != '\n');
                }
            }
        }
        Ok(())
    }

    fn counted_lists(&mut self) -> Result<(), Fault> {
        for row in 0..self.counts()?[0] {
            let count = self.next("a count")?;
            for _ in 0..count
                .parse::<u32>()
                .map_err(|_| Fault::new(format!("expected a count, found {}", quote(count))))?
            {
                let column = self.next("a column")?;
                let column = self.vertex(1, column)?;
                self.push([row, column], "1")?;
            }
        }
        Ok(())
    }
}
