//! The methods to choose from, and their names on the command line and in Python.

use crate::model::{Epsilon, Error, Goal, Question, Result};

impl Question {
    /// The name of the method that will answer it, if its method and its ε go with its goal.
    pub fn method_name(&self) -> Result<&'static str> {
        let (name, epsilon) = (self.method.as_deref(), self.epsilon);
        let (only, refusal) = match self.goal {
            Goal::Forests => return Ok(ForestMethod::from_name(name, epsilon)?.name()),
            Goal::Orientation | Goal::Pseudoforests => {
                return Ok(OrientMethod::from_name(name, epsilon)?.name());
            }
            Goal::Densest if epsilon.is_some() && self.weights.is_none() => {
                return Ok(ForestMethod::from_name(name, epsilon)?.name());
            }
            Goal::WeightedOrientation => ("asahiro", "weights belong to the method 'asahiro'"),
            Goal::Assignment => (
                "egalitarian",
                "an assignment has only the method 'egalitarian'",
            ),
            Goal::DenseSet | Goal::Groups => {
                ("exact", "groups are solved exactly, with no epsilon")
            }
            Goal::Capacities => ("exact", "capacities belong to the method 'exact'"),
            Goal::Densest if epsilon.is_some() => (
                "exact",
                "epsilon does not go with weights, which are solved exactly",
            ),
            _ if self.k.is_some() => ("exact", "k belongs to the method 'exact'"),
            _ => ("exact", "the question has only the method 'exact'"),
        };
        let fits = name.is_none_or(|name| name == only) && epsilon.is_none();
        fits.then_some(only).ok_or(Error::BadQuestion(refusal))
    }
}

/// How [`forests`](crate::forests()) finds its partition.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum ForestMethod {
    /// Γ forests, by orientation and augmenting paths. Takes multigraphs.
    #[default]
    Exact,
    /// The paper's main theorem: at most ⌈(1 + ε)⌈(1 + ε)d*⌉⌉ forests, and no more than greedy.
    Scheme(Epsilon),
    /// At most p + 2 forests, by iterated interval shrinking and one conversion.
    NearExact,
    /// As many forests as the degeneracy, at most 2Γ − 1, in linear time. Takes multigraphs.
    Greedy,
    /// Γ forests, from an optimal orientation by Gabow and Westermann's divide and conquer.
    GabowWestermann,
    /// At most 4 forests for a planar graph, in linear time. Another graph gets as few, or [`Error::NotPlanar`].
    Planar,
}

/// How [`orient`](crate::orient()) finds its orientation. All methods but `Planar` take multigraphs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum OrientMethod {
    /// Maximum indegree p.
    #[default]
    Exact,
    /// Kowalik's scheme: maximum indegree at most ⌈(1 + ε)d*⌉, and no more than greedy.
    Scheme(Epsilon),
    /// An acyclic orientation with maximum indegree at most ⌊2d*⌋, in linear time.
    Greedy,
    /// Asahiro et al.: maximum indegree at most ⌈2d*⌉ − 1 where d* > ½, in linear time.
    Asahiro,
    /// Maximum indegree p, and the indegrees, sorted downward, are lexicographically smallest.
    Egalitarian,
    /// Maximum indegree at most 3 for a planar graph, in linear time. Another graph gets that too, or [`Error::NotPlanar`].
    Planar,
}

macro_rules! named {
    ($method:ident { $($variant:ident $(($epsilon:ident))? = $name:literal),* }) => {
        impl $method {
            /// Every name that [`from_name`](Self::from_name) takes.
            pub const NAMES: &'static [&'static str] = &[$($name),*];

            /// The method called `name`. With no name, an `epsilon` selects the scheme and
            /// otherwise the method is exact.
            pub fn from_name(name: Option<&str>, epsilon: Option<f64>) -> Result<Self> {
                let given = epsilon.map(Epsilon::new).transpose()?;
                let method = match name.unwrap_or(if given.is_some() { "scheme" } else { "exact" }) {
                    $($name => Self::$variant $((given.unwrap_or_else($epsilon::default)))?,)*
                    name => return Err(Error::UnknownMethod { name: name.into(), known: Self::NAMES }),
                };
                if given.is_some() && !matches!(method, Self::Scheme(_)) {
                    return Err(Error::UnusedEpsilon(method.name()));
                }
                Ok(method)
            }

            /// The method's name.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant { .. } => $name),*
                }
            }
        }
    };
}

named!(ForestMethod {
    Exact = "exact",
    Scheme(Epsilon) = "scheme",
    NearExact = "near-exact",
    Greedy = "greedy",
    GabowWestermann = "gabow-westermann",
    Planar = "planar"
});
named!(OrientMethod {
    Exact = "exact",
    Scheme(Epsilon) = "scheme",
    Greedy = "greedy",
    Asahiro = "asahiro",
    Egalitarian = "egalitarian",
    Planar = "planar"
});
