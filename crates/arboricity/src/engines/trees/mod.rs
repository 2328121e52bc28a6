//! The search for k spanning trees, on a graph that shrinks as its clumps are contracted.
//!
//! A clump holds k spanning trees of its own, and so any fewer too. Its trees are kept, and the search goes
//! on with the clump as one vertex and a fresh orientation. That moves the edges that the clump had too many
//! of by one flow, where augmenting paths would move them one by one.

mod partition;
mod quotient;
pub(super) mod thick;
mod thin;

use crate::engines::Split;
use crate::engines::flow::{Balance, Outcome, Until};
use crate::engines::matroid::{Spanning, span};
use crate::engines::peel::{Core, peel_whole};
use crate::model::{Control, Graph, Phase};
use crate::structures::NONE;
pub(crate) use partition::{Partition, first_tree};
pub(super) use quotient::Quotient;

/// The steps per edge after which a search that has found clumps starts again without them. This grows by the
/// factor below whenever a new start has not halved the graph.
pub(super) const PATIENCE: usize = 8;
pub(super) const PATIENCE_GROWTH: usize = 2;

pub(crate) struct Search<'a> {
    whole: &'a Graph,
    wanted: u32,
    split: Split,
    control: &'a Control,
    /// The one with the least bound so far.
    pub partition: Partition,
    quotient: Quotient,
}

/// What comes of a search on one quotient.
enum Step {
    Spanned,
    Contracted(Graph),
    /// The search was stopped, or there are no two trees.
    GaveUp,
}

impl<'a> Search<'a> {
    pub fn new(whole: &'a Graph, wanted: u32, split: Split, control: &'a Control) -> Self {
        Self {
            whole,
            wanted,
            split,
            control,
            partition: Partition::singles(whole),
            quotient: Quotient::new(whole),
        }
    }

    /// How many trees are still looked for.
    pub fn goal(&self) -> u32 {
        self.partition.bound().min(self.wanted)
    }

    /// The tree of each edge, for as many trees as the [`goal`](Self::goal) then is. `None` if that is below
    /// two, if the graph is disconnected, or when stopped.
    pub fn run(&mut self) -> Option<Vec<u32>> {
        let (mut quotient, mut patience) = (None, PATIENCE);
        loop {
            let graph = quotient.as_ref().unwrap_or(self.whole);
            match self.step(graph, patience) {
                Step::Spanned => break,
                Step::Contracted(smaller) => {
                    if 2 * smaller.edge_count() > graph.edge_count() {
                        patience = patience.saturating_mul(PATIENCE_GROWTH);
                    }
                    quotient = Some(smaller);
                }
                Step::GaveUp => return None,
            }
        }
        let (goal, mut tree_of) = (self.goal(), std::mem::take(&mut self.quotient.forest_of));
        tree_of
            .iter_mut()
            .for_each(|tree| *tree = if *tree < goal { *tree } else { NONE });
        Some(tree_of)
    }

    fn step(&mut self, graph: &Graph, patience: usize) -> Step {
        if graph.vertex_count() < 2 {
            return if self.quotient.is_whole() {
                Step::GaveUp
            } else {
                Step::Spanned
            };
        }
        self.offer_simplest(graph);
        if self.goal() < 2 || self.control.should_stop() {
            return Step::GaveUp;
        }
        self.control.report(Phase::Peel, 0, self.goal());
        let (peeling, remainder) = peel_whole(graph);
        let core = Core::new(&peeling, remainder, 0);
        if self.quotient.is_whole() && first_tree(&core.graph).1.count > 1 {
            return Step::GaveUp;
        }
        self.control.report(Phase::Augment, 1, self.goal());
        let spanning = self
            .span_thick(&core)
            .or_else(|| self.span(&core, patience));
        match spanning {
            Some(Spanning::Trees(colors)) => {
                self.keep(&core, &colors);
                Step::Spanned
            }
            Some(Spanning::Clumps { leaders, colors }) => {
                self.keep(&core, &colors);
                let leaders = core.lift_values(leaders.into_iter());
                Step::Contracted(self.quotient.contract(graph, &leaders))
            }
            Some(Spanning::Stopped) | None => Step::GaveUp,
        }
    }

