//! What can be asked about a graph.

use std::sync::Arc;

use super::{Counted, Error, Form, Grouping, Result};

const MAX_K: u32 = 1_000_000_000;

/// What is sought.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The fewest forests that hold all edges.
    #[default]
    Forests,
    /// The fewest pseudoforests that hold all edges.
    Pseudoforests,
    /// An owner for each edge, so that none has many.
    Orientation,
    /// An owner for each edge, so that none has much weight.
    WeightedOrientation,
    /// An owner for each edge within the capacities, or else a set with more edges than capacity.
    Capacities,
    /// The most edge-disjoint spanning trees, or `k` of them.
    Trees,
    /// The most edges, or the most weight, that `k` forests hold.
    HeaviestForests,
    /// The `k` edge-disjoint spanning trees of the least weight.
    CheapestTrees,
    /// The set with the most edges, or the most weight, per vertex.
    Densest,
    /// The set with the most edges per vertex less one.
    FractionalArboricity,
    /// The density of every vertex.
    Layers,
    /// An order of removal in which few edges go with each vertex.
    Peeling,
    /// The densest set by a [`Grouping`], or by sets or triangles.
    DenseSet,
    /// Up to `k` groups: the connected pieces of that set, then those of the densest set of what is left, and so on.
    Groups,
    /// For each job one of its machines, or `k` different ones, with the most even loads within any capacities.
    Assignment,
    /// A largest set of edges, or the heaviest such, of which no vertex set X that spans any spans more than k|X| − l.
    Sparse,
    /// The same for k = 2 and l = 3: the bars that make a framework in the plane as rigid as all do.
    Rigid,
}

/// Each goal with its name, the form of its solution, that of its proof, and the word for a part of its solution.
#[rustfmt::skip]
const GOALS: [(Goal, &str, Form, Option<Form>, &str); 17] = [
    (Goal::Forests,              "forests",               Form::Classes, Some(Form::Set),       "forest"),
    (Goal::Pseudoforests,        "pseudoforests",         Form::Classes, Some(Form::Set),       "pseudoforest"),
    (Goal::Orientation,          "orientation",           Form::Owners,  Some(Form::Set),       "owner"),
    (Goal::WeightedOrientation,  "weighted-orientation",  Form::Owners,  Some(Form::Set),       "owner"),
    (Goal::Capacities,           "capacities",            Form::Owners,  None,                  "owner"),
    (Goal::Trees,                "trees",                 Form::Classes, Some(Form::Partition), "tree"),
    (Goal::HeaviestForests,      "heaviest-forests",      Form::Classes, Some(Form::Clumps),    "forest"),
    (Goal::CheapestTrees,        "cheapest-trees",        Form::Classes, Some(Form::Clumps),    "tree"),
    (Goal::Densest,              "densest",               Form::Set,     Some(Form::Shares),    "densest"),
    (Goal::FractionalArboricity, "fractional-arboricity", Form::Set,     None,                  "densest"),
    (Goal::Layers,               "layers",                Form::Layers,  Some(Form::Shares),    "layer"),
    (Goal::Peeling,              "peeling",               Form::Order,   None,                  "degree"),
    (Goal::DenseSet,             "dense-set",             Form::Set,     Some(Form::Sheets),    "densest"),
    (Goal::Groups,               "groups",                Form::Groups,  Some(Form::Sheets),    "group"),
    (Goal::Assignment,           "assignment",            Form::Owners,  Some(Form::Set),       "machine"),
    (Goal::Sparse,               "sparse",                Form::Components, Some(Form::Clumps), "component"),
    (Goal::Rigid,                "rigid",                 Form::Components, Some(Form::Clumps), "component"),
];

impl Goal {
    /// The goal of this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        GOALS.iter().find(|row| row.1 == name).map(|row| row.0)
    }

    /// Its name in files and in Python.
    pub fn name(self) -> &'static str {
        GOALS[self as usize].1
    }

    /// The form of its solution. Where capacities cannot be met, a set stands in its place.
    pub fn solution(self) -> Form {
        GOALS[self as usize].2
    }

    /// The form of its proof, if that is apart from the solution.
    pub fn proof(self) -> Option<Form> {
        GOALS[self as usize].3
    }

    /// The word for a part of its solution, such as `forest`, which also names the column of a table.
    pub fn noun(self) -> &'static str {
        GOALS[self as usize].4
    }

    /// The goal that this one becomes with a number `k` of forests or trees, with weights, or with capacities.
    pub fn with(self, has_k: bool, has_weights: bool, has_capacities: bool) -> Self {
        match self {
            Self::Forests if has_k => Self::HeaviestForests,
            Self::Trees if has_k && has_weights => Self::CheapestTrees,
            Self::Orientation if has_capacities => Self::Capacities,
            Self::Orientation if has_weights => Self::WeightedOrientation,
            _ => self,
        }
    }

    /// Whether it counts edges by their weights, where they have some.
    pub fn takes_weights(self) -> bool {
        self == Self::WeightedOrientation
            || matches!(
                self.proof(),
                Some(Form::Clumps | Form::Shares | Form::Sheets)
            )
    }
}

