//! Fills forests in which no edge waits from a [`Stock`] of edges that are in none.
//!
//! A tree spends the edges that touch it as it would a waiting one. A tree that has none is *starved*, and
//! can only be found by another's search, which may have to cross the graph. So cheap searches come first
//! in all forests, and a starved tree first borrows an edge from another forest, where the part that this
//! cuts off is likely to have edges of its own. The edge is drawn from a fixed seed: by any fixed rule the same few
//! edges go round the forests for ever. Before a search may go far, a tree turns to the edges nearest its [`border`].

use fastrand::Rng;

use super::border;
use super::mend::{BUDGET_GROWTH, End, Insertion, Mender, Round};
use super::stock::Stock;
use super::table::{LANES, Node, Table};

/// How many edges a search may label in the first round, and in the last cheap one. A large tree has many
/// edges in stock, and must not search far while small trees have their own.
const FIRST_BUDGET: usize = 1 << 4;
const CHEAP_BUDGET: usize = 1 << 10;
/// The cheap searches go through the forests again and again, until so many passes have been idle. A pass is idle
/// unless it gains an edge for every so many that still lack, so there are O(log n).
const IDLE_PASSES: usize = 3;
const PROGRESS: usize = 8;
/// Once clumps have halved the vertices, each forest divides the allowance by this. A new start on the smaller graph is then
/// cheaper than searches that pass through them.
const IMPATIENCE: usize = 64;

impl Mender<'_> {
    /// Adds the edges in `stock`, until all forests span or none has room. Says whether they span.
    ///
    /// Each pass has the whole allowance.
    pub fn absorb(
        &mut self,
        table: &mut Table,
        mut stock: Stock,
        may_borrow: bool,
    ) -> Result<bool, End> {
        self.search.prepare(table);
        // A forest is due again once it has lent an edge.
        let mut is_due = vec![true; table.k() as usize];
        let mut is_open = is_due.clone();
        let (mut fewest, mut idle, mut rng) = (usize::MAX, 0, Rng::with_seed(0));
        let allowance = self.allowance;
        loop {
            self.allowance = allowance;
            let mut lacking = 0;
            for forest in 0..table.k() {
                if !std::mem::take(&mut is_due[forest as usize]) {
                    continue;
                }
                let lacks = self.absorb_into(table, forest, &mut stock, CHEAP_BUDGET)?;
                is_open[forest as usize] = lacks > 0;
                lacking += lacks;
                if table.leader_count() < table.vertex_count() / 2 {
                    self.allowance /= IMPATIENCE;
                }
                if may_borrow && lacks > 0 && idle < IDLE_PASSES {
                    self.borrow(table, &mut stock, &mut is_due, &mut rng);
                }
            }
            if idle == IDLE_PASSES {
                break;
            }
            idle += usize::from(lacking + lacking / PROGRESS >= fewest);
            fewest = fewest.min(lacking);
        }
        for forest in (0..table.k()).filter(|&forest| is_open[forest as usize]) {
            if self.absorb_into(table, forest, &mut stock, usize::MAX)? > 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Joins the trees of `forest` in rounds up to the `last_budget`, and says how many edges it then lacks.
    fn absorb_into(
        &mut self,
        table: &mut Table,
        forest: u32,
        stock: &mut Stock,
        last_budget: usize,
    ) -> Result<usize, End> {
        self.trees.turn_to(table, forest);
        self.trees.survey(table);
        self.pace(table)?;
        let mut count = self.trees.numbered();
        if count <= 1 {
            return Ok(0);
        }
        self.file(table, stock, &stock.vertices());
        let (mut active, mut round) = (Vec::from_iter(0..count as u32), Round::new(FIRST_BUDGET));
        // How many trees there were when the stock was last put in order of the borders.
        let mut ranked = None;
        while count > 1 && !active.is_empty() && round.budget <= last_budget {
            let is_far = round.budget > CHEAP_BUDGET.max(table.vertex_count() / BUDGET_GROWTH);
            if is_far && ranked.replace(count) != Some(count) {
                let (ranks, mut vertices) =
                    (border::ranks(table, &mut self.trees), stock.vertices());
                vertices.sort_by_cached_key(|&v| ranks[table.leader(v) as usize]);
                self.file(table, stock, &vertices);
            }
            // A tree that has run out of budget rests for the round, and so does one that joins it.
            let mut rests = vec![false; self.trees.numbered()];
            for tree in std::mem::take(&mut active) {
                let mut home = self.trees.current(tree);
                while count > 1
                    && !rests[home as usize]
                    && let Some(edge) = stock.peek(home)
                {
                    match self.insert(table, edge, &mut round.grant(), &mut round, Table::link)? {
                        Insertion::Postponed => {
                            active.push(home);
                            rests[home as usize] = true;
                            break;
                        }
                        Insertion::Joined(parts) => {
                            let (other, union) =
                                (parts[0] ^ parts[1] ^ home, self.trees.current(home));
                            stock.merge([other, home], union);
                            rests[union as usize] = rests[other as usize];
                            (home, count) = (union, count - 1);
                        }
                        Insertion::Settled | Insertion::Traded(_) => {}
                    }
                    stock.remove(edge);
                }
            }
            active
                .iter_mut()
                .for_each(|tree| *tree = self.trees.current(*tree));
            active.sort_unstable();
            active.dedup();
            round = round.next();
        }
        Ok(count - 1)
    }

    /// Files these `vertices` of the `stock` under their trees.
    fn file(&mut self, table: &mut Table, stock: &mut Stock, vertices: &[u32]) {
        stock.sort(self.trees.numbered(), vertices, |v| {
            let leader = table.leader(v);
            self.trees.of(table, leader)
        });
    }

    /// Joins starved trees by edges that hang a vertex of a tree with stock below them, in one of the next few forests.
    fn borrow(
        &mut self,
        table: &mut Table,
        stock: &mut Stock,
        has_lent: &mut [bool],
        rng: &mut Rng,
    ) {
        let (mended, n) = (self.trees.forest, table.vertex_count() as u32);
        let lacks_stock = |v| {
            let leader = table.leader(v);
            stock.peek(self.trees.of(table, leader)).is_none()
        };
        let was_starved = Vec::from_iter((0..n).map(lacks_stock));
        if !was_starved.contains(&true) {
            return;
        }
        let is_starved = |v: u32| was_starved.get(v as usize) == Some(&true);
        let mut offers = Vec::new();
        for forest in (mended + 1..table.k()).chain(0..mended).take(LANES - 1) {
            for v in 0..n {
                let parent = table.member_above(forest, v);
                if is_starved(parent) && !is_starved(v) && table.leader(v) == v {
                    offers.push((forest, v));
                }
            }
            table.steps += table.vertex_count();
        }
        rng.shuffle(&mut offers);
        for (forest, v) in offers {
            let Node { parent, edge } = table.node(forest, v);
            let [fed, starved] = [v, parent].map(|end| self.trees.of(table, end));
            if stock.peek(starved).is_none() {
                table.set(forest, v, Node::ROOT);
                self.join(table, edge, [v, parent], Table::link);
                stock.merge([starved, fed], self.trees.current(fed));
                has_lent[forest as usize] = true;
            }
        }
    }
}
