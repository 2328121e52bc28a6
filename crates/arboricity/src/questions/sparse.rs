//! (k, l)-sparsity, and with it rigidity in the plane.
//!
//! The sparse sets are a matroid, so taking each edge that fits, the heaviest first, is optimal. The components prove that no
//! sparse set is larger. By weight, or after a stop, the proof is the clumps that the search has met.

use super::backbone::best_first;
use super::forests;
use crate::engines::sparsity::{Basis, Fate, Greedy, Search, basis};
use crate::model::{Answer, Components, Control, Error, Goal, Graph, Question, Result, Shape};
use crate::structures::NONE;
use crate::verify::{self, Rejection, Verdict};

/// A game with up to so many slots is set up faster than a core.
const FEW_SLOTS: usize = 1 << 12;

/// A largest (k, l)-sparse set of a graph's edges, and its components.
#[derive(Clone, Debug, PartialEq)]
pub struct Sparse(Answer);

impl Sparse {
    fn own(&self) -> &Components {
        self.0.components().expect("it is about sparsity").0
    }

    /// Whether each edge is in the set.
    pub fn independent(&self) -> &[bool] {
        &self.own().independent
    }

    /// The component of each edge, from 0 for the largest, or [`Shape::UNUSED`].
    pub fn component(&self) -> &[u32] {
        &self.own().of_edge
    }

    /// The vertices of each component, the largest first. For [`rigid`] those are the rigid clusters.
    pub fn components(&self, graph: &Graph) -> Vec<Vec<u32>> {
        let (members, vertices) = (self.own().members(graph), |rows: &[[u32; 2]]| {
            rows.iter().map(|row| row[1]).collect()
        });
        members
            .chunk_by(|a, b| a[0] == b[0])
            .map(vertices)
            .collect()
    }

    /// How many edges the set has.
    pub fn rank(&self) -> usize {
        self.own().rank()
    }

    /// kn − l less the rank: the degrees of freedom, or the floppy modes. With none the graph is spanning, or rigid.
    pub fn freedom(&self) -> u64 {
        self.0
            .components()
            .map_or(0, |(own, counts)| own.freedom(counts))
    }

    /// Whether no sparse set is larger or heavier.
    pub fn is_optimal(&self) -> bool {
        self.0.bounds.is_optimal()
    }

    /// Has the checker confirm this answer for `graph`.
    pub fn verify(&self, graph: &Graph) -> Result<Verdict, Rejection> {
        verify::check(graph, &self.0)
    }
}

impl From<Sparse> for Answer {
    fn from(found: Sparse) -> Self {
        found.0
    }
}

/// Finds a largest set of edges of which no vertex set X that spans any spans more than `k`|X| − `l`, for `l` < 2`k`. With
/// `weights` it is the heaviest of the largest. A stopped search gives a sparse set and a bound, but no components.
///
/// ```
/// use arboricity::{Control, Graph, sparse};
///
/// // Two bodies with seven bars between them, and a third that hangs on five.
/// let bars = Graph::multi(3, [vec![[0, 1]; 7], vec![[1, 2]; 5]].concat())?;
/// let found = sparse(&bars, 6, 6, None, &Control::new())?;
/// assert_eq!((found.rank(), found.freedom()), (11, 1));
/// assert_eq!(found.components(&bars), [[0, 1]]);
/// # Ok::<(), arboricity::Error>(())
/// ```
pub fn sparse(
    graph: &Graph,
    k: u32,
    l: u32,
    weights: Option<&[f64]>,
    control: &Control,
) -> Result<Sparse> {
    let question = Question {
        weights: weights.map(|all| all.to_vec().into()),
        ..asking(k, l)
    };
    answer(graph, &question, control).map(Sparse)
}

/// [`sparse`] for k = 2 and l = 3: the rigid clusters and the floppy modes of generic bars and joints in the plane.
///
/// ```
/// use arboricity::{Control, Graph, Repeats, rigid};
///
/// let bow_tie = Graph::from_pairs([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)], Repeats::Merge)?;
/// let found = rigid(&bow_tie, &Control::new())?;
/// assert_eq!(found.freedom(), 1);
/// assert_eq!(found.components(&bow_tie), [[0, 1, 2], [2, 3, 4]]);
/// assert!(found.verify(&bow_tie)?.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rigid(graph: &Graph, control: &Control) -> Result<Sparse> {
    answer(graph, &Goal::Rigid.into(), control).map(Sparse)
}

/// Whether all of `graph` is (`k`, `l`)-sparse. For a small graph that is quicker than [`sparse`].
pub fn is_sparse(graph: &Graph, k: u32, l: u32) -> Result<bool> {
    let (n, counts) = (graph.vertex_count(), asking(k, l).sparsity()?);
    if n * k as usize > FEW_SLOTS || graph.has_loops() {
        return Ok(sparse(graph, k, l, None, &Control::new())?.rank() == graph.edge_count());
    }
    let mut greedy = Greedy::new(n, counts, graph.is_simple());
    let fits = |&ends: &[u32; 2]| greedy.offer(ends, Search::Lasting) == Fate::Taken;
    Ok(graph.edges().iter().all(fits))
}

fn asking(k: u32, l: u32) -> Question {
    Question {
        k: Some(k),
        l: Some(l),
        ..Goal::Sparse.into()
    }
}

pub(super) fn answer(graph: &Graph, question: &Question, control: &Control) -> Result<Answer> {
    let (counts, weights) = (question.sparsity()?, question.weights());
    if !question.takes_loops() {
        graph.require_no_loops()?;
    }
    if let Some(weights) = weights {
        Error::check_weights_from(f64::MIN, graph, weights)?;
    }
    let order = weights.map(|_| best_first(graph.edge_count(), |at| at, question.goal, weights));
    let Basis {
        is_taken,
        components,
        clumps,
    } = basis(graph, counts, order.as_deref(), forests::within, control);
    let stopped = components.is_none();
    let of_edge = largest_first(
        components.unwrap_or_else(|| vec![NONE; is_taken.len()]),
        &is_taken,
    );
    let solution = Components::new(graph, is_taken, of_edge);
    let rows = (stopped || weights.is_some()).then(|| clumps.rows());
    let proof = Some(Shape::Clumps(rows.unwrap_or_default()));
    let bounds = verify::sparsity::bounds(graph, question, &solution, proof.as_ref(), stopped);
    let bounds = bounds.expect("the clumps are those of the graph");
    Ok(Answer {
        question: question.clone(),
        solution: Shape::Components(solution),
        proof,
        bounds,
        stopped,
    })
}

/// Numbers the component `of_edge` anew: by size, and then by its first edge.
fn largest_first(mut of_edge: Vec<u32>, is_taken: &[bool]) -> Vec<u32> {
    let (mut sizes, mut order) = (vec![0u32; of_edge.len()], Vec::new());
    for (&own, _) in of_edge
        .iter()
        .zip(is_taken)
        .filter(|own| *own.1 && *own.0 != NONE)
    {
        if sizes[own as usize] == 0 {
            order.push(own);
        }
        sizes[own as usize] += 1;
    }
    order.sort_by_key(|&own| !sizes[own as usize]);
    (0..)
        .zip(order)
        .for_each(|(number, own)| sizes[own as usize] = number);
    for own in of_edge.iter_mut().filter(|own| **own != NONE) {
        *own = sizes[*own as usize];
    }
    of_edge
}
