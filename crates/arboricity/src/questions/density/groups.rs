//! Dense groups, one after the other, each with a proof that nothing denser was left.

use crate::engines::groups::{Found, search};
use crate::model::{Answer, Control, Goal, Graph, Group, Grouping, Question, Result, Scale, Shape};
use crate::verify;

impl Answer {
    /// The dense groups, if it has any: the densest first.
    pub fn groups(&self) -> &[Group] {
        match &self.solution {
            Shape::Groups(groups) => groups,
            _ => &[],
        }
    }
}

/// Finds up to `top` connected [groups](Answer::groups): the pieces of the densest set, then those of the densest set of what is left,
/// and so on. For weights, sets or triangles, give [`solve`](crate::solve) a question with [`Goal::Groups`].
///
/// ```
/// use arboricity::{Control, Graph, Grouping, Repeats, check, groups};
///
/// let graph = Graph::from_pairs([(0, 1), (1, 2), (2, 0), (3, 4)], Repeats::Merge)?;
/// let answer = groups(&graph, 5, Grouping::default(), &Control::new())?;
/// assert!(answer.groups().iter().map(|group| group.value.to_f64()).eq([1.0, 0.5]));
/// assert!(check(&graph, &answer)?.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn groups(graph: &Graph, top: u32, grouping: Grouping, control: &Control) -> Result<Answer> {
    graph.require_no_loops()?;
    answer(
        graph,
        &Question {
            k: Some(top),
            grouping,
            ..Goal::Groups.into()
        },
        control,
    )
}

/// The answer for groups, or for one dense set.
pub(crate) fn answer(graph: &Graph, question: &Question, control: &Control) -> Result<Answer> {
    let scale = Scale::new(graph, question)?;
    let Found {
        mut groups,
        sheets,
        proved,
    } = search(graph, question, &scale, control)?;
    let proof = Shape::Sheets(sheets);
    let mut is_complete = true;
    if let Some(proved) = proved {
        // What the flow so far is worth is for the checker to say.
        let sets = Vec::from_iter(groups.iter().map(|group| &group.vertices[..]));
        (groups, is_complete) =
            verify::groups::measure(graph, question, &sets, Some(&proof), proved)
                .expect("the groups are valid");
    }
    let bounds = verify::groups::bounds(&groups, is_complete, true);
    let solution = match question.goal {
        Goal::Groups => Shape::Groups(groups),
        _ => Shape::Set(groups.pop().map_or(Vec::new(), |group| group.vertices)),
    };
    Ok(Answer {
        question: question.clone(),
        solution,
        proof: Some(proof),
        bounds,
        stopped: proved.is_some(),
    })
}
