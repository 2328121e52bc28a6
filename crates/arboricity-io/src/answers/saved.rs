//! A result, a proof or another small table on disk, and how its rows for edges are read.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use arboricity::{Form, Graph, Repeats};
use rayon::prelude::*;

use super::{GRAPH, STOPPED, Table, columns, migrate, rows};
use crate::bytes::{self, Bytes};
use crate::container::{self, Source, Written};
use crate::error::{Fault, quote};
use crate::graph::{Known, Wanted};
use crate::options::Request;
use crate::read::no_graph;
use crate::{Cause, Format, Graphs, Labels, Loaded, Purpose, ReadOptions, Result, format};

/// A file that can be read more than once. One from a pipe is held in memory for that.
#[derive(Clone, Debug)]
pub struct Saved {
    pub(super) name: String,
    pub(super) data: Data,
    /// The file in the zip archive that `data` is.
    pub(super) member: Option<&'static str>,
    pub(super) is_zip: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Data {
    /// A regular file, or a folder of Parquet parts.
    Path(PathBuf),
    Memory(Arc<[u8]>),
}

impl Saved {
    /// The file or the folder of Parquet parts at `path`, or standard input for `-`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let (path, options) = (path.as_ref(), ReadOptions::default());
        let is_named = path != Path::new("-");
        let mut saved = Self {
            name: path.to_string_lossy().into_owned(),
            data: Data::Path(path.into()),
            member: None,
            is_zip: false,
        };
        if !(is_named && path.is_dir()) {
            let (name, bytes) = bytes::open(path)?;
            let plain = bytes::decompress(Box::new(bytes::Watched::new(bytes, &options)));
            let plain = plain.map_err(|fault| fault.in_file(&name))?;
            saved.is_zip = plain.start.starts_with(b"PK\x03\x04");
            if !(is_named && path.is_file()) || saved.is_zip && plain.was_compressed {
                let all = bytes::take_all(plain.bytes).map_err(|fault| fault.in_file(&name))?;
                saved.data = Data::Memory(all.into());
            }
            saved.name = name;
        }
        Ok(saved)
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn graphs(&self, options: &ReadOptions) -> Result<Graphs> {
        match &self.data {
            Data::Path(path) => crate::read(path, options),
            Data::Memory(all) => crate::read_from(&self.name, Cursor::new(all.clone()), options),
        }
    }

    /// Its graph, and any second one, as the `options` have them read, but with weights. Unless those are asked for, a file may lack them, and a
    /// note says what is wrong with any that it has.
    pub fn with_any_weights(&self, options: &ReadOptions) -> Result<Vec<Loaded>> {
        let is_asked = options.weighted || options.weight.is_some() || options.repeats.is_some();
        let weighted = ReadOptions {
            weighted: true,
            purpose: Purpose::Heaviest,
            ..options.clone()
        };
        let read = |options| self.graphs(options)?.take(2).collect::<Result<Vec<_>>>();
        read(&weighted).or_else(|error| {
            let mut all = if is_asked {
                return Err(error);
            } else {
                read(options)?
            };
            let why = error.cause;
            if !matches!(why, Cause::Unweighted(_)) && weighted.check().is_ok() {
                all[0]
                    .notes
                    .push(format!("the result has no weights: {why}"));
            }
            Ok(all)
        })
    }

    /// Whether it is a graph file, and not a table.
    pub fn is_document(&self) -> bool {
        let format = |written: Written| match written {
            Written::Text(mut text) => {
                format::detect_result(&mut text, &self.name).map(is_document)
            }
            #[cfg(feature = "parquet")]
            Written::Parquet(_) => Ok(false),
        };
        self.with_content(format).unwrap_or(false)
    }

