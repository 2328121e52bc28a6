//! Answers that stay near an earlier one.
//!
//! The question is first answered anew, which gives the optimum and its proof. The earlier solution is then repaired to be as good.
//! Even loads are described by a *level* for each vertex: its load is that or one less, and an edge between two levels belongs to the lower.

use crate::engines::repair::{self, Owners};
use crate::model::{Answer, Control, Error, Goal, Graph, Orientation, Question, Result, Shape};

const UNUSED: u32 = Shape::UNUSED;

/// The [`start`](Question::start) that the `rows` of an earlier result give for a `question` about `graph`. They are edges in these
/// `forests`, arcs as the question shows them, or jobs with their machines. A row that is no edge of the graph is passed over.
///
/// For each edge it has the forest, or 1 if the first end owned it, or [`Shape::UNUSED`] for a new one.
///
/// ```
/// use arboricity::{Control, Goal, Graph, Question, Repeats, solve, start};
///
/// let triangle = Graph::from_pairs([(0, 1), (1, 2), (2, 0)], Repeats::Merge)?;
/// let mut question = Question::from(Goal::Forests);
/// question.start = Some(start(&triangle, &question, &[[1, 0], [1, 2]], &[1, 1])?);
/// let answer = solve(&triangle, question, &Control::new())?;
/// assert!(answer.solution.numbers() == [1, 1, 0] && answer.moved(&triangle) == Some(0));
/// # Ok::<(), arboricity::Error>(())
/// ```
pub fn start(
    graph: &Graph,
    question: &Question,
    rows: &[[u32; 2]],
    forests: &[u32],
) -> Result<Vec<u32>> {
    require_use(question)?;
    let (edges, mut earlier) = (graph.edges(), vec![UNUSED; graph.edge_count()]);
    if question.goal == Goal::Forests {
        Error::check_length("forests", rows.len(), forests.len())?;
    } else if question.goal == Goal::Assignment {
        let mut is_known = vec![false; graph.vertex_count()];
        rows.iter().for_each(|row| {
            is_known
                .get_mut(row[0] as usize)
                .into_iter()
                .for_each(|own| *own = true)
        });
        earlier
            .iter_mut()
            .zip(edges)
            .filter(|own| is_known[own.1[0] as usize])
            .for_each(|own| *own.0 = 1);
    }
    for (row, edge) in graph
        .locate(rows)?
        .into_iter()
        .enumerate()
        .filter(|own| own.1 != Graph::NO_EDGE)
    {
        earlier[edge as usize] = match question.goal {
            Goal::Forests => forests[row],
            Goal::Assignment => 0,
            _ => (edges[edge as usize] != question.arc(rows[row])).into(),
        };
    }
    Ok(earlier)
}

impl Answer {
    /// If it had a start: how many of the edges or jobs that both have got another answer.
    pub fn moved(&self, graph: &Graph) -> Option<usize> {
        let earlier = self.question.start.as_ref()?;
        let now = |edge: usize| match &self.solution {
            Shape::Classes(classes) => Some(classes[edge]),
            Shape::Owners(owners) => Some(owners.reversed()[edge].into()),
            _ => None,
        };
        let changed = (0..earlier.len()).filter(|&edge| {
            earlier[edge] != UNUSED && now(edge).is_some_and(|own| own != earlier[edge])
        });
        if self.question.goal != Goal::Assignment {
            return Some(changed.count());
        }
        Some(foldhash::HashSet::from_iter(changed.map(|edge| graph.edges()[edge][0])).len())
    }
}

/// Passes when the `question` has no start, or one that it can use.
pub(super) fn check(graph: &Graph, question: &Question) -> Result<()> {
    let Some(earlier) = &question.start else {
        return Ok(());
    };
    Error::check_length("edges in the start", graph.edge_count(), earlier.len())?;
    require_use(question)
}

fn require_use(question: &Question) -> Result<()> {
    let has_goal = matches!(
        question.goal,
        Goal::Forests | Goal::Orientation | Goal::Capacities | Goal::Assignment
    );
    match has_goal && matches!(question.method_name()?, "exact" | "egalitarian") {
        true => Ok(()),
        false => Err(Error::BadQuestion(
            "a start belongs to the fewest forests, to orientations without weights and to assignments, by their exact methods",
        )),
    }
}

/// A solution that is as good as that of the `answer`, and near its start. `None` if it has none, or the search is stopped.
pub(super) fn nearer(graph: &Graph, answer: &Answer, control: &Control) -> Result<Option<Shape>> {
    let Some(earlier) = answer.question.start.as_ref().filter(|_| !answer.stopped) else {
        return Ok(None);
    };
    Ok(match &answer.solution {
        Shape::Classes(_) => repair::forests(graph, earlier, answer.bounds.value.count(), control)?
            .map(Shape::Classes),
        Shape::Owners(found) => owners(graph, answer, found, earlier, control).map(Shape::Owners),
        _ => None,
    })
}

fn owners(
    graph: &Graph,
    answer: &Answer,
    found: &Orientation,
    earlier: &[u32],
    control: &Control,
) -> Option<Orientation> {
    let (question, n, mut owners) = (
        &answer.question,
        graph.vertex_count(),
        Owners::new(graph, found),
    );
    let is_job = match question.goal {
        Goal::Assignment => graph.first_side().ok()?,
        _ => vec![false; n],
    };
    let (is_even, mut capacities) = (question.is_egalitarian(), question.capacities.clone());
    capacities.resize(n, u32::MAX);
    question
        .loops
        .iter()
        .for_each(|&v| capacities[v as usize] -= 1);
    let levels = match question.goal {
        _ if is_even => owners.levels((0..n as u32).filter(|&v| !is_job[v as usize]).collect()),
        Goal::Capacities => vec![u32::MAX; n],
        _ => vec![answer.bounds.value.count(); n],
    };
    // A job owns the choices that it does not use.
    let [most, least] = [0, 1].map(|less| {
        let limit = |v: usize| {
            if is_job[v] {
                owners.load(v as u32)
            } else {
                capacities[v].min(levels[v].saturating_sub(less))
            }
        };
        Vec::from_iter((0..n).map(limit))
    });
    let free = || {
        (0..)
            .zip(graph.edges())
            .filter(|(_, ends)| levels[ends[0] as usize] == levels[ends[1] as usize])
    };
    for (edge, &[u, v]) in free() {
        owners.hand(
            edge,
            [v, u]
                .get(earlier[edge] as usize)
                .copied()
                .unwrap_or(UNUSED),
        );
    }
    for (edge, &[u, v]) in free().filter(|own| earlier[own.0] > 1) {
        let room = |end: u32| i64::from(most[end as usize]) - i64::from(owners.load(end));
        owners.hand(
            edge,
            if is_job[u as usize] || room(u) > room(v) {
                u
            } else {
                v
            },
        );
    }
    let is_done = owners.shift(&most, &levels, control)
        && (!is_even || owners.shift(&least, &levels, control));
    is_done.then(|| owners.orientation())
}
