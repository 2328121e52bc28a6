//! Passes a claim to the library's checker, and draws it where a picture is wanted.

use std::sync::{Arc, OnceLock};

use arboricity::Graph;
use arboricity::verify::{self, Claim, Rejection, Verdict};
use arboricity_io::draw::{DrawError, Picture};
use pyo3::prelude::*;

use crate::arrays::{PairsIn, pairs};
use crate::errors::invalid;
use crate::graph::label;

/// How a picture is to look, and the picture once a claim has passed.
struct Order {
    name: Py<PyAny>,
    title: String,
    html: bool,
    outward: bool,
    positions: Option<Vec<[f64; 2]>>,
    drawn: OnceLock<Result<String, DrawError>>,
}

impl Order {
    fn draw(&self, picture: Picture) -> Result<String, DrawError> {
        // After an interrupt the work may outlive the interpreter.
        let name =
            |vertex| Python::try_attach(|py| label(self.name.bind(py), vertex)).unwrap_or_default();
        let mut picture = picture
            .labelled(name)
            .titled(&self.title)
            .outward(self.outward);
        if let Some(positions) = &self.positions {
            picture = picture.at(positions)?;
        }
        if self.html {
            Ok(picture.html())
        } else {
            picture.svg()
        }
    }
}

/// Given to a `Checker`, it gets a picture of the claim that passes.
#[pyclass(frozen, module = "arboricity._native")]
pub struct Easel(Arc<Order>);

#[pymethods]
impl Easel {
    #[new]
    fn new(
        name: Py<PyAny>,
        title: String,
        html: bool,
        outward: bool,
        positions: Option<PairsIn<'_, f64>>,
    ) -> PyResult<Self> {
        let positions = positions.as_ref().map(pairs).transpose()?;
        Ok(Self(Arc::new(Order {
            name,
            title,
            html,
            outward,
            positions,
            drawn: OnceLock::new(),
        })))
    }

    fn text(&self) -> PyResult<String> {
        let drawn = self
            .0
            .drawn
            .get()
            .ok_or_else(|| invalid("no claim has passed"))?;
        drawn.clone().map_err(invalid)
    }
}

#[derive(Clone)]
pub struct Judge(Option<Arc<Order>>);

impl Judge {
    pub fn new(easel: Option<&Easel>) -> Self {
        Self(easel.map(|easel| easel.0.clone()))
    }

    pub fn check(&self, graph: &Graph, claim: Claim) -> Result<Verdict, Rejection> {
        let Some(order) = &self.0 else {
            return verify::check(graph, claim);
        };
        let picture = Picture::new(graph, claim)?;
        let verdict = picture.verdict();
        order.drawn.get_or_init(|| order.draw(picture));
        Ok(verdict)
    }
}