    /// What the edges of a graph file say of an answer about vertices, under this `noun`. Those that say nothing are left out.
    pub fn marked_edges(&self, labels: &Labels, noun: &'static str) -> Result<Table> {
        let (mut table, mut values) = self.read((&labels.prefixed(), &[]), &[noun])?;
        values.resize(
            if table.title.is_some() {
                table.rows.len()
            } else {
                0
            },
            f64::NAN,
        );
        let marked = table
            .rows
            .iter()
            .copied()
            .zip(values)
            .filter(|own| !own.1.is_nan());
        (table.rows, values) = marked.unzip();
        self.require_whole(&table, labels, noun, &values, (u32::MAX - 1).into())?;
        table.classes = Some(values.into_iter().map(|own| own as u32).collect());
        if table.others.iter().any(|name| name == STOPPED) {
            table.columns.push((STOPPED, vec![1]));
        }
        Ok(table)
    }

    /// Shows `take` the bytes of the file, and its place on disk if it has one.
    pub(super) fn with_bytes<T>(
        &self,
        take: impl FnOnce(Bytes, Option<&Path>) -> Result<T, Fault>,
    ) -> Result<T> {
        let read = || match (&self.data, self.member) {
            (_, Some(member)) => {
                super::archive::with_member(&self.data, member, |bytes| take(bytes, None))
            }
            (Data::Memory(all), None) => take(Box::new(Cursor::new(all.clone())), None),
            (Data::Path(path), None) => {
                let file = std::fs::File::open(path).map_err(Cause::Io)?;
                take(
                    Box::new(bytes::Watched::new(file, &ReadOptions::default())),
                    Some(path),
                )
            }
        };
        read().map_err(|fault| fault.in_file(&self.name))
    }

    pub(super) fn with_content<T>(
        &self,
        parse: impl FnOnce(Written) -> Result<T, Fault>,
    ) -> Result<T> {
        let (name, options) = (&*self.name, ReadOptions::default());
        self.with_bytes(|bytes, path| {
            let source = Source {
                name,
                bytes,
                path,
                depth: 0,
            };
            parse(container::open_result(source, &options)?)
        })
    }

    /// The table of a solution or a proof of this `form`, other than classes, for the graph with these `labels` and
    /// `edges`. With `is_numbered`, it is one for several graphs.
    pub fn table(
        &self,
        form: Form,
        (labels, edges): (&Labels, &[[u32; 2]]),
        is_solution: bool,
        is_numbered: bool,
    ) -> Result<Table> {
        let [first, second] = match (form, columns(form)) {
            (Form::Components, &[flags, numbers]) => {
                return self.components((labels, edges), [flags, numbers]);
            }
            (Form::Sheets, _) => return self.sheets(labels),
            (Form::Owners, _) if labels.first_member() > 0 => return self.assigned(labels),
            (Form::Owners, _) => return self.edges((labels, edges), &[], None),
            (Form::Shares, &[first, second]) => [first, second],
            (_, names) => return self.vertices(labels, names, is_solution, is_numbered),
        };
        let mut table = self.edges((labels, edges), &[], None)?;
        for name in [first, second] {
            if !self.add_column(&mut table, (labels, edges), name)? {
                let words = format!("a certificate has the columns {first} and {second}");
                return Err(Fault::new(words).in_file(&self.name));
            }
        }
        Ok(table)
    }

