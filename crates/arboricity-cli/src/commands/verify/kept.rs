//! A result that `--keep-columns` has written. It has the input's loops and repeats too, so it is read as the
//! input was, and each edge's answer is taken once.

use arboricity::Graph;
use arboricity_io::{Loaded, Purpose};

use super::files::Files;
use super::kind::Kind;
use super::stated::Stated;
use crate::flags::Degree;
use crate::input::{Input, OWNER};

/// The kind of answer in a column of this `name`, which has a number if the input had taken it.
pub fn kind_of(name: &str) -> Option<Kind> {
    let numbered = name
        .rsplit_once('_')
        .filter(|(_, number)| number.parse::<u32>().is_ok());
    match numbered.map_or(name, |(stem, _)| stem) {
        "forest" => Some(Kind::Forests),
        "pseudoforest" => Some(Kind::Pseudoforests),
        "tree" => Some(Kind::Trees),
        OWNER => Some(Kind::Orientation),
        _ => None,
    }
}

/// The place and the kind of the answer among the last `names`.
fn answer(names: &[String], stated: Option<Kind>) -> Option<(usize, Kind)> {
    let mut last = (2..names.len())
        .rev()
        .take(2)
        .map_while(|column| Some((column, kind_of(&names[column])?)));
    last.find_map(|(column, kind)| match (stated, kind) {
        (Some(Kind::Backbone), Kind::Forests) => Some((column, Kind::Backbone)),
        (Some(Kind::Backbone), Kind::Trees) => Some((column, kind)),
        _ => stated
            .is_none_or(|stated| stated == kind)
            .then_some((column, kind)),
    })
}

/// Whether the result's answer is in a column that an ordinary result does not have, and would be passed over.
pub fn is_evident(files: &Files) -> bool {
    answer(&files.header, files.kind).is_some_and(|(column, kind)| {
        kind == Kind::Orientation || files.header[column].contains('_')
    })
}

/// What the result says, if it has the rows of `input`, which are read as they were.
pub fn read(files: &Files, input: &Input, degree: Degree) -> Option<Stated> {
    answer(&files.header, files.kind).filter(|_| files.class.is_none())?;
    let mut options = files.options.clone();
    let ends = input.columns.as_ref().map(|columns| columns.ends.clone());
    options.columns = ends
        .or(options.columns)
        .or(Some(["1", "2"].map(String::from)));
    options.bipartite = input.labels.second_side().is_some();
    options.one_mode = !options.bipartite;
    options.weight = input
        .columns
        .as_ref()
        .and_then(|columns| columns.weight.clone())
        .filter(|_| options.multiplicity.is_none());
    if !options.filters() {
        options.purpose = Purpose::Filter;
    }
    (
        options.format,
        options.encoding,
        options.member,
        options.sheet,
    ) = Default::default();
    (options.header, options.keep_columns) = (Some(true), true);
    let Loaded {
        graph,
        labels,
        rows,
        ..
    } = arboricity_io::read(files.result, &options)
        .ok()?
        .only()
        .ok()?;
    let size = |graph: &Graph| {
        (
            graph.edge_count(),
            graph.loops_dropped(),
            graph.duplicates_merged(),
        )
    };
    let rows = rows.filter(|_| size(&graph) == size(&input.graph))?;
    let (column, kind) = answer(rows.names(), files.kind)?;

    let mut stated = Stated::empty(kind);
    let vertex_of: Vec<u32> = (0..labels.len() as u32)
        .map(|vertex| stated.vertex(&input.labels, &labels.get(vertex)))
        .collect();
    let renamed = graph
        .edges()
        .iter()
        .map(|ends| ends.map(|end| vertex_of[end as usize]));
    stated.places =
        (!graph.is_simple() && renamed.eq(input.graph.edges().iter().copied())).then(Vec::new);
    let mut first = vec![None; graph.edge_count()];
    let [source, target] = rows.ends();
    let take = |pair: [u32; 2], edge: u32, [source, target, cell]: [&str; 3]| {
        let Some(first) = first.get_mut(edge as usize) else {
            return Some(());
        };
        let [u, v] = pair.map(|end| vertex_of[end as usize]);
        let names = |side: &str, end| match options.bipartite {
            true => cell.strip_prefix(side) == Some(end),
            false => cell == end,
        };
        let (ends, class) = match kind {
            Kind::Orientation if names("R:", target) => (degree.apply([u, v]), Some(v)),
            Kind::Orientation if names("L:", source) => (degree.apply([v, u]), Some(u)),
            Kind::Orientation => return None,
            _ if cell.is_empty() => ([u, v], None),
            _ => ([u, v], Some(cell.parse().ok()?)),
        };
        let earlier = first.replace(class);
        if earlier.is_some_and(|earlier: Option<u32>| earlier.is_some() != class.is_some()) {
            return None;
        }
        // A repeat with another answer stays in, for the checker to reject.
        if let Some(class) = class.filter(|_| earlier != Some(class)) {
            stated.rows.push(ends);
            stated
                .places
                .iter_mut()
                .for_each(|places| places.push(edge));
            stated
                .classes
                .extend((kind != Kind::Orientation).then_some(class));
        }
        Some(())
    };
    let taken = rows.map([source, target, column], take).ok()?;
    taken.iter().all(Option::is_some).then_some(stated)
}
