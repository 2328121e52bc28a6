//! Text encodings, by `encoding_rs`.

use std::borrow::Cow;

use encoding_rs::{Encoding, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::Bytes;
use crate::error::{Fault, quote};

/// `bytes` in UTF-8, where a byte-order mark or else the user `names` their encoding. Others pass as they are.
pub(super) fn transcode<'a>(bytes: Bytes<'a>, name: Option<&str>) -> Result<Bytes<'a>, Fault> {
    let mut reader = DecodeReaderBytesBuilder::new();
    reader.encoding(name.map(named).transpose()?);
    Ok(Box::new(
        reader
            .bom_override(true)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(bytes),
    ))
}

/// The encoding of this `name` on the web, or in Python, which has `latin-1` and `utf_16_le`.
fn named(name: &str) -> Result<&'static Encoding, Fault> {
    let dashed = name.to_ascii_lowercase().replace('_', "-");
    let spellings = [
        dashed.replace("16-", "16").replace("-sig", ""),
        dashed.replace('-', ""),
    ];
    let find = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
    find(name).or(spellings.iter().find_map(|name| find(name))).ok_or_else(|| {
        Fault::new(format!(
            "the encoding {} is not known; name one such as utf-16le, windows-1250, shift_jis or gbk",
            quote(name)
        ))
    })
}

/// `text` as a string. What is not UTF-8 is Windows-1252, as Excel saves it.
pub(crate) fn decode(text: &[u8]) -> Cow<'_, str> {
    str::from_utf8(text).map_or_else(
        |_| WINDOWS_1252.decode_without_bom_handling(text).0,
        Cow::Borrowed,
    )
}
