//! Pictures of an answer: an SVG figure and a one-file HTML report.
//!
//! A [`Picture`] shows any claim that the checker accepts. Scenes are chosen (the graph, and where that is large its
//! witness), laid out from a fixed seed, and painted. The same arguments give the same bytes. Neither output holds a
//! script or refers to another file, and labels and titles are always written as text.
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
mod key;
mod layout;
mod names;
mod page;
mod paint;
mod palette;
mod report;
mod scene;
mod sentences;
mod subject;
mod wording;

use arboricity::verify::{self, Claim, Rejection, Verdict};
use arboricity::{Forests, Graph};
use page::Block;
use scene::{OVERVIEW, Scene};
use subject::Subject;

/// Why there is no picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// Neither the graph nor its witness would be readable. [`html`] never fails this way.
    #[error(
        "neither the graph nor its witness is small enough to draw (at most {} vertices and {} edges); ask for the .html \
         report, which takes any size, or write the result as .graphml for Gephi or Cytoscape",
        OVERVIEW.vertices,
        OVERVIEW.edges
    )]
    TooLarge,
    /// The forests do not have the graph's edges, or the witness names a vertex that it lacks.
    #[error("the forests were computed for another graph")]
    OtherGraph,
    /// The positions are not one finite point for each vertex.
    #[error("the positions must be two finite numbers for each vertex")]
    BadPositions,
}

/// A valid result, and how to show it.
///
/// ```
/// use arboricity::verify::Claim;
/// use arboricity::{Graph, Repeats};
/// use arboricity_io::draw::Picture;
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let claim = Claim::Orientation { arcs: triangle.edges(), witness: Some(&[0, 1, 2]) };
/// let corners = [[0.0, 0.0], [2.0, 0.0], [1.0, 1.7]];
/// let svg = Picture::new(&triangle, claim)?.titled("A round").at(&corners)?.svg()?;
/// assert!(svg.contains("maximum indegree 1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Picture<'a> {
    graph: &'a Graph,
    claim: Claim<'a>,
    verdict: Verdict,
    label: Box<dyn Fn(u32) -> String + 'a>,
    title: &'a str,
    positions: Option<&'a [[f64; 2]]>,
    is_outward: bool,
}

impl<'a> Picture<'a> {
    /// Has the checker confirm the `claim`. Vertices go by their numbers, and there is no title.
    pub fn new(graph: &'a Graph, claim: Claim<'a>) -> Result<Self, Rejection> {
        Ok(Self {
            graph,
            claim,
            verdict: verify::check(graph, claim)?,
            label: Box::new(|v| v.to_string()),
            title: "",
            positions: None,
            is_outward: false,
        })
    }

    /// What the checker has found.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// With this name for each vertex.
    #[must_use]
    pub fn labelled(self, label: impl Fn(u32) -> String + 'a) -> Self {
        Self {
            label: Box::new(label),
            ..self
        }
    }

    /// With this heading.
    #[must_use]
    pub fn titled(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// With each vertex at its own position, in any unit. The first axis points right, and the second up.
    pub fn at(self, positions: &'a [[f64; 2]]) -> Result<Self, DrawError> {
        let fits = positions.len() == self.graph.vertex_count()
            && positions.as_flattened().iter().all(|at| at.is_finite());
        fits.then_some(Self {
            positions: Some(positions),
            ..self
        })
        .ok_or(DrawError::BadPositions)
    }

    /// With the arrows of an orientation pointing away from the ends that own them, if `is_outward`.
    #[must_use]
    pub fn outward(self, is_outward: bool) -> Self {
        Self { is_outward, ..self }
    }

    /// The figure: the answer in words, the drawing with its key, and a panel for each of several forests or trees.
    pub fn svg(&self) -> Result<String, DrawError> {
        let subject = self.subject();
        let (scenes, sentences) = (
            Scene::choose(&subject, self.positions),
            self.sentences(&subject),
        );
        let mut blocks = vec![Block::heading(self.title, &sentences)];
        for (earlier, scene) in scenes.iter().enumerate() {
            blocks.extend(
                scene
                    .notes(earlier)
                    .map(|note| Block::default().with_note(&note)),
            );
            blocks.extend(figure::blocks(scene, &self.label));
        }
        (!scenes.is_empty())
            .then(|| page::stack(&sentences[0], &blocks))
            .ok_or(DrawError::TooLarge)
    }

    /// A self-contained page for a graph of any size: the answer and its proof, charts and, where [`svg`](Self::svg)
    /// has them, the drawings with a switch for each forest or tree.
    pub fn html(&self) -> String {
        let subject = self.subject();
        report::page(self, &subject, &Scene::choose(&subject, self.positions))
    }

    fn subject(&self) -> Subject {
        let mut subject = Subject::new(self.graph, self.claim);
        if self.is_outward {
            subject
                .edges
                .iter_mut()
                .for_each(|edge| edge.ends.reverse());
        }
        subject
    }

    fn degree(&self) -> &'static str {
        if self.is_outward {
            "outdegree"
        } else {
            "indegree"
        }
    }

    fn sentences(&self, subject: &Subject) -> [String; 2] {
        let classes = subject
            .layers
            .as_ref()
            .map_or(subject.numbers.len(), |layers| layers.sizes.len());
        sentences::answer(self.graph, self.claim, self.verdict, classes, self.degree())
    }
}

/// [`Picture::svg`] of `forests`. `label` names a vertex.
pub fn svg(
    graph: &Graph,
    label: impl Fn(u32) -> String,
    forests: &Forests,
    title: &str,
) -> Result<String, DrawError> {
    of_forests(graph, forests)?
        .labelled(label)
        .titled(title)
        .svg()
}

/// [`Picture::html`] of `forests`. `label` names a vertex.
pub fn html(
    graph: &Graph,
    label: impl Fn(u32) -> String,
    forests: &Forests,
    title: &str,
) -> Result<String, DrawError> {
    Ok(of_forests(graph, forests)?
        .labelled(label)
        .titled(title)
        .html())
}

fn of_forests<'a>(graph: &'a Graph, forests: &'a Forests) -> Result<Picture<'a>, DrawError> {
    let claim = Claim::Forests {
        rows: graph.edges(),
        forest: forests.partition.forest_of(),
        witness: Some(forests.witness.vertices()),
    };
    Picture::new(graph, claim).map_err(|_| DrawError::OtherGraph)
}
