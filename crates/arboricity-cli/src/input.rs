//! Where a run's graphs come from: a graph file, or the result of an earlier command.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use arboricity::Graph;
use arboricity_io::{Columns, Format, Labels, Loaded, ReadOptions, Rows, Sides, read_table};

use crate::words::count;

/// The column that tells the graphs apart in the result for a file of several.
pub const GRAPH_COLUMN: &str = "graph";
/// The column that a kept table gets: the end whose degree counts the edge.
pub const OWNER: &str = "owner";

/// One graph, with what its file says about it.
pub struct Input {
    pub graph: Graph,
    pub labels: Labels,
    /// The weight of each edge, where weights were asked for.
    pub weights: Option<Vec<f64>>,
    /// The vertex of each loop, where repeated edges are parallel edges.
    pub loops: Vec<u32>,
    /// The class of each edge, where the file is a partition.
    pub classes: Option<Vec<u32>>,
    /// Whether the file's directions were given up.
    pub directed: bool,
    pub format: Option<Format>,
    pub columns: Option<Columns>,
    pub sides: Option<Sides>,
    pub notes: Vec<String>,
    /// The table, where it is to be written again.
    pub rows: Option<Rows>,
    /// The coordinates of each vertex, where the file has them.
    pub positions: Option<Vec<[f64; 2]>>,
    /// The graph's line, where the format is graph6.
    pub graph6: Option<String>,
}

pub type Inputs = Box<dyn Iterator<Item = Result<Input>>>;

/// The graphs of a file, or only the one `wanted`.
pub fn graphs(path: &Path, options: &ReadOptions, wanted: Option<u32>) -> Result<Inputs> {
    let mut graphs = arboricity_io::read(path, options)?.map(|loaded| {
        let Loaded {
            graph,
            labels,
            weights,
            loops,
            settled,
            directed,
            format,
            columns,
            notes,
            rows,
            positions,
            graph6,
            ..
        } = loaded?;
        Ok(Input {
            graph,
            labels,
            weights,
            loops,
            sides: settled.sides,
            classes: None,
            directed,
            format: Some(format),
            columns,
            notes,
            rows,
            positions,
            graph6,
        })
    });
    let Some(wanted) = wanted else {
        return Ok(Box::new(graphs));
    };
    let mut seen = 0;
    while let Some(input) = graphs.next().transpose()? {
        if seen == wanted {
            return Ok(one(input));
        }
        seen += 1;
    }
    bail!(
        "{}: there is no graph {wanted}, only {} numbered from 0",
        path.display(),
        count(seen, "graph")
    )
}

/// A partition or an orientation as a graph of its own, whose edges keep their direction.
pub fn result(path: &Path, multi: bool) -> Result<Inputs> {
    let name = path.display();
    let table = read_table(
        path,
        &Labels::numbered(0, 0),
        &["pseudoforest", "forest", GRAPH_COLUMN],
    )?;
    let has = |column| table.others.iter().any(|name| name == column);
    ensure!(
        table.column.is_some() || !has(OWNER),
        "{name}: the rows are not arcs; orient again with --pseudoforests, or without --keep-columns"
    );
    ensure!(
        !matches!(table.column, Some((GRAPH_COLUMN, _))) && !has(GRAPH_COLUMN),
        "{name}: this is the result for several graphs; make it again with --graph N"
    );
    let labels = Labels::from_names(table.unknown)
        .with_context(|| format!("{name}: there are too many labels"))?;
    let (graph, origins) = Graph::with_origins(labels.len(), table.rows, multi)?;
    let classes = table
        .column
        .map(|(_, classes)| origins.iter().map(|&row| classes[row as usize]).collect());
    Ok(one(Input {
        graph,
        labels,
        weights: None,
        loops: Vec::new(),
        sides: None,
        classes,
        directed: false,
        format: None,
        columns: None,
        notes: Vec::new(),
        rows: None,
        positions: None,
        graph6: None,
    }))
}

fn one(input: Input) -> Inputs {
    Box::new(std::iter::once(Ok(input)))
}
