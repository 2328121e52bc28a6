//! The clumps of a thick multigraph, found on counts and not on single edges.
//!
//! With thousands of forests, a search finds a clump only after it has filled the last free place in it, and
//! the last places are dear. So the [pebble game](Game) chooses the edges, with one number for each bundle of
//! parallel ones. The vertices arrive in the core's order, and the newcomer owns none of its edges. Light bundles
//! come in a second pass, since a path through one moves little and the heavy ones would need many such paths.
//!
//! The edges taken between the parts of one clump are exactly k spanning trees of those parts. Glued at one
//! vertex, all these pieces are a graph that only has to be split. The paths have no good bound, so the game
//! is given up after a number of steps in proportion to the edges. Its clumps are kept if they hold a good part of those.

use rayon::prelude::*;

use crate::engines::Split;
use crate::engines::matroid::Spanning;
use crate::engines::sparsity::Game;
use crate::model::graph::Bundles;
use crate::model::{Control, Graph};
use crate::structures::{GRAIN, NONE, scatter};

/// Fewer trees, or fewer edges in the mean bundle, are left to the searches on single edges.
const FEWEST_TREES: u32 = 16;
const THINNEST: usize = 3;
/// The game may take this many steps per edge for each edge of the mean bundle, up to a limit.
const PATIENCE: usize = 3;
const MOST_PATIENCE: usize = 24;
/// A bundle is light if so many like it have fewer edges than the mean one.
const LIGHT: usize = 8;
/// The clumps of a game that is given up are worth a new start if they hold one edge in so many.
const WORTHWHILE: usize = 4;

/// The parallel edges between two vertices.
struct Bundle {
    ends: [u32; 2],
    count: u32,
    /// How many of them fit.
    taken: u32,
    /// Its ends in the glued graph, once it lies in a clump.
    glued: Option<[u32; 2]>,
}

/// The glued graph as it grows.
struct Pieces {
    bundles: Vec<Bundle>,
    /// For each part of the game, the bundles at it that have been offered.
    lists: Vec<Vec<u32>>,
    /// `NONE`, except while a clump is glued on.
    places: Vec<u32>,
    vertex_count: u32,
}

/// The bundles of a `core` in which `k` trees are looked for, if it is thick.
pub(crate) fn bundles(core: &Graph, k: u32) -> Option<Bundles> {
    (k >= FEWEST_TREES).then(|| Bundles::new(core, core.edge_count() / THINNEST))?
}

/// `k` spanning trees of a core on `n` vertices, or else its clumps with their
/// trees. If the game is too long, those are the clumps so far, or `None`.
pub(crate) fn span(
    n: usize,
    bundles: Bundles,
    k: u32,
    split: Split,
    control: &Control,
) -> Option<Spanning> {
    let Bundles {
        ends,
        counts,
        of_edge,
    } = bundles;
    let m = of_edge.len();
    let mean = m / counts.len();
    let (light, heavy): (Vec<u32>, Vec<u32>) =
        (0..counts.len() as u32).partition(|&id| counts[id as usize] as usize * LIGHT < mean);
    let bundle = |(ends, count)| Bundle {
        ends,
        count,
        taken: 0,
        glued: None,
    };
    let bundles: Vec<_> = ends.into_iter().zip(counts).map(bundle).collect();
    let allowance = m * (PATIENCE * m / bundles.len()).min(MOST_PATIENCE);
    let (mut game, mut pieces) = (Game::new(n, k, k), Pieces::new(n, bundles));
    let (mut pacer, mut taken, mut spent) = (control.pacer(), 0, 0);
    for bundle in heavy.into_iter().chain(light) {
        taken += pieces.offer(&mut game, bundle) as usize;
        spent += game.steps;
        if pacer.should_stop_after(std::mem::take(&mut game.steps)) {
            return Some(Spanning::Stopped);
        }
        if spent > allowance {
            if pieces.edges_in_clumps(&mut game) * WORTHWHILE < m {
                return None;
            }
            break;
        }
    }
    let spans = taken == k as usize * (n - 1);
    if spans {
        let all = (0..n as u32).filter(|&v| game.part(v) == v).collect();
        pieces.glue(&mut game, all);
    }
    Some(match pieces.split(k, &of_edge, split, control) {
        None => Spanning::Stopped,
        Some(colors) if spans => Spanning::Trees(colors),
        Some(colors) => Spanning::Clumps {
            leaders: (0..n as u32).map(|v| game.part(v)).collect(),
            colors,
        },
    })
}

