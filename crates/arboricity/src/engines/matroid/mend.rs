//! Puts more edges into k forests whenever any rearrangement would, one forest after the other.
//!
//! A tree with an edge to spare uses it to join another tree, and that search labels at most k edges for
//! each of the tree's vertices. The searches run in rounds, with a budget that grows. A tree that exceeds
//! a budget of b has over b / k vertices, so there are few of them and a round labels O(m) edges for each
//! forest. That is O(km log n) labels, however many edges wait; the paths that are then reversed have no
//! such bound. As a rule a search ends within a few steps.
//!
//! Within a round the edges go from the last vertex to the first, and a tree is hung below the one that it joins. So the
//! edge that waits in a large tree is at its early end, next to the trees that it has yet to join. In the other order it
//! may drift to the far end of a long graph, and the search back labels all of that.

use super::Halt;
use super::search::{Displaced, Found, Search};
use super::table::{LANES, Table};
use super::trees::Trees;
use crate::model::graph::mask;
use crate::model::{Control, Graph, Pacer, Witness};
use crate::structures::{NONE, prefetch};

/// How many edges a search may label in the first round, and the factor from one round to the next.
const FIRST_BUDGET: usize = 1 << 12;
pub(super) const BUDGET_GROWTH: usize = 8;
/// How many waiting edges ahead their surroundings are fetched into the cache.
const LOOKAHEAD: usize = 3;
/// With an edge waiting per this many vertices, the searches will ask about most of them.
const HEAVY_DEMAND: usize = 256;

/// What follows when an edge has no room.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OnClump {
    /// The work ends.
    Halt,
    /// The edge goes on waiting, for forests that are not in the table.
    Skip,
    /// The edge is left out, and its clump is contracted so that no later search pays for it again.
    Contract,
}

/// Why the work ended early.
pub(super) enum End {
    Clump,
    /// The allowance is spent.
    Tired,
    Stopped,
}

/// A root at which an edge waits, unless a search has taken it since.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub forest: u32,
    pub root: u32,
}

/// An edge in no forest, and its end in the tree that it is to serve.
#[derive(Clone, Copy)]
pub(super) struct Spare {
    edge: u32,
    end: u32,
}

/// What became of an edge that was inserted.
pub(super) enum Insertion {
    /// These two trees have become one.
    Joined([u32; 2]),
    /// It took the place of this one, which waited in another forest.
    Traded(Spare),
    /// It has a place in another forest, or none at all.
    Settled,
    /// Its search ran out of budget, or it was [skipped](OnClump::Skip).
    Postponed,
}

/// A way to join two trees of a forest by an edge with these ends: [`Table::link`] or [`Table::hang`].
type Attach<'t> = fn(&mut Table<'t>, u32, u32, [u32; 2]);

/// The budgets of one round.
pub(super) struct Round {
    pub budget: usize,
    /// What the searches that ran out have cost.
    wasted: usize,
    next_grant: usize,
}

impl Round {
    pub fn new(budget: usize) -> Self {
        Self {
            budget,
            wasted: 0,
            next_grant: budget.saturating_mul(BUDGET_GROWTH),
        }
    }

    pub fn next(&self) -> Self {
        Self::new(self.budget.saturating_mul(BUDGET_GROWTH))
    }

    /// The budget of a search. Now and then one may spend as much as all have wasted. Otherwise the many
    /// edges that are too many for one large clump would each be tried in every round.
    pub fn grant(&mut self) -> usize {
        if self.wasted < self.next_grant {
            return self.budget;
        }
        self.next_grant = self.wasted.saturating_mul(4);
        self.wasted
    }
}

pub(super) struct Mender<'a> {
    graph: &'a Graph,
    on_clump: OnClump,
    /// The steps that are left. Where clumps are contracted, this ends the work only once there is one.
    pub allowance: usize,
    pub trees: Trees,
    pub search: Search,
    pacer: Pacer<'a>,
}

impl<'a> Mender<'a> {
    pub fn new(graph: &'a Graph, on_clump: OnClump, control: &'a Control) -> Self {
        Self {
            graph,
            on_clump,
            allowance: usize::MAX,
            trees: Trees::default(),
            search: Search::default(),
            pacer: control.pacer(),
        }
    }

    /// Places the `waiting` edges; at an early end that list has those that are left. Each is spent on its
    /// own tree, because searches that take just any place strand the last edges far from the last places.
    /// It ends after a round that leaves no more than the `spared` ones.
    pub fn settle(
        &mut self,
        table: &mut Table,
        waiting: &mut Vec<Place>,
        spared: usize,
    ) -> Result<(), End> {
        let mut round = Round::new(FIRST_BUDGET);
        self.search.prepare(table);
        while !waiting.is_empty() {
            waiting.sort_unstable();
            if (spared + 1..=BUDGET_GROWTH.min(table.k() as usize)).contains(&waiting.len()) {
                round = Round::new(usize::MAX);
            }
            let (mut left, mut outcome) = (Vec::new(), Ok(()));
            for places in waiting.chunk_by(|a, b| a.forest == b.forest) {
                match outcome {
                    Ok(()) => outcome = self.settle_forest(table, places, &mut round, &mut left),
                    Err(_) => left.extend(places),
                }
            }
            *waiting = left;
            outcome?;
            if waiting.len() <= spared {
                break;
            }
            round = round.next();
        }
        Ok(())
    }

