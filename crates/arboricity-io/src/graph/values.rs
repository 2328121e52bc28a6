//! The number that an edge carries: its weight, or its class in a result.
//!
//! Weights follow one rule in every format: the name that the user gives, and else [`choose_weight`].

use super::labels::number;
use crate::error::{Fault, quote, quote_all};
use crate::names::{Name, Role};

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
    /// The names that end the search, the best first.
    pub fn names(&self) -> &[&'a str] {
        match self {
            Self::Nothing => &[],
            Self::Weight(Some(name)) => std::slice::from_ref(name),
            Self::Weight(None) => &["weight"],
            Self::Class(names) => names,
        }
    }

    /// The place of `name` among the [`names`](Self::names).
    pub fn rank(&self, name: &str) -> Option<usize> {
        self.names()
            .iter()
            .position(|wanted| wanted.eq_ignore_ascii_case(name))
    }
}

/// A column or attribute that holds numbers.
pub(crate) struct Candidate<'a> {
    /// Its name for `--weight`.
    pub title: String,
    pub role: Role,
    /// Some of its numbers.
    pub numbers: &'a [f64],
    /// Whether its place and its order make it a row's number or its time.
    pub is_ordinal: bool,
}

/// Whether `numbers` may all be times: years, days such as 20240501, or Unix times from 1990 to 2039 in any unit.
pub(crate) fn are_times(numbers: &[f64]) -> bool {
    let all = |test: &dyn Fn(f64) -> bool| !numbers.is_empty() && numbers.iter().all(|&x| test(x));
    let is_year = |x: f64| x.fract() == 0.0 && (1800.0..=2100.0).contains(&x);
    let is_day = |x: f64| {
        is_year((x / 1e4).floor())
            && (1.0..13.0).contains(&(x / 100.0 % 100.0))
            && (1.0..32.0).contains(&(x % 100.0))
    };
    let is_unix = |unit: &f64| all(&|x| (6.3e8..=2.2e9).contains(&(x / unit)));
    all(&is_year) || all(&is_day) || [1.0, 1e3, 1e6, 1e9].iter().any(is_unix)
}

impl Candidate<'_> {
    /// Whether it is a time, an id, a code or a coordinate, which is the weight only where the user says so.
    fn is_unfit(&self) -> bool {
        let (name, are_whole) = (
            Name::new(&self.title),
            self.numbers.iter().all(|x| x.fract() == 0.0),
        );
        match self.role {
            Role::Measure => false,
            Role::Time | Role::Coordinate | Role::Index => true,
            Role::Key | Role::Category => are_whole,
            Role::Thing if name.is_id() => are_whole,
            _ => {
                self.is_ordinal
                    || are_times(self.numbers)
                    || matches!(&*name.joined(), "x" | "y" | "z" | "start" | "end")
            }
        }
    }
}

/// Which of the `candidates` holds the weights: `weight`, else `value`, else the only one that is no time, id or
/// coordinate. A rating, a score, an amount or a count is taken before numbers whose names are not known.
pub(crate) fn choose_weight(candidates: &[Candidate]) -> Result<usize, Fault> {
    let rank = |at: &usize| Name::new(&candidates[*at].title).weight_rank();
    let mut fit: Vec<usize> = (0..candidates.len())
        .filter(|&at| !candidates[at].is_unfit())
        .collect();
    match fit.iter().map(rank).min() {
        Some(best @ ..3) => fit.retain(|at| rank(at) == best),
        Some(3) => fit.retain(|&at| candidates[at].role == Role::Measure),
        _ => {}
    }
    Err(Fault::new(match fit[..] {
        [only] => return Ok(only),
        [] if candidates.is_empty() => {
            let advice = "; --repeats count weighs each edge by its number of rows";
            return Err(Fault::unweighted(advice));
        }
        [] => format!(
            "the only numbers are times, ids or coordinates, in {}; name the weights with --weight, or weigh each edge by its number of rows with --repeats count",
            quote_all(candidates.iter().map(|candidate| &candidate.title))
        ),
        _ => format!(
            "no column or attribute is called weight or value, and several hold numbers: {}; choose one with --weight",
            quote_all(fit.iter().map(|&at| &candidates[at].title))
        ),
    }))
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

/// The number in a field that a program has written. An empty field has none.
pub(crate) fn parse_value(text: &[u8]) -> Result<f64, Fault> {
    let text = text.trim_ascii();
    if text.is_empty() {
        return Ok(f64::NAN);
    }
    real(text).ok_or_else(|| Fault::new(format!("expected a number, found {}", quote(text))))
}