impl Pieces {
    fn new(n: usize, bundles: Vec<Bundle>) -> Self {
        Self {
            bundles,
            lists: vec![Vec::new(); n],
            places: vec![NONE; n],
            vertex_count: 1,
        }
    }

    fn edges_in_clumps(&self, game: &mut Game) -> usize {
        let is_inside = |bundle: &&Bundle| game.part(bundle.ends[0]) == game.part(bundle.ends[1]);
        let inside = self.bundles.iter().filter(is_inside);
        inside.map(|bundle| bundle.count as usize).sum()
    }

    /// Takes as much of a bundle as fits, for its earlier end, and says how much.
    fn offer(&mut self, game: &mut Game, id: u32) -> u32 {
        let Bundle { ends, count, .. } = self.bundles[id as usize];
        let [earlier, newest] = ends.map(|end| game.part(end));
        if earlier == newest {
            return 0;
        }
        self.lists[earlier as usize].push(id);
        self.lists[newest as usize].push(id);
        let taken = game.offer(earlier, newest, count);
        self.bundles[id as usize].taken = taken;
        if taken < count {
            let members = game.clump().collect();
            let outward = self.glue(game, members);
            self.lists[game.contract() as usize] = outward;
        }
        taken
    }

    /// Makes a piece of the bundles between the `members` of a clump. Returns a list with those that leave it.
    fn glue(&mut self, game: &mut Game, mut members: Vec<u32>) -> Vec<u32> {
        // The list of the first is not read, so it is to be the longest.
        let longest = (0..members.len()).max_by_key(|&at| self.lists[members[at] as usize].len());
        members.swap(0, longest.unwrap_or(0));
        (0..)
            .zip(&members)
            .for_each(|(place, &member)| self.places[member as usize] = place);
        let number = |place| {
            if place == 0 {
                0
            } else {
                self.vertex_count + place - 1
            }
        };
        let mut outward = std::mem::take(&mut self.lists[members[0] as usize]);
        for &member in &members[1..] {
            for id in std::mem::take(&mut self.lists[member as usize]) {
                let bundle = &mut self.bundles[id as usize];
                match bundle.ends.map(|end| self.places[game.part(end) as usize]) {
                    [NONE, _] | [_, NONE] => outward.push(id),
                    [u, v] if u == v => {}
                    places => bundle.glued = Some(places.map(number)),
                }
            }
        }
        members
            .iter()
            .for_each(|&member| self.places[member as usize] = NONE);
        self.vertex_count += members.len() as u32 - 1;
        outward
    }

    /// The tree of each edge that is taken in a clump, and `NONE` for the others; unless it is stopped.
    fn split(
        &self,
        k: u32,
        bundle_of: &[u32],
        split: Split,
        control: &Control,
    ) -> Option<Vec<u32>> {
        let mut left: Vec<u32> = self.bundles.iter().map(|bundle| bundle.taken).collect();
        let take = |(edge, &bundle): (u32, &u32)| {
            let (ends, left) = (
                self.bundles[bundle as usize].glued?,
                &mut left[bundle as usize],
            );
            *left = left.checked_sub(1)?;
            Some((ends, edge))
        };
        let (edges, originals): (_, Vec<u32>) = (0..).zip(bundle_of).filter_map(take).unzip();
        let glued = Graph::trusted(self.vertex_count as usize, edges, false);
        debug_assert_eq!(glued.edge_count(), k as usize * (glued.vertex_count() - 1));

        let trees = split(&glued, k, control)?;
        let placed = originals.into_par_iter().zip(trees).with_min_len(GRAIN);
        Some(scatter(vec![NONE; bundle_of.len()], placed))
    }
}
