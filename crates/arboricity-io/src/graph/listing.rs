//! What a parser hands over: edges as the file lists them.

use std::ops::Range;

use arboricity::MAX_EDGES;

use super::labels::{Names, Words, plain_number, renumber};
use super::parts::Keys;
use super::{Echo, is_symmetric, merge_mirrors, parse_value};
use crate::error::{Fault, quote};
use crate::names::Kinship;
use crate::{Columns, Format, Integer, Labels, Rows};

/// The ends of a row that is no edge.
pub(crate) const GAP: [u32; 2] = [u32::MAX; 2];

/// A graph as its file lists it, with direction, loops and repeats.
#[derive(Debug)]
pub(crate) struct Listing {
    pub labels: Labels,
    pub edges: Vec<[u32; 2]>,
    /// The wanted attribute of each edge, NaN where it has none. Empty if none is wanted.
    pub values: Vec<f64>,
    /// What a result has beside its ends.
    pub classes: Classes,
    /// The rows of a result that come before `edges`.
    pub echo: Echo,
    /// For each row that was skipped, how many edges came before it.
    pub gaps: Vec<usize>,
    /// What is known about the two columns, if it is an edge list.
    pub ends: Option<Ends>,
    /// The table, if it is an edge list and was asked for.
    pub rows: Option<Box<Rows>>,
    /// The coordinates of each vertex, where the file has them for all.
    pub positions: Option<Vec<[f64; 2]>>,
    /// The line of graph6 that it is.
    pub graph6: Option<String>,
    /// What was taken from a table of more than two columns.
    pub columns: Option<Columns>,
    /// The format, where reading told it more exactly than detection.
    pub format: Option<Format>,
    /// The part of each edge, if the table is read by a column.
    pub keys: Option<Keys>,
    /// See [`Labels::types`].
    pub types: [Option<Integer>; 2],
    /// See [`Settled::job_column`](crate::Settled::job_column).
    pub job_column: Option<usize>,
    pub directed: bool,
    pub notes: Vec<String>,
}

/// The two columns of an edge list.
#[derive(Debug)]
pub(crate) struct Ends {
    pub names: Option<[String; 2]>,
    pub kinship: Kinship,
}

/// The further columns or attributes of a result.
#[derive(Debug, Default)]
pub(crate) struct Classes {
    /// Which of the wanted names the class was found under, if any.
    pub found: Option<usize>,
    /// What the file calls that column or attribute.
    pub title: Option<String>,
    /// The names of all others, or their positions.
    pub others: Vec<String>,
}

impl Listing {
    pub fn new(labels: Labels, edges: Vec<[u32; 2]>, values: Vec<f64>) -> Self {
        Self {
            labels,
            edges,
            values,
            classes: Classes::default(),
            echo: Echo::default(),
            gaps: Vec::new(),
            ends: None,
            rows: None,
            positions: None,
            graph6: None,
            columns: None,
            format: None,
            keys: None,
            types: [None; 2],
            job_column: None,
            directed: false,
            notes: Vec::new(),
        }
    }

    /// The graph of a matrix's `entries`, whose columns count within the second side if there is one.
    /// Where every entry has its mirror image, with its value, the two are one edge. Otherwise the graph is directed.
    pub fn of_matrix(labels: Labels, mut entries: Edges) -> Self {
        let is_one_mode = labels.second_side().is_none();
        let is_symmetric = is_one_mode && is_symmetric(&entries);
        if is_symmetric {
            merge_mirrors(&mut entries);
        }
        let mut listing = Self {
            directed: is_one_mode && !is_symmetric,
            ..Self::new(labels, entries.ends, entries.values)
        };
        listing.offset_right_side();
        listing
    }

    /// The ends of each row, with a [`GAP`] for one that was skipped.
    pub fn pairs(&self) -> Result<Vec<[u32; 2]>, Fault> {
        let (mut pairs, mut start) = (Vec::new(), 0);
        pairs.try_reserve_exact(self.edges.len() + self.gaps.len())?;
        for &gap in &self.gaps {
            pairs.extend_from_slice(&self.edges[std::mem::replace(&mut start, gap)..gap]);
            pairs.push(GAP);
        }
        pairs.extend_from_slice(&self.edges[start..]);
        Ok(pairs)
    }