    /// The rows of a sparse set. Their classes are the `flags`, and their further column, which may have gaps, the `numbers`.
    fn components(
        &self,
        known: (&Labels, &[[u32; 2]]),
        [flags, numbers]: [&'static str; 2],
    ) -> Result<Table> {
        let (table, values) = rayon::join(
            || self.edges(known, &[], Some(flags)),
            || self.numbers(known, numbers),
        );
        let (mut table, mut values) = (table?, values?.unwrap_or_default());
        let Some(count) = table
            .classes
            .as_ref()
            .map(Vec::len)
            .or(table.is_empty().then_some(0))
        else {
            let words = format!("a sparse set has the columns {flags} and {numbers}");
            return Err(Fault::new(words).in_file(&self.name));
        };
        values.resize(count, f64::NAN);
        values
            .iter_mut()
            .filter(|own| own.is_nan())
            .for_each(|own| *own = u32::MAX.into());
        self.require_whole(&table, known.0, numbers, &values, u32::MAX.into())?;
        table
            .columns
            .push((numbers, values.into_iter().map(|own| own as u64).collect()));
        Ok(table)
    }

    /// The rows for edges, in any format that holds them. Their classes are in the column that a user has `chosen`, by
    /// name or by its position from 1, or else in the first of `names` that there is, or else in the only further one.
    pub fn edges(
        &self,
        known: (&Labels, &[[u32; 2]]),
        names: &[&str],
        chosen: Option<&str>,
    ) -> Result<Table> {
        let (mut table, rest) =
            self.read(known, chosen.as_ref().map_or(names, std::slice::from_ref))?;
        // In a graph file, `weight` is the input's.
        table.is_weighted = table.format.is_some_and(is_document)
            && table.others.iter().any(|name| name == "weight");
        if table.title.is_none() && (chosen.is_some() || table.is_weighted) {
            table.classes = None;
        }
        if table.classes.is_some() {
            let name = table
                .title
                .as_deref()
                .or(names.first().copied())
                .unwrap_or_default();
            self.require_whole(&table, known.0, name, &rest, u32::MAX.into())?;
        }
        if let Some(classes) = &mut table.classes {
            classes.extend(rest.iter().map(|&value| value as u32));
        }
        Ok(table)
    }

    /// The numbers in the column or attribute of this `name`, if there is one.
    pub fn numbers(&self, known: (&Labels, &[[u32; 2]]), name: &str) -> Result<Option<Vec<f64>>> {
        let (table, rest) = self.read(known, &[name])?;
        let is_there = table.title.is_some() || table.is_empty();
        let first = table.classes.into_iter().flatten().map(f64::from);
        Ok(is_there.then(|| first.chain(rest).collect()))
    }

    /// Adds a column of whole numbers to the `table` of edges, and says whether the file has it.
    pub fn add_column(
        &self,
        table: &mut Table,
        known: (&Labels, &[[u32; 2]]),
        name: &'static str,
    ) -> Result<bool> {
        let Some(values) = self.numbers(known, name)? else {
            return Ok(false);
        };
        self.require_whole(table, known.0, name, &values, (1 << 53) - 1)?;
        table
            .columns
            .push((name, values.into_iter().map(|value| value as u64).collect()));
        Ok(true)
    }

    /// Passes when the `values` of the last rows of `table` are whole numbers up to the `largest`.
    fn require_whole(
        &self,
        table: &Table,
        labels: &Labels,
        name: &str,
        values: &[f64],
        largest: u64,
    ) -> Result<()> {
        let mut from_the_end = values.iter().rev();
        let Some(back) =
            from_the_end.rposition(|&value| (value as u64).min(largest) as f64 != value)
        else {
            return Ok(());
        };
        let ends = table
            .rows
            .iter()
            .nth_back(back)
            .copied()
            .unwrap_or_default();
        let [u, v] = ends.map(|end| quote(&*table.label(labels, end)));
        let words =
            format!("the {name} of edge {u} {v} must be a whole number from 0 to {largest}");
        Err(Fault::new(words).in_file(&self.name))
    }

    /// The table has the values of the rows that repeat the known edges as its classes, and the rest come beside it.
    fn read(
        &self,
        (labels, edges): (&Labels, &[[u32; 2]]),
        names: &[&str],
    ) -> Result<(Table, Vec<f64>)> {
        self.with_content(|written| {
            let request = Request {
                options: &ReadOptions::default(),
                wanted: Wanted::Class(names),
                known: Some(Known { labels, edges }),
            };
            let (listing, format, is_tabbed) = match written {
                Written::Text(mut text) => {
                    let format = format::detect_result(&mut text, &self.name)?;
                    let is_table = matches!(format, Format::EdgeList | Format::Tsv | Format::Csv);
                    let is_tabbed = is_table && rows::first_row(text.head()).0 == Some(b'\t');
                    let listings = format::parse(&mut text, format, request)?;
                    (
                        listings.into_iter().next().ok_or_else(no_graph)?,
                        format,
                        is_tabbed,
                    )
                }
                #[cfg(feature = "parquet")]
                Written::Parquet(mut table) => (
                    crate::layout::read(&mut table, Format::Parquet, request)?,
                    Format::Parquet,
                    false,
                ),
            };
            let (own, mut rows, echo) = (&listing.labels, listing.edges, listing.echo);
            // A header may declare millions of vertices that no row names.
            let is_dense = own.len() <= 2 * rows.len();
            let all = || (0..own.len() as u32).map(|vertex| own.get(vertex));
            let is_guarded = is_tabbed && !own.is_numeric() && migrate::are_guarded(all());
            let label = |vertex| match own.get(vertex) {
                written if is_guarded => migrate::unguarded(&written, labels).to_owned().into(),
                written => written,
            };
            let find = |vertex| labels.find(&label(vertex));
            let mut vertex_of: Vec<Option<u32>> = match is_dense {
                true => (0..own.len() as u32).into_par_iter().map(find).collect(),
                false => vec![None; own.len()],
            };
            let mut table = Table {
                format: Some(format),
                ..Table::default()
            };
            for end in rows.as_flattened_mut() {
                *end = *vertex_of[*end as usize]
                    .get_or_insert_with(|| table.vertex(labels, &label(*end)));
            }
            let is_present =
                !echo.classes.is_empty() || listing.values.iter().any(|value| !value.is_nan());
            let has_classes =
                is_present || listing.classes.found.is_some() && rows.len() + echo.count == 0;
            table.is_in_order = rows.is_empty() && echo.count == edges.len().max(1);
            if !table.is_in_order {
                rows.splice(..0, edges[..echo.count].iter().copied());
            }
            table.classes = (has_classes && !names.is_empty()).then_some(echo.classes);
            table.title = listing.classes.title.filter(|_| table.classes.is_some());
            (table.rows, table.others) = (rows, listing.classes.others);
            Ok((table, listing.values))
        })
    }

    /// An orientation or a partition as a graph of its own, whose edges keep their direction.
    pub fn into_graph(self, repeats: Repeats) -> Result<Loaded> {
        let table = self.edges(
            (&Labels::numbered(0, 0), &[]),
            &["pseudoforest", "forest", GRAPH],
            None,
        )?;
        let has = |name| {
            table
                .others
                .iter()
                .chain(&table.title)
                .any(|own| own == name)
        };
        let refusal = |words: &str| Fault::new(words).in_file(&self.name);
        if has(GRAPH) {
            return Err(refusal(
                "this is the result for several graphs; make it again with --graph N",
            ));
        } else if has("owner") && table.classes.is_none() {
            return Err(refusal(
                "the rows are not arcs; orient again with --pseudoforests, or without --keep-columns",
            ));
        }
        let labels = Labels::from_names(table.unknown)
            .ok_or_else(|| refusal("there are too many labels"))?;
        let traced = Graph::traced(labels.len(), table.rows, repeats);
        let (graph, origins) = traced.map_err(|error| Fault::from(error).in_file(&self.name))?;
        let of_edges =
            |classes: Vec<u32>| origins.iter().map(|&row| classes[row as usize]).collect();
        Ok(Loaded {
            format: table.format.unwrap_or(Format::EdgeList),
            classes: table.classes.map(of_edges),
            ..Loaded::plain(graph, labels)
        })
    }
}

fn is_document(format: Format) -> bool {
    matches!(
        format,
        Format::Json | Format::GraphMl | Format::Gexf | Format::Gml | Format::Dot
    )
}
