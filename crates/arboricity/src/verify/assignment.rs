//! The checks of an assignment of jobs to machines.

use super::{Rejection, egalitarian, loads, mask, reject, same_length, sets};
use crate::model::{Bounds, Graph, Orientation, Question, Size};

/// What a set of machines must take, and what each of them can.
struct Bottleneck {
    size: Size,
    capacities: Vec<u64>,
}

impl Bottleneck {
    /// A job leaves with the `machines` the copies for which it has no choice outside them.
    fn new(
        graph: &Graph,
        question: &Question,
        is_job: &[bool],
        machines: &[u32],
    ) -> Result<Self, Rejection> {
        let inside = mask(graph, machines)?;
        if let Some(&job) = machines.iter().find(|&&v| is_job[v as usize]) {
            return reject([job], "@ is a job, and no machine");
        }
        let mut left = Vec::from_iter(
            is_job
                .iter()
                .map(|&is_job| u32::from(is_job) * question.k.unwrap_or(1)),
        );
        for &[job, machine] in graph.edges() {
            left[job as usize] =
                left[job as usize].saturating_sub(u32::from(!inside[machine as usize]));
        }
        let members = (0..inside.len()).filter(|&v| inside[v]);
        let capacities = Vec::from_iter(members.map(|v| u64::from(capacity(question, v))));
        let edges = left.into_iter().map(|own| own as usize).sum();
        Ok(Self {
            size: Size {
                vertices: capacities.len(),
                edges,
            },
            capacities,
        })
    }

    /// How much they hold if none has more than the `level`.
    fn room(&self, level: u32) -> u64 {
        self.capacities
            .iter()
            .map(|&own| own.min(level.into()))
            .sum()
    }
}

fn capacity(question: &Question, v: usize) -> u32 {
    question.capacities.get(v).copied().unwrap_or(u32::MAX)
}

fn jobs(graph: &Graph, question: &Question) -> Result<Vec<bool>, Rejection> {
    if !question.capacities.is_empty() {
        same_length(graph.vertex_count(), question.capacities.len())?;
    }
    sets(graph)
}

/// A search that was `stopped` claims neither even loads nor the capacities.
pub(super) fn assignment(
    graph: &Graph,
    question: &Question,
    owners: &Orientation,
    witness: Option<&[u32]>,
    stopped: bool,
) -> Result<Bounds, Rejection> {
    let (is_job, copies) = (jobs(graph, question)?, question.k.unwrap_or(1));
    let (owned, mut chosen) = (loads::counted(graph, owners)?, vec![0; is_job.len()]);
    for (&[job, _], &is_idle) in graph.edges().iter().zip(owners.reversed()) {
        chosen[job as usize] += u32::from(!is_idle);
    }
    let mut most = 0;
    for (v, (&count, &load)) in chosen.iter().zip(&owned).enumerate() {
        if is_job[v] && count != copies {
            return reject(
                [v as u32],
                format!("job @ is on {count} machines, and not on {copies}"),
            );
        } else if !is_job[v] && load > capacity(question, v) && !stopped {
            return reject(
                [v as u32],
                format!(
                    "machine @ has the load {load} and the capacity {}",
                    capacity(question, v)
                ),
            );
        }
        most = most.max(if is_job[v] { 0 } else { load });
    }
    let room = |v: usize| (!is_job[v]).then(|| owned[v] < capacity(question, v));
    let fullest = (!stopped)
        .then(|| egalitarian::no_improving_path(graph, owners, &owned, room))
        .transpose()?;
    let Some(machines) = witness.or(fullest.as_deref()) else {
        return Ok(Bounds::new(most, None, None));
    };
    let bottleneck = Bottleneck::new(graph, question, &is_job, machines)?;
    let (mut low, mut high) = (0, most);
    while low < high {
        let middle = low.midpoint(high);
        (low, high) = if bottleneck.room(middle) < bottleneck.size.edges as u64 {
            (middle + 1, high)
        } else {
            (low, middle)
        };
    }
    let mut bounds = Bounds::new(most, Some(low), Some(bottleneck.size));
    bounds.is_optimal &= (0..is_job.len()).all(|v| is_job[v] || owned[v] <= capacity(question, v));
    Ok(bounds)
}

/// The value is the capacity that these `machines` have.
pub(super) fn overfull(
    graph: &Graph,
    question: &Question,
    machines: &[u32],
) -> Result<Bounds, Rejection> {
    let bottleneck = Bottleneck::new(graph, question, &jobs(graph, question)?, machines)?;
    match (bottleneck.room(u32::MAX), bottleneck.size) {
        (room, size) if room < size.edges as u64 => Ok(Bounds::new(room as u32, None, Some(size))),
        (room, size) => reject(
            [],
            format!(
                "the machines must take {} jobs, and have room for {room}",
                size.edges
            ),
        ),
    }
}
