//! `arboricity convert`.

use std::path::PathBuf;

use anyhow::{Result, anyhow};
use arboricity::convert::{Conversion, convert};
use arboricity::words::{count, listing, printable};
use arboricity::{Answer, Error, Goal, Orientation, PseudoforestPartition};
use arboricity_io::answers::{Archive, Part, Saved};
use clap::Args;
use clap::builder::PossibleValuesParser;

use crate::Status;
use crate::destination::Destination;
use crate::flags::{Basics, Degree, TimeLimit};
use crate::session::{Job, Report, Session};

/// Turn pseudoforests or an orientation into forests
#[derive(Args)]
#[command(mut_arg("file", |file| file.help("A pseudoforest partition or an orientation, as 'orient' writes them; - is standard input")))]
#[command(after_help = "Examples:
  arboricity convert arcs.tsv --method four-thirds -o forests.tsv
  arboricity orient graph.txt -q -o - | arboricity convert - -o forests.tsv")]
pub struct Convert {
    #[command(flatten)]
    destination: Destination,
    /// Write the vertex set that proves the lower bound
    #[arg(long, value_name = "OUT")]
    witness: Option<PathBuf>,
    /// The construction
    #[arg(long, value_name = "M", default_value = "surplus", value_parser = PossibleValuesParser::new(Conversion::NAMES))]
    method: String,
    /// The degree that the given orientation keeps small
    #[arg(long, value_name = "DEGREE", value_enum, default_value_t)]
    minimize: Degree,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    basics: Basics,
}

impl Convert {
    pub fn run(&self) -> Result<Status> {
        let method = Conversion::from_name(&self.method)?;
        let targets = self
            .destination
            .targets(Goal::Forests, &[(Part::Witness, &self.witness)])?;
        let saved = Saved::open(&self.basics.file)?;
        let (table, is_outward) = match Archive::open(&saved)? {
            Some(archive) => (archive.result(), archive.question().is_outward),
            None => (saved, self.minimize == Degree::Out),
        };
        let session = Session::on_result(&self.basics, table).writing(targets.paths());
        session.time_limit(self.limit.duration).run(|job| {
            let (graph, given) = (&job.input.graph, self.pseudoforests(job, is_outward)?);
            let mut answer = Answer::constructed(
                graph,
                convert(graph, &given, method, &job.control)?,
                method.name(),
            );
            answer.stopped = job.control.has_stopped_work();
            targets.write(job, &answer)?;
            let mut report = Report::of(job, &answer);
            report.text += &format!("\nConverted from {}.", count(given.count(), "pseudoforest"));
            Ok(report.with("pseudoforests", given.count()))
        })
    }

    fn pseudoforests(&self, job: &Job, is_outward: bool) -> Result<PseudoforestPartition> {
        let graph = &job.input.graph;
        let Some(classes) = &job.input.classes else {
            return Ok(
                Orientation::from_reversed(vec![is_outward; graph.edge_count()])
                    .to_pseudoforests(graph),
            );
        };
        PseudoforestPartition::new(graph, classes.clone()).map_err(|error| {
            let Error::NotPseudoforest { edges, .. } = &error else {
                return error.into();
            };
            let name = |ends: &[u32; 2]| {
                ends.map(|vertex| printable(&job.input.labels.get(vertex)))
                    .join(" -- ")
            };
            anyhow!(
                "{}: {error}: {}",
                self.basics.file.display(),
                listing(edges.iter().map(name))
            )
        })
    }
}
