//! The fewest forests of a very thick multigraph, in a time that grows with the logarithm of its multiplicities.
//!
//! Parallel edges are one *bundle* with a count, and equal forests one forest with a number of *repeats*. The counts
//! are taken a binary digit at a time, from the highest. Doubling an optimal answer for the digits so far gives one
//! forest too many at most, and leaves at most two edges of each bundle for [augmenting paths](pile) to place.
//!
//! With b bundles and counts up to c that is O(b log c) paths, each of which adds a few distinct forests. Two passes
//! over the single edges count and number them. The [matroid engine](super::matroid) is faster where bundles are many
//! or thin. But where it has thousands of forests, its last searches pass nearly all of them, so it may leave those to
//! [`finish`].

pub(crate) mod coarse;
mod forest;
mod index;
mod pile;

use crate::model::graph::{Bundles, mask};
use crate::model::{Control, Graph, Phase, Witness};
use crate::structures::NONE;
use forest::Forest;
use pile::Pile;

/// The fewest edges of the mean bundle.
const THINNEST: usize = 16;
/// The steps per edge after which it gives up.
const PATIENCE: usize = 256;

/// The most bundles that are scaled, as a multiple of the root of the edges. The time grows about with their square.
const MOST_SCALED: usize = 2;
/// The most bundles per vertex with which a search on counts costs less than one on single edges.
const MOST_PER_VERTEX: usize = 64;
/// An edge that is left to [`finish`] takes about so many steps for each vertex.
const STEPS_PER_VERTEX: usize = 2;
/// The most that the edges left, times the vertices, may come to for each edge of the graph.
const MOST_PASSED: usize = 128;

/// The forest of each edge, and a witness for their number. `None` if the bundles are too many or too thin, and if
/// it gives up or is stopped.
pub(crate) fn cover(graph: &Graph, control: &Control) -> Option<(Vec<u32>, Witness)> {
    let m = graph.edge_count();
    let (counted, of_edge) = Counted::new(graph, MOST_SCALED * m.isqrt())?;
    control.report(Phase::Augment, 0, m as u32);
    let (pile, witness) = counted.scale(PATIENCE.saturating_mul(m), control)?;
    control.count(m);
    Some((counted.number(of_edge, &pile), witness))
}

/// Whether so many edges of `graph` are better `left` to [`finish`] than to searches that take so many `steps` each.
pub(crate) fn is_worthwhile(graph: &Graph, left: usize, steps: usize) -> bool {
    let (n, m) = (graph.vertex_count(), graph.edge_count());
    steps > STEPS_PER_VERTEX.saturating_mul(n)
        && left.saturating_mul(n) <= MOST_PASSED.saturating_mul(m)
}

/// As [`cover`], from `k` forests that hold most edges, where `link` gives for a forest and a vertex its parent and the
/// edge to it, if any. The witness may be empty if they are enough. `None` if the bundles are too many or too
/// thin, or after a stop.
pub(crate) fn finish(
    graph: &Graph,
    k: u32,
    link: impl FnMut(u32, u32) -> Option<[u32; 2]>,
    control: &Control,
) -> Option<(Vec<u32>, Witness)> {
    let (n, m) = (graph.vertex_count(), graph.edge_count());
    let [most_scaled, most] = [MOST_SCALED * m.isqrt(), MOST_PER_VERTEX * n];
    let (counted, of_edge) = Counted::new(graph, most_scaled.max(most))?;
    let bundles = counted.counts.len();
    // A core may have few enough bundles to be scaled, though the whole graph had not.
    let scaled =
        (bundles <= most_scaled).then(|| counted.scale(PATIENCE.saturating_mul(m), control));
    let completed = || (bundles <= most).then(|| counted.complete(k, link, &of_edge, control))?;
    let (pile, witness) = scaled.flatten().or_else(completed)?;
    Some((counted.number(of_edge, &pile), witness))
}

/// A graph with a count for each edge.
struct Counted {
    pairs: Graph,
    counts: Vec<u32>,
}

impl Counted {
    /// With the bundle of each edge, unless there are more than the `most` or they are too thin.
    fn new(graph: &Graph, most: usize) -> Option<(Self, Vec<u32>)> {
        let (n, most) = (
            graph.vertex_count(),
            most.min(graph.edge_count() / THINNEST),
        );
        if n > (most + 1).min(Pile::MOST_VERTICES) {
            return None;
        }
        let Bundles {
            ends,
            counts,
            of_edge,
        } = Bundles::new(graph, most)?;
        let pairs = Graph::trusted(n, ends, true);
        Some((Self { pairs, counts }, of_edge))
    }

