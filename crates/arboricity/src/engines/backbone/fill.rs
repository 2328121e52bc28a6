//! As many edges as k forests hold, in any order, and clumps that hold all the others.
//!
//! It goes as the search for [spanning trees](crate::engines::trees) does, but with k fixed: peel, orient, deal, mend and
//! absorb, and where that gets dear start again with the clumps contracted.

use crate::engines::Split;
use crate::engines::flow::{Balance, Outcome, Until};
use crate::engines::matroid::{Spanning, span};
use crate::engines::peel::{Core, peel_whole};
use crate::engines::trees::{PATIENCE, PATIENCE_GROWTH, Quotient, thick};
use crate::model::{Control, Graph};
use crate::structures::NONE;

/// Fills `k` forests from `graph`, which has this (k + 1)-`core`. `None` if it is stopped.
pub(super) fn fill(
    graph: &Graph,
    core: Core,
    k: u32,
    split: Split,
    control: &Control,
) -> Option<Quotient> {
    let mut filling = Filling {
        quotient: Quotient::new(graph),
        patience: PATIENCE,
        k,
        split,
        control,
    };
    let mut rest = filling.step(graph, core)?;
    while let Some(graph) = rest {
        let (peeling, remainder) = peel_whole(&graph);
        rest = filling.step(&graph, Core::new(&peeling, remainder, k))?;
    }
    Some(filling.quotient)
}

struct Filling<'a> {
    quotient: Quotient,
    patience: usize,
    k: u32,
    split: Split,
    control: &'a Control,
}

impl Filling<'_> {
    /// One search on the present quotient, `graph`. Gives the next, unless every edge is settled.
    fn step(&mut self, graph: &Graph, mut core: Core) -> Option<Option<Graph>> {
        let (inner, colors) = match self.span(&mut core) {
            Spanning::Trees(colors) => (vec![0; core.vertices.len()], colors),
            Spanning::Clumps { leaders, colors } => (leaders, colors),
            Spanning::Stopped => return None,
        };
        let is_open = |(&[u, v], &color): (&[u32; 2], &u32)| {
            color == NONE && inner[u as usize] != inner[v as usize]
        };
        let is_done = !core.graph.edges().iter().zip(&colors).any(is_open);
        let mut leaders = Vec::from_iter(0..graph.vertex_count() as u32);
        for (&v, &leader) in core.vertices.iter().zip(&inner) {
            leaders[v as usize] = core.vertices[leader as usize];
        }
        self.quotient.keep(core.lift_colors(&colors));
        let smaller = self.quotient.contract(graph, &leaders);
        if 2 * smaller.edge_count() > graph.edge_count() {
            self.patience = self.patience.saturating_mul(PATIENCE_GROWTH);
        }
        Some((!is_done).then_some(smaller))
    }

    fn span(&self, core: &mut Core) -> Spanning {
        let (n, m, k) = (core.graph.vertex_count(), core.graph.edge_count(), self.k);
        if m == 0 || k == 0 {
            return Spanning::Trees(vec![NONE; m]);
        }
        if self.control.should_stop() {
            return Spanning::Stopped;
        }
        let on_counts = |bundles| thick::span(n, bundles, k, self.split, self.control);
        match thick::bundles(&core.graph, k).and_then(on_counts) {
            Some(Spanning::Clumps { leaders, .. }) if leaders.iter().copied().eq(0..n as u32) => {
                let all = (self.split)(&core.graph, k, self.control);
                return all.map_or(Spanning::Stopped, |colors| Spanning::Clumps {
                    leaders,
                    colors,
                });
            }
            Some(found) => return found,
            None => {}
        }
        let mut balance = Balance::new(core, k);
        if let Outcome::Stopped = balance.root(Until::Drained, self.control) {
            return Spanning::Stopped;
        }
        let (orientation, mut loads) = (balance.orientation(), balance.loads());
        loads[0] = 0;
        core.drop_adjacency();
        let allowance = self.patience.saturating_mul(m);
        span(
            &core.graph,
            &orientation,
            &loads,
            k,
            allowance,
            self.control,
        )
    }
}
