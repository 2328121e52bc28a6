//! Values and their proofs, in words.

use arboricity::Density;

use crate::words::count;

/// "21/8 = 2.625", "22/7 ≈ 3.1429", "3".
pub fn fraction(value: Density) -> String {
    let Some(value) = value.to_fraction() else {
        return value.to_string();
    };
    let (numerator, denominator) = (value.numerator(), value.denominator());
    match denominator {
        1 => numerator.to_string(),
        _ if 10_000 % denominator == 0 => format!("{numerator}/{denominator} = {}", value.to_f64()),
        _ if value.to_f64() < 0.01 => format!("{numerator}/{denominator} ≈ {:.4e}", value.to_f64()),
        _ => format!("{numerator}/{denominator} ≈ {:.4}", value.to_f64()),
    }
}

/// The same, or for rounded weights a number with "about".
pub fn density(value: Density) -> String {
    match value.is_rounded() {
        true => format!("about {:?}", value.to_f64()),
        false => fraction(value),
    }
}

/// What a fractional orientation with a largest load of `upper` shows about a set of density `value`.
pub fn density_proof(value: Density, upper: Density) -> String {
    if value.is_rounded() {
        let (lower, upper) = (value.bounds()[0].to_f64(), upper.bounds()[1].to_f64());
        return format!("The maximum density is between {lower:?} and {upper:?}.");
    }
    let verdict = if value == upper {
        "Optimal"
    } else {
        "An upper bound"
    };
    format!(
        "{verdict}: the edges can be shared between their ends so that no vertex takes more than {}.",
        fraction(upper)
    )
}

/// What shares with a largest load of `upper` show about layers, of which the first has the density `value`.
pub fn layers_proof(value: Density, upper: Density, is_complete: bool) -> String {
    const EXACT: &str = "Exact: the edges can be shared so that each vertex takes just its density, \
        and none takes from a less dense one.";
    if !is_complete {
        let upper = fraction(upper.bounds()[1]);
        format!("Not final: a layer may split further. No set is denser than {upper}.")
    } else if value.is_rounded() {
        // The factor keeps the figure from being rounded down.
        let error = 1.1 * (value.bounds()[1].to_f64() - value.to_f64());
        format!("Each density is within {error:.1e} of the true one.")
    } else {
        EXACT.to_owned()
    }
}

/// "4 vertices, 6 edges".
pub fn size(vertices: usize, edges: usize) -> String {
    format!("{}, {}", count(vertices, "vertex"), count(edges, "edge"))
}

/// "4 vertices span 6 edges".
pub fn span(vertices: usize, edges: usize) -> String {
    format!(
        "{} span {}",
        count(vertices, "vertex"),
        count(edges, "edge")
    )
}

/// Why `value` forests are optimal, or how far from it, by a witness of this size.
pub fn forest_proof(value: u32, lower: u32, vertices: usize, edges: usize) -> String {
    let reason = format!(
        "{}, and a forest holds at most {} of them",
        span(vertices, edges),
        vertices.saturating_sub(1)
    );
    proof(value, lower, &reason)
}

/// Why a maximum degree of `value` is optimal, or how far from it, by a witness of this size.
pub fn orientation_proof(value: u32, lower: u32, vertices: usize, edges: usize) -> String {
    let reason = format!(
        "{}, so one of them must take {lower}",
        span(vertices, edges)
    );
    proof(value, lower, &reason)
}

fn proof(value: u32, lower: u32, reason: &str) -> String {
    match value.saturating_sub(lower) {
        _ if value == 0 => "Optimal: there are no edges.".to_owned(),
        _ if lower == 0 => "Not proved optimal: the witness spans no edge.".to_owned(),
        0 => format!("Optimal: {reason}."),
        gap => format!("At most {gap} above the optimum, which is at least {lower}: {reason}."),
    }
}