    /// Forests for the counts, within an `allowance` of steps.
    fn scale(&self, mut allowance: usize, control: &Control) -> Option<(Pile, Witness)> {
        let (mut pile, mut witness) = (Pile::new(&self.pairs), Witness::default());
        let mut pacer = control.pacer();
        for shift in (0..=self.counts.iter().max()?.ilog2()).rev() {
            pile.double();
            witness = self.weigh(witness.vertices().to_vec(), shift);
            let mut loose = pile.resize(witness.forest_bound());
            let odd = (0..)
                .zip(&self.counts)
                .filter(|(_, count)| *count >> shift & 1 == 1);
            loose.extend(odd.map(|(bundle, _)| bundle));
            for bundle in loose {
                let steps = self.place(bundle, shift, &mut pile, &mut witness);
                allowance = allowance.checked_sub(steps)?;
                if pacer.should_stop_after(steps) {
                    return None;
                }
            }
        }
        Some((pile, witness))
    }

    /// Forests for the counts, from the `k` that `link` gives as for [`finish`].
    fn complete(
        &self,
        k: u32,
        mut link: impl FnMut(u32, u32) -> Option<[u32; 2]>,
        of_edge: &[u32],
        control: &Control,
    ) -> Option<(Pile, Witness)> {
        let (mut pile, mut left, mut pacer) =
            (Pile::new(&self.pairs), self.counts.clone(), control.pacer());
        for forest in 0..k {
            let links = (0..self.pairs.vertex_count() as u32).map(|v| {
                link(forest, v).map_or([NONE; 2], |[parent, edge]| [parent, of_edge[edge as usize]])
            });
            let forest = Forest::new(links.collect());
            forest
                .bundles()
                .for_each(|bundle| left[bundle as usize] -= 1);
            pile.add(forest);
            if pacer.should_stop_after(std::mem::take(&mut pile.steps)) {
                return None;
            }
        }
        let loose = (0..)
            .zip(left)
            .flat_map(|(bundle, count)| std::iter::repeat_n(bundle, count as usize));
        let mut witness = Witness::default();
        for bundle in loose {
            if pacer.should_stop_after(self.place(bundle, 0, &mut pile, &mut witness)) {
                return None;
            }
        }
        Some((pile, witness))
    }

    /// Replaces the bundle of each single edge by one of the forests that hold it.
    fn number(&self, mut of_edge: Vec<u32>, pile: &Pile) -> Vec<u32> {
        let (mut places, mut first) = (vec![Vec::new(); self.counts.len()], 0);
        for (bundles, repeats) in pile.forests() {
            bundles.for_each(|bundle| places[bundle as usize].push(first..first + repeats));
            first += repeats;
        }
        let mut places: Vec<_> = places
            .into_iter()
            .map(|ranges| ranges.into_iter().flatten())
            .collect();
        for entry in &mut of_edge {
            *entry = places[*entry as usize]
                .next()
                .expect("a bundle has a place for each of its edges");
        }
        of_edge
    }

    /// Puts an edge of a `bundle` into the `pile`, with more forests where a new `witness` calls for them. Says how many
    /// steps that took.
    fn place(&self, bundle: u32, shift: u32, pile: &mut Pile, witness: &mut Witness) -> usize {
        while let Err(clump) = pile.insert(bundle, self.pairs.edges()[bundle as usize]) {
            *witness = self.weigh(clump, shift);
            pile.resize(witness.forest_bound());
        }
        std::mem::take(&mut pile.steps)
    }

