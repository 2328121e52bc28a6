//! The number that an edge carries: its weight, or its class in a result.

use crate::error::{Fault, quote};

/// The names under which the one edge attribute of interest may appear. Empty if none is wanted.
pub(crate) type Wanted = &'static [&'static str];

/// The number in a weight or class field. An empty field has none.
pub(crate) fn parse_value(text: &[u8]) -> Result<f64, Fault> {
    let text = text.trim_ascii();
    if text.is_empty() {
        return Ok(f64::NAN);
    }
    let value = str::from_utf8(text).ok().and_then(|text| {
        text.parse()
            .or_else(|_| text.replacen(',', ".", 1).parse())
            .ok()
    });
    value
        .filter(|value: &f64| value.is_finite())
        .ok_or_else(|| Fault::new(format!("expected a number, found {}", quote(text))))
}

/// The number in a weight field, which must be there and must not be negative.
pub(crate) fn parse_weight(text: &[u8]) -> Result<f64, Fault> {
    match parse_value(text)? {
        weight if weight.is_nan() => Err(Fault::new("the edge has no weight")),
        weight if weight < 0.0 => Err(Fault::new(format!("the weight {weight} is negative"))),
        weight => Ok(weight),
    }
}
