//! What a command has found about one graph, in words and as fields of JSON.

use arboricity::{Density, Fraction, Weights};
use serde_json::{Value, json};

use crate::Status;
use crate::words::count;

/// A command's findings.
pub struct Answer {
    /// One or more lines for a person.
    pub text: String,
    pub fields: Vec<(&'static str, Value)>,
    pub status: Status,
}

impl Answer {
    pub fn new(text: String) -> Self {
        Self {
            text,
            fields: Vec::new(),
            status: Status::Answered,
        }
    }

    /// A result that is turned down for `reason`.
    pub fn rejected(reason: String) -> Self {
        Self {
            status: Status::Refuted,
            ..Self::new(format!("Rejected: {reason}."))
        }
        .with("reason", reason)
    }

    /// Adds a line to the text.
    pub fn then(mut self, line: &str) -> Self {
        self.text = format!("{}\n{line}", self.text);
        self
    }

    /// Adds a field to the JSON form.
    pub fn with(mut self, name: &'static str, value: impl Into<Value>) -> Self {
        self.fields.push((name, value.into()));
        self
    }

    /// Adds the fields of a minimum that a witness bounds from below.
    pub fn with_bounds<T: Into<Value> + PartialOrd + Copy>(self, value: T, lower_bound: T) -> Self {
        self.with("value", value)
            .with("lower_bound", lower_bound)
            .with("optimal", value <= lower_bound)
    }

    pub fn with_witness(self, vertices: usize, edges: usize) -> Self {
        self.with("witness", json!({"vertices": vertices, "edges": edges}))
    }

    /// Adds the fields of a maximum density, and of a bound on it. Both hold for the weights as they were given.
    pub fn with_density(self, value: Density, upper: Option<Density>, is_optimal: bool) -> Self {
        let [lower, _] = value.bounds();
        let answer = self
            .with("value", lower.to_f64())
            .with("numerator", lower.to_fraction().map(Fraction::numerator))
            .with(
                "denominator",
                lower.to_fraction().map(Fraction::denominator),
            );
        let Some([_, upper]) = upper.map(Density::bounds) else {
            return answer;
        };
        answer
            .with("lower_bound", lower.to_f64())
            .with("upper_bound", upper.to_f64())
            .with(
                "upper_numerator",
                upper.to_fraction().map(Fraction::numerator),
            )
            .with(
                "upper_denominator",
                upper.to_fraction().map(Fraction::denominator),
            )
            .with("optimal", is_optimal)
    }

    /// Says whether the `weights`, if there are any, were rounded.
    pub fn with_rounding(self, weights: Option<&Weights>) -> Self {
        let Some(weights) = weights else { return self };
        let answer = self.with("rounded", weights.is_rounded());
        match weights.is_rounded() {
            true => answer.then(&format!(
                "The weights were rounded to multiples of 1e{}. The bounds hold for the weights as given.",
                weights.exponent()
            )),
            false => answer,
        }
    }

    /// Adds the two lower bounds on a weighted degree of `value`: the heaviest edge, and if there is a witness, the
    /// weight per vertex among so many vertices.
    pub fn with_weighted_bounds(
        self,
        value: f64,
        heaviest: f64,
        witness: Option<(f64, usize)>,
    ) -> Self {
        let (lower, reason) = match witness.filter(|&(mean, _)| mean >= heaviest) {
            Some((mean, vertices)) => (
                mean,
                format!("the weight per vertex among {}", count(vertices, "vertex")),
            ),
            None => (heaviest, "the weight of the heaviest edge".to_owned()),
        };
        let verdict = if value <= lower {
            "Optimal".to_owned()
        } else {
            format!("The optimum is at least {lower}")
        };
        let answer = self
            .then(&format!("{verdict}: that is {reason}."))
            .with("value", value);
        let answer = witness
            .into_iter()
            .fold(answer, |answer, (mean, _)| answer.with("lower_bound", mean));
        answer
            .with("heaviest_edge", heaviest)
            .with("optimal", value <= lower)
    }

    /// Says whether an orientation is known to be egalitarian.
    pub fn with_egalitarian(self, is_egalitarian: bool) -> Self {
        let line = match is_egalitarian {
            true => "Egalitarian: no path leads from a vertex to one that takes two fewer.",
            false => "Not yet egalitarian.",
        };
        self.then(line).with("egalitarian", is_egalitarian)
    }

    /// Says whether a stated limit can be met, if that is known.
    pub fn with_feasible(mut self, feasible: Option<bool>) -> Self {
        if feasible == Some(false) {
            self.status = Status::Refuted;
        }
        self.with("feasible", feasible)
    }
}
