//! The time that a solver spends in each of its phases, from what it reports.

use std::time::{Duration, Instant};

use arboricity::Phase;

/// The phases in the order of their first appearance.
#[derive(Default)]
pub struct Phases {
    times: Vec<(Phase, Duration)>,
    current: Option<(Phase, Instant)>,
}

impl Phases {
    /// Ends the current phase, and begins the `next`.
    pub fn turn_to(&mut self, next: Option<Phase>) {
        let Some((phase, start)) =
            std::mem::replace(&mut self.current, next.map(|next| (next, Instant::now())))
        else {
            return;
        };
        match self.times.iter_mut().find(|(known, _)| *known == phase) {
            Some((_, time)) => *time += start.elapsed(),
            None => self.times.push((phase, start.elapsed())),
        }
    }

    /// The times so far, after which they start again.
    pub fn take(&mut self) -> Vec<(Phase, Duration)> {
        self.turn_to(None);
        std::mem::take(&mut self.times)
    }
}
