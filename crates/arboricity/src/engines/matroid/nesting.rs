//! The clumps that a greedy run has contracted, each within the later ones.

use crate::structures::NONE;

/// The vertices of each part as a list, under its leader.
pub(super) struct Nesting {
    /// The first and the last of each list.
    lists: Vec<[u32; 2]>,
    /// After each vertex the next, with the number of the clump that has joined the two.
    next: Vec<[u32; 2]>,
    clump_count: u32,
}

impl Nesting {
    pub fn new(n: usize) -> Self {
        Self {
            lists: (0..n as u32).map(|v| [v, v]).collect(),
            next: vec![[NONE, 0]; n],
            clump_count: 0,
        }
    }

    /// Takes the lists of the `parts` of a new clump, and makes one of them.
    pub fn join(&mut self, parts: impl Iterator<Item = u32>) -> [u32; 2] {
        self.clump_count += 1;
        let lists = parts.map(|part| std::mem::replace(&mut self.lists[part as usize], [part; 2]));
        let joined = lists.reduce(|[first, middle], [second, last]| {
            self.next[middle as usize] = [second, self.clump_count];
            [first, last]
        });
        joined.expect("a clump has vertices")
    }

    /// Gives that `list` to the clump's `leader`.
    pub fn give(&mut self, leader: u32, list: [u32; 2]) {
        self.lists[leader as usize] = list;
    }

    /// The vertices of the clumps, each clump's together. With each is the number, from 1, of the first clump
    /// that holds it and the one before it, or 0.
    pub fn rows(&self) -> Vec<[u32; 2]> {
        let after =
            |&[v, _]: &[u32; 2]| Some(self.next[v as usize]).filter(|&[next, _]| next != NONE);
        let clumps = self.lists.iter().filter(|[first, last]| first != last);
        clumps
            .flat_map(|&[first, _]| std::iter::successors(Some([first, 0]), after))
            .collect()
    }
}
