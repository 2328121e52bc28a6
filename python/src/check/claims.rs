//! Each kind of claim, from the arrays that Python has it in.

use arboricity::Density;
use arboricity::verify::{Claim, Layered};
use pyo3::prelude::*;

use super::{Checker, Densities, Number, Rejected, Stated, in_this_order};
use crate::arrays::{In, PairsIn, list, pairs};
use crate::graph::Graph;
use crate::job::Job;
use crate::judge::{Easel, Judge};
use crate::questions::Scaled;

#[pymethods]
impl Checker {
    #[new]
    #[pyo3(signature = (graph, name, job, easel = None))]
    fn new(graph: Py<Graph>, name: Py<PyAny>, job: Py<Job>, easel: Option<&Easel>) -> Self {
        Self {
            graph,
            name,
            job,
            judge: Judge::new(easel),
        }
    }

    fn forests(
        &self,
        py: Python<'_>,
        rows: PairsIn<'_>,
        forest: In<'_>,
        witness: In<'_>,
        stated: Stated,
    ) -> PyResult<bool> {
        let (rows, forest, witness) = (pairs(&rows)?, list(&forest)?, list(&witness)?);
        self.check(py, stated, move |judge, graph| {
            judge.check(
                graph,
                Claim::Forests {
                    rows: &rows,
                    forest: &forest,
                    witness: Some(&witness),
                },
            )
        })
    }

    fn pseudoforests(
        &self,
        py: Python<'_>,
        rows: PairsIn<'_>,
        classes: In<'_>,
        witness: In<'_>,
        stated: Stated,
    ) -> PyResult<bool> {
        let (rows, class, witness) = (pairs(&rows)?, list(&classes)?, list(&witness)?);
        self.check(py, stated, move |judge, graph| {
            judge.check(
                graph,
                Claim::Pseudoforests {
                    rows: &rows,
                    class: &class,
                    witness: Some(&witness),
                },
            )
        })
    }

    fn peeling(
        &self,
        py: Python<'_>,
        order: In<'_>,
        degrees: In<'_>,
        degeneracy: Number,
    ) -> PyResult<bool> {
        let (order, degrees) = (list(&order)?, list(&degrees)?);
        self.check(py, None, move |judge, graph| {
            judge
                .check(
                    graph,
                    Claim::Peeling {
                        order: &order,
                        degrees: &degrees,
                    },
                )?
                .confirm(degeneracy.into(), None)
        })
    }

    #[pyo3(signature = (arcs, witness, stated, *, egalitarian = false))]
    fn orientation(
        &self,
        py: Python<'_>,
        arcs: PairsIn<'_>,
        witness: In<'_>,
        stated: Stated,
        egalitarian: bool,
    ) -> PyResult<bool> {
        let (arcs, witness) = (pairs(&arcs)?, list(&witness)?);
        self.check(py, stated, move |judge, graph| {
            let (arcs, witness) = (&arcs[..], Some(&witness[..]));
            let claim = if egalitarian {
                Claim::Egalitarian { arcs, witness }
            } else {
                Claim::Orientation { arcs, witness }
            };
            judge.check(graph, claim)
        })
    }

    fn weighted_orientation(
        &self,
        py: Python<'_>,
        arcs: PairsIn<'_>,
        weights: In<'_, f64>,
        witness: In<'_>,
        stated: Stated,
    ) -> PyResult<bool> {
        let (arcs, weights, witness) = (pairs(&arcs)?, list(&weights)?, list(&witness)?);
        self.check(py, stated, move |judge, graph| {
            judge.check(
                graph,
                Claim::WeightedOrientation {
                    arcs: &arcs,
                    edges: &arcs,
                    weights: &weights,
                    witness: Some(&witness),
                },
            )
        })
    }

    fn within_capacities(
        &self,
        py: Python<'_>,
        arcs: PairsIn<'_>,
        capacities: In<'_>,
    ) -> PyResult<bool> {
        let (arcs, capacities) = (pairs(&arcs)?, list(&capacities)?);
        self.check(py, None, move |judge, graph| {
            judge.check(
                graph,
                Claim::WithinCapacities {
                    arcs: &arcs,
                    capacities: &capacities,
                },
            )
        })
    }

    fn infeasible(&self, py: Python<'_>, vertices: In<'_>, capacities: In<'_>) -> PyResult<bool> {
        let (vertices, capacities) = (list(&vertices)?, list(&capacities)?);
        self.check(py, None, move |judge, graph| {
            judge.check(
                graph,
                Claim::Infeasible {
                    vertices: &vertices,
                    capacities: &capacities,
                },
            )
        })
    }

