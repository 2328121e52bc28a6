//! A figure as PNG or PDF.
//!
//! Text is set in Helvetica or Arial where the system has one of them, and else in DejaVu Sans, which is built in.

use std::sync::{Arc, LazyLock};

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree, fontdb};

use super::DrawError;

/// The pixels for each unit of the figure, which is enough for a slide.
const SCALE: f32 = 2.0;

static FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let mut fonts = fontdb::Database::new();
    for font in [dejavu::sans::regular(), dejavu::sans::bold()] {
        fonts.load_font_source(fontdb::Source::Binary(Arc::new(font)));
    }
    fonts.load_system_fonts();
    // Last, since the system's settings may name a family that it does not have.
    fonts.set_sans_serif_family("DejaVu Sans");
    fonts.into()
});

fn failed(cause: impl ToString) -> DrawError {
    DrawError::Unconverted(cause.to_string())
}

fn parsed(svg: &str) -> Result<Tree, DrawError> {
    let options = Options {
        fontdb: FONTS.clone(),
        ..Options::default()
    };
    Tree::from_str(svg, &options).map_err(failed)
}

pub fn png(svg: &str) -> Result<Vec<u8>, DrawError> {
    let tree = parsed(svg)?;
    let [width, height] =
        [tree.size().width(), tree.size().height()].map(|side| (SCALE * side) as u32);
    let mut pixels = Pixmap::new(width, height).ok_or(DrawError::TooLarge)?;
    resvg::render(
        &tree,
        Transform::from_scale(SCALE, SCALE),
        &mut pixels.as_mut(),
    );
    pixels.encode_png().map_err(failed)
}

pub fn pdf(svg: &str) -> Result<Vec<u8>, DrawError> {
    svg2pdf::to_pdf(&parsed(svg)?, Default::default(), Default::default()).map_err(failed)
}
