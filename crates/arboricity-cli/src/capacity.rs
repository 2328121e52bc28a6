//! The flags for a limit on each vertex's degree.

use std::path::PathBuf;
use std::sync::OnceLock;

use anyhow::Result;
use arboricity_io::answers::Saved;
use clap::Args;

use crate::flags::Weights;
use crate::session::Job;

#[derive(Args, Default)]
pub struct Capacity {
    /// Limit each vertex's degree, or each machine's load; a line of the file holds a label and a whole number
    #[arg(id = "capacity", long, value_name = "FILE", conflicts_with = Weights::GROUP)]
    pub file: Option<PathBuf>,
    /// The capacity of the vertices that --capacity does not list
    #[arg(long, value_name = "N", conflicts_with = Weights::GROUP)]
    default_capacity: Option<u32>,
    #[arg(skip)]
    cache: OnceLock<Vec<u32>>,
}

impl Capacity {
    pub fn is_given(&self) -> bool {
        self.file.is_some() || self.default_capacity.is_some()
    }

    /// The capacity of each vertex, or none if the flags set none.
    pub fn read(&self, job: &mut Job) -> Result<Vec<u32>> {
        let (labels, default) = (&job.input.labels, self.default_capacity);
        let Some(path) = &self.file else {
            return Ok(default.map_or(Vec::new(), |capacity| vec![capacity; labels.len()]));
        };
        job.per_vertex("--capacity", &self.cache, |labels| {
            Saved::open(path)?.capacities(labels, default)
        })
    }
}
