//! Colours that stay apart under the common kinds of colour blindness.

pub const INK: &str = "#1f2328";
pub const MUTED: &str = "#59636e";
/// For edges that are no part of the answer.
pub const GREY: &str = "#aab2bb";
pub const RULE: &str = "#d8dde3";

/// Okabe and Ito's palette, strongest on white first, with grey for black, which marks the witness.
const DISTINCT: [&str; 8] = [
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#777777", "#e0d126",
];
/// Stops along viridis, whose lightness rises throughout. Its palest end is left off.
const RAMP: [[f64; 3]; 5] = [
    [68., 1., 84.],
    [59., 82., 139.],
    [33., 145., 140.],
    [94., 201., 98.],
    [216., 226., 25.],
];

/// The colour of `forest` among `count`: distinct hues for a few, and a ramp for more.
pub fn color(forest: usize, count: usize) -> String {
    if count <= DISTINCT.len() {
        return DISTINCT[forest].to_owned();
    }
    shade(1.0 - forest as f64 / (count - 1) as f64)
}

/// The colour on the ramp for a `depth` from 0, which is pale, to 1.
pub fn shade(depth: f64) -> String {
    let along = (1.0 - depth) * (RAMP.len() - 1) as f64;
    let stop = (along as usize).min(RAMP.len() - 2);
    let (from, to) = (RAMP[stop], RAMP[stop + 1]);
    let [r, g, b] =
        [0, 1, 2].map(|c| (from[c] + (to[c] - from[c]) * (along - stop as f64)).round() as u8);
    format!("#{r:02x}{g:02x}{b:02x}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_drawn_forest_has_its_own_color() {
        for count in 1..=super::super::scene::DETAIL.classes {
            let colors: std::collections::HashSet<_> = (0..count)
                .map(|forest| super::color(forest, count))
                .collect();
            assert_eq!(colors.len(), count);
        }
    }
}
