//! Questions and shapes, from and to Python's values.

use arboricity::{
    Components, Counted, Density, Form, Goal, Graph, Group, Grouping, Orientation, Question, Shape,
    Shares, Sheet,
};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::arrays::{In, PairsIn, copy, list, out, pairs, pairs_out};
use crate::errors::invalid;

/// A numerator, a denominator, and the power of ten that multiplies them.
pub type Scaled = (u64, u64, i32);

pub fn scaled(density: Density) -> Scaled {
    let (fraction, exponent) = density.parts();
    (fraction.numerator(), fraction.denominator(), exponent)
}

/// A question as a dictionary, in which only the goal is required.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Asked<'py> {
    goal: String,
    #[pyo3(default)]
    k: Option<u32>,
    #[pyo3(default)]
    l: Option<u32>,
    #[pyo3(default)]
    method: Option<String>,
    #[pyo3(default)]
    epsilon: Option<f64>,
    #[pyo3(default)]
    weights: Option<In<'py, f64>>,
    #[pyo3(default)]
    capacities: Option<In<'py>>,
    #[pyo3(default)]
    start: Option<In<'py>>,
    #[pyo3(default)]
    loops: Vec<u32>,
    #[pyo3(default)]
    minimize: Option<String>,
    #[pyo3(default)]
    counted: Option<String>,
    #[pyo3(default)]
    grouping: Option<Grouped<'py>>,
}

/// A grouping as a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Grouped<'py> {
    removes_edges: bool,
    is_discounted: bool,
    vertex_weights: In<'py, f64>,
    vertex_sizes: In<'py, f64>,
    seeds: Vec<u32>,
    hops: u32,
}

impl Grouped<'_> {
    fn grouping(self) -> PyResult<Grouping> {
        Ok(Grouping {
            removes_edges: self.removes_edges,
            is_discounted: self.is_discounted,
            vertex_weights: list(&self.vertex_weights)?,
            vertex_sizes: list(&self.vertex_sizes)?,
            seeds: self.seeds,
            hops: self.hops,
        })
    }
}

/// The inverse of that.
pub fn grouped<'py>(py: Python<'py>, own: &Grouping) -> PyResult<Bound<'py, PyDict>> {
    let all = PyDict::new(py);
    all.set_item("removes_edges", own.removes_edges)?;
    all.set_item("is_discounted", own.is_discounted)?;
    all.set_item("vertex_weights", out(py, &own.vertex_weights)?)?;
    all.set_item("vertex_sizes", out(py, &own.vertex_sizes)?)?;
    all.set_item("seeds", &own.seeds)?;
    all.set_item("hops", own.hops)?;
    Ok(all)
}

impl Asked<'_> {
    /// The question, with the goal that its parameters make of it.
    pub fn refined(self) -> PyResult<Question> {
        let (has_capacities, mut question) = (self.capacities.is_some(), self.question()?);
        question.goal = question.goal.with(
            question.k.is_some(),
            question.weights.is_some(),
            has_capacities,
        );
        Ok(question)
    }

    pub fn question(self) -> PyResult<Question> {
        let is_outward = match self.minimize.as_deref() {
            None | Some("in") => false,
            Some("out") => true,
            Some(other) => {
                return Err(invalid(format!(
                    "minimize takes 'in' or 'out', not '{other}'"
                )));
            }
        };
        let goal = Goal::from_name(&self.goal).ok_or_else(|| invalid("the goal is unknown"))?;
        let counted = self.counted.as_deref().and_then(Counted::from_noun);
        Ok(Question {
            goal,
            counted: counted.unwrap_or(Question::from(goal).counted),
            grouping: self
                .grouping
                .map(Grouped::grouping)
                .transpose()?
                .unwrap_or_default(),
            k: self.k,
            l: self.l,
            method: self.method,
            epsilon: self.epsilon,
            weights: self.weights.as_ref().map(list).transpose()?.map(Into::into),
            capacities: self
                .capacities
                .as_ref()
                .map(list)
                .transpose()?
                .unwrap_or_default(),
            loops: self.loops,
            start: self.start.as_ref().map(list).transpose()?,
            is_outward,
        })
    }
}

