//! Fills forests in which no edge waits from a [`Stock`] of edges that are in none.
//!
//! A tree spends the edges that touch it as it would a waiting one. A tree that has none is *starved*, and
//! can only be found by another's search, which may have to cross the graph. So cheap searches come first
//! in all forests, and a starved tree first borrows an edge from another forest, where the part that this
//! cuts off is likely to have edges of its own.

use super::mend::{End, Insertion, Mender, Round};
use super::stock::Stock;
use super::table::{LANES, Node, Table};
use crate::structures::NONE;

/// How many edges a search may label in the first round, and in the last cheap one. A large tree has many
/// edges in stock, and must not search far while small trees have their own.
const FIRST_BUDGET: usize = 1 << 4;
const CHEAP_BUDGET: usize = 1 << 10;
/// How often the cheap searches go through all forests. Borrowing takes a pass over each other forest, so
/// with more than a band of them they go through once.
const CHEAP_PASSES: usize = 6;

impl Mender<'_> {
    /// Adds the edges in `stock`, until all forests span or none has room. Says whether they span.
    pub fn absorb(&mut self, table: &mut Table, mut stock: Stock) -> Result<bool, End> {
        self.search.prepare(table);
        let mut is_open = vec![true; table.k() as usize];
        let passes = if is_open.len() <= LANES {
            CHEAP_PASSES
        } else {
            1
        };
        let mut is_due = is_open.clone();
        for pass in 1..=passes {
            for forest in 0..table.k() {
                if !std::mem::take(&mut is_due[forest as usize]) {
                    continue;
                }
                is_open[forest as usize] =
                    !self.absorb_into(table, forest, &mut stock, CHEAP_BUDGET)?;
                if is_open[forest as usize] && pass < passes {
                    self.borrow(table, &mut stock, &mut is_due);
                }
            }
        }
        for forest in (0..table.k()).filter(|&forest| is_open[forest as usize]) {
            if !self.absorb_into(table, forest, &mut stock, usize::MAX)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Joins the trees of `forest` in rounds up to the `last_budget`, and says whether it then spans.
    fn absorb_into(
        &mut self,
        table: &mut Table,
        forest: u32,
        stock: &mut Stock,
        last_budget: usize,
    ) -> Result<bool, End> {
        self.trees.turn_to(table, forest);
        self.trees.survey(table);
        self.pace(table)?;
        let mut count = self.trees.numbered();
        if count <= 1 {
            return Ok(true);
        }
        stock.sort(count, |v| {
            let leader = table.leader(v);
            self.trees.of(table, leader)
        });
        let (mut active, mut round) = (Vec::from_iter(0..count as u32), Round::new(FIRST_BUDGET));
        while !active.is_empty() && round.budget <= last_budget {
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
        Ok(count == 1)
    }

    /// Joins starved trees by edges of other forests that hang a vertex of a tree with stock below them.
    fn borrow(&mut self, table: &mut Table, stock: &mut Stock, has_lent: &mut [bool]) {
        let mended = self.trees.forest;
        for forest in (0..table.k()).filter(|&forest| forest != mended) {
            for v in 0..table.vertex_count() as u32 {
                let Node { parent, edge } = table.node(forest, v);
                if parent == NONE || table.leader(v) != v {
                    continue;
                }
                let [fed, starved] = [v, parent].map(|end| self.trees.of(table, end));
                if fed != starved && stock.peek(starved).is_none() && stock.peek(fed).is_some() {
                    table.set(forest, v, Node::ROOT);
                    self.join(table, edge, [v, parent], Table::link);
                    stock.merge([starved, fed], self.trees.current(fed));
                    has_lent[forest as usize] = true;
                }
            }
            table.steps += table.vertex_count();
        }
    }
}
