//! Whole jobs on their machines, as a [`Network`] for the flow.
//!
//! A job is no vertex of the flow but a step between its machines, as an edge is between two. That takes 8 bytes a choice.

use std::ops::Range;

use rayon::prelude::*;

use super::flow::{Cargo, EXCESS, Network, PushRelabel, ROOM, Until};
use crate::model::graph::Lists;
use crate::model::{Control, Graph};
use crate::structures::{GRAIN, NONE, prefetch};

/// How often each job turns to its least loaded machines before the flow starts.
const PASSES: usize = 3;
/// The parts of a job in that first estimate of the loads.
const PARTS: u64 = 1 << 16;
/// How many jobs ahead their records are fetched into the cache.
const FETCHED: usize = 24;

pub(crate) struct Jobs<'a> {
    graph: &'a Graph,
    is_job: &'a [bool],
    /// For each vertex of the graph, where its record begins, or its number among the machines.
    places: Vec<u32>,
    /// For each job the number of its choices, and then those. The first `copies` hold it. Jobs are in the order of their
    /// first machine, which keeps neighbours close in memory.
    records: Vec<u32>,
    copies: usize,
    loads: Vec<u32>,
    /// That of each machine, or none.
    capacities: Vec<u32>,
}

/// How the work on an assignment has ended.
pub(crate) enum Ending {
    /// The loads are even, and the fullest machines could hand a job only to these.
    Even(Vec<u32>),
    /// These machines have more jobs than capacity.
    Overfull(Vec<u32>),
    Stopped,
}

impl<'a> Jobs<'a> {
    /// A first assignment, from a `graph` whose edges are `[job, machine]`. No job has fewer than `copies`.
    pub fn new(graph: &'a Graph, is_job: &'a [bool], copies: u32, capacities: &[u32]) -> Self {
        let (mut places, mut lengths) = (vec![NONE; is_job.len()], vec![1u32; is_job.len()]);
        for &[job, machine] in graph.edges() {
            places[job as usize] = places[job as usize].min(machine);
            lengths[job as usize] += 1;
        }
        let of_kind = |kind: bool| (0..is_job.len()).filter(move |&v| is_job[v] == kind);
        // A machine's entry counts the room for the jobs whose first it is, and then says where the next of those goes.
        let (mut end, mut count) = (0, 0);
        of_kind(false).for_each(|machine| lengths[machine] = 0);
        of_kind(true).for_each(|job| lengths[places[job] as usize] += lengths[job]);
        for machine in of_kind(false) {
            (places[machine], count) = (count, count + 1);
            end += std::mem::replace(&mut lengths[machine], end);
        }
        for job in of_kind(true) {
            let first = places[job] as usize;
            places[job] = lengths[first];
            lengths[first] += lengths[job];
        }
        drop(lengths);
        let mut records = vec![0; end as usize];
        for ends in graph.edges() {
            let [job, machine] = ends.map(|end| places[end as usize]);
            let record = &mut records[job as usize..];
            record[0] += 1;
            record[record[0] as usize] = machine;
        }
        let mut jobs = Self {
            graph,
            is_job,
            places,
            records,
            copies: copies as usize,
            loads: vec![0; count as usize],
            capacities: Vec::from_iter(of_kind(false).map_while(|v| capacities.get(v).copied())),
        };
        jobs.start();
        jobs
    }

    /// For each edge of the graph, whether its machine does not hold its job.
    pub fn idle(&self) -> Vec<bool> {
        let is_idle = |ends: &[u32; 2]| {
            let [job, machine] = ends.map(|end| self.places[end as usize]);
            let holders = self.records[job as usize + 1..][..self.copies].iter();
            holders.fold(true, |is_idle, &own| is_idle & (own != machine))
        };
        let edges = self.graph.edges().par_iter().with_min_len(GRAIN);
        edges.map(is_idle).collect()
    }

