//! Disjoint sets with union by size and path halving, in one `i32` per element.

/// A partition of `0..len`. A root stores minus the size of its set, all others a parent.
#[derive(Clone, Default)]
pub(crate) struct UnionFind(Vec<i32>);

impl UnionFind {
    pub const MAX_LEN: usize = i32::MAX as usize;

    pub fn new(len: usize) -> Self {
        Self(vec![-1; len])
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Adds an element in a set of its own, and returns it.
    pub fn push(&mut self) -> u32 {
        self.0.push(-1);
        self.0.len() as u32 - 1
    }

    /// The representative of the set of `x`.
    #[inline]
    pub fn find(&mut self, mut x: u32) -> u32 {
        loop {
            let parent = self.0[x as usize];
            if parent < 0 {
                return x;
            }
            let grandparent = self.0[parent as usize];
            if grandparent < 0 {
                return parent as u32;
            }
            self.0[x as usize] = grandparent;
            x = grandparent as u32;
        }
    }

    /// Whether `x` is alone in its set.
    #[inline]
    pub fn is_single(&self, x: u32) -> bool {
        self.0[x as usize] == -1
    }

    /// Whether `x` and `y` are in one set.
    #[inline]
    pub fn same(&mut self, x: u32, y: u32) -> bool {
        self.find(x) == self.find(y)
    }

    /// Merges the sets of `x` and `y`; false if they were one already.
    #[inline]
    pub fn union(&mut self, x: u32, y: u32) -> bool {
        let (x, y) = (self.find(x) as usize, self.find(y) as usize);
        if x == y {
            return false;
        }
        let (large, small) = if self.0[x] <= self.0[y] {
            (x, y)
        } else {
            (y, x)
        };
        self.0[large] += self.0[small];
        self.0[small] = large as i32;
        true
    }
}
