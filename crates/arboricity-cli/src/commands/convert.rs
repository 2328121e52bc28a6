//! `arboricity convert`.

use std::path::PathBuf;

use anyhow::{Result, anyhow};
use arboricity::convert::{Conversion, convert};
use arboricity::{Control, Error, ForestMethod, Orientation, PseudoforestPartition};
use clap::Args;
use clap::builder::PossibleValuesParser;

use crate::Status;
use crate::destination::{Destination, Target};
use crate::flags::{Basics, Degree, TimeLimit};
use crate::session::{Job, Session};
use crate::words::{count, listing, printable};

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
        let (result, proof) = (self.destination.target()?, Target::witness(&self.witness)?);
        let session = Session::on_result(&self.basics)
            .writing(&self.destination.output)
            .writing(&self.witness);
        session.time_limit(self.limit.duration).run(|job| {
            let given = self.pseudoforests(job)?;
            let forests = convert(job.graph, &given, method, &job.control)?;
            // A conversion proves no lower bound. Peeling finds one in linear time.
            let witness =
                arboricity::forests(job.graph, ForestMethod::Greedy, &Control::new())?.witness;
            job.write_classes(result, "forest", forests.forest_of())?;
            job.write_witness(proof, witness.vertices())?;
            let answer = super::forests::answer(method.name(), forests.count(), &witness);
            Ok(answer
                .then(&format!(
                    "Converted from {}.",
                    count(given.count(), "pseudoforest")
                ))
                .with("pseudoforests", given.count()))
        })
    }

    fn pseudoforests(&self, job: &Job) -> Result<PseudoforestPartition> {
        let Some(classes) = &job.input.classes else {
            let reversed = vec![self.minimize == Degree::Out; job.graph.edge_count()];
            return Ok(Orientation::from_reversed(reversed).to_pseudoforests(job.graph));
        };
        PseudoforestPartition::new(job.graph, classes.clone()).map_err(|error| {
            let Error::NotPseudoforest { edges, .. } = &error else {
                return error.into();
            };
            let name = |ends: &[u32; 2]| {
                ends.map(|vertex| printable(&job.labels.get(vertex)))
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
