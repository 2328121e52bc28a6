//! The number that an edge carries: its weight, or its class in a result.
//!
//! Weights follow one rule in every format: the name that the user gives, else `weight`, else
//! `value`, else the only numeric column or attribute that is left.

use super::labels::number;
use crate::error::{Fault, quote, quote_all};

const WEIGHT_NAMES: &[&str] = &["weight", "value"];

/// The one number of interest.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Wanted<'a> {
    Nothing,
    /// The weight, under this name or else by the rule.
    Weight(Option<&'a str>),
    /// The class in a result, under the first of these names that the file has.
    Class(&'a [&'a str]),
}

impl<'a> Wanted<'a> {
    /// The names to look for, the best first.
    pub fn names(&self) -> &[&'a str] {
        match self {
            Self::Nothing => &[],
            Self::Weight(Some(name)) => std::slice::from_ref(name),
            Self::Weight(None) => WEIGHT_NAMES,
            Self::Class(names) => names,
        }
    }

    /// The place of `name` among the [`names`](Self::names).
    pub fn rank(&self, name: &str) -> Option<usize> {
        self.names()
            .iter()
            .position(|wanted| wanted.eq_ignore_ascii_case(name))
    }

    pub fn parse(&self, text: &[u8]) -> Result<f64, Fault> {
        match self {
            Self::Class(_) => parse_value(text),
            _ => parse_weight(text),
        }
    }
}

/// The rule's last step: the only one of the numeric `candidates`, each under a name for `--weight`.
pub(crate) fn only_candidate<T>(
    mut candidates: Vec<(String, T)>,
) -> Result<Option<(String, T)>, Fault> {
    if candidates.len() > 1 {
        return Err(Fault::new(format!(
            "no column or attribute is called weight or value, and several hold numbers: {}; choose one with --weight",
            quote_all(candidates.iter().map(|(name, _)| name))
        )));
    }
    Ok(candidates.pop())
}

/// The finite number in `text`, which may have a decimal comma.
pub(crate) fn real(text: &[u8]) -> Option<f64> {
    if !matches!(text.first()?, b'0'..=b'9' | b'+' | b'-' | b'.' | b',') {
        return None;
    }
    if let Some(whole) = number(text) {
        return Some(whole as f64);
    }
    let text = str::from_utf8(text).ok()?;
    let value = text.parse().or_else(|_| text.replacen(',', ".", 1).parse());
    value.ok().filter(|value: &f64| value.is_finite())
}

/// The number in a weight or class field. An empty field has none.
pub(crate) fn parse_value(text: &[u8]) -> Result<f64, Fault> {
    let text = text.trim_ascii();
    if text.is_empty() {
        return Ok(f64::NAN);
    }
    real(text).ok_or_else(|| Fault::new(format!("expected a number, found {}", quote(text))))
}

/// The number in a weight field, which must be there and must not be negative.
pub(crate) fn parse_weight(text: &[u8]) -> Result<f64, Fault> {
    check_weight(parse_value(text)?)
}

/// Refuses a weight that is missing, infinite or negative.
pub(crate) fn check_weight(weight: f64) -> Result<f64, Fault> {
    match weight {
        weight if weight.is_nan() => Err(Fault::new("the edge has no weight")),
        weight if weight < 0.0 => Err(Fault::new(format!("the weight {weight} is negative"))),
        f64::INFINITY => Err(Fault::new("the weight is infinite")),
        weight => Ok(weight),
    }
}
