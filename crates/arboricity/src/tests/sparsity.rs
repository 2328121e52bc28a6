//! (k, l)-sparse sets against the definition, and against a pebble game with no shortcuts.

use fastrand::Rng;

use super::graphs::{clique, random_graph};
use crate::{
    Answer, Control, Goal, Graph, Question, Shape, check, is_sparse, rigid, solve, sparse, verify,
};

/// The vertex sets, as bits, in which these `edges` have some and so many more than k|X| − l.
fn with_surplus(n: usize, edges: &[[u32; 2]], [k, l]: [u32; 2]) -> Vec<(u32, i64)> {
    let surplus = |set: u32| {
        let inside = edges
            .iter()
            .filter(|&&[u, v]| set >> u & set >> v & 1 == 1)
            .count() as i64;
        (inside > 0).then_some((set, inside - i64::from(k * set.count_ones()) + i64::from(l)))
    };
    (1..1 << n).filter_map(surplus).collect()
}

fn fits(n: usize, edges: &[[u32; 2]], counts: [u32; 2]) -> bool {
    with_surplus(n, edges, counts).iter().all(|own| own.1 <= 0)
}

/// The rank and the weight of the heaviest largest sparse set.
fn best(graph: &Graph, counts: [u32; 2], weights: &[f64]) -> (usize, f64) {
    let (mut order, mut taken, mut weight) = (Vec::from_iter(0..weights.len()), Vec::new(), 0.0);
    order.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
    for edge in order {
        taken.push(graph.edges()[edge]);
        match fits(graph.vertex_count(), &taken, counts) {
            true => weight += weights[edge],
            false => _ = taken.pop(),
        }
    }
    (taken.len(), weight)
}

fn chosen(graph: &Graph, independent: &[bool]) -> Vec<[u32; 2]> {
    let edges = graph.edges().iter().zip(independent);
    edges.filter(|own| *own.1).map(|own| *own.0).collect()
}

/// The maximal tight sets of the sparse `edges`, in ascending order.
fn maximal_tight_sets(n: usize, edges: &[[u32; 2]], counts: [u32; 2]) -> Vec<u32> {
    let tight = Vec::from_iter(
        with_surplus(n, edges, counts)
            .into_iter()
            .filter(|own| own.1 == 0)
            .map(|own| own.0),
    );
    let is_maximal = |&set: &u32| {
        tight
            .iter()
            .all(|&other| other == set || other & set != set)
    };
    tight.iter().copied().filter(is_maximal).collect()
}

fn small_case(rng: &mut Rng) -> (Graph, [u32; 2], Vec<f64>) {
    let (n, k) = (rng.u32(1..=7), rng.u32(1..=4));
    let (l, draws) = (rng.u32(..2 * k), rng.u32(..=k * n + 3));
    let edges = Vec::from_iter((0..draws).map(|_| [rng.u32(..n), rng.u32(..n)]));
    let build = [Graph::simple, Graph::multi, Graph::looped][rng.usize(..2 + usize::from(l < k))];
    let graph = build(n as usize, edges).unwrap();
    let weights = graph.edges().iter().map(|_| rng.i8(-2..5).into()).collect();
    (graph, [k, l], weights)
}

#[test]
fn small_graphs_agree_with_the_definition() {
    let mut rng = Rng::with_seed(1);
    for round in 0..6000 {
        let (graph, [k, l], weights) = small_case(&mut rng);
        let (n, (rank, weight)) = (graph.vertex_count(), best(&graph, [k, l], &weights));
        let given = (round % 2 == 0).then_some(&weights[..]);
        let found = sparse(&graph, k, l, given, &Control::new()).unwrap();
        let (edges, case) = (
            chosen(&graph, found.independent()),
            format!("({k}, {l}), {graph:?}, {found:?}"),
        );
        assert!(fits(n, &edges, [k, l]) && found.rank() == rank, "{case}");
        assert_eq!(
            is_sparse(&graph, k, l),
            Ok(rank == graph.edge_count()),
            "{case}"
        );

        let bits = |set: &Vec<u32>| set.iter().fold(0u32, |all, v| all | 1 << v);
        let mut sets = Vec::from_iter(found.components(&graph).iter().map(bits));
        assert!(sets.is_sorted_by_key(|set| !set.count_ones()), "{case}");
        for (&[u, v], &component) in graph.edges().iter().zip(found.component()) {
            let holder = sets.iter().position(|set| set >> u & set >> v & 1 == 1);
            assert_eq!(
                holder.map_or(Shape::UNUSED, |at| at as u32),
                component,
                "{case}"
            );
        }
        sets.sort_unstable();
        assert_eq!(sets, maximal_tight_sets(n, &edges, [k, l]), "{case}");
        let verdict = found.verify(&graph).expect(&case);
        assert!(verdict.is_optimal(), "{case}");
        assert_eq!(
            verdict.value.to_f64(),
            given.map_or(rank as f64, |_| weight),
            "{case}"
        );
    }
}

