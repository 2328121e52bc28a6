//! An answer as the fields of a JSON summary, by the kind of its value.

use arboricity::{Amount, Answer, Counted, Density, Form, Fraction, Goal, Group, Shape};
use serde_json::{Value, json};

/// The fields of a JSON object, in their order.
pub type Fields = Vec<(&'static str, Value)>;

/// The fields that `answer` adds to a summary.
pub fn fields(answer: &Answer) -> Fields {
    let (question, bounds, mut fields) = (&answer.question, answer.bounds, Fields::new());
    let mut put = |name, value: Option<Value>| fields.extend(value.map(|value| (name, value)));
    let form = answer.solution.form();
    let sizes = || answer.solution.sizes();
    put("method", question.method.as_deref().map(Into::into));
    put(
        "layers",
        (form == Form::Layers).then(|| sizes().len().into()),
    );
    if let Some((own, counts)) = answer.components() {
        // What a stopped search has not decided is null.
        let (freedom, is_known) = (own.freedom(counts), answer.has_full_rank(own));
        let (is_sparse, spans) = (own.redundant() == 0, freedom == 0);
        let sizes = (!answer.stopped).then(|| own.sizes(counts));
        let largest = |all: &Vec<(u32, usize)>| all.iter().map(|own| own.1).max().unwrap_or(0);
        put("rank", Some(own.rank().into()));
        put("redundant", Some(own.redundant().into()));
        put("freedom", Some(freedom.into()));
        for (name, holds) in [
            ("sparse", is_sparse),
            ("tight", is_sparse && spans),
            ("spanning", spans),
        ] {
            put(name, Some(is_known.then_some(holds).into()));
        }
        put(
            "rigid",
            (question.goal == Goal::Rigid).then(|| is_known.then_some(spans).into()),
        );
        put("components", Some(sizes.as_ref().map(Vec::len).into()));
        put(
            "largest_component",
            Some(sizes.as_ref().map(largest).into()),
        );
    }
    match bounds.value {
        Amount::Weight(weight) if form == Form::Components => {
            put("weight", Some(weight.into()));
            put("weight_bound", bounds.bound.map(|own| own.to_f64().into()));
        }
        Amount::Density(value) => {
            // Both hold for the weights as they were given.
            let (lower, upper) = (
                value.bounds()[0],
                bounds.bound.map(|most| most.density().bounds()[1]),
            );
            let term = |own: Density, of: fn(Fraction) -> u64| own.to_fraction().map(of).into();
            put("value", Some(lower.to_f64().into()));
            put("numerator", Some(term(lower, Fraction::numerator)));
            put("denominator", Some(term(lower, Fraction::denominator)));
            put("lower_bound", upper.map(|_| lower.to_f64().into()));
            put("upper_bound", upper.map(|own| own.to_f64().into()));
            put(
                "upper_numerator",
                upper.map(|own| term(own, Fraction::numerator)),
            );
            put(
                "upper_denominator",
                upper.map(|own| term(own, Fraction::denominator)),
            );
            put(
                "rounded",
                question.has_weights().then(|| value.is_rounded().into()),
            );
        }
        Amount::Weight(weight) if form == Form::Classes => {
            let sizes = sizes();
            put("value", Some(sizes.len().into()));
            put(
                "covered_edges",
                Some(sizes.iter().map(|class| class.1).sum::<usize>().into()),
            );
            put("weight", Some(weight.into()));
            put("weight_bound", bounds.bound.map(|own| own.to_f64().into()));
        }
        Amount::Weight(weight) => {
            put("value", Some(weight.into()));
            put("lower_bound", bounds.bound.map(|own| own.to_f64().into()));
            put("heaviest_edge", Some(answer.heaviest_edge().into()));
        }
        value => {
            let (value, bound) = (value.count(), bounds.bound.map(Amount::count));
            let is_maximum =
                question.goal.proof() == Some(Form::Partition) || form == Form::Components;
            put("value", (form != Form::Set).then(|| value.into()));
            put(
                "lower_bound",
                bound.map(|bound| if is_maximum { value } else { bound }.into()),
            );
            put("upper_bound", bound.filter(|_| is_maximum).map(Into::into));
        }
    }
    put(
        "optimal",
        (question.goal != Goal::Capacities && !answer.is_overfull())
            .then(|| bounds.is_optimal().into()),
    );
    put(
        "witness",
        bounds.witness.map(|size| match question.goal.proof() {
            Some(Form::Partition) => json!({"parts": size.vertices, "crossing_edges": size.edges}),
            _ if question.goal == Goal::Assignment => {
                json!({"machines": size.vertices, "jobs": size.edges})
            }
            _ if question.counted == Counted::Triangles => {
                json!({"vertices": size.vertices, "triangles": size.edges})
            }
            _ => json!({"vertices": size.vertices, "edges": size.edges}),
        }),
    );
    put(
        "egalitarian",
        (question.is_egalitarian() && !answer.is_overfull()).then(|| (!answer.stopped).into()),
    );
    if let Shape::Groups(groups) = &answer.solution {
        put(
            "groups",
            Some(
                groups
                    .iter()
                    .map(|own| group(own, question.counted))
                    .collect(),
            ),
        );
    }
    put("feasible", answer.is_feasible().map(Into::into));
    put("stopped", answer.stopped.then(|| true.into()));
    fields
}

/// Where the weights were rounded, its value is the lower bound.
fn group(own: &Group, counted: Counted) -> Value {
    let value = own.value.bounds()[0];
    let mut fields = json!({
        "vertices": own.vertices.len(),
        "edges": own.edges,
        "weight": own.weight.to_f64(),
        "value": value.to_f64(),
        "numerator": value.to_fraction().map(Fraction::numerator),
        "denominator": value.to_fraction().map(Fraction::denominator),
        "upper_bound": own.bound.map(|most| most.bounds()[1].to_f64()),
    });
    if counted == Counted::Triangles {
        fields["triangles"] = own.counted.into();
    }
    fields
}
