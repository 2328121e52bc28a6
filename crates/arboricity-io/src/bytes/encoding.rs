//! Text encodings. UTF-16 is transcoded as a stream. All else passes through as bytes, and only a
//! label or document that is not UTF-8 is decoded, as Windows-1252.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::{Bytes, append, peek};
use crate::Note;
use crate::error::Fault;

/// How much of a file's start is searched for the signs of an encoding.
const SAMPLE: usize = 256;

pub(super) fn transcode(bytes: Bytes<'_>) -> Result<Bytes<'_>, Fault> {
    let (start, mut bytes) = peek(bytes, SAMPLE)?;
    // Without a mark, UTF-16 shows in that most high bytes, and hardly any low bytes, are zero.
    let zeros = |parity| {
        start
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let high_bytes_at =
        |parity: usize| 4 * zeros(parity) > start.len() && 16 * zeros(1 - parity) < zeros(parity);
    let encoding = match start[..] {
        [0xef, 0xbb, 0xbf, ..] => return append(&mut bytes, &mut Vec::new(), 3).map(|_| bytes),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Fault::new("the text is in UTF-32; save it as UTF-8"));
        }
        [0xff, 0xfe, ..] => UTF_16LE,
        [0xfe, 0xff, ..] => UTF_16BE,
        _ if high_bytes_at(1) => UTF_16LE,
        _ if high_bytes_at(0) => UTF_16BE,
        _ => return Ok(bytes),
    };
    Ok(Box::new(
        DecodeReaderBytesBuilder::new()
            .encoding(Some(encoding))
            .strip_bom(true)
            .build(bytes),
    ))
}

/// A label as UTF-8. It is borrowed exactly if it was UTF-8 already.
pub(crate) fn decode_label(label: &[u8]) -> Cow<'_, str> {
    str::from_utf8(label).map_or_else(
        |_| WINDOWS_1252.decode_without_bom_handling(label).0,
        Cow::Borrowed,
    )
}

/// The warning for text that had to be taken as Windows-1252.
pub(crate) fn legacy_note() -> Note {
    Note::warning(
        "the text is not UTF-8 and was read as Windows-1252; if labels look wrong, save it as UTF-8",
    )
}

/// The warning for a `text` with the codes that colour it on a terminal. They hide comments, and split one label in two.
pub(crate) fn colour_note(text: &[u8]) -> Option<Note> {
    let is_colour = |start: usize| {
        let mut rest = text[start + 2..].iter();
        rest.find(|byte| !byte.is_ascii_digit() && **byte != b';') == Some(&b'm')
    };
    memchr::memmem::find_iter(text, b"\x1b[").any(is_colour).then(|| Note::warning(
        "the text has a terminal's colour codes, which were read as part of it; write it again without colours, as with --color=never",
    ))
}

/// A document as UTF-8: as it is, or by its XML declaration, or else as Windows-1252 with a warning.
pub(crate) fn decode_document(bytes: Vec<u8>) -> (String, Option<Note>) {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return (text, None),
        Err(error) => error.into_bytes(),
    };
    if let Some(declared) = declared_encoding(&bytes[..bytes.len().min(SAMPLE)]) {
        return (
            declared.decode_without_bom_handling(&bytes).0.into_owned(),
            None,
        );
    }
    // Piece by piece, so that one stray byte does not garble the UTF-8 around it.
    let pieces = bytes
        .utf8_chunks()
        .flat_map(|chunk| [chunk.valid().into(), decode_label(chunk.invalid())]);
    (pieces.collect(), Some(legacy_note()))
}

/// The legacy encoding that an XML declaration names.
fn declared_encoding(start: &[u8]) -> Option<&'static Encoding> {
    let declaration = start.trim_ascii_start().strip_prefix(b"<?xml")?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let name = rest.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Encoding::for_label(name).filter(|encoding| encoding.output_encoding() != encoding_rs::UTF_8)
}
