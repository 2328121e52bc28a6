//! Pictures of an answer: an SVG figure and a one-file HTML report. With the feature `images`, the figure is also PNG or PDF.
//!
//! A [`Picture`] shows any answer that the checker accepts. Scenes are chosen (the graph, and where that is large its
//! witness), laid out from a fixed seed, and painted. The same arguments give the same bytes. Neither output holds a
//! script or refers to another file, and labels and titles are always written as text.
//!
//! ```
//! use arboricity::{Control, Goal, Graph, solve};
//!
//! let triangle = Graph::simple(3, vec![[0, 1], [1, 2], [2, 0]])?;
//! let answer = solve(&triangle, Goal::Forests.into(), &Control::new())?;
//! let svg = arboricity_draw::Picture::new(&triangle, &answer)?.titled("A triangle").svg()?;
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
mod clusters;
mod figure;
mod groups;
#[cfg(feature = "images")]
mod images;
mod key;
mod layout;
mod names;
mod page;
mod paint;
mod palette;
mod report;
mod scene;
mod subject;
mod wording;

use arboricity::verify::{Claim, Rejection};
use arboricity::{Answer, Graph};
use page::Block;
use scene::{OVERVIEW, Scene};
use subject::Subject;

/// Why there is no picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// Neither the graph nor its witness would be readable. [`Picture::html`] never fails this way.
    #[error(
        "neither the graph nor its witness is small enough to draw (at most {} vertices and {} edges); ask for the .html \
         report, which takes any size, or write an answer about edges as .graphml for Gephi or Cytoscape",
        OVERVIEW.vertices,
        OVERVIEW.edges
    )]
    TooLarge,
    /// The positions are not one finite point for each vertex.
    #[error("the positions must be two finite numbers for each vertex")]
    BadPositions,
    /// The figure could not be made a PNG or a PDF file, for this cause.
    #[error("the figure cannot be converted: {0}")]
    Unconverted(String),
}

/// A kind of file that a picture can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs)]
pub enum Medium {
    Svg,
    Html,
    Png,
    Pdf,
}

impl Medium {
    /// The one whose files have this `extension`, in any case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match &*extension.to_ascii_lowercase() {
            "svg" => Some(Self::Svg),
            "html" | "htm" => Some(Self::Html),
            "png" => Some(Self::Png),
            "pdf" => Some(Self::Pdf),
            _ => None,
        }
    }
}

/// A valid result, and how to show it.
///
/// ```
/// use arboricity::verify::Claim;
/// use arboricity::{Graph, Repeats};
/// use arboricity_draw::Picture;
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let claim = Claim::Orientation { arcs: triangle.edges(), witness: Some(&[0, 1, 2]) };
/// let corners = [[0.0, 0.0], [2.0, 0.0], [1.0, 1.7]];
/// let svg = Picture::new(&triangle, claim)?.titled("A round").at(&corners)?.svg()?;
/// assert!(svg.contains("Maximum indegree: 1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Picture<'a> {
    graph: &'a Graph,
    answer: Answer,
    label: Box<dyn Fn(u32) -> String + 'a>,
    title: &'a str,
    sides: Option<[&'a str; 2]>,
    positions: Option<&'a [[f64; 2]]>,
}

impl<'a> Picture<'a> {
    /// Has the checker confirm an [`Answer`] or another `claim`. Vertices go by their numbers, and there is no title.
    pub fn new<'c>(graph: &'a Graph, claim: impl Into<Claim<'c>>) -> Result<Self, Rejection> {
        Ok(Self {
            graph,
            answer: claim.into().accept(graph)?,
            label: Box::new(|v| v.to_string()),
            title: "",
            sides: None,
            positions: None,
        })
    }

    /// With this name for each vertex.
    #[must_use]
    pub fn labelled(self, label: impl Fn(u32) -> String + 'a) -> Self {
        Self {
            label: Box::new(label),
            ..self
        }
    }

    /// With the names of the first and the second ends, if the graph has two modes.
    #[must_use]
    pub fn sided(self, sides: Option<[&'a str; 2]>) -> Self {
        Self { sides, ..self }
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

    /// The figure: the answer in words, the drawing with its key, and a panel for each of several forests or trees.
    pub fn svg(&self) -> Result<String, DrawError> {
        let (subject, sentences) = (
            Subject::new(self.graph, &self.answer, self.sides),
            self.sentences(),
        );
        let scenes = Scene::choose(&subject, self.positions);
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
        let subject = Subject::new(self.graph, &self.answer, self.sides);
        report::page(self, &subject, &Scene::choose(&subject, self.positions))
    }

    /// The bytes of a file in this `medium`.
    pub fn file(&self, medium: Medium) -> Result<Vec<u8>, DrawError> {
        match medium {
            Medium::Html => Ok(self.html().into()),
            Medium::Svg => Ok(self.svg()?.into()),
            #[cfg(feature = "images")]
            Medium::Png => images::png(&self.svg()?),
            #[cfg(feature = "images")]
            Medium::Pdf => images::pdf(&self.svg()?),
            #[cfg(not(feature = "images"))]
            _ => Err(DrawError::Unconverted(
                "this build lacks the feature 'images'".into(),
            )),
        }
    }

    /// What was found and in what graph, and then what its proof shows.
    fn sentences(&self) -> Vec<String> {
        let ([heading, _], mut reasons) = (self.answer.finding(), self.answer.reasons());
        let [edges, vertices] = [
            wording::edges(self.graph.edge_count()),
            wording::vertices(self.graph.vertex_count()),
        ];
        reasons.splice(
            ..0,
            [heading, format!("The graph has {edges} on {vertices}.")],
        );
        reasons
    }
}