    /// Lowers the goal to what a thin set allows, and searches on counts. `None` if that does not settle it.
    fn span_thick(&mut self, core: &Core) -> Option<Spanning> {
        let (n, bundles) = (
            core.graph.vertex_count(),
            thick::bundles(&core.graph, self.goal())?,
        );
        if let Some(is_thin) = thin::thinnest(n, &bundles, self.goal()) {
            self.offer_singles(core, is_thin.into_iter());
        }
        (self.goal() >= 2)
            .then(|| thick::span(n, bundles, self.goal(), self.split, self.control))?
    }

    /// Lowers the goal until an orientation allows it, and searches on single edges. `None` if it falls below two.
    fn span(&mut self, core: &Core, patience: usize) -> Option<Spanning> {
        while let k @ 2.. = self.goal() {
            self.control.report(Phase::Augment, 1, k);
            // In k trees rooted at vertex 0, every other vertex owns k edges.
            let mut balance = Balance::new(core, k);
            if let Outcome::Stopped = balance.root(Until::Drained, self.control) {
                return Some(Spanning::Stopped);
            }
            let (orientation, mut loads) = (balance.orientation(), balance.loads());
            loads[0] = 0;
            if loads[1..].iter().any(|&load| load < k) {
                // The vertices that can reach room own all their edges, too few to join each of them k times.
                let has_room = (0..)
                    .zip(balance.saturated())
                    .map(|(v, is_full)| v > 0 && !is_full);
                self.offer_singles(core, has_room);
                continue;
            }
            drop(balance);
            let allowance = patience.saturating_mul(core.graph.edge_count());
            return Some(span(
                &core.graph,
                &orientation,
                &loads,
                k,
                allowance,
                self.control,
            ));
        }
        None
    }

    /// Offers the partition into single vertices of the quotient, and the one that cuts off one of least degree.
    fn offer_simplest(&mut self, graph: &Graph) {
        let mut degrees = vec![0; graph.vertex_count()];
        for &v in graph.edges().as_flattened() {
            degrees[v as usize] += 1;
        }
        if graph.edge_count() / (graph.vertex_count() - 1) < self.partition.bound() as usize {
            self.offer(|v| v);
        }
        if let Some((least, loneliest)) = degrees.into_iter().zip(0..).min()
            && least < self.partition.bound()
        {
            self.offer(|v| u32::from(v == loneliest));
        }
    }

    /// Offers the partition of a `core` in which the vertices that are not single are one part.
    fn offer_singles(&mut self, core: &Core, is_single: impl Iterator<Item = bool>) {
        let mut rest = None;
        let part = |(v, is_single)| if is_single { v } else { *rest.get_or_insert(v) };
        let parts = core.lift_values((0..).zip(is_single).map(part));
        self.offer(|v| parts[v as usize]);
    }

    /// Takes a partition of the quotient, which allows fewer trees than any before.
    fn offer(&mut self, representative: impl Fn(u32) -> u32) {
        let sparser = Partition::new(self.whole, |v| {
            representative(self.quotient.clump_of[v as usize])
        });
        debug_assert!(sparser.bound() < self.partition.bound());
        self.partition = sparser;
    }

    fn keep(&mut self, core: &Core, colors: &[u32]) {
        self.quotient
            .keep(core.spread(colors, vec![NONE; colors.len()]));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::shapes::compose;

    #[test]
    fn starved_trees_are_joined_without_long_searches_or_a_new_start() {
        let ((graph, _), control) = (compose(70, 4_000_000), Control::new());
        let step = Search::new(
            &graph,
            u32::MAX,
            crate::questions::forests::within,
            &control,
        )
        .step(&graph, usize::MAX);
        let steps_per_edge = control.steps() / graph.edge_count();
        assert!(matches!(step, Step::Spanned));
        assert!(steps_per_edge < 17, "{steps_per_edge}");
    }
}
