//! Pieces of SVG, one under the other.
//!
//! Styles are presentation attributes and nothing has an id, so figures can share a page (a notebook) and survive
//! conversion to PDF.

use super::palette::{INK, MUTED};
use super::wording::{escape, shorten};

pub const WIDTH: f64 = 880.0;
pub const MARGIN: f64 = 24.0;
/// The characters of a note that fit between the margins.
const LINE: usize = 116;

/// A piece of SVG, `WIDTH` wide, with its top at 0.
#[derive(Default)]
pub struct Block {
    pub body: String,
    pub height: f64,
}

impl Block {
    /// The `title`, if there is one, and the `sentences` that state the answer.
    pub fn heading(title: &str, sentences: &[String]) -> Self {
        let mut heading = Self {
            body: String::new(),
            height: 14.0,
        };
        if !title.is_empty() {
            heading = heading.with_line(
                &shorten(title, 72),
                24.0,
                "font-size=\"19\" font-weight=\"bold\"",
            );
        }
        let heading = heading.with_line(&sentences[0], 23.0, "font-size=\"14\"");
        sentences[1..]
            .iter()
            .fold(heading, |block, note| block.with_note(note))
    }

    /// Adds `text`, on several lines if it is long.
    pub fn with_note(self, text: &str) -> Self {
        let long = text.char_indices().nth(LINE);
        match long.and_then(|(end, _)| text[..end].rfind(' ')) {
            Some(end) => self.with_note(&text[..end]).with_note(&text[end + 1..]),
            None => self.with_line(text, 20.0, &format!("font-size=\"14\" fill=\"{MUTED}\"")),
        }
    }

    fn with_line(mut self, text: &str, advance: f64, style: &str) -> Self {
        self.height += advance;
        put!(
            &mut self.body,
            "<text x=\"{MARGIN}\" y=\"{}\" {style}>{}</text>\n",
            self.height,
            escape(text)
        );
        self
    }
}

/// The `<svg>` element that shows `blocks` one under the other. `name` is for screen readers.
pub fn stack(name: &str, blocks: &[Block]) -> String {
    let height = blocks.iter().map(|block| block.height).sum::<f64>().ceil();
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\" \
         role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"{INK}\">\n\
         <desc>{}</desc>\n<rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n",
        escape(name)
    );
    let mut top = 0.0;
    for Block { body, height } in blocks {
        put!(
            &mut out,
            "<g transform=\"translate(0 {top:.0})\">\n{body}</g>\n"
        );
        top += height;
    }
    out + "</svg>\n"
}
