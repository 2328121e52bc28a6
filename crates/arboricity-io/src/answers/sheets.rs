//! The tables whose columns of labels are not alike: the sheets that prove groups, and assignments.

use std::io::{self, Write};

use arboricity::{Counted, Form, Shares, Sheet};

use super::rows::{Cells, is_named};
use super::{ASSIGNED, Saved, Table, columns};
use crate::error::{Fault, quote};
use crate::graph::labels::number;
use crate::write::{Labelled, Layout, unguard_tabbed};
use crate::{Labels, Result};

const ENDS: [&str; 3] = ["source", "target", "third"];

pub(super) fn write(
    sheets: &[Sheet],
    counted: Counted,
    labels: &Labels,
    (layout, has_header, key): (Layout, bool, Option<[&str; 2]>),
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    /// So many rows are made at a time.
    const BLOCK: usize = 1 << 20;
    fn filled<'a, const N: usize>(
        table: Labelled<'a, N>,
        values: &'a [Vec<u64>; 4],
    ) -> Labelled<'a, N> {
        let named = columns(Form::Sheets).iter().zip(values);
        named.fold(table, |table, (name, values)| {
            table.with_wide_column(name, values)
        })
    }
    let mut put = |links: &[[u32; 2]], thirds: &[u32], values: [Vec<u64>; 4], has_header| {
        let corners = Vec::from_iter(links.iter().zip(thirds).map(|(&[u, v], &w)| [u, v, w]));
        match counted {
            Counted::Triangles => filled(Labelled::new(ENDS, &corners, labels), &values)
                .with_key(key)
                .write(layout, has_header, out),
            _ => filled(Labelled::new([ENDS[0], ENDS[1]], links, labels), &values)
                .with_key(key)
                .write(layout, has_header, out),
        }
    };
    put(&[], &[], Default::default(), has_header)?;
    for (number, sheet) in (0..).zip(sheets) {
        let mut shares = sheet.shares.iter();
        for (at, links) in sheet.links.chunks(BLOCK).enumerate() {
            let (first, second) = shares
                .by_ref()
                .take(links.len())
                .map(<(u64, u64)>::from)
                .unzip();
            let [numbers, groups] = [number, sheet.group.into()].map(|own| vec![own; links.len()]);
            put(
                links,
                sheet.thirds.get(at * BLOCK..).unwrap_or_default(),
                [first, second, numbers, groups],
                false,
            )?;
        }
    }
    Ok(())
}

impl Saved {
    /// Rows with labels under the `ends` and whole numbers under the `names`, in any order of the columns. The first of the
    /// labels is that of any job or set. A third one comes as the last column of numbers.
    fn named(&self, labels: &Labels, ends: &[&str], names: &[&'static str]) -> Result<Table> {
        let (mut table, mut places) = (Table::default(), Vec::new());
        table.columns = names
            .iter()
            .chain(&ENDS[2..])
            .map(|&name| (name, Vec::new()))
            .collect();
        self.for_each_cells(0, labels, |cells| {
            if places.is_empty() {
                let place = |name: &&str| cells.row.iter().position(|cell| is_named(cell, name));
                let expected = || {
                    Fault::new(format!(
                        "expected the columns {}",
                        [ends, names].concat().join(", ")
                    ))
                };
                let third = place(&ENDS[2]);
                places = ends
                    .iter()
                    .chain(names)
                    .map(place)
                    .collect::<Option<_>>()
                    .ok_or_else(expected)?;
                places.extend(third);
                return Ok(());
            }
            let mut vertex = |at: usize| table.cell(&cells, places[at], labels, at == 0);
            let (row, third) = (
                [vertex(0), vertex(1)],
                (places.len() > 2 + names.len()).then(|| vertex(2 + names.len())),
            );
            table.rows.push(row);
            table.columns[names.len()].1.extend(third.map(u64::from));
            for ((name, values), &at) in table.columns.iter_mut().zip(&places[2..2 + names.len()]) {
                let cell = cells.label(at);
                let bad = || {
                    Fault::new(format!(
                        "expected a whole number for the {name}, found {}",
                        quote(&*cell)
                    ))
                };
                values.push(number(cell.as_bytes()).ok_or_else(bad)?);
            }
            Ok(())
        })?;
        Ok(table)
    }

    pub(super) fn sheets(&self, labels: &Labels) -> Result<Table> {
        self.named(labels, &ENDS[..2], columns(Form::Sheets))
    }

    /// The jobs and the machines of an assignment.
    pub fn assigned(&self, labels: &Labels) -> Result<Table> {
        match self.is_document() {
            true => self.edges((&labels.prefixed(), &[]), &[], None),
            false => self.named(labels, &ASSIGNED, &[]),
        }
    }
}

impl Table {
    /// The vertex that a `column` of these `cells` names, and which is any job or set if it `is_first`.
    pub(super) fn cell(
        &mut self,
        cells: &Cells,
        column: usize,
        labels: &Labels,
        is_first: bool,
    ) -> u32 {
        let written = cells.label(column);
        let label = match cells.is_tabbed {
            true => unguard_tabbed(&written),
            false => &written,
        };
        let found = match is_first {
            true => labels.find_first(label),
            false => labels.find(label),
        };
        found.unwrap_or_else(|| self.unknown_vertex(labels, label))
    }

    /// The rows of one sheet follow each other.
    pub(super) fn sheets(&self) -> Vec<Sheet> {
        let [first, second, numbers, groups] =
            [0, 1, 2, 3].map(|at| self.column(columns(Form::Sheets)[at]));
        let (thirds, mut start) = (self.column(ENDS[2]), 0);
        let sheet = |own: &[u64]| {
            let rows = start..start + own.len();
            start = rows.end;
            Sheet {
                group: groups[rows.start].try_into().unwrap_or(u32::MAX),
                links: self.rows[rows.clone()].into(),
                thirds: thirds
                    .get(rows.clone())
                    .into_iter()
                    .flatten()
                    .map(|&v| v as u32)
                    .collect(),
                shares: Shares::Own(rows.map(|row| [first[row], second[row]]).collect()),
            }
        };
        numbers.chunk_by(|a, b| a == b).map(sheet).collect()
    }
}