/// A goal with its parameters. Those that the goal has no use for are left as they are by default.
///
/// ```
/// use arboricity::{Goal, Question};
///
/// let two_trees = Question { k: Some(2), ..Goal::Trees.into() };
/// assert_eq!(two_trees.goal.noun(), "tree");
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Question {
    /// What is sought.
    pub goal: Goal,
    /// The number of forests, trees or groups, or of the copies of a job.
    pub k: Option<u32>,
    /// The l of (k, l)-sparsity.
    pub l: Option<u32>,
    /// The name of a method. The question of an answer has it wherever a solver has found that.
    pub method: Option<String>,
    /// The accuracy of an approximation.
    pub epsilon: Option<f64>,
    /// The weight of each edge.
    pub weights: Option<Arc<Vec<f64>>>,
    /// The most edges that each vertex may own.
    pub capacities: Vec<u32>,
    /// The vertex of each loop, which takes a unit of its capacity.
    pub loops: Vec<u32>,
    /// An earlier solution, of which as much as can be is to stay, as [`start`](crate::start()) gives it.
    pub start: Option<Vec<u32>>,
    /// Whether arcs are shown pointing away from their owners, so that the outdegree is what is kept small.
    pub is_outward: bool,
    /// What densities and loads count.
    pub counted: Counted,
    /// How dense groups are measured.
    pub grouping: Grouping,
}

impl Question {
    /// Whether it asks for the most even orientation.
    pub fn is_egalitarian(&self) -> bool {
        self.method.as_deref() == Some("egalitarian")
    }

    /// The k and the l of a question about sparsity, if it has those and they are in range.
    pub fn sparsity(&self) -> Result<[u32; 2]> {
        match (self.goal, self.k, self.l) {
            (Goal::Rigid, None, None) => Ok([2, 3]),
            (Goal::Sparse, Some(k @ ..=MAX_K), Some(l)) if l < 2 * k => Ok([k, l]),
            _ => Err(Error::BadQuestion(
                "(k, l)-sparsity needs k from 1 to 1000000000 and l from 0 to 2k - 1",
            )),
        }
    }

    /// Whether it takes loops as edges.
    pub fn takes_loops(&self) -> bool {
        self.sparsity().is_ok_and(|[k, l]| l < k)
    }

    /// Whether edges or vertices count for other than 1.
    pub fn has_weights(&self) -> bool {
        let own = &self.grouping;
        self.weights.is_some()
            || own.is_discounted
            || !own.vertex_weights.is_empty()
            || !own.vertex_sizes.is_empty()
    }

    /// Whether it limits what each vertex owns, so that a set with too much may stand in place of its solution.
    pub fn has_capacities(&self) -> bool {
        self.goal == Goal::Capacities
            || self.goal == Goal::Assignment && !self.capacities.is_empty()
    }

    /// What the number of edges that a vertex owns is called.
    pub fn degree(&self) -> &'static str {
        match self.is_outward {
            _ if self.goal == Goal::Assignment => "load",
            true => "outdegree",
            false => "indegree",
        }
    }

    /// Turns `[tail, owner]` into the arc that is shown, or back.
    pub fn arc(&self, [u, v]: [u32; 2]) -> [u32; 2] {
        if self.is_outward { [v, u] } else { [u, v] }
    }

    /// Whether its goal has a use for any grouping, and for what is counted.
    pub(crate) fn is_coherent(&self) -> bool {
        let is_plain = self.grouping == Grouping::default();
        match self.goal {
            Goal::DenseSet | Goal::Groups => true,
            Goal::Layers => is_plain,
            Goal::Assignment => is_plain && self.counted == Counted::Sets,
            _ => is_plain && self.counted == Counted::Edges,
        }
    }

    pub(crate) fn weights(&self) -> Option<&[f64]> {
        self.weights.as_deref().map(Vec::as_slice)
    }
}

impl From<Goal> for Question {
    fn from(goal: Goal) -> Self {
        Self {
            goal,
            counted: if goal == Goal::Assignment {
                Counted::Sets
            } else {
                Counted::Edges
            },
            ..Self::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_goal_has_its_own_row() {
        for (goal, name, ..) in GOALS {
            assert_eq!((goal.name(), Goal::from_name(name)), (name, Some(goal)));
        }
    }
}
