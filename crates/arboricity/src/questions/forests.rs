//! Partitions into few forests.
//!
//! Peeling gives a lower bound k, a method splits the (k + 1)-core, and the lift does the rest. A very thick
//! multigraph is solved on counts instead, without peeling, and a core may be solved on [fewer copies](coarse).

use super::convert::{self, Conversion, EdgeFinder};
use super::method::ForestMethod;
use crate::engines::counts::{coarse, cover};
use crate::engines::flow::{Balance, Outcome, Until, kowalik, shrinking_schedule};
use crate::engines::matroid::{Halt, is_tight, split};
use crate::engines::peel::{Core, OrientedCore, Peeling, Remainder, peel, unpeeled};
use crate::engines::planar;
use crate::engines::subsets::densest_ceiling;
use crate::model::{
    Answer, Control, Epsilon, Error, ForestPartition, Goal, Graph, Orientation, Per, Phase, Result,
    Shape, Witness,
};
use crate::verify::{self, Claim, Rejection, Verdict};

/// Forests, and a witness that bounds how much better one could do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Forests {
    /// The forest of every edge.
    pub partition: ForestPartition,
    /// The vertex set that proves [`lower_bound`](Self::lower_bound).
    pub witness: Witness,
}

impl Forests {
    /// The number of forests.
    pub fn value(&self) -> u32 {
        self.partition.count()
    }

    /// No partition has fewer forests than this.
    pub fn lower_bound(&self) -> u32 {
        self.witness.forest_bound()
    }

    /// Has the checker confirm this answer for `graph`, with its value and its bound.
    pub fn verify(&self, graph: &Graph) -> Result<Verdict, Rejection> {
        self.with_claim(graph, |claim| verify::check(graph, claim))
    }

    /// Lends this answer as a [`Claim`], such as a picture takes.
    pub fn with_claim<T>(&self, _: &Graph, take: impl FnOnce(Claim) -> T) -> T {
        take(Claim::Answer(&self.clone().into()))
    }

    /// Whether the witness proves that [`value`](Self::value) is the arboricity.
    pub fn is_optimal(&self) -> bool {
        self.value() == self.lower_bound()
    }
}

impl From<Forests> for Answer {
    fn from(found: Forests) -> Self {
        let bounds = [found.value(), found.lower_bound()];
        let solution = Shape::Classes(found.partition.into_vec());
        Self::witnessed(Goal::Forests, solution, bounds, found.witness)
    }
}

impl Answer {
    /// The answer that a construction of this name has found the `partition`. It has the witness that peeling finds.
    pub fn constructed(graph: &Graph, partition: ForestPartition, method: &str) -> Self {
        let witness = solve(graph, ForestMethod::Greedy, &Control::new()).witness;
        let mut answer = Self::from(Forests { partition, witness });
        answer.question.method = Some(method.into());
        answer
    }
}

/// The fewest forests that hold the edges of `graph`. [`forests`] gives them too, with the proof.
///
/// ```
/// use arboricity::{Graph, Repeats, arboricity};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// assert_eq!(arboricity(&triangle), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn arboricity(graph: &Graph) -> u32 {
    assert!(!graph.has_loops(), "the graph has loops");
    densest_ceiling(graph, Per::VertexLessOne)
        .unwrap_or_else(|| solve(graph, ForestMethod::Exact, &Control::new()).value())
}

/// Splits the edges of `graph` into few forests.
///
/// When `control` stops an exact method, the result still is a valid partition with true bounds.
/// For a simple graph it has at most p + 1 forests if an optimal orientation had been found.
///
/// ```
/// use arboricity::{Control, ForestMethod, Graph, Repeats, forests};
///
/// let k4 = Graph::from_pairs([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)], Repeats::Merge)?;
/// let answer = forests(&k4, ForestMethod::Exact, &Control::new())?;
/// assert_eq!(answer.partition.sizes(), [3, 3]);
/// assert!(answer.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn forests(graph: &Graph, method: ForestMethod, control: &Control) -> Result<Forests> {
    graph.require_no_loops()?;
    if !matches!(method, ForestMethod::Exact | ForestMethod::Greedy) {
        graph.require_simple(method.name())?;
    }
    match solve(graph, method, control) {
        found if method == ForestMethod::Planar && found.value() > planar::INDEGREE + 1 => {
            Err(Error::NotPlanar)
        }
        found => Ok(found),
    }
}

