//! An earlier result as the start for a graph that has changed since.

use arboricity::{Form, Goal, Graph, Question};

use super::{ASSIGNED, Archive, Saved, Table};
use crate::error::Fault;
use crate::{Labels, Result};

impl Saved {
    /// The [start](Question::start) that this result gives for a `question` about the `graph` with these `labels`.
    pub fn start(
        &self,
        (graph, labels): (&Graph, &Labels),
        question: &Question,
    ) -> Result<Vec<u32>> {
        let (goal, mut question, known) = (question.goal, question.clone(), (labels, &[][..]));
        let (command, columns) = match goal {
            Goal::Forests => ("forests", &["source", "target", "forest"][..]),
            Goal::Assignment => ("assign", &ASSIGNED[..]),
            _ => ("orient", &["source", "target"][..]),
        };
        let refusal = || {
            let words = format!(
                "the start is no result of '{command}', which is a .zip file or has the columns {}",
                columns.join(", ")
            );
            Fault::new(words).in_file(&self.name)
        };
        let start = |question: &Question, table: Table| {
            let found = arboricity::start(
                graph,
                question,
                &table.rows,
                &table.classes.unwrap_or_default(),
            );
            found.map_err(|error| Fault::from(error).in_file(&self.name))
        };
        // A question that takes no start is refused as that, whatever the file is.
        start(&question, Table::default())?;
        let archive = Archive::open(self)?;
        if let Some(earlier) = archive.as_ref().map(Archive::question) {
            let kind = |goal: Goal| (goal.solution(), goal == Goal::Assignment);
            if kind(earlier.goal) != kind(goal) {
                return Err(refusal());
            }
            question.is_outward = earlier.is_outward;
        }
        let file = archive.map_or_else(|| self.clone(), |own| own.result());
        let header = file.header()?;
        let has = |name: &&str| header.iter().any(|own| own.eq_ignore_ascii_case(name));
        if !file.is_document() && !columns.iter().all(has) {
            return Err(refusal());
        }
        let table = match goal {
            Goal::Assignment => file.assigned(labels)?,
            Goal::Forests => file.edges(known, &[], Some(goal.noun()))?,
            _ => file.edges(known, &[], None)?,
        };
        let is_other = |name: &String| !matches!(&**name, "pseudoforest" | "weight");
        let fits = match goal.solution() {
            Form::Classes => table.classes.is_some() || table.is_empty(),
            _ => goal == Goal::Assignment || !table.others.iter().any(is_other),
        };
        if !fits || table.is_numbered() {
            return Err(refusal());
        }
        start(&question, table)
    }
}
