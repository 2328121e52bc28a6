//! The answer in one sentence, and its proof in another.

use arboricity::Graph;
use arboricity::verify::{Amount, Claim, Verdict};

use super::wording::{counted, edges, grouped, number, vertices};

/// For a `claim` with this `verdict`, and so many `classes` of edges or layers. An orientation keeps this `degree` small.
pub fn answer(
    graph: &Graph,
    claim: Claim,
    verdict: Verdict,
    classes: usize,
    degree: &str,
) -> [String; 2] {
    let whole = |amount: Amount| amount.to_f64() as usize;
    let (value, is_optimal) = (number(verdict.value), verdict.is_optimal());
    let size = format!(
        "{} on {}",
        edges(graph.edge_count()),
        vertices(graph.vertex_count())
    );
    let (inside, spanned) = verdict
        .witness
        .map_or((0, 0), |set| (set.vertices, set.edges));
    let set = format!("{} on {}", edges(spanned), vertices(inside));
    let lower = verdict.bound.map_or(0, whole);
    let named = |name: &str| match lower {
        _ if is_optimal => format!("{name} {value}"),
        0 => format!("{name} at most {value}"),
        _ => format!("{name} between {} and {value}", grouped(lower)),
    };
    let unproved = || "No proof is given that this is the best.".to_owned();
    let owner = match claim {
        Claim::Egalitarian { witness: None, .. } => "Some set",
        _ => "The witness",
    };
    let one_must_take = || match lower {
        0 => unproved(),
        _ => format!(
            "{owner} has {set}, so one of those must take {}.",
            grouped(lower)
        ),
    };
    let bounded = |proof: &str, side: &str| match verdict.bound {
        _ if is_optimal => proof.to_owned(),
        Some(bound) => format!("The optimum is {side} {}.", number(bound)),
        None => unproved(),
    };
    let trees = || {
        counted(
            classes,
            "edge-disjoint spanning tree",
            "edge-disjoint spanning trees",
        )
    };
    let forests = |count| counted(count, "forest", "forests");
    let shared = "The edges can be shared between their ends so that no vertex takes more.";
    let exchange = "No exchange of edges can improve on this.";
    match claim {
        _ if graph.edge_count() == 0 => [
            format!("The graph has {size}."),
            "There is nothing to split.".to_owned(),
        ],
        Claim::Forests { .. } => [
            format!(
                "{}: {size}, split into {}.",
                named("Arboricity"),
                forests(classes)
            ),
            match lower {
                0 => unproved(),
                1 => "A graph with an edge needs at least one forest.".to_owned(),
                _ => format!(
                    "The witness has {set}, and {} can hold at most {} of them.",
                    forests(lower - 1),
                    grouped((lower - 1) * (inside - 1)),
                ),
            },
        ],
        Claim::Pseudoforests { .. } => [
            format!(
                "{}: {size}, split into {}.",
                named("Pseudoarboricity"),
                counted(classes, "pseudoforest", "pseudoforests")
            ),
            one_must_take(),
        ],
        Claim::Orientation { .. } | Claim::Egalitarian { .. } => [
            format!("An orientation of {size}, with maximum {degree} {value}."),
            one_must_take(),
        ],
        Claim::WeightedOrientation { .. } => [
            format!("An orientation of {size}, with maximum weighted {degree} {value}."),
            bounded(
                "One edge weighs that much, or some set has that much weight per vertex.",
                "at least",
            ),
        ],
        Claim::WithinCapacities { .. } => [
            format!("An orientation of {size}."),
            format!("No {degree} is above its vertex's capacity."),
        ],
        Claim::Infeasible { .. } => [
            format!("No orientation of {size} fits the capacities."),
            format!("The set has {set}, and room for {value}."),
        ],
        Claim::SpanningTrees { .. } => [
            format!("{} among {size}.", trees()),
            match verdict.partition.filter(|found| found.parts > 1) {
                Some(found) if found.crossing_edges == 0 => "The graph is disconnected.".to_owned(),
                Some(found) => format!(
                    "{} parts are joined by {}, which leaves room for no more than {}.",
                    grouped(found.parts),
                    edges(found.crossing_edges),
                    grouped(lower)
                ),
                None => unproved(),
            },
        ],
        Claim::CheapestTrees { .. } => [
            format!("{} of weight {value}, among {size}.", trees()),
            bounded(exchange, "at least"),
        ],
        Claim::HeaviestForests { rows, weights, .. } => {
            let weight = weights
                .map(|_| format!(", of weight {value}"))
                .unwrap_or_default();
            let held = grouped(rows.len());
            [
                format!("{} with {held} of {size}{weight}.", forests(classes)),
                bounded(exchange, "at most"),
            ]
        }
        Claim::Densest { .. } => [
            format!("Density {value}: a set with {set}, among {size}."),
            bounded(shared, "at most"),
        ],
        Claim::WeightedDensest { .. } => [
            format!("Weight {value} per vertex: a set with {set}, among {size}."),
            bounded(shared, "at most"),
        ],
        Claim::FractionalArboricity { .. } => [
            format!("Fractional arboricity at least {value}, for {size}."),
            format!("The set has {set}, counted per vertex less one."),
        ],
        Claim::Layers {
            certificate,
            is_complete,
            ..
        } => [
            format!(
                "{} for {size}, the first of density {value}.",
                counted(classes, "layer", "layers")
            ),
            match is_optimal {
                true => {
                    "The edges can be shared so that each vertex takes just its density.".to_owned()
                }
                false if is_complete && certificate.is_some() => {
                    "That is proved for the weights as they were rounded.".to_owned()
                }
                false => "That no layer splits further is not proved.".to_owned(),
            },
        ],
        _ => [
            format!("A result of value {value}, for {size}."),
            unproved(),
        ],
    }
}