    /// Skips the rows that `keeps` turns down, by their place and their ends, and counts them.
    pub fn retain(&mut self, keeps: impl Fn(usize, [u32; 2]) -> bool) -> usize {
        let (mut earlier, mut kept) = (std::mem::take(&mut self.gaps).into_iter().peekable(), 0);
        for row in 0..self.edges.len() {
            while earlier.next_if_eq(&row).is_some() {
                self.gaps.push(kept);
            }
            if !keeps(row, self.edges[row]) {
                self.gaps.push(kept);
                continue;
            }
            self.edges[kept] = self.edges[row];
            if let Some(&value) = self.values.get(row) {
                self.values[kept] = value;
            }
            if let Some(keys) = &mut self.keys {
                keys.of_edge[kept] = keys.of_edge[row];
            }
            kept += 1;
        }
        self.gaps.extend(earlier.map(|_| kept));
        self.values.truncate(kept);
        self.keys
            .iter_mut()
            .for_each(|keys| keys.of_edge.truncate(kept));
        self.edges.drain(kept..).len()
    }

    /// Numbers the vertices in these `columns` of the edges anew, as a file with only their labels would have them.
    pub fn names_in(&mut self, columns: Range<usize>) -> Result<Names, Fault> {
        if self.labels.is_numeric() {
            for end in self
                .edges
                .iter_mut()
                .flat_map(|ends| &mut ends[columns.clone()])
            {
                *end = self.labels.number(*end).unwrap_or(0);
            }
            self.positions = None;
            return Ok(renumber(&mut self.edges, columns));
        }
        let (mut words, mut places) = (Words::default(), vec![None; self.labels.len()]);
        for end in self
            .edges
            .iter_mut()
            .flat_map(|ends| &mut ends[columns.clone()])
        {
            *end = match &mut places[*end as usize] {
                Some(place) => *place,
                place => *place.insert(words.intern(self.labels.get(*end).as_bytes())?),
            };
        }
        self.positions = None;
        let Some(numbers) = words.iter().map(plain_number).collect::<Option<Vec<u32>>>() else {
            return Ok(Names::Words(words.into()));
        };
        let ends = self
            .edges
            .iter_mut()
            .flat_map(|ends| &mut ends[columns.clone()]);
        ends.for_each(|end| *end = numbers[*end as usize]);
        Ok(renumber(&mut self.edges, columns))
    }

    /// Which of the labels each vertex has, where parts have vertices of their own.
    fn origins(&self) -> Option<&[u32]> {
        Some(&self.keys.as_ref()?.vertices.as_ref()?[0])
    }

    pub fn vertex_count(&self) -> usize {
        self.origins().map_or(self.labels.len(), <[u32]>::len)
    }

    /// Says in a `fault` that it lies in the edge with these `ends`.
    pub fn blame(&self, ends: [u32; 2], fault: Fault) -> Fault {
        let [u, v] = ends.map(|end| {
            quote(
                &*self
                    .labels
                    .get(self.origins().map_or(end, |all| all[end as usize])),
            )
        });
        fault.within(&format!("edge {u} {v}"))
    }

    /// Moves the second ends, if they count within a side of their own, behind the first side.
    pub fn offset_right_side(&mut self) {
        if let Some(first) = self.labels.second_side() {
            self.edges.iter_mut().for_each(|[_, v]| *v += first);
            self.notes.push(
                "the two sides are separate vertex sets, labelled L:... and R:...".to_owned(),
            );
        }
    }
}

/// Refuses more edges than a graph can have.
pub(crate) fn check_edge_count(count: usize) -> Result<(), Fault> {
    if count > MAX_EDGES {
        Err(arboricity::Error::TooManyEdges(count).into())
    } else {
        Ok(())
    }
}

/// Edges between numbered vertices, with a value each if values are wanted.
#[derive(Debug, Default)]
pub(crate) struct Edges {
    pub ends: Vec<[u32; 2]>,
    pub values: Vec<f64>,
}

impl Edges {
    pub fn append(&mut self, more: &Self) -> Result<(), Fault> {
        check_edge_count(self.ends.len() + more.ends.len())?;
        self.ends.try_reserve(more.ends.len())?;
        self.values.try_reserve(more.values.len())?;
        self.ends.extend_from_slice(&more.ends);
        self.values.extend_from_slice(&more.values);
        Ok(())
    }

    /// Adds the entry of a matrix, which is an edge unless it is zero.
    #[inline]
    pub fn push_entry(
        &mut self,
        ends: [u32; 2],
        value: f64,
        keeps_value: bool,
    ) -> Result<(), Fault> {
        if value != 0.0 {
            check_edge_count(self.ends.len() + 1)?;
            self.ends.try_reserve(1)?;
            self.ends.push(ends);
            if keeps_value {
                self.values.push(value);
            }
        }
        Ok(())
    }

    /// Adds the weight in `field`.
    pub fn push_value(&mut self, field: Option<&[u8]>) -> Result<(), Fault> {
        self.values.push(parse_value(field.unwrap_or_default())?);
        Ok(())
    }
}
