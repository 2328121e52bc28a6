//! Pictures of a partition into forests: an SVG figure and a one-file HTML report.
//!
//! A scene is chosen (the graph, or its witness where the graph is too large), laid out from a
//! fixed seed, and painted. The same arguments give the same bytes. Neither output holds a script
//! or refers to another file, and labels and titles are always written as text.
//!
//! ```
//! use arboricity::{Control, ForestMethod, Graph, forests};
//!
//! let triangle = Graph::simple(3, vec![[0, 1], [1, 2], [2, 0]])?;
//! let answer = forests(&triangle, ForestMethod::Exact, &Control::new())?;
//! let svg = arboricity_io::draw::svg(&triangle, |v| v.to_string(), &answer, "A triangle")?;
//! assert!(svg.contains("Forest 1"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

/// Appends formatted text to a `String`, which cannot fail.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut *$out, format_args!($($format)*));
    }};
}

mod charts;
mod clearance;
mod figure;
mod layout;
mod names;
mod palette;
mod report;
mod scene;
mod wording;

use arboricity::{Forests, Graph};
use scene::{MAX_EDGES, MAX_FORESTS, MAX_VERTICES, Scene};

/// Why there is no picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// Neither the graph nor its witness would be readable. [`html`] never fails this way.
    #[error(
        "neither the graph nor its witness is small enough to draw (at most {MAX_VERTICES} vertices, \
         {MAX_EDGES} edges and {MAX_FORESTS} forests); ask for the .html report, which takes any size, \
         or write the forests as .graphml for Gephi or Cytoscape"
    )]
    TooLarge,
    /// The forests do not have the graph's edges, or the witness names a vertex that it lacks.
    #[error("the forests were computed for another graph")]
    OtherGraph,
}

/// The graph with each forest in its own colour, the witness marked, a legend and a panel per forest.
///
/// `label` names a vertex. Where the graph is too large to be readable, its witness is drawn.
pub fn svg(
    graph: &Graph,
    label: impl Fn(u32) -> String,
    forests: &Forests,
    title: &str,
) -> Result<String, DrawError> {
    check(graph, forests)?;
    let scene = Scene::choose(graph, &label, forests).ok_or(DrawError::TooLarge)?;
    Ok(figure::standalone(
        &scene,
        title,
        &wording::answer(graph, forests),
    ))
}

/// A self-contained page for a graph of any size: the answer and its proof, the forests' sizes, the
/// density along the peeling order and, where [`svg`] has one, a drawing with a switch per forest.
pub fn html(
    graph: &Graph,
    label: impl Fn(u32) -> String,
    forests: &Forests,
    title: &str,
) -> Result<String, DrawError> {
    check(graph, forests)?;
    Ok(report::page(graph, &label, forests, title))
}

fn check(graph: &Graph, forests: &Forests) -> Result<(), DrawError> {
    let fits = forests.partition.forest_of().len() == graph.edge_count()
        && forests
            .witness
            .vertices()
            .iter()
            .all(|&v| (v as usize) < graph.vertex_count());
    if fits {
        Ok(())
    } else {
        Err(DrawError::OtherGraph)
    }
}
