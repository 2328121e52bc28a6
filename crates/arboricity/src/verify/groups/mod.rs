//! The checks of dense groups: each is measured in what those before it have left, and [bounded](proof) there.

mod proof;
mod remains;

use super::classes::root;
use super::{Rejection, entry, mask, reject};
use crate::model::{
    Bounds, Counted, Density, Fraction, Goal, Graph, Group, Question, Scale, Shape,
};
use proof::Proof;
use remains::Remains;

/// The groups that these `sets` are, and whether they are all that the question asks for. So many of the first are
/// taken as `proved`.
pub(crate) fn measure(
    graph: &Graph,
    question: &Question,
    sets: &[&[u32]],
    proof: Option<&Shape>,
    proved: usize,
) -> Result<(Vec<Group>, bool), Rejection> {
    let scale = Scale::new(graph, question).or_else(|error| reject([], error.to_string()))?;
    let (n, grouping, wanted) = (
        graph.vertex_count(),
        &question.grouping,
        question.k.unwrap_or(1) as usize,
    );
    if sets.len() > wanted {
        return reject(
            [],
            format!(
                "there are {} groups, and {wanted} were asked for",
                sets.len()
            ),
        );
    }
    let mut remains = Remains::new(graph, &scale, question.counted);
    let (mut present, is_seed) = (remains.allowed(question), mask(graph, &grouping.seeds)?);
    let (mut bases, mut inside) = (scale.bases().to_vec(), vec![false; n]);
    bases.resize(n, 0);
    let (mut sheets, mut listed) = (
        match proof {
            Some(Shape::Sheets(all)) => &all[..],
            _ => &[],
        },
        Proof::default(),
    );
    let (mut groups, mut parent) = (Vec::new(), Vec::from_iter(0..n as u32));
    // What is known of all that is left, and whether the seeds alone have been the densest.
    let (mut ceiling, mut is_spent) = (None, false);
    for (number, set) in sets.iter().enumerate() {
        let mut vertices = set.to_vec();
        vertices.sort_unstable();
        vertices.dedup();
        for &v in &vertices {
            *entry(&mut inside, v)? = true;
            if !present[v as usize] || remains.is_set(v) {
                return reject(
                    [v],
                    format!(
                        "vertex @ of group {number} is in an earlier one, too far from the seeds, or a set"
                    ),
                );
            }
        }
        if let Some(&seed) = grouping.seeds.iter().find(|&&seed| !inside[seed as usize]) {
            return reject([seed], format!("group {number} lacks the seed @"));
        }
        let (mut counted, mut weight, mut pieces, mut taken) = (0, 0, vertices.len(), Vec::new());
        for &v in &vertices {
            remains.items_at(v, &present, |item| {
                if item.members[0] == v
                    && item.members.iter().all(|&member| inside[member as usize])
                {
                    (counted, weight) = (counted + 1, weight + item.weight);
                    taken.extend((question.counted == Counted::Sets).then_some(item.id));
                    for &member in item.members {
                        let (a, b) = (root(&mut parent, v), root(&mut parent, member));
                        (parent[a.max(b)], pieces) =
                            (a.min(b) as u32, pieces - usize::from(a != b));
                    }
                }
            });
            let inner = remains
                .edges_at(v, &present)
                .filter(|&(_, other)| other < v && inside[other as usize]);
            taken.extend(inner.map(|(edge, _)| edge));
        }
        if question.goal == Goal::Groups && grouping.seeds.is_empty() && pieces != 1 {
            return reject([], format!("group {number} has {pieces} connected pieces"));
        }
        let total = weight + vertices.iter().map(|&v| bases[v as usize]).sum::<u64>();
        let value = Fraction::new(total, vertices.iter().map(|&v| scale.size(v)).sum());

        while let Some(sheet) = sheets
            .first()
            .filter(|sheet| sheet.group as usize <= number)
        {
            listed.enter(sheet, question.counted)?;
            sheets = &sheets[1..];
        }
        if number < proved {
            ceiling = Some(value);
        } else if proof.is_some() && ceiling != Some(value) {
            ceiling = Some(listed.bound(
                &mut remains,
                present.clone(),
                (&scale, &bases, &is_seed),
                value,
            )?);
        }

        for &id in &taken {
            match question.counted {
                Counted::Sets => present[id as usize] = false,
                _ => remains.is_edge_gone[id as usize] = true,
            }
        }
        for &v in &vertices {
            (inside[v as usize], parent[v as usize]) = (false, v);
            match is_seed[v as usize] {
                false if !grouping.removes_edges => remains.remove(v, &mut present),
                false if weight == 0 => bases[v as usize] = 0,
                _ => {}
            }
        }
        is_spent = total == 0 || weight == 0 && vertices.iter().all(|&v| is_seed[v as usize]);
        groups.push(Group {
            vertices,
            edges: taken.len(),
            counted,
            weight: scale.weight(total),
            value: scale.density(value),
            bound: ceiling.map(|most| scale.density(most)),
        });
    }
    let mut is_empty = true;
    for v in (0..n as u32).take_while(|_| groups.len() < wanted && !is_spent) {
        if is_empty && present[v as usize] && !remains.is_set(v) {
            is_empty = !groups.is_empty() || bases[v as usize] == 0 && !is_seed[v as usize];
            remains.items_at(v, &present, |item| is_empty &= item.weight == 0);
        }
    }
    Ok((groups, is_empty))
}

/// The bounds of the first of some `groups`. They are optimal if each group is, and none is missing.
pub(crate) fn bounds(groups: &[Group], is_complete: bool, has_proof: bool) -> Bounds {
    let nothing = Density::new(0, 1, 0);
    let mut bounds = match groups.first() {
        Some(first) => Bounds::new(first.value, first.bound, Some(first.size())),
        None => Bounds::new(
            nothing,
            (has_proof && is_complete).then_some(nothing),
            Some(Default::default()),
        ),
    };
    bounds.is_optimal &= is_complete && groups.iter().all(|group| group.bound == Some(group.value));
    bounds
}

/// The figures of the `stated` groups must be those that are found.
pub(super) fn check(
    graph: &Graph,
    question: &Question,
    stated: &Shape,
    proof: Option<&Shape>,
) -> Result<Bounds, Rejection> {
    let (groups, is_complete) = measure(graph, question, &stated.sets(), proof, 0)?;
    let found = bounds(&groups, is_complete, proof.is_some());
    match stated {
        Shape::Groups(given) if *given != groups => {
            reject([], "the figures of a group are not as they are given")
        }
        _ => Ok(found),
    }
}