    /// `end`, with the witness if it was a clump.
    pub fn explain(&self, end: End) -> Halt {
        if !matches!(end, End::Clump) {
            return Halt::Stopped;
        }
        let inside = mask(self.search.clump(), self.graph.vertex_count());
        Halt::Clump(Witness::from_mask(self.graph, &inside))
    }

    /// One round for the `places` of one forest. Adds those where an edge still waits to `left`.
    fn settle_forest(
        &mut self,
        table: &mut Table,
        places: &[Place],
        round: &mut Round,
        left: &mut Vec<Place>,
    ) -> Result<(), End> {
        let forest = places[0].forest;
        self.trees.turn_to(table, forest);
        if places.len() * HEAVY_DEMAND > table.vertex_count() {
            self.trees.survey(table);
        }
        let take = |place: &Place| {
            let end = table.leader(place.root);
            table
                .take_waiting(forest, end)
                .map(|edge| Spare { edge, end })
        };
        let (mut spares, mut outcome): (Vec<Spare>, _) =
            (places.iter().rev().filter_map(take).collect(), Ok(()));
        let (upcoming, mut at) = (spares.clone(), 0);
        spares.retain_mut(|spare| {
            at += 1;
            self.prefetch(table, &upcoming[at..]);
            let mut budget = round.grant();
            while outcome.is_ok() {
                match self.insert(table, spare.edge, &mut budget, round, Table::hang) {
                    Ok(Insertion::Joined(_) | Insertion::Settled) => return false,
                    Ok(Insertion::Postponed) => break,
                    Ok(Insertion::Traded(other)) => *spare = other,
                    Err(end) => outcome = Err(end),
                }
            }
            true
        });
        for Spare { edge, end } in spares {
            let root = table.leader(end);
            table.hang(forest, edge, [root, NONE]);
            left.push(Place { forest, root });
        }
        outcome
    }

    /// Starts loading what the searches for the `upcoming` edges will touch first, in three stages.
    fn prefetch(&self, table: &mut Table, upcoming: &[Spare]) {
        let ends = |stage| {
            upcoming
                .get(stage * LOOKAHEAD)
                .into_iter()
                .flat_map(|spare: &Spare| self.graph.edges()[spare.edge as usize])
        };
        if let Some(spare) = upcoming.get(3 * LOOKAHEAD) {
            prefetch(self.graph.edges(), spare.edge as usize);
        }
        for v in ends(2) {
            table.prefetch(self.trees.forest, v);
            self.trees.prefetch(v);
        }
        for v in ends(1) {
            for forest in 0..table.k().min(LANES as u32) {
                let parent = table
                    .node(forest, v)
                    .parent
                    .min(table.vertex_count() as u32);
                table.prefetch(forest, parent);
                self.trees.prefetch(parent);
            }
        }
    }

    /// Finds `edge` a place. Where a search ends between two trees, it is `attach` that joins them.
    pub fn insert<'t>(
        &mut self,
        table: &mut Table<'t>,
        edge: u32,
        budget: &mut usize,
        round: &mut Round,
        attach: Attach<'t>,
    ) -> Result<Insertion, End> {
        self.pace(table)?;
        let [u, v] = self.graph.edges()[edge as usize].map(|end| table.leader(end));
        if u == v {
            return Ok(Insertion::Settled);
        }
        if self.trees.of(table, u) != self.trees.of(table, v) {
            return Ok(self.join(table, edge, [u, v], Table::link));
        }
        let found = self
            .search
            .augment(table, &mut self.trees, edge, [u, v], *budget);
        *budget = budget.saturating_sub(self.search.labels());
        Ok(match found {
            Found::Path(Displaced { vertex: end, node }) => match (node.parent, node.edge) {
                (NONE, NONE) => Insertion::Settled,
                (NONE, edge) => Insertion::Traded(Spare { edge, end }),
                (parent, edge) => self.join(table, edge, [end, parent], attach),
            },
            Found::NothingYet => {
                round.wasted += self.search.labels();
                Insertion::Postponed
            }
            Found::Clump => match self.on_clump {
                OnClump::Halt => return Err(End::Clump),
                OnClump::Skip => Insertion::Postponed,
                OnClump::Contract => {
                    self.search.contract(table);
                    Insertion::Settled
                }
            },
        })
    }

    pub fn join<'t>(
        &mut self,
        table: &mut Table<'t>,
        edge: u32,
        ends: [u32; 2],
        attach: Attach<'t>,
    ) -> Insertion {
        let trees = ends.map(|end| self.trees.of(table, end));
        self.trees.merge(trees);
        attach(table, self.trees.forest, edge, ends);
        Insertion::Joined(trees)
    }

    pub fn pace(&mut self, table: &mut Table) -> Result<(), End> {
        let steps = std::mem::take(&mut table.steps) + 1;
        self.allowance = self.allowance.saturating_sub(steps);
        if self.pacer.should_stop_after(steps) {
            Err(End::Stopped)
        } else if self.allowance == 0 && (self.on_clump != OnClump::Contract || table.has_clumps())
        {
            Err(End::Tired)
        } else {
            Ok(())
        }
    }
}
