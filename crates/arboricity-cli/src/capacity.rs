//! The file of `--capacity`: a limit on each vertex's degree.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use arboricity_io::{Labels, read_vertex_numbers};
use clap::Args;

use crate::flags::Weights;
use crate::proofs::span;
use crate::session::Job;
use crate::words::printable;

#[derive(Args)]
pub struct Capacity {
    /// Limit each vertex's degree; a line of the file holds a label and a whole number
    #[arg(
        id = "capacity",
        long,
        value_name = "FILE",
        conflicts_with = Weights::GROUP
    )]
    pub file: Option<PathBuf>,
    /// The capacity of the vertices that --capacity does not list
    #[arg(long, value_name = "N", conflicts_with = Weights::GROUP)]
    default_capacity: Option<u32>,
}

/// The capacities, less the loops of a multigraph, which have no choice.
pub struct Room {
    pub left: Vec<u32>,
    /// The vertex of each loop that finds no room.
    pub overfull: Vec<u32>,
}

impl Capacity {
    pub fn is_given(&self) -> bool {
        self.file.is_some() || self.default_capacity.is_some()
    }

    /// The room at each vertex, if the flags set any capacities.
    pub fn read(&self, job: &mut Job) -> Result<Option<Room>> {
        let labels = job.labels;
        let mut left = match (&self.file, self.default_capacity) {
            (Some(path), _) => {
                job.require_one_graph("--capacity")?;
                job.timed_read(|| self.read_file(path, labels))?
            }
            (None, Some(capacity)) => vec![capacity; labels.len()],
            (None, None) => return Ok(None),
        };
        let mut overfull = Vec::new();
        for &vertex in &job.input.loops {
            match &mut left[vertex as usize] {
                0 => overfull.push(vertex),
                left => *left -= 1,
            }
        }
        Ok(Some(Room { left, overfull }))
    }

    fn read_file(&self, path: &Path, labels: &Labels) -> Result<Vec<u32>> {
        let (file, name) = (path.display(), |vertex| printable(&labels.get(vertex)));
        let mut listed = vec![None; labels.len()];
        for (vertex, capacity) in read_vertex_numbers(path, labels)? {
            let earlier = listed[vertex as usize].replace(capacity);
            ensure!(
                earlier.is_none_or(|earlier| earlier == capacity),
                "{file}: vertex {} has two capacities",
                name(vertex)
            );
        }
        let capacity = |(vertex, listed): (u32, Option<u32>)| {
            listed.or(self.default_capacity).with_context(|| {
                format!(
                    "{file}: vertex {} has no capacity; list it, or give --default-capacity",
                    name(vertex)
                )
            })
        };
        (0..).zip(listed).map(capacity).collect()
    }
}

/// A clause that sets the `edges` among some `vertices` against their capacity.
pub fn shortage(vertices: usize, edges: usize, room: u64) -> String {
    format!("{} and have room for {room}", span(vertices, edges))
}

/// The same for a `vertex` whose loops do not fit.
pub fn shortage_at(vertex: u32, labels: &Labels) -> String {
    format!(
        "vertex {} has more loops than capacity",
        printable(&labels.get(vertex))
    )
}
