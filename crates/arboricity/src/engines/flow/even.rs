//! Whole edges or jobs, as evenly as they can be.
//!
//! The vertices are cut at their mean load, and both sides again, as [`divide`](super::divide) does for fractions. But what is
//! whole needs no finer units for each piece, and so all happens in place.

use super::network::{EXCESS, Network, ROOM};
use super::push_relabel::{PushRelabel, Until};
use crate::model::Control;

impl<N: Network> PushRelabel<'_, N> {
    /// Makes the loads, which are the excess at the level 0, lexicographically smallest. Marks the vertices to which the
    /// fullest could then hand something, with those. `None` if it is stopped.
    pub fn even_out(mut self, control: &Control) -> Option<Vec<bool>> {
        let mut all = self.all();
        let mut pieces = vec![&mut all[..]];
        while let Some(piece) = pieces.pop() {
            // It fills up as far as the load lasts, and then drains to one more. If either fails, no vertex will ever hand
            // something across the cut to one that has two fewer.
            let floor = self.filled_level(piece);
            let cut = match self.drain::<ROOM>(piece, floor, Until::Cut, control)? {
                0 => self.drain::<EXCESS>(piece, floor + 1, Until::Cut, control)?,
                cut => cut,
            };
            if cut > 0 {
                pieces.extend(<[_; 2]>::from(piece.split_at_mut(piece.len() - cut)));
            }
        }
        let most = all.into_iter().map(|v| self.network.excess(v, 0)).max();
        Some(self.drainable::<ROOM>((most.unwrap_or(0) as u32).saturating_sub(1)))
    }

    /// The highest level to which a `piece` has load enough to fill all its vertices, or up to their capacities.
    fn filled_level(&self, piece: &[u32]) -> u32 {
        let spare = |level| -> i64 { piece.iter().map(|&v| self.network.excess(v, level)).sum() };
        let mut high = spare(0) as u32;
        let mut low = high / piece.len().max(1) as u32;
        // Without capacities the first try fails, and settles it.
        let mut middle = low + 1;
        while low < high {
            match spare(middle) >= 0 {
                true => low = middle,
                false => high = middle - 1,
            }
            middle = high - (high - low) / 2;
        }
        low
    }
}