/// Owners are flags that say whether the arc that is shown runs against its edge.
pub fn to_arrays<'py>(
    py: Python<'py>,
    shape: &Shape,
    question: &Question,
) -> PyResult<Bound<'py, PyTuple>> {
    match shape {
        Shape::Classes(all) | Shape::Set(all) | Shape::Partition(all) => {
            (out(py, all)?,).into_pyobject(py)
        }
        Shape::Owners(owners) => {
            let shown = owners
                .reversed()
                .iter()
                .map(|&back| back != question.is_outward);
            (out(py, &Vec::from_iter(shown))?,).into_pyobject(py)
        }
        Shape::Layers(layer_of, densities) => (
            out(py, layer_of)?,
            Vec::from_iter(densities.iter().copied().map(scaled)),
        )
            .into_pyobject(py),
        Shape::Order(order, degrees) => (out(py, order)?, out(py, degrees)?).into_pyobject(py),
        Shape::Components(own) => {
            (out(py, &own.of_edge)?, out(py, &own.independent)?).into_pyobject(py)
        }
        Shape::Clumps(rows) => (pairs_out(py, copy(rows)?)?,).into_pyobject(py),
        Shape::Shares(shares @ Shares::Even(..)) => {
            let narrow = shares.iter().map(|pair| pair.map(|share| share as u32));
            (pairs_out(py, narrow.collect())?,).into_pyobject(py)
        }
        Shape::Groups(groups) => {
            let all = groups.iter().map(|group| out(py, &group.vertices));
            (all.collect::<PyResult<Vec<_>>>()?,).into_pyobject(py)
        }
        Shape::Sheets(sheets) => {
            let arrays = |own: &Sheet| {
                let (links, shares) = (
                    pairs_out(py, copy(&own.links)?)?,
                    pairs_out(py, own.shares.iter().collect())?,
                );
                Ok((own.group, links, out(py, &own.thirds)?, shares))
            };
            (sheets.iter().map(arrays).collect::<PyResult<Vec<_>>>()?,).into_pyobject(py)
        }
        Shape::Shares(Shares::Own(all)) => (pairs_out(py, copy(all)?)?,).into_pyobject(py),
    }
}

/// The inverse of [`to_arrays`], but shares have 64 bits.
pub fn from_arrays(
    form: Form,
    arrays: &Bound<'_, PyTuple>,
    (graph, question): (&Graph, &Question),
) -> PyResult<Shape> {
    let numbers = |at| list(&arrays.get_item(at)?.extract::<In<'_>>()?);
    let first = arrays.get_item(0)?;
    Ok(match form {
        Form::Classes => Shape::Classes(numbers(0)?),
        Form::Set => Shape::Set(numbers(0)?),
        Form::Partition => Shape::Partition(numbers(0)?),
        Form::Order => Shape::Order(numbers(0)?, numbers(1)?),
        Form::Components => {
            let independent = list(&arrays.get_item(1)?.extract()?)?;
            Shape::Components(Components::new(graph, independent, numbers(0)?))
        }
        Form::Clumps => Shape::Clumps(pairs(&first.extract()?)?),
        Form::Shares => Shape::Shares(Shares::Own(pairs(&first.extract()?)?)),
        Form::Groups => {
            let group = |vertices: &In<'_>| list(vertices).map(Group::unmeasured);
            Shape::Groups(
                first
                    .extract::<Vec<In<'_>>>()?
                    .iter()
                    .map(group)
                    .collect::<PyResult<_>>()?,
            )
        }
        Form::Sheets => {
            let sheet =
                |(group, links, thirds, shares): (u32, PairsIn<'_>, In<'_>, PairsIn<'_, u64>)| {
                    Ok(Sheet {
                        group,
                        links: pairs(&links)?,
                        thirds: list(&thirds)?,
                        shares: Shares::Own(pairs(&shares)?),
                    })
                };
            Shape::Sheets(
                first
                    .extract::<Vec<_>>()?
                    .into_iter()
                    .map(sheet)
                    .collect::<PyResult<_>>()?,
            )
        }
        Form::Owners => {
            let mut reversed: Vec<bool> = list(&first.extract()?)?;
            reversed
                .iter_mut()
                .for_each(|back| *back ^= question.is_outward);
            Shape::Owners(Orientation::from_reversed(reversed))
        }
        Form::Layers => {
            let densities = arrays.get_item(1)?.extract::<Vec<Scaled>>()?.into_iter();
            Shape::Layers(
                numbers(0)?,
                densities
                    .map(|(p, q, exponent)| Density::new(p, q, exponent))
                    .collect(),
            )
        }
    })
}
