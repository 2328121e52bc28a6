//! A linear forest that grows edge by edge, and knows in constant time which edge would close a path.

/// For each end of a path, its other end. A vertex without edges is both ends of its path.
pub(super) struct Paths(Vec<u32>);

impl Paths {
    pub fn new(vertex_count: usize) -> Self {
        Self((0..vertex_count as u32).collect())
    }

    /// Joins the paths that end at `u` and at `v`; false if they are the same path.
    pub fn join(&mut self, [u, v]: [u32; 2]) -> bool {
        let (far_u, far_v) = (self.0[u as usize], self.0[v as usize]);
        if far_u != v {
            (self.0[far_u as usize], self.0[far_v as usize]) = (far_v, far_u);
        }
        far_u != v
    }
}
