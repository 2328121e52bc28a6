//! Kowalik's approximation scheme: an orientation with indegrees of at most ⌈(1 + ε)d*⌉.
//!
//! A binary search runs between the best maximum indegree so far, K, and L = ⌈(1 + ε) · density of
//! the best witness⌉, and ends when K ≤ L. So every run proves its own guarantee. The paper ends it
//! at a ratio of 1 + ε between guesses, which can spend ε twice.
//!
//! Each test runs with ε/2. One that fails at t then lifts L above t(1 + ε)/(1 + ε/2), and as K/L
//! starts at about 2 or less, O(log 1/ε) tests are enough: O(m log n) time for a fixed ε.

use super::balance::Balance;
use super::dinitz::{Dinitz, Test};
use crate::engines::peel::{Core, OrientedCore, Peeling, Remainder};
use crate::model::{Control, Epsilon, Per, Phase, Witness};

/// Runs the scheme for each ε of a falling, non-empty `schedule`, each run from where the one before
/// ended. Only the core that the last guarantee leaves is worked on.
pub(crate) fn kowalik<'a>(
    peeling: &'a Peeling,
    remainder: Remainder<'a>,
    schedule: &[Epsilon],
    control: &Control,
) -> OrientedCore<'a> {
    let goal = |epsilon: Epsilon, witness: &Witness| {
        epsilon.stretch(witness.edge_count(), witness.vertices().len())
    };
    let mut witness = peeling.densest_suffix(Per::Vertex);
    let last_goal = goal(schedule[schedule.len() - 1], &witness);
    let mut core = Core::new(peeling, remainder, last_goal);
    // The front's pass takes linear time, and often leaves no test to run.
    let start = Balance::new(&core, witness.orientation_bound()).orientation_or_greedy();
    let mut flow = Dinitz::new(&core, start);
    'schedule: for &epsilon in schedule {
        // Peeling's witness is nearly always close to the densest, so the first guess is the lowest.
        let mut guess = goal(epsilon, &witness);
        while guess < flow.max_indegree() {
            control.report(
                Phase::Orient,
                witness.orientation_bound(),
                peeling.degeneracy(),
            );
            match flow.test(guess, Epsilon::from_positive(epsilon.get() / 2.0), control) {
                Test::Feasible => {}
                Test::Dense(denser) => witness = core.lift_witness(&denser),
                Test::Stopped => break 'schedule,
            }
            let lowest = goal(epsilon, &witness);
            guess = lowest + flow.max_indegree().saturating_sub(lowest) / 2;
        }
    }
    let orientation = flow.orientation;
    core.drop_adjacency();
    OrientedCore {
        core,
        orientation,
        witness,
    }
}

/// Iterated interval shrinking: ε = (log x)/x, (log log x)/x, ..., 1/x for x ≥ p. Each run leaves
/// the next a short interval, and the last gives indegrees of at most p + 1.
pub(crate) fn shrinking_schedule(x: u32) -> Vec<Epsilon> {
    let x = f64::from(x.max(1));
    let logs =
        std::iter::successors(Some(x.log2()), |log| Some(log.log2())).take_while(|&log| log > 1.0);
    // Rounding must not lift the last ε above 1/x.
    logs.chain([0.999])
        .map(|log| Epsilon::from_positive(log / x))
        .collect()
}
