//! A sparse set in words, which for rigidity are those of bars and joints.

use super::{count, listing, shown};
use crate::model::{Amount, Answer, Components, Goal};

impl Answer {
    /// The [`finding`](Self::finding).
    pub(super) fn of_sparsity(&self, own: &Components, [k, l]: [u32; 2]) -> [String; 2] {
        let (is_rigidity, freedom, rank) = (
            self.question.goal == Goal::Rigid,
            own.freedom([k, l]),
            own.rank(),
        );
        let weight = self
            .question
            .has_weights()
            .then(|| format!(" of weight {}", shown(self.bounds.value)));
        let (weight, at_most) = (
            weight.unwrap_or_default(),
            if self.has_full_rank(own) {
                ""
            } else {
                "at most "
            },
        );
        let (verdict, phrase) = if is_rigidity {
            let verdict = match freedom {
                0 if own.redundant() == 0 => "Minimally rigid",
                0 => "Rigid",
                _ if at_most.is_empty() => "Flexible",
                _ => "Undecided",
            };
            let [modes, bars] = [
                count(freedom, "floppy mode"),
                count(rank, "independent bar"),
            ];
            (
                verdict.to_owned(),
                format!("{at_most}{modes}, with {bars}{weight}"),
            )
        } else {
            let verdict = match (own.redundant(), freedom) {
                _ if !at_most.is_empty() => format!("Undecided for ({k}, {l})"),
                (0, 0) => format!("({k}, {l})-tight"),
                (0, _) => format!("({k}, {l})-sparse"),
                (_, 0) => format!("({k}, {l})-spanning, and not sparse"),
                _ => format!("Neither ({k}, {l})-sparse nor spanning"),
            };
            let [degrees, edges] = [count(freedom, "degree"), count(rank, "independent edge")];
            (
                verdict,
                format!("{at_most}{degrees} of freedom, with {edges}{weight}"),
            )
        };
        [format!("{verdict}: {phrase}"), phrase]
    }

    /// Whether no sparse set is known to be larger than its `own`.
    pub fn has_full_rank(&self, own: &Components) -> bool {
        let is_open = |(&component, &is_in): (&u32, &bool)| {
            !is_in && component == crate::model::Shape::UNUSED
        };
        self.bounds.is_optimal
            || self
                .question
                .sparsity()
                .is_ok_and(|counts| own.freedom(counts) == 0)
            || !own.of_edge.iter().zip(&own.independent).any(is_open)
    }

    /// What the components or the clumps show.
    pub(super) fn by_components(&self, bound: Amount) -> String {
        let lighter = if self.question.has_weights() {
            " with none lighter"
        } else {
            ""
        };
        match (self.bounds.is_optimal, self.question.goal) {
            (true, _) if self.components().is_some_and(|own| own.0.redundant() == 0) => {
                "Optimal: nothing is left out.".into()
            }
            (true, _) if self.stopped && lighter.is_empty() => {
                "Optimal: no sparse set has more.".into()
            }
            (true, Goal::Rigid) => format!(
                "Optimal: each redundant bar lies in a cluster that the independent ones make rigid{lighter}."
            ),
            (true, _) => format!(
                "Optimal: each edge that is left out lies in a set that the others fill{lighter}."
            ),
            (false, _) => format!("The optimum is at most {}.", shown(bound)),
        }
    }

    /// Lines on the components, and on the edges that are left out, each under the `name` that it has by its number.
    pub(super) fn tight_sets(&self, name: impl Fn(usize) -> String) -> Vec<String> {
        let Some((own, counts)) = self.components().filter(|_| !self.stopped) else {
            return Vec::new();
        };
        let [title, members, left_out] = match self.question.goal {
            Goal::Rigid => ["Rigid clusters", "joints", "Redundant bars"],
            _ => ["Components", "vertices", "Left out"],
        };
        let (sizes, redundant) = (own.sizes(counts), own.redundant());
        let mut lines = vec![format!("{title}: {}", sizes.len())];
        if !sizes.is_empty() {
            lines[0] += &format!(
                " ({members}: {})",
                listing(sizes.iter().map(|own| own.1.to_string()))
            );
        }
        if redundant > 0 {
            let edges =
                Vec::from_iter((0..own.independent.len()).filter(|&edge| !own.independent[edge]));
            lines.push(format!(
                "{left_out}: {redundant} ({})",
                listing(edges.into_iter().map(name))
            ));
        }
        lines
    }
}
