//! Marks the greatest of some numbers, without the unpredictable branches of a partial sort.

/// Up to this many numbers are ranked against each other, all at once.
const FEW: usize = 16;
/// Greater numbers count as this one, which leaves room for a place below `FEW` in an `i32`.
pub(super) const CEILING: u32 = (1 << 26) - 1;

/// Writes 0 into `others` for the `count` greatest `keys`, the first among equals, and 1 for the rest.
/// `keys` are at most [`CEILING`].
#[inline]
pub(super) fn mark_others(keys: &[u32], count: usize, others: &mut [u8]) {
    if keys.len() <= FEW / 4 {
        by_rank::<{ FEW / 4 }>(keys, count, others);
    } else if keys.len() <= FEW {
        by_rank::<FEW>(keys, count, others);
    } else {
        by_threshold(keys, count, others);
    }
}

#[inline]
fn by_rank<const N: usize>(keys: &[u32], count: usize, others: &mut [u8]) {
    let distinct: [i32; N] = std::array::from_fn(|at| {
        keys.get(at)
            .map_or(-1, |&key| (key as usize * N + N - 1 - at) as i32)
    });
    let mut ranks = [0; N];
    for &key in &distinct[..keys.len()] {
        for (rank, &other) in ranks.iter_mut().zip(&distinct) {
            *rank += u32::from(other < key);
        }
    }
    for (other, rank) in others.iter_mut().zip(ranks) {
        *other = u8::from(rank as usize >= count);
    }
}

/// Bisects the range of the keys. Each count is a pass that the compiler vectorises.
fn by_threshold(keys: &[u32], count: usize, others: &mut [u8]) {
    let above = |threshold: i32| {
        keys.iter()
            .map(|&key| u32::from(key as i32 > threshold))
            .sum::<u32>() as usize
    };
    let extremes =
        |(low, high): (i32, i32), &key: &u32| (low.min(key as i32), high.max(key as i32));
    let (mut low, mut high) = keys.iter().fold((i32::MAX, 0), extremes);
    let mut ties = count;
    while low < high {
        let middle = low.midpoint(high);
        match count.checked_sub(above(middle)) {
            Some(left) => (high, ties) = (middle, left),
            None => low = middle + 1,
        }
    }
    for (other, &key) in others.iter_mut().zip(keys) {
        let is_tie_taken = (key as i32 == high) & (ties > 0);
        ties -= usize::from(is_tie_taken);
        *other = u8::from((key as i32 <= high) & !is_tie_taken);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let (len, shift) = (rng.usize(..50), rng.u32(..26));
            let keys: Vec<u32> = (0..len)
                .map(|_| CEILING - (rng.u32(..=CEILING) >> shift))
                .collect();
            let (count, mut order) = (rng.usize(..=len), Vec::from_iter(0..len));
            order.sort_by_key(|&at| !keys[at]);
            let (mut expected, mut others) = (vec![1; len], vec![2; len]);
            order[..count].iter().for_each(|&at| expected[at] = 0);
            mark_others(&keys, count, &mut others);
            assert_eq!(others, expected, "{keys:?} {count}");
        }
    }
}
