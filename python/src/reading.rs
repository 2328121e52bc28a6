//! The reading options of the command line, from Python's keywords.

use std::str::FromStr;

use arboricity_io::{Format, Purpose, ReadOptions};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::invalid;

/// The options in a dictionary, in which `None` leaves the default.
pub struct Reading(pub ReadOptions);

fn parsed<T: FromStr<Err = &'static str>>(key: &str, value: &Bound<'_, PyAny>) -> PyResult<T> {
    let refusal = |advice| invalid(format!("{key}={value:?}: {advice}"));
    value.str()?.to_str()?.parse().map_err(refusal)
}

fn format_named(name: &str) -> PyResult<Format> {
    let known = Format::NAMES.join(", ");
    Format::from_name(name)
        .ok_or_else(|| invalid(format!("unknown format '{name}'; choose one of {known}")))
}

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
            let text = || value.str().map(|text| text.to_string());
            match key.extract()? {
                "format" => options.format = Some(format_named(&text()?)?),
                "encoding" => options.encoding = Some(text()?),
                "member" => options.member = Some(text()?),
                "sheet" => options.sheet = Some(text()?),
                "header" => options.header = Some(value.is_truthy()?),
                "columns" => options.columns = value.extract()?,
                "bipartite" => options.bipartite = value.is_truthy()?,
                "one_mode" => options.one_mode = value.is_truthy()?,
                "numeric_ids" => options.numeric_ids = value.is_truthy()?,
                "text_ids" => options.text_ids = value.is_truthy()?,
                "missing" => options.missing = value.extract()?,
                "multi" => options.multi = value.is_truthy()?,
                "multiplicity" => options.multiplicity = Some(text()?),
                "weighted" => options.weighted = value.is_truthy()?,
                "weight" => options.weight = Some(text()?),
                key @ "repeats" => options.repeats = Some(parsed(key, &value)?),
                key @ "missing_weight" => options.missing_weight = Some(parsed(key, &value)?),
                "min_weight" => options.min_weight = value.extract()?,
                "decimal" => {
                    options.decimal_comma = Some(match &*text()? {
                        "comma" | "," => true,
                        "point" | "." => false,
                        _ => return Err(invalid("decimal= takes 'point' or 'comma'")),
                    });
                }
                "cheapest" if value.is_truthy()? => options.purpose = Purpose::Cheapest,
                "cheapest" => {}
                "may_be_empty" => options.may_be_empty = value.is_truthy()?,
                key => {
                    return Err(PyTypeError::new_err(format!(
                        "unexpected keyword argument '{key}'"
                    )));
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
