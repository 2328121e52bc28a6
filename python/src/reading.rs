//! The reading options of the command line, from Python's keywords.

use arboricity_io::{Membership, Purpose, ReadOptions};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::invalid;

/// The options in a dictionary, in which `None` leaves the default.
pub struct Reading(pub ReadOptions);

impl FromPyObject<'_, '_> for Reading {
    type Error = PyErr;

    fn extract(keywords: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        // The solvers refuse the weights that they cannot take.
        options.purpose = Purpose::Heaviest;
        for (key, value) in keywords
            .cast::<PyDict>()?
            .iter()
            .filter(|(_, value)| !value.is_none())
        {
            let (key, text): (&str, _) = (key.extract()?, value.str()?.to_string());
            match (key, value.extract::<Vec<String>>()) {
                ("cheapest", _) if value.is_truthy()? => options.purpose = Purpose::Cheapest,
                ("cheapest", _) => {}
                ("membership", _) => {
                    options.membership = Some(if text == "job" {
                        Membership::Jobs
                    } else {
                        Membership::Sets
                    })
                }
                ("may_be_empty", _) => options.may_be_empty = value.is_truthy()?,
                (_, list) => {
                    let refusal = |advice| invalid(format!("{key}={value:?}: {advice}"));
                    options
                        .set(key, &list.map_or(text.into(), Into::into))
                        .map_err(refusal)?;
                }
            }
        }
        options.check().map_err(invalid)?;
        Ok(Self(options))
    }
}

/// Refuses options that are unknown, or that contradict each other.
#[pyfunction]
pub fn check_reading(_reading: Reading) {}
