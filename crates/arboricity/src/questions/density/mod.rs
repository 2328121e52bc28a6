//! The densest subgraph and the fractional arboricity, as exact fractions.
//!
//! Both are Newton's method on the flow engine: with the best density so far p/q, each edge is q
//! units and each vertex may hold p. Either all units fit, which proves p/q optimal, or the vertices
//! that are stuck are denser. Since p and q are below 2³¹, every load fits 62 bits.

mod densest;

mod fractional_arboricity;

pub use densest::{Densest, FractionalOrientation, densest};

pub use fractional_arboricity::{FractionalArboricity, fractional_arboricity};

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::model::{Control, Epsilon, Fraction, Graph};
    use crate::questions::forests::forests;
    use crate::questions::method::ForestMethod;
    use crate::tests::graphs::{random_graph, small_graph, subgraphs};
    use crate::verify;

    fn checked(graph: &Graph, epsilon: Option<f64>, control: &Control) -> Densest {
        let answer = densest(
            graph,
            epsilon.map(|epsilon| Epsilon::new(epsilon).unwrap()),
            control,
        )
        .unwrap();
        let shares: Vec<_> = answer.certificate.shares().collect();
        assert_eq!(
            verify::fractional_orientation(graph, graph.edges(), &shares),
            Ok(answer.upper_bound())
        );
        assert_eq!(
            verify::witness(graph, answer.witness.vertices())
                .unwrap()
                .density(),
            answer.value()
        );
        answer
    }

    #[test]
    fn both_densities_agree_with_brute_force() {
        let (mut rng, control) = (fastrand::Rng::with_seed(1), Control::new());
        for round in 0..3000 {
            let graph = small_graph(&mut rng, round % 2 == 0);
            let (best, size) = subgraphs(&graph)
                .map(|(n, m)| (Fraction::new(m as u64, n as u64), n))
                .max()
                .unwrap();
            let answer = checked(&graph, None, &control);
            assert!(answer.value() == best && answer.is_optimal());
            assert!(graph.edge_count() == 0 || answer.witness.vertices().len() == size);

            let gamma = subgraphs(&graph)
                .map(|(n, m)| Fraction::new(m as u64, n as u64 - 1))
                .max()
                .unwrap();
            let answer = fractional_arboricity(&graph, &control).unwrap();
            assert!(answer.value() == gamma && answer.is_optimal());
            assert_eq!(
                verify::witness(&graph, answer.witness.vertices())
                    .unwrap()
                    .forest_density(),
                gamma
            );
        }
    }

    #[test]
    fn approximate_and_stopped_runs_have_true_bounds() {
        let (mut rng, control) = (fastrand::Rng::with_seed(2), Control::new());
        let expired = Control::new().with_time_limit(Duration::ZERO);
        for round in 0..200 {
            let graph = random_graph(&mut rng, 300, 150 + 6 * round, round % 2 == 0);
            let best = checked(&graph, None, &control).value();
            for epsilon in [1e-9, 0.001, 0.02, 0.5, 1e9] {
                let answer = checked(&graph, Some(epsilon), &control);
                assert!(answer.upper_bound().to_f64() <= (1.0 + epsilon) * answer.value().to_f64());
            }
            assert!(checked(&graph, None, &expired).upper_bound() >= best);
            let gamma = fractional_arboricity(&graph, &control).unwrap().value();
            assert_eq!(
                gamma.ceil(),
                forests(&graph, ForestMethod::Exact, &control)
                    .unwrap()
                    .value()
                    .into()
            );
            let hurried = fractional_arboricity(&graph, &expired).unwrap();
            assert!(hurried.value() <= gamma && gamma <= hurried.upper_bound());
        }
    }
}