    fn spanning_trees(
        &self,
        py: Python<'_>,
        rows: PairsIn<'_>,
        tree: In<'_>,
        parts: Option<PairsIn<'_>>,
        stated: Stated,
    ) -> PyResult<bool> {
        let (rows, tree, parts) = (
            pairs(&rows)?,
            list(&tree)?,
            parts.as_ref().map(pairs).transpose()?,
        );
        self.check(py, stated, move |judge, graph| {
            judge.check(
                graph,
                Claim::SpanningTrees {
                    rows: &rows,
                    tree: &tree,
                    parts: parts.as_deref(),
                },
            )
        })
    }

    /// `chosen` has the places of the edges that are in a forest, and their forests. `weighed` has all edges, and their
    /// weights. `goal` has the number of forests, and whether they are the cheapest trees.
    fn backbone(
        &self,
        py: Python<'_>,
        chosen: (In<'_>, In<'_>),
        weighed: (PairsIn<'_>, Option<In<'_, f64>>),
        goal: (u32, bool),
        clumps: PairsIn<'_>,
        stated: Stated,
    ) -> PyResult<bool> {
        let (places, classes, clumps) = (list(&chosen.0)?, list(&chosen.1)?, pairs(&clumps)?);
        let (edges, weights) = (
            pairs(&weighed.0)?,
            weighed.1.as_ref().map(list).transpose()?,
        );
        self.check(py, stated, move |judge, graph| {
            let rows: Vec<[u32; 2]> = places
                .iter()
                .filter_map(|&place| edges.get(place as usize).copied())
                .collect();
            let (rows, clumps, weights, k) =
                (&rows[..], Some(&clumps[..]), weights.as_deref(), goal.0);
            let claim = match weights.filter(|_| goal.1) {
                Some(weights) => Claim::CheapestTrees {
                    rows,
                    places: Some(&places),
                    tree: &classes,
                    k,
                    weights,
                    clumps,
                },
                None => Claim::HeaviestForests {
                    rows,
                    places: Some(&places),
                    forest: &classes,
                    k,
                    weights,
                    clumps,
                },
            };
            judge.check(&in_this_order(graph, edges)?, claim)
        })
    }

    fn densest(
        &self,
        py: Python<'_>,
        vertices: In<'_>,
        rows: PairsIn<'_>,
        shares: PairsIn<'_>,
        stated: Stated,
    ) -> PyResult<bool> {
        let (vertices, rows, shares) = (list(&vertices)?, pairs(&rows)?, pairs(&shares)?);
        self.check(py, stated, move |judge, graph| {
            judge.check(
                graph,
                Claim::Densest {
                    vertices: &vertices,
                    certificate: Some((&rows, &shares)),
                },
            )
        })
    }

    fn weighted_densest(
        &self,
        py: Python<'_>,
        vertices: In<'_>,
        rows: PairsIn<'_>,
        shares: PairsIn<'_, u64>,
        weights: In<'_, f64>,
    ) -> PyResult<Densities> {
        let (vertices, shares) = (list(&vertices)?, pairs(&shares)?);
        self.check_densities(
            py,
            pairs(&rows)?,
            Some(list(&weights)?),
            move |judge, graph, weights| {
                let certificate = Some((graph.edges(), &shares[..]));
                let weights = weights.expect("they were passed in");
                judge.check(
                    graph,
                    Claim::WeightedDensest {
                        vertices: &vertices,
                        weights,
                        certificate,
                    },
                )
            },
        )
    }

    /// `layers` has each vertex with its layer, and then the density of each layer.
    fn layers(
        &self,
        py: Python<'_>,
        layers: (PairsIn<'_>, Vec<Scaled>),
        rows: PairsIn<'_>,
        shares: PairsIn<'_, u64>,
        weights: Option<In<'_, f64>>,
        is_complete: bool,
    ) -> PyResult<Densities> {
        let row = |[vertex, layer]: [u32; 2]| {
            let &(numerator, denominator, exponent) = layers.1.get(layer as usize)?;
            Some(Layered {
                vertex,
                layer,
                density: Density::new(numerator, denominator, exponent),
            })
        };
        let vertices: Option<Vec<Layered>> = pairs(&layers.0)?.into_iter().map(row).collect();
        let vertices = vertices.ok_or_else(|| Rejected::new_err("a layer has no density"))?;
        let (shares, weights) = (pairs(&shares)?, weights.as_ref().map(list).transpose()?);
        self.check_densities(py, pairs(&rows)?, weights, move |judge, graph, weights| {
            let certificate = Some((graph.edges(), &shares[..]));
            judge.check(
                graph,
                Claim::Layers {
                    vertices: &vertices,
                    weights,
                    certificate,
                    is_complete,
                },
            )
        })
    }

    fn fractional_arboricity(
        &self,
        py: Python<'_>,
        vertices: In<'_>,
        stated: Stated,
    ) -> PyResult<bool> {
        let vertices = list(&vertices)?;
        self.check(py, stated, move |judge, graph| {
            judge.check(
                graph,
                Claim::FractionalArboricity {
                    vertices: &vertices,
                },
            )
        })
    }
}
