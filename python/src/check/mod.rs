//! The library's checker. A rejection is a `Rejected` exception in the caller's labels.

mod claims;

use arboricity::Weights;
use arboricity::verify::{self, Amount, Rejection, Verdict};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::errors::invalid;
use crate::graph::{Graph, label};
use crate::job::Job;
use crate::judge::Judge;
use crate::questions::{Scaled, true_bounds};

pyo3::create_exception!(
    arboricity._native,
    Rejected,
    PyValueError,
    "A claim that is false."
);

/// An `int` or a `Fraction`, or else a `float`.
#[derive(FromPyObject)]
enum Number {
    Exact { numerator: u64, denominator: u64 },
    Float(f64),
}

impl From<Number> for Amount {
    fn from(number: Number) -> Self {
        match number {
            Number::Exact {
                numerator,
                denominator,
            } => Self::ratio(numerator, denominator),
            Number::Float(weight) => Self::Weight(weight),
        }
    }
}

/// The value and the bound that a result gives for itself, if it does.
type Stated = Option<(Number, Number)>;

/// Whether a claim about densities is proved optimal, and the bounds on the maximum that the checker found.
type Densities = (bool, (Scaled, Scaled));

/// `graph` with its edges in the order of these `rows`, if those are its edges.
fn in_this_order(
    graph: &arboricity::Graph,
    rows: Vec<[u32; 2]>,
) -> Result<arboricity::Graph, Rejection> {
    verify::orientation(graph, &rows)?;
    Ok(
        arboricity::Graph::multi(graph.vertex_count(), rows)
            .expect("they are the edges of a graph"),
    )
}

/// Checks claims about one graph. Each method says whether the claim is proved optimal, and for densities its bounds.
#[pyclass(frozen, module = "arboricity._native")]
pub struct Checker {
    graph: Py<Graph>,
    name: Py<PyAny>,
    job: Py<Job>,
    judge: Judge,
}

impl Checker {
    fn check(
        &self,
        py: Python<'_>,
        stated: Stated,
        check: impl FnOnce(&Judge, &arboricity::Graph) -> Result<Verdict, Rejection> + Send + 'static,
    ) -> PyResult<bool> {
        let judge = self.judge.clone();
        let found = self
            .graph
            .get()
            .solve(py, self.job.get(), move |graph, _| Ok(check(&judge, graph)))?;
        let confirmed = found.and_then(|verdict| match stated {
            Some((value, bound)) => verdict.confirm(value.into(), Some(bound.into())),
            None => Ok(verdict),
        });
        confirmed
            .map(|verdict| verdict.is_optimal())
            .map_err(|why| self.rejected(py, &why))
    }

    /// Checks a claim about densities, whose `weights` belong to its `rows`.
    fn check_densities(
        &self,
        py: Python<'_>,
        rows: Vec<[u32; 2]>,
        weights: Option<Vec<f64>>,
        check: impl FnOnce(&Judge, &arboricity::Graph, Option<&Weights>) -> Result<Verdict, Rejection>
        + Send
        + 'static,
    ) -> PyResult<Densities> {
        let judge = self.judge.clone();
        let found = self
            .graph
            .get()
            .solve(py, self.job.get(), move |graph, _| {
                let own = match in_this_order(graph, rows) {
                    Ok(own) => own,
                    Err(why) => return Ok(Err(why)),
                };
                let weights = weights
                    .map(|weights| Weights::new(&own, &weights))
                    .transpose()?;
                Ok(check(&judge, &own, weights.as_ref()))
            })?;
        let verdict = found.map_err(|why| self.rejected(py, &why))?;
        let (Amount::Density(value), Some(Amount::Density(bound))) = (verdict.value, verdict.bound)
        else {
            return Err(invalid("the claim is not about densities"));
        };
        Ok((verdict.is_optimal(), true_bounds(value, bound)))
    }

    fn rejected(&self, py: Python<'_>, why: &Rejection) -> PyErr {
        Rejected::new_err(why.describe(|v| label(self.name.bind(py), v)))
    }
}
