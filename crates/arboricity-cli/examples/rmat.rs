//! Streams an R-MAT graph of any size for the benchmark: `rmat SCALE | arboricity -`.
//!
//! It has Graph500's parameters and 16 draws for each of 2^SCALE vertices, which are scrambled. Loops and
//! repeats are left to the reader.

use std::io::{self, BufWriter, Write};

/// Of 2¹⁶ draws, those below these limits fall into the first, second and third quarter of the matrix.
const LIMITS: [u16; 3] = [37_356, 49_807, 62_259];

fn main() -> io::Result<()> {
    let scale = std::env::args().nth(1).and_then(|scale| scale.parse().ok());
    let scale: u32 = scale
        .filter(|scale| (2..=30).contains(scale))
        .ok_or_else(|| io::Error::other("give a scale from 2 to 30"))?;
    let mask = (1u32 << scale) - 1;
    // Each step is a bijection on numbers of `scale` bits.
    let scramble = |v: u32| {
        let v = v.wrapping_mul(0x9e37_79b1) & mask;
        (v ^ v >> (scale / 2)).wrapping_mul(0x85eb_ca6b) & mask
    };
    let (mut rng, mut out) = (
        fastrand::Rng::with_seed(1),
        BufWriter::with_capacity(1 << 16, io::stdout().lock()),
    );
    for _ in 0..16u64 << scale {
        let (mut source, mut target) = (0, 0);
        for _ in 0..scale.div_ceil(4) {
            let draws = rng.u64(..);
            for draw in [0, 16, 32, 48].map(|shift| (draws >> shift) as u16) {
                let [second, third, fourth] = LIMITS.map(|limit| u32::from(draw >= limit));
                (source, target) = (source << 1 | third, target << 1 | (second ^ third ^ fourth));
            }
        }
        for (end, after) in [(source, b"\t"), (target, b"\n")] {
            out.write_all(itoa::Buffer::new().format(scramble(end & mask)).as_bytes())?;
            out.write_all(after)?;
        }
    }
    out.flush()
}
