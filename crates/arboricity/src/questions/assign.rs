//! Balanced assignment: the optimal semi-matching of Harvey, Ladner, Lovász and Tamir, with copies and capacities.
//!
//! The loads, sorted downward, are lexicographically smallest. The witness is the machines to which the fullest could hand a job.
//! All of those are at most one lower, or at their capacity.

use crate::engines::jobs::{Ending, Jobs};
use crate::model::{
    Answer, Control, Error, Goal, Graph, Orientation, Phase, Question, Result, Shape,
};
use crate::verify;

impl Answer {
    /// What an assignment has chosen, as `[job, machine]`, in the order of the edges of its `graph`.
    pub fn assigned<'a>(&'a self, graph: &'a Graph) -> impl Iterator<Item = [u32; 2]> + 'a {
        let is_idle = match &self.solution {
            Shape::Owners(owners) => owners.reversed(),
            _ => &[],
        };
        graph
            .edges()
            .iter()
            .zip(is_idle)
            .filter(|own| !own.1)
            .map(|own| *own.0)
    }
}

/// Gives each job so many `copies` of its machines, with the loads as even as they can be. Each edge of `choices` is a job and a machine that
/// may take it. `capacities` has a number for each vertex, or none; where they cannot be met, the answer [is a set](Answer::is_overfull) of machines.
///
/// ```
/// use arboricity::{Control, Graph, Repeats, assign, check};
///
/// // The jobs 0 and 1, and the machines 2 and 3.
/// let choices = Graph::from_pairs([(0, 2), (0, 3), (1, 2)], Repeats::Merge)?;
/// let answer = assign(&choices, 1, &[], &Control::new())?;
/// assert!(answer.assigned(&choices).eq([[0, 3], [1, 2]]));
/// assert!(check(&choices, &answer)?.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn assign(
    choices: &Graph,
    copies: u32,
    capacities: &[u32],
    control: &Control,
) -> Result<Answer> {
    choices.require_no_loops()?;
    let question = Question {
        k: Some(copies),
        method: Some("egalitarian".into()),
        capacities: capacities.into(),
        ..Goal::Assignment.into()
    };
    let is_job = choices.sets()?;
    check(choices, copies, capacities)?;
    control.report(Phase::Orient, 0, 0);
    let (is_idle, ending) = Jobs::new(choices, &is_job, copies, capacities).even_out(control);
    let (owners, stopped) = (
        Shape::Owners(Orientation::from_reversed(is_idle)),
        matches!(ending, Ending::Stopped),
    );
    let all = (0..is_job.len() as u32).filter(|&v| !is_job[v as usize]);
    let (solution, proof) = match ending {
        Ending::Even(fullest) => (owners, Some(Shape::Set(fullest))),
        Ending::Overfull(machines) => (Shape::Set(machines), None),
        Ending::Stopped => (owners, Some(Shape::Set(all.collect()))),
    };
    // The checker counts the bound. As for a stopped search, it need not look for paths.
    let found = verify::accept(choices, question, solution, proof, true);
    Ok(Answer {
        stopped,
        ..found.expect("the flow keeps every job whole")
    })
}

fn check(choices: &Graph, copies: u32, capacities: &[u32]) -> Result<()> {
    if copies == 0 {
        return Err(Error::BadQuestion("a job needs at least one copy"));
    } else if !capacities.is_empty() {
        Error::check_length("capacities", choices.vertex_count(), capacities.len())?;
    }
    let mut counts = vec![0; choices.vertex_count()];
    choices
        .edges()
        .iter()
        .for_each(|&[job, _]| counts[job as usize] += 1);
    match (0..)
        .zip(counts)
        .find(|(_, count)| (1..copies).contains(count))
    {
        Some((job, choices)) => Err(Error::TooFewChoices {
            job,
            choices,
            copies,
        }),
        None => Ok(()),
    }
}
