//! An annotated table as Parquet. One that came as Parquet keeps its types, and any other gets them from its text.

use std::io::{self, Write};
use std::ops::Range;

use arrow_array::{ArrayRef, UInt64Array};
use arrow_schema::{Field, Schema};
use arrow_select::{concat::concat, take::take};

use super::{Annotated, Kind, unreadable, unused};
use crate::table::typed::Source;
use crate::table::typed::parquet::{Parquet, SPARK_SCHEMA};
use crate::table::{Grid, Stored};
use crate::write::parquet::{self, Cells};

impl Annotated<'_> {
    pub(super) fn typed(&self, out: &mut (dyn Write + Send)) -> io::Result<()> {
        if let Stored::Parquet(table) = &self.rows.stored
            && let [first, others @ ..] = &table.parts[..]
            && others
                .iter()
                .all(|part| part.schema.fields() == first.schema.fields())
        {
            return self.extend(table, out);
        }
        let grid = &*self.rows.text(None).map_err(unreadable)?;
        let (mut names, mut columns) = (Vec::new(), Vec::new());
        for (column, name) in self.rows.names().iter().enumerate() {
            let fallback = format!("column_{}", column + 1);
            names.push(unused(
                if name.is_empty() { &fallback } else { name },
                &names,
            ));
            let cell = move |row| grid.get(row, column);
            columns.push(match self.rows.ends().contains(&column) {
                true => parquet::verbatim(cell),
                false => parquet::inferred(grid.len(), cell),
            });
        }
        let given = names.iter().map(String::as_str).zip(columns);
        parquet::write_columns(
            &Vec::from_iter(given.chain(self.cells(grid))),
            grid.len(),
            out,
        )
    }

    /// The answers, with an end as a label.
    fn cells<'c>(&'c self, grid: &'c Grid) -> impl Iterator<Item = (&'c str, Cells<'c>)> {
        let names = self.names[self.rows.names().len()..].iter();
        names
            .zip(&self.answers)
            .map(move |(name, &(kind, values))| {
                let cells = match kind {
                    Kind::Number => {
                        parquet::wholes(move |row| self.value(values, row).map(i64::from))
                    }
                    _ => {
                        let cells = parquet::texts(move |row, text| {
                            text.extend(self.end((kind, values), grid, row).bytes());
                            !text.is_empty()
                        });
                        parquet::as_integers(cells, self.labels.type_of(u32::MAX))
                    }
                };
                (name.as_str(), cells)
            })
    }

    /// Writes the columns of `table`, those that the paths of its parts give it, and the answers.
    fn extend(&self, table: &Parquet, out: &mut (dyn Write + Send)) -> io::Result<()> {
        let (given, count) = (&table.parts[0].schema, self.rows.pairs().len());
        // An end keeps the type of its columns, if they have one.
        let places = self
            .rows
            .ends()
            .map(|end| given.index_of(&self.rows.names()[end]).ok());
        let ends = places[0].zip(places[1]).filter(|&(source, target)| {
            given.field(source).data_type() == given.field(target).data_type()
                && !self.rows.has_sides
        });
        let grid = match ends.is_none() && self.answers.iter().any(|&(kind, _)| kind == Kind::End) {
            true => self
                .rows
                .text(Some(self.rows.ends().into()))
                .map_err(unreadable)?,
            false => Default::default(),
        };
        let keys = table.parts[0].constants.iter().map(|(key, _)| key.as_str());
        let constants = keys.filter(|key| given.index_of(key).is_err()).map(|key| {
            let value = move |row| {
                let found = table.part(row).constants.iter().find(|(own, _)| own == key);
                found.map_or("", |(_, value)| value)
            };
            ((key, parquet::inferred(count, value)), None)
        });
        let copied = |&(kind, values)| {
            ends.filter(|_| kind == Kind::End)
                .map(|ends| (ends, values))
        };
        let answers = self.cells(&grid).zip(self.answers.iter().map(copied));
        let added: Vec<_> = constants.chain(answers).collect();

        let mut fields: Vec<Field> = given.fields().iter().map(|own| Field::clone(own)).collect();
        fields.extend(added.iter().map(|((name, cells), copied)| {
            match copied {
                Some(((source, _), _)) => given
                    .field(*source)
                    .clone()
                    .with_name(*name)
                    .with_nullable(true),
                None => parquet::field(name, cells),
            }
        }));
        // Spark would go by its own list of the columns, and miss the new ones.
        let mut remarks = given.metadata().clone();
        remarks.remove(SPARK_SCHEMA);
        let batch = |rows: Range<usize>| {
            let mut arrays = table
                .batch(rows.clone())
                .map_err(unreadable)?
                .columns()
                .to_vec();
            for ((_, cells), copied) in &added {
                arrays.push(match *copied {
                    Some(((u, v), values)) => {
                        self.either([&arrays[u], &arrays[v]], values, &rows)?
                    }
                    None => cells(rows.clone()),
                });
            }
            Ok(arrays)
        };
        parquet::write(
            Schema::new_with_metadata(fields, remarks),
            &table.groups(),
            batch,
            out,
        )
    }

    /// For each of some `rows` the one of its two `ends` that is among these `vertices`.
    fn either(
        &self,
        ends: [&ArrayRef; 2],
        vertices: &[u32],
        rows: &Range<usize>,
    ) -> io::Result<ArrayRef> {
        let place = |row| Some((self.side(vertices, row)? * rows.len() + row - rows.start) as u64);
        let places = UInt64Array::from_iter(rows.clone().map(place));
        let both = concat(&ends.map(|end| &**end));
        both.and_then(|both| take(&both, &places, None))
            .map_err(io::Error::other)
    }
}
