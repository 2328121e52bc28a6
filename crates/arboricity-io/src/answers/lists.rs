//! Lists with a row for each vertex: sets, partitions, layers and capacities.

use arboricity::words::printable;

use super::rows::{Cells, is_named};
use super::{GRAPH, STOPPED, Saved, Table, VERTEX, migrate};
use crate::error::{Fault, quote};
use crate::graph::labels::number;
use crate::graph::real;
use crate::{Labels, Result};

/// The name and the place of each column of numbers.
type Columns = Vec<(&'static str, usize)>;

/// A whole number, also as `3.0` or `1e+05` while a float holds it exactly.
fn whole(cell: &str) -> Option<u64> {
    number(cell.as_bytes()).or_else(|| {
        let value: f64 = cell.parse().ok()?;
        ((value as u64).min((1 << 53) - 1) as f64 == value).then_some(value as u64)
    })
}

/// The place of the labels, and the name and the place of each column, by a header. The names may be in any case and
/// order, as after a pass through a spreadsheet or a data frame.
fn by_header(cells: &Cells, names: &[&'static str]) -> Result<(usize, Columns), Fault> {
    let place = |name| cells.row.iter().position(|cell| is_named(cell, name));
    let vertex = place(VERTEX).unwrap_or(0);
    if names.is_empty() && place("layer").is_some() {
        return Err(Fault::new(
            "this is a table of layers, and no vertex set; check it with --kind layers",
        ));
    }
    let only = (names.len() == 1).then_some(usize::from(vertex == 0));
    let required = names
        .iter()
        .map(|&name| Some((name, place(name).or(only)?)));
    let optional = [STOPPED, GRAPH]
        .into_iter()
        .filter_map(|name| Some((name, place(name)?)));
    let columns: Option<_> = required.chain(optional.map(Some)).collect();
    let missing = || {
        Fault::new(format!(
            "expected the columns {VERTEX}, {}",
            names.join(", ")
        ))
    };
    Ok((vertex, columns.ok_or_else(missing)?))
}

impl Saved {
    /// Rows of a label and a whole number for each of `names`, and with `is_numbered` that of a graph. A first row
    /// `vertex` is a header if the list `has_header`, or else if that is none of the `labels`.
    pub(super) fn vertices(
        &self,
        labels: &Labels,
        names: &[&'static str],
        has_header: bool,
        is_numbered: bool,
    ) -> Result<Table> {
        let in_order = names.iter().copied().chain(is_numbered.then_some(GRAPH));
        let mut columns: Columns = in_order.zip(1..).collect();
        let (mut numbers, mut place, mut is_first) = (Vec::new(), 0, true);
        // The labels end to end, as a string for each would take more memory than the graph.
        let (mut text, mut starts) = (String::new(), vec![0]);
        let is_tabbed = self.for_each_cells(columns.len() + 1, labels, |cells| {
            let (whole_label, is_lone) = (cells.label(place), cells.row.len() == 1);
            // A lone field may hold a label and its number.
            let split = (is_lone && columns.len() == 1)
                .then(|| whole_label.rsplit_once([' ', ',', ';']))
                .flatten();
            let label = match split {
                Some((label, _)) if labels.find(label).is_none() => {
                    label.trim_end_matches([' ', ','])
                }
                Some((label, _)) => label,
                None => &whole_label,
            };
            let field = |at| split.map_or_else(|| cells.label(at), |(_, field)| field.into());
            let bad = columns.iter().find(|&&(_, at)| whole(&field(at)).is_none());
            let is_known = || labels.find(label).is_some();
            if label.starts_with(['#', '%']) && !is_known() && (bad.is_some() || !is_numbered) {
                return Ok(());
            }
            let names_vertex = || cells.row.iter().any(|cell| is_named(cell, VERTEX));
            let is_header = std::mem::take(&mut is_first)
                && match bad {
                    Some(&(_, at)) => names_vertex() || !is_known() && !field(at).is_empty(),
                    None if columns.is_empty() => {
                        names_vertex() && (has_header || !is_lone || !is_known())
                    }
                    None => names_vertex() && !is_known() && !is_numbered && names.len() > 1,
                };
            match bad {
                _ if is_header => (place, columns) = by_header(&cells, names)?,
                Some(&(name, at)) => {
                    let (label, found) = (quote(label), quote(&*field(at)));
                    return Err(Fault::new(format!(
                        "expected a whole number for the {name} of {label}, found {found}"
                    )));
                }
                None => {
                    numbers.extend(columns.iter().filter_map(|&(_, at)| whole(&field(at))));
                    text.push_str(label);
                    starts.push(text.len());
                }
            }
            Ok(())
        })?;
        let written = starts.windows(2).map(|own| &text[own[0]..own[1]]);
        let is_guarded = is_tabbed && migrate::are_guarded(written.clone());
        let mut table = Table::default();
        for label in written {
            let label = if is_guarded {
                migrate::unguarded(label, labels)
            } else {
                label
            };
            let vertex = table.vertex(labels, label);
            table.rows.push([vertex; 2]);
        }
        let column = |at| {
            numbers
                .iter()
                .skip(at)
                .step_by(columns.len())
                .copied()
                .collect()
        };
        table.columns = (0..columns.len())
            .map(|at| (columns[at].0, column(at)))
            .collect();
        Ok(table)
    }

    /// The weight or the size of each vertex, which is its `noun`, from lines of a label and a number. Those that are not listed
    /// have the `default`, and only where that is 0 may the others be.
    pub fn amounts(&self, labels: &Labels, noun: &str, default: f64) -> Result<Vec<f64>> {
        let (mut listed, mut is_first) = (vec![None; labels.len()], true);
        self.for_each_cells(2, labels, |cells| {
            let [first, second] = [0, 1].map(|column| cells.label(column));
            // A lone field may hold a label and its number.
            let split = [';', ' ', ',']
                .into_iter()
                .find_map(|mark| first.rsplit_once(mark))
                .filter(|_| cells.row.len() == 1);
            let (label, cell) = split.map_or((&*first, &*second), |(label, cell)| {
                (label.trim_end_matches([' ', ',']), cell)
            });
            let label = if cells.is_tabbed {
                migrate::unguarded(label, labels)
            } else {
                label
            };
            let (vertex, amount) = (
                labels.meant(label),
                real(cell.trim().as_bytes()).filter(|own| own.is_finite()),
            );
            let is_remark = vertex.is_err() && label.starts_with(['#', '%']);
            if is_remark
                || std::mem::take(&mut is_first)
                    && amount.is_none()
                    && (vertex.is_err() || label == VERTEX)
            {
                return Ok(());
            }
            let (name, least) = (
                quote(label),
                if default == 0.0 {
                    "of 0 or more"
                } else {
                    "above 0"
                },
            );
            let amount = amount
                .filter(|&own| own > 0.0 || own == default)
                .ok_or_else(|| {
                    Fault::new(format!(
                        "expected a number {least} for the {noun} of {name}, found {}",
                        quote(cell)
                    ))
                })?;
            match listed[vertex.map_err(Fault::new)? as usize].replace(amount) {
                Some(earlier) if earlier != amount => {
                    Err(Fault::new(format!("vertex {name} has two {noun}s")))
                }
                _ => Ok(()),
            }
        })?;
        Ok(listed
            .into_iter()
            .map(|own| own.unwrap_or(default))
            .collect())
    }

    /// The capacity of each vertex, from lines of a label and a whole number. Those that are not listed have the `default`.
    pub fn capacities(&self, labels: &Labels, default: Option<u32>) -> Result<Vec<u32>> {
        let table = self.vertices(labels, &["capacity"], false, false)?;
        let refusal = |vertex, fault: &str| {
            let name = printable(&table.label(labels, vertex));
            Fault::new(fault.replace('@', &name)).in_file(&self.name)
        };
        let mut listed = vec![None; labels.len()];
        listed[..labels.first_member() as usize].fill(Some(0));
        for (&[vertex, _], &capacity) in table.rows.iter().zip(table.column("capacity")) {
            let own = listed.get_mut(vertex as usize);
            // A machine that no job may take is idle.
            if own.is_none() && labels.first_member() > 0 {
                continue;
            }
            let own = own.ok_or_else(|| refusal(vertex, "the graph has no vertex '@'"))?;
            let capacity = u32::try_from(capacity).unwrap_or(u32::MAX);
            if own
                .replace(capacity)
                .is_some_and(|earlier| earlier != capacity)
            {
                return Err(refusal(vertex, "vertex @ has two capacities"));
            }
        }
        let unlisted = |vertex| {
            refusal(
                vertex,
                "vertex @ has no capacity; list it, or give --default-capacity",
            )
        };
        let capacity =
            |(vertex, own): (u32, Option<u32>)| own.or(default).ok_or_else(|| unlisted(vertex));
        (0..).zip(listed).map(capacity).collect()
    }
}