/// Whatever is changed, what the checker accepts is sparse, has its true components, and has a true bound.
#[test]
fn the_checker_accepts_nothing_false() {
    let (mut rng, mut outcomes) = (Rng::with_seed(2), [0; 3]);
    for round in 0..20_000 {
        let (graph, [k, l], weights) = small_case(&mut rng);
        let (n, m, given) = (
            graph.vertex_count(),
            graph.edge_count(),
            (round % 2 == 0).then_some(&weights[..]),
        );
        let answer = Answer::from(sparse(&graph, k, l, given, &Control::new()).unwrap());
        let (mut own, mut proof, stopped) = (
            answer.components().unwrap().0.clone(),
            answer.proof,
            round % 3 == 0,
        );
        for _ in 0..rng.usize(..3).min(m) {
            match rng.u8(..4) {
                0 | 1 => own.independent[rng.usize(..m)] ^= true,
                2 => own.of_edge[rng.usize(..m)] = rng.u32(..5).wrapping_sub(1),
                _ => {
                    proof = Some(Shape::Clumps(
                        (0..rng.u8(..9))
                            .map(|_| [rng.u32(..n as u32), rng.u32(..4)])
                            .collect(),
                    ))
                }
            }
        }
        own.of_edge
            .iter_mut()
            .filter(|_| stopped)
            .for_each(|own| *own = Shape::UNUSED);
        let solution = Shape::Components(own.clone());
        let Ok(found) = verify::accept(&graph, answer.question, solution, proof, stopped) else {
            outcomes[0] += 1;
            continue;
        };
        let (edges, case) = (
            chosen(&graph, &own.independent),
            format!("{graph:?}, {found:?}"),
        );
        assert!(fits(n, &edges, [k, l]), "{case}");
        let (sets, mut names) = (maximal_tight_sets(n, &edges, [k, l]), Vec::new());
        for (&[u, v], &name) in graph.edges().iter().zip(&own.of_edge).filter(|_| !stopped) {
            let holder = sets.iter().position(|set| set >> u & set >> v & 1 == 1);
            assert_eq!(holder.is_none(), name == Shape::UNUSED, "{case}");
            names.push((holder, name));
        }
        assert!(
            names
                .iter()
                .all(|a| names.iter().all(|b| (a.0 == b.0) == (a.1 == b.1))),
            "{case}"
        );
        let (rank, weight) = best(&graph, [k, l], &weights);
        let (optimum, bounds) = (given.map_or(rank as f64, |_| weight), found.bounds);
        assert!(bounds.bound.unwrap().to_f64() >= optimum, "{case}");
        assert!(
            !bounds.is_optimal() || bounds.value.to_f64() == optimum && edges.len() == rank,
            "{case}"
        );
        outcomes[1 + usize::from(bounds.is_optimal())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}

/// The rank, by searches in depth.
fn plain_rank(graph: &Graph, [k, l]: [u32; 2]) -> usize {
    fn fetch(v: u32, owned: &mut [Vec<u32>], seen: &mut [bool], k: usize) -> bool {
        for at in 0..owned[v as usize].len() {
            let w = owned[v as usize][at];
            if !std::mem::replace(&mut seen[w as usize], true)
                && (owned[w as usize].len() < k || fetch(w, owned, seen, k))
            {
                owned[v as usize].swap_remove(at);
                owned[w as usize].push(v);
                return true;
            }
        }
        false
    }
    let (n, k) = (graph.vertex_count(), k as usize);
    let mut owned = vec![Vec::new(); n];
    for &[u, v] in graph.edges() {
        for end in [u, v].repeat(k) {
            let mut seen = Vec::from_iter((0..n as u32).map(|w| w == u || w == v));
            fetch(end, &mut owned, &mut seen, k);
        }
        let [at_u, at_v] = [u, v].map(|end| k - owned[end as usize].len());
        if at_u + at_v > l as usize {
            let [owner, other] = if at_u > 0 { [u, v] } else { [v, u] };
            owned[owner as usize].push(other);
        }
    }
    owned.iter().map(Vec::len).sum()
}

#[test]
fn larger_graphs_agree_with_a_plain_game() {
    let mut rng = Rng::with_seed(3);
    for round in 0..300 {
        let (n, k) = (rng.u32(20..200), rng.u32(1..=6));
        let (l, draws, reach) = (
            rng.u32(..2 * k),
            (k * n) as usize * rng.usize(80..130) / 100,
            rng.u32(3..n),
        );
        let near = |_| Some(rng.u32(..n)).map(|v| [v, (v + rng.u32(..reach)) % n]);
        let build = [Graph::simple, Graph::multi][round % 2];
        let graph = build(n as usize, (0..draws).flat_map(near).collect()).unwrap();
        let weights = Vec::from_iter(graph.edges().iter().map(|_| rng.f64()));
        let found = sparse(
            &graph,
            k,
            l,
            (round % 3 == 0).then_some(&weights),
            &Control::new(),
        )
        .unwrap();
        assert_eq!(found.rank(), plain_rank(&graph, [k, l]), "round {round}");
        assert!(found.verify(&graph).unwrap().is_optimal(), "round {round}");
    }
}

#[test]
fn a_stop_leaves_a_sparse_set_and_a_true_bound() {
    let (mut rng, mut open) = (Rng::with_seed(4), 0);
    let graph = random_graph(&mut rng, 4000, 8200, false);
    let weights = Vec::from_iter(graph.edges().iter().map(|_| f64::from(rng.i8(-3..50))));
    for (l, weights) in (0..4).flat_map(|l| [(l, None), (l, Some(&weights[..]))]) {
        let optimum = Answer::from(sparse(&graph, 2, l, weights, &Control::new()).unwrap())
            .bounds
            .value;
        for steps in [0, 5000, 20_000, 60_000] {
            let found =
                sparse(&graph, 2, l, weights, &Control::new().stopping_after(steps)).unwrap();
            let verdict = found.verify(&graph).unwrap();
            assert!(verdict.bound.unwrap().to_f64() >= optimum.to_f64());
            assert!(found.rank() > 5000, "{}", found.rank());
            open += usize::from(!verdict.is_optimal());
        }
    }
    assert!(open > 8, "{open}");
}

#[test]
fn known_frameworks_have_their_modes() {
    let modes = |n, edges| {
        rigid(&Graph::simple(n, edges).unwrap(), &Control::new())
            .unwrap()
            .freedom()
    };
    let k33 = Vec::from_iter((0..9).map(|at| [at / 3, 3 + at % 3]));
    assert_eq!(
        [
            modes(6, k33),
            modes(5, clique(5)),
            modes(1, vec![]),
            modes(3, vec![[0, 1]])
        ],
        [0, 0, 0, 2]
    );
    assert_eq!(modes(9, (0..9).map(|v| [v, (v + 1) % 9]).collect()), 6);
}

#[test]
fn counts_out_of_range_and_idle_loops_are_refused() {
    let (looped, control) = (
        Graph::looped(2, vec![[0, 0], [0, 1]]).unwrap(),
        Control::new(),
    );
    for [k, l] in [[0, 0], [2, 4], [u32::MAX, 1], [1, 1], [2, 3]] {
        assert!(sparse(&looped, k, l, None, &control).is_err());
    }
    assert!(
        solve(&looped, Goal::Forests.into(), &control).is_err()
            && crate::pack(&looped, None, &control).is_err()
    );
    let answer = Answer::from(sparse(&looped, 1_000_000_000, 7, None, &control).unwrap());
    assert_eq!(check(&looped, &answer).unwrap().value.count(), 2);
    let question = Question::from(Goal::Rigid);
    assert!(check(&looped, &Answer { question, ..answer }).is_err());
}
