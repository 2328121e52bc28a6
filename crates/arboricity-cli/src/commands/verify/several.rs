//! A file for several graphs, whose last column numbers the graph. It is read once, under its own labels.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use arboricity_io::Labels;
use arboricity_io::answers::{GRAPH, Saved, Table};

pub struct Several {
    table: Table,
    /// The rows of each graph that has not been taken.
    rows: BTreeMap<u64, Vec<usize>>,
}

impl Several {
    /// For the `table` that was read from a `file`.
    pub fn new(file: &Saved, mut table: Table) -> Result<Self> {
        ensure!(
            table.is_numbered() || table.is_empty(),
            "{}: there is no column '{GRAPH}', and the file has several graphs; pick one with --graph N",
            file.name()
        );
        if table.column(GRAPH).len() < table.rows.len() {
            file.add_column(&mut table, (&Labels::numbered(0, 0), &[]), GRAPH)?;
        }
        let mut rows = BTreeMap::<_, Vec<_>>::new();
        for (row, &number) in table.column(GRAPH).iter().enumerate() {
            rows.entry(number).or_default().push(row);
        }
        Ok(Self { table, rows })
    }

    /// Takes the rows of graph `number`, which has these `labels`.
    pub fn take(&mut self, number: u32, labels: &Labels) -> Table {
        self.table.part(
            &self.rows.remove(&number.into()).unwrap_or_default(),
            labels,
        )
    }

    /// The first graph that the file speaks of, and that has not been taken.
    pub fn left_over(&self) -> Option<u64> {
        self.rows.keys().next().copied()
    }
}
