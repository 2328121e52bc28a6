//! One rooted forest of bundles, and a subtree that grows in it.

use crate::structures::NONE;

/// An edge of a `bundle`, from the end that a search has to the one that it gains.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub bundle: u32,
    pub near: u32,
    pub far: u32,
}

#[derive(Clone)]
pub(super) struct Forest {
    /// For each vertex its parent and the bundle to it, or `NONE` twice.
    links: Vec<[u32; 2]>,
    /// For each vertex a number for its tree.
    trees: Vec<u16>,
    pub repeats: u32,
}

impl Forest {
    pub fn empty(vertex_count: usize, repeats: u32) -> Self {
        Self {
            links: vec![[NONE; 2]; vertex_count],
            trees: (0..vertex_count).map(|v| v as u16).collect(),
            repeats,
        }
    }

    /// A forest without repeats, from the parent of each vertex and the bundle to it, or `NONE` twice.
    pub fn new(links: Vec<[u32; 2]>) -> Self {
        let (mut trees, mut is_known) = (vec![0; links.len()], vec![false; links.len()]);
        let mut path = Vec::new();
        for mut v in 0..links.len() {
            while !std::mem::replace(&mut is_known[v], true) {
                path.push(v);
                match links[v][0] {
                    NONE => trees[v] = v as u16,
                    parent => v = parent as usize,
                }
            }
            let tree = trees[v];
            path.drain(..).for_each(|below| trees[below] = tree);
        }
        Self {
            links,
            trees,
            repeats: 1,
        }
    }

    pub fn bundles(&self) -> impl Iterator<Item = u32> + '_ {
        self.links
            .iter()
            .map(|&[_, bundle]| bundle)
            .filter(|&bundle| bundle != NONE)
    }

    pub fn trees(&self) -> &[u16] {
        &self.trees
    }

    /// Gives the trees of both `ends` one number, and tells each vertex that is `moved`, with its old and its new one.
    pub fn unite(&mut self, ends: [u32; 2], mut moved: impl FnMut(u32, [u16; 2])) {
        let mut numbers = ends.map(|end| self.trees[end as usize]);
        numbers
            .sort_by_cached_key(|number| self.trees.iter().filter(|&tree| tree == number).count());
        for (v, tree) in (0..)
            .zip(&mut self.trees)
            .filter(|(_, tree)| **tree == numbers[0])
        {
            *tree = numbers[1];
            moved(v, numbers);
        }
    }

    fn parent(&self, v: u32) -> u32 {
        self.links[v as usize][0]
    }

    /// Adds the edge of `entering`, and takes out one of its cycle that is `leaving`, or `NONE` if it closes no cycle.
    /// Says how many steps that took.
    pub fn exchange(&mut self, leaving: u32, entering: Step) -> usize {
        let ends = [entering.near, entering.far];
        let (mut tips, mut steps) = (ends, 0);
        while self.links[tips[steps % 2] as usize][1] != leaving {
            let tip = &mut tips[steps % 2];
            *tip = Some(self.parent(*tip))
                .filter(|&parent| parent != NONE)
                .unwrap_or(*tip);
            steps += 1;
        }
        let side = steps % 2;
        let (mut v, mut link) = (ends[side], [ends[side ^ 1], entering.bundle]);
        loop {
            let [parent, bundle] = std::mem::replace(&mut self.links[v as usize], link);
            if bundle == leaving {
                return steps;
            }
            (v, link) = (parent, [v, bundle]);
        }
    }
}

/// A subtree of one forest, which grows from one vertex.
#[derive(Default)]
pub(super) struct Subtree {
    states: Vec<State>,
    /// Its highest vertex.
    top: u32,
    path: Vec<Step>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Inside,
    Above,
    Apart,
}

impl Subtree {
    /// Begins anew with `first`, and says how many steps that took.
    pub fn start(&mut self, forest: &Forest, first: u32) -> usize {
        self.states.clear();
        self.states.resize(forest.links.len(), State::Apart);
        (self.states[first as usize], self.top) = (State::Inside, first);
        let (mut v, mut steps) = (forest.parent(first), 1);
        while let Some(state) = self.states.get_mut(v as usize) {
            (*state, v, steps) = (State::Above, forest.parent(v), steps + 1);
        }
        steps
    }

    /// Takes in the path to `end`, a vertex of its tree, and gives from the inside outward the steps to vertices
    /// that are new.
    #[inline]
    pub fn join(&mut self, forest: &Forest, mut end: u32, is_reached: &[bool]) -> &[Step] {
        self.path.clear();
        while self.states[end as usize] == State::Apart {
            let [near, bundle] = forest.links[end as usize];
            if !is_reached[end as usize] {
                self.path.push(Step {
                    bundle,
                    near,
                    far: end,
                });
            }
            (self.states[end as usize], end) = (State::Inside, near);
        }
        let downward = self.path.len();
        self.path.reverse();
        while self.states[end as usize] == State::Above {
            let [far, bundle] = forest.links[self.top as usize];
            if !is_reached[far as usize] {
                self.path.push(Step {
                    bundle,
                    near: self.top,
                    far,
                });
            }
            (self.states[far as usize], self.top) = (State::Inside, far);
        }
        self.path.rotate_left(downward);
        &self.path
    }
}
