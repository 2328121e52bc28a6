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
    pub repeats: u32,
}

impl Forest {
    pub fn empty(vertex_count: usize, repeats: u32) -> Self {
        Self {
            links: vec![[NONE; 2]; vertex_count],
            repeats,
        }
    }

    pub fn bundles(&self) -> impl Iterator<Item = u32> + '_ {
        self.links
            .iter()
            .map(|&[_, bundle]| bundle)
            .filter(|&bundle| bundle != NONE)
    }

    pub fn parent(&self, v: u32) -> u32 {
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

    /// Takes in the path to `end`, a vertex of its tree, and gives that path from the inside outward.
    pub fn join(&mut self, forest: &Forest, mut end: u32) -> &[Step] {
        self.path.clear();
        while self.states[end as usize] == State::Apart {
            let [near, bundle] = forest.links[end as usize];
            self.path.push(Step {
                bundle,
                near,
                far: end,
            });
            (self.states[end as usize], end) = (State::Inside, near);
        }
        let downward = self.path.len();
        self.path.reverse();
        while self.states[end as usize] == State::Above {
            let [far, bundle] = forest.links[self.top as usize];
            self.path.push(Step {
                bundle,
                near: self.top,
                far,
            });
            (self.states[far as usize], self.top) = (State::Inside, far);
        }
        self.path.rotate_left(downward);
        &self.path
    }
}
