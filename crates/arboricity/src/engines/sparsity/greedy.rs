//! The greedy algorithm on the [pebble game](Game): each edge in turn is taken if it fits with those before it.

use super::Game;
use crate::structures::prefetch;

/// What comes of an edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
    Taken,
    /// It lies in a clump that is known.
    Spanned,
    /// It lies in the game's [clump](Game::clump), which is to be [contracted](Greedy::contract) next.
    Closing,
}

/// How room is found for an edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Search {
    /// It is not sought, and an edge that would need that counts as spanned.
    None,
    /// It is fetched.
    Lasting,
    /// The first end has room for the edge, and a search only shows whether that fits.
    Trial,
}

pub(crate) struct Greedy {
    pub game: Game,
    /// For each vertex, how many more edges fit for certain: one with k at most is in no clump of more than two.
    credits: Vec<u32>,
    /// Whether two vertices with edges to spare may be a clump.
    has_full_pairs: bool,
}

impl Greedy {
    pub fn new(n: usize, [k, l]: [u32; 2], is_simple: bool) -> Self {
        Self {
            game: Game::new(n, k, l),
            credits: vec![k; n],
            has_full_pairs: !is_simple && l > k,
        }
    }

    /// Fetches what an edge with these `ends` needs into the cache.
    #[inline]
    pub fn prefetch(&self, ends: [u32; 2]) {
        for end in ends {
            prefetch(&self.credits, end as usize);
            self.game.prefetch(end);
        }
    }

    /// Offers the edge with these `ends`.
    #[inline]
    pub fn offer(&mut self, ends: [u32; 2], search: Search) -> Fate {
        let (game, is_loop) = (&mut self.game, ends[0] == ends[1]);
        let mut ends = ends.map(|end| game.part(end));
        if search != Search::Trial {
            ends.sort_by_key(|&end| !game.room(end));
        }
        let [owner, other] = ends;
        let is_certain = owner != other
            && ends.iter().any(|&end| self.credits[end as usize] > 0)
            && !(self.has_full_pairs && game.are_saturated(ends));
        if is_certain {
            game.give(owner, other, 1);
        } else if owner == other && !is_loop
            || game.has_hinges() && game.share_body(ends)
            || search == Search::None && game.spare(ends) == 0
        {
            return Fate::Spanned;
        } else if search == Search::Trial {
            let fits = game.try_edge(ends);
            game.put_back();
            if !fits {
                return Fate::Closing;
            }
            game.give(owner, other, 1);
        } else if game.offer(owner, other, 1) == 0 {
            return Fate::Closing;
        }
        for end in ends {
            self.credits[end as usize] = self.credits[end as usize].saturating_sub(1);
        }
        Fate::Taken
    }

    /// See [`Game::contract`].
    pub fn contract(&mut self) -> u32 {
        for part in self.game.clump() {
            if let Some(credit) = self.credits.get_mut(part as usize) {
                *credit = 0;
            }
        }
        self.game.contract()
    }
}