/// The forest of each edge, unless they need more than `k` or it is stopped before it has so few.
/// It serves other questions, so it reports no bounds.
pub(crate) fn within(graph: &Graph, k: u32, control: &Control) -> Option<Vec<u32>> {
    let found = solve(graph, ForestMethod::Exact, &control.unobserved());
    (found.value() <= k).then(|| found.partition.into_vec())
}

fn solve(graph: &Graph, method: ForestMethod, control: &Control) -> Forests {
    control.report(Phase::Peel, 0, graph.edge_count() as u32);
    if method != ForestMethod::Exact {
        return solve_from(graph, peel(graph), method, control);
    }
    if let Some((colors, witness)) = cover(graph, control) {
        let partition = ForestPartition::from_colors(colors);
        return Forests { partition, witness };
    }
    let Some(start) = unpeeled(graph) else {
        return solve_from(graph, peel(graph), method, control);
    };
    let mut found = solve_from(graph, start, method, control);
    if !found.is_optimal() {
        // A stopped run is no worse than greedy.
        let greedy = solve_from(graph, peel(graph), ForestMethod::Greedy, control);
        if greedy.value() < found.value() {
            found.partition = greedy.partition;
        }
    }
    found
}

fn solve_from<'a>(
    graph: &'a Graph,
    (peeling, remainder): (Peeling, Remainder<'a>),
    method: ForestMethod,
    control: &Control,
) -> Forests {
    let mut job = Job {
        graph,
        peeling: &peeling,
        witness: peeling.densest_suffix(Per::VertexLessOne),
        control,
    };
    if !graph.is_simple() {
        job.offer(remainder.heaviest_pair());
    }
    let partition = match method {
        _ if job.greedy_is_optimal() => None,
        ForestMethod::Greedy => None,
        ForestMethod::Exact => job.exact(remainder),
        ForestMethod::GabowWestermann => job.gabow_westermann(remainder),
        ForestMethod::Planar => job.planar(remainder),
        ForestMethod::Scheme(epsilon) => {
            job.approximate(remainder, &[epsilon], epsilon.group_size())
        }
        ForestMethod::NearExact => job.approximate(
            remainder,
            &shrinking_schedule(peeling.degeneracy()),
            usize::MAX,
        ),
    };
    let partition = partition
        .filter(|partition| partition.count() <= peeling.degeneracy())
        .unwrap_or_else(|| Core::empty(graph, &peeling).lift_forests(&[]));
    Forests {
        partition,
        witness: job.witness,
    }
}

/// One run of a method, with the best witness so far. A method that returns `None` leaves the
/// answer to greedy.
struct Job<'a> {
    graph: &'a Graph,
    peeling: &'a Peeling,
    witness: Witness,
    control: &'a Control,
}

impl<'a> Job<'a> {
    fn exact(&mut self, remainder: Remainder<'a>) -> Option<ForestPartition> {
        let (core, orientation, loads) = self.orient_optimally(remainder);
        while !self.greedy_is_optimal() {
            self.report(Phase::Augment);
            let k = self.witness.forest_bound();
            if let Some(colors) = coarse::split(&core.graph, k, within, self.control) {
                return Some(self.lift(&core, &colors));
            }
            // A stop leaves loads above k, even if its flag has been lowered since.
            if self.control.should_stop() || loads.iter().any(|&load| load > k) {
                break;
            }
            match split(&core.graph, &orientation, &loads, k, self.control) {
                Ok(colors) => return Some(self.lift(&core, &colors)),
                Err(Halt::Clump(clump)) => self.witness = core.lift_witness(&clump),
                Err(Halt::More(colors, witness)) => {
                    self.witness = core.lift_witness(&witness);
                    return Some(self.lift(&core, &colors));
                }
                Err(Halt::Stopped) => break,
            }
        }
        if self.graph.is_simple() {
            self.convert(&core, &orientation, usize::MAX)
        } else {
            None
        }
    }