    /// Brings the loads within the capacities, and evens them out. Gives which edges are [`idle`](Self::idle) in the end.
    pub fn even_out(mut self, control: &Control) -> (Vec<bool>, Ending) {
        let machines = (0..self.is_job.len() as u32).filter(|&v| !self.is_job[v as usize]);
        let marked = |marks: Vec<bool>| {
            machines
                .zip(marks)
                .filter(|own| own.1)
                .map(|own| own.0)
                .collect()
        };
        let offers = self.offers();
        let mut pushes = PushRelabel::new(&mut self, &offers);
        let fits = pushes.drain::<EXCESS>(&mut pushes.all(), u32::MAX, Until::Cut, control);
        // In mid-course the flow has heaps, so a stop falls back on this.
        let first = pushes.network.idle();
        match fits {
            None => (first, Ending::Stopped),
            Some(1..) => (
                first,
                Ending::Overfull(marked(pushes.drainable::<ROOM>(u32::MAX))),
            ),
            Some(0) => match pushes.even_out(control) {
                None => (first, Ending::Stopped),
                Some(fullest) => {
                    drop((first, offers));
                    (self.idle(), Ending::Even(marked(fullest)))
                }
            },
        }
    }

    /// From even fractions, each job in turn takes its least loaded machines.
    fn start(&mut self) {
        let (mut loads, copies) = (vec![0; self.loads.len()], self.copies);
        for pass in 0..=PASSES {
            let mut job = 0;
            while job < self.records.len() {
                let choices = self.choices(job as u32);
                let fraction = PARTS * copies as u64 / choices.len() as u64;
                job = choices.end;
                let own = &mut self.records[choices];
                if pass == 0 {
                    own.iter().for_each(|&v| loads[v as usize] += fraction);
                    continue;
                }
                for (at, &v) in own.iter().enumerate() {
                    loads[v as usize] -= match pass {
                        1 => fraction,
                        _ => PARTS * u64::from(at < copies),
                    };
                }
                for copy in 0..copies {
                    let key = |&at: &usize| {
                        let (v, load) = (own[at] as usize, loads[own[at] as usize]);
                        let beyond = |&most: &u32| (load / PARTS + 1).saturating_sub(most.into());
                        (self.capacities.get(v).map_or(0, beyond), load)
                    };
                    let least = (copy..own.len()).min_by_key(key).unwrap_or(copy);
                    own.swap(copy, least);
                    loads[own[copy] as usize] += PARTS;
                }
            }
        }
        self.loads = loads.iter().map(|load| (load / PARTS) as u32).collect();
    }

    /// The places of the machines in the record of a `job`.
    #[inline]
    fn choices(&self, job: u32) -> Range<usize> {
        job as usize + 1..job as usize + 1 + self.records[job as usize] as usize
    }

    /// For each machine, the jobs that have it among their choices.
    fn offers(&self) -> Lists<u32> {
        Lists::collect(self.loads.len(), self.graph.edges(), |_, ends| {
            let [job, machine] = ends.map(|end| self.places[end as usize]);
            Some([(machine, job)])
        })
    }
}

impl Network for Jobs<'_> {
    /// Where the record of a job begins.
    type Step = u32;

    #[inline]
    fn excess(&self, machine: u32, level: u32) -> i64 {
        let capacity = self.capacities.get(machine as usize);
        let room = capacity.map_or(level, |&own| own.min(level));
        i64::from(self.loads[machine as usize]) - i64::from(room)
    }

    #[inline]
    fn ways(&self, machine: u32, job: u32, cargo: Cargo, mut visit: impl FnMut(u32, i64)) {
        let (holders, idle) = self.records[self.choices(job)].split_at(self.copies);
        if holders.contains(&machine) == (cargo == EXCESS) {
            let others = if cargo == EXCESS { idle } else { holders };
            others.iter().for_each(|&other| visit(other, 1));
        }
    }

    #[inline]
    fn send(&mut self, from: u32, job: u32, to: u32, units: i64) {
        let choices = self.choices(job);
        for own in &mut self.records[choices] {
            if *own == from || *own == to {
                *own ^= from ^ to;
            }
        }
        for (machine, change) in [(from, -units), (to, units)] {
            let load = &mut self.loads[machine as usize];
            *load = load.wrapping_add_signed(change as i32);
        }
    }

    #[inline]
    fn prefetch(&self, machine: u32, jobs: &[u32], _: &[u32]) {
        prefetch(&self.loads, machine as usize);
        (jobs.iter().take(FETCHED)).for_each(|&job| prefetch(&self.records, job as usize + 1));
    }

    #[inline]
    fn front(&self, jobs: &[u32]) -> u32 {
        if let Some(&soon) = jobs.get(FETCHED) {
            prefetch(&self.records, soon as usize + 1);
        }
        jobs[0]
    }
}