    /// These `vertices`, with the edges among them if the last `shift` digits of each count are cut off.
    fn weigh(&self, vertices: Vec<u32>, shift: u32) -> Witness {
        let inside = mask(vertices.iter().copied(), self.pairs.vertex_count());
        let bundles = self.pairs.edges().iter().zip(&self.counts);
        let among = bundles.filter(|([u, v], _)| inside[*u as usize] && inside[*v as usize]);
        Witness::counted(
            vertices,
            among.map(|(_, count)| (count >> shift) as usize).sum(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::matroid::first_fit;
    use crate::model::ForestPartition;
    use crate::model::{Repeats, RootedForest};
    use crate::questions::forests::{Forests, forests};
    use crate::questions::method::ForestMethod;
    use crate::tests::shapes::bundled;

    /// Bundles of up to `most` edges, a few of them much thinner.
    fn thick(rng: &mut fastrand::Rng, n: u32, most: usize) -> Graph {
        let (chance, least) = (rng.f64().max(0.3), [0, most / 2, most][rng.usize(..3)]);
        let mut edges = vec![[0, 1]; most];
        for (u, v) in (0..n).flat_map(|u| (0..u).map(move |v| (u, v))) {
            let count = rng.usize(least..=most) >> [0, 0, 0, 7][rng.usize(..4)];
            edges.extend(std::iter::repeat_n(
                [u, v],
                if rng.f64() < chance { count } else { 0 },
            ));
        }
        rng.shuffle(&mut edges);
        Graph::multi(n as usize, edges).unwrap()
    }

    #[test]
    fn the_checker_finds_the_forests_optimal() {
        let (mut rng, mut taken) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..300 {
            let (n, most) = (rng.u32(2..12), rng.usize(1500..4000));
            let graph = thick(&mut rng, n, most);
            if let Some((colors, witness)) = cover(&graph, &Control::new()) {
                let found = Forests {
                    partition: ForestPartition::from_colors(colors),
                    witness,
                };
                assert!(found.verify(&graph).unwrap().is_optimal());
                taken += 1;
            }
        }
        assert!(taken > 280, "{taken}");
    }

    #[test]
    fn a_million_times_the_edges_take_few_more_steps() {
        let mut rng = fastrand::Rng::with_seed(2);
        let pairs = crate::tests::graphs::clique(12);
        let [few, many] = [30, 30_000_000].map(|most| {
            let bundles = Counted {
                pairs: Graph::simple(12, pairs.clone()).unwrap(),
                counts: pairs.iter().map(|_| rng.u32(1..most)).collect(),
            };
            let control = Control::new();
            let (pile, witness) = bundles.scale(usize::MAX, &control).unwrap();
            let mut placed = vec![0; pairs.len()];
            for (held, repeats) in pile.forests() {
                held.for_each(|bundle| placed[bundle as usize] += repeats);
            }
            assert_eq!(placed, bundles.counts);
            assert_eq!(
                pile.forests().map(|(_, repeats)| repeats).sum::<u32>(),
                witness.forest_bound()
            );
            control.steps()
        });
        assert!(many < 50 * few, "{few} and {many}");
    }

    #[test]
    fn sparse_thick_graphs_take_few_steps_alone_and_behind_a_long_tail() {
        for (seed, tail) in (0..6).flat_map(|seed| [(seed, 0), (seed, 20_000)]) {
            let mut edges = bundled(&mut fastrand::Rng::with_seed(seed), 60, 180, 3000..=3600);
            edges.extend((59..59 + tail).map(|v| [v, v + 1]));
            let (graph, control) = (
                Graph::from_pairs(edges, Repeats::Keep).unwrap(),
                Control::new(),
            );
            let found = forests(&graph, ForestMethod::Exact, &control).unwrap();
            assert!(found.verify(&graph).unwrap().is_optimal());
            let steps = control.steps() / graph.edge_count();
            assert!(
                steps < if tail == 0 { 4 } else { 30 },
                "{steps} for seed {seed}, tail {tail}"
            );
        }
    }

    #[test]
    fn first_fit_is_finished_whether_or_not_its_forests_are_enough() {
        let (mut rng, mut raised) = (fastrand::Rng::with_seed(3), 0);
        for _ in 0..100 {
            let (n, most) = (rng.u32(2..12), rng.usize(40..200));
            let (graph, control) = (thick(&mut rng, n, most), Control::new());
            let best = forests(&graph, ForestMethod::Exact, &control)
                .unwrap()
                .value();
            let (k, edges) = (best - rng.u32(..3), 0..graph.edge_count() as u32);
            let fitted = first_fit(&graph, k, &Vec::from_iter(edges.clone()));
            let members = |forest| {
                edges
                    .clone()
                    .filter(|&edge| fitted[edge as usize] == forest)
                    .collect::<Vec<_>>()
            };
            let rooted = Vec::from_iter(
                (0..k).map(|forest| RootedForest::new(&graph, members(forest).into_iter())),
            );
            let link = |forest: u32, v: u32| {
                let forest = &rooted[forest as usize];
                Some([forest.parents(), forest.parent_edges()].map(|list| list[v as usize]))
                    .filter(|link| link[0] != NONE)
            };
            if let Some((counted, of_edge)) = Counted::new(&graph, usize::MAX) {
                let (pile, witness) = counted.complete(k, link, &of_edge, &control).unwrap();
                let colors = counted.number(of_edge, &pile);
                let found = Forests {
                    partition: ForestPartition::from_colors(colors),
                    witness,
                };
                assert_eq!(found.value(), best);
                assert!(found.verify(&graph).unwrap().is_optimal() || k == best);
                raised += usize::from(k < best);
            }
        }
        assert!((30..90).contains(&raised), "{raised}");
    }

    #[test]
    fn a_stop_leaves_true_bounds() {
        let graph = Graph::from_pairs(
            bundled(&mut fastrand::Rng::with_seed(1), 60, 180, 300..=360),
            Repeats::Keep,
        )
        .unwrap();
        let stopped = forests(
            &graph,
            ForestMethod::Exact,
            &Control::new().stopping_after(0),
        )
        .unwrap();
        assert!(stopped.verify(&graph).is_ok() && !stopped.is_optimal());
    }
}