    fn gabow_westermann(&mut self, remainder: Remainder<'a>) -> Option<ForestPartition> {
        let (core, orientation, _) = self.orient_optimally(remainder);
        self.report(Phase::Convert);
        let pseudoforests = orientation.to_pseudoforests(&core.graph);
        let (partition, clump) =
            convert::gabow_westermann_with_clump(&core.graph, &pseudoforests, self.control);
        if let Some(clump) = clump {
            self.offer(core.lift_witness(&clump));
        }
        Some(self.lift(&core, partition.forest_of()))
    }

    /// Three pseudoforests from an orientation, and four forests from those.
    fn planar(&self, remainder: Remainder<'a>) -> Option<ForestPartition> {
        self.report(Phase::Orient);
        let densest = self.peeling.densest_suffix(Per::Vertex);
        let (core, orientation) = planar::orient(self.peeling, remainder, &densest, self.control)?;
        self.report(Phase::Convert);
        let pseudoforests = orientation.to_pseudoforests(&core.graph);
        let partition = convert::convert(
            &core.graph,
            &pseudoforests,
            Conversion::FourThirds,
            self.control,
        )
        .ok()?;
        Some(self.lift(&core, partition.forest_of()))
    }

    /// The main theorem: Kowalik's scheme, then one more forest for every `group` pseudoforests.
    fn approximate(
        &mut self,
        remainder: Remainder<'a>,
        schedule: &[Epsilon],
        group: usize,
    ) -> Option<ForestPartition> {
        let OrientedCore {
            core,
            orientation,
            witness,
        } = kowalik(self.peeling, remainder, schedule, self.control);
        self.offer(witness);
        self.convert(&core, &orientation, group)
    }

    /// The core that the witness leaves, an orientation that is optimal as far as it matters, and unless it
    /// was stopped its indegrees.
    fn orient_optimally(&mut self, remainder: Remainder<'a>) -> (Core<'a>, Orientation, Vec<u32>) {
        let lower = self.witness.forest_bound();
        // A simple graph may be oriented with one less, which keeps the conversion within p + 1.
        let k = if self.graph.is_simple() {
            self.witness.orientation_bound()
        } else {
            lower
        };
        let mut core = Core::new(self.peeling, remainder.in_any_local_order(), lower);
        self.report(Phase::Orient);
        let mut balance = Balance::new(&core, k);
        // Where little capacity is spare, it is gathered at one root. Spread out, it is left in forests
        // that repeat, and far from the edges that need it. With one more forest than k there is room enough.
        if k >= lower
            && is_tight(&core.graph, k)
            && let Outcome::Dense(stuck) = balance.root(Until::Stuck, self.control)
        {
            self.offer(core.witness(&stuck));
        }
        if let Some(denser) = balance.minimize(self.control) {
            self.offer(denser);
        }
        let (orientation, loads) = (balance.orientation_or_greedy(), balance.loads());
        core.drop_adjacency();
        (core, orientation, loads)
    }

    /// The paper's conversion, unless greedy is sure to be as good.
    fn convert(
        &self,
        core: &Core,
        orientation: &Orientation,
        group: usize,
    ) -> Option<ForestPartition> {
        if self.greedy_is_optimal()
            || orientation.max_indegree(&core.graph) >= self.peeling.degeneracy()
        {
            return None;
        }
        self.report(Phase::Convert);
        let pseudoforests = orientation.to_pseudoforests(&core.graph);
        let partition =
            convert::in_groups(&core.graph, &pseudoforests, group, EdgeFinder::default());
        Some(self.lift(core, partition.forest_of()))
    }

    fn lift(&self, core: &Core, colors: &[u32]) -> ForestPartition {
        self.report(Phase::Lift);
        core.lift_forests(colors)
    }

    fn offer(&mut self, witness: Witness) {
        if witness.forest_bound() > self.witness.forest_bound() {
            self.witness = witness;
        }
    }

    fn greedy_is_optimal(&self) -> bool {
        self.witness.forest_bound() == self.peeling.degeneracy()
    }

    fn report(&self, phase: Phase) {
        self.control.report(
            phase,
            self.witness.forest_bound(),
            self.peeling.degeneracy(),
        );
    }
}
