//! Questions and shapes, from and to Python's values.

use arboricity::{Density, Form, Goal, Orientation, Question, Shape, Shares};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::arrays::{In, copy, list, out, pairs, pairs_out};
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
    method: Option<String>,
    #[pyo3(default)]
    epsilon: Option<f64>,
    #[pyo3(default)]
    weights: Option<In<'py, f64>>,
    #[pyo3(default)]
    pub capacities: Option<In<'py>>,
    #[pyo3(default)]
    loops: Vec<u32>,
    #[pyo3(default)]
    minimize: Option<String>,
}

impl Asked<'_> {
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
        Ok(Question {
            goal: Goal::from_name(&self.goal).ok_or_else(|| invalid("the goal is unknown"))?,
            k: self.k,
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
        Shape::Clumps(rows) => (pairs_out(py, copy(rows)?)?,).into_pyobject(py),
        Shape::Shares(shares @ Shares::Even(..)) => {
            let narrow = shares.iter().map(|pair| pair.map(|share| share as u32));
            (pairs_out(py, narrow.collect())?,).into_pyobject(py)
        }
        Shape::Shares(Shares::Own(all)) => (pairs_out(py, copy(all)?)?,).into_pyobject(py),
    }
}

/// The inverse of [`to_arrays`], but shares have 64 bits.
pub fn from_arrays(
    form: Form,
    arrays: &Bound<'_, PyTuple>,
    question: &Question,
) -> PyResult<Shape> {
    let numbers = |at| list(&arrays.get_item(at)?.extract::<In<'_>>()?);
    let first = arrays.get_item(0)?;
    Ok(match form {
        Form::Classes => Shape::Classes(numbers(0)?),
        Form::Set => Shape::Set(numbers(0)?),
        Form::Partition => Shape::Partition(numbers(0)?),
        Form::Order => Shape::Order(numbers(0)?, numbers(1)?),
        Form::Clumps => Shape::Clumps(pairs(&first.extract()?)?),
        Form::Shares => Shape::Shares(Shares::Own(pairs(&first.extract()?)?)),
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
