//! What is a zip archive inside: downloads, workbooks and SciPy's matrices. Checksums would turn every
//! mutation away, so the input is the members themselves: each is `\n--name\n` and then its bytes.
#![no_main]

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let starts: Vec<usize> = (0..bytes.len())
        .filter(|&at| bytes[at..].starts_with(b"\n--"))
        .chain([bytes.len()])
        .collect();
    for member in starts.windows(2) {
        let mut parts = bytes[member[0] + 3..member[1]].splitn(2, |&byte| byte == b'\n');
        let name = String::from_utf8_lossy(parts.next().unwrap_or_default());
        let stored =
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        if archive.start_file(name, stored).is_ok() {
            archive.write_all(parts.next().unwrap_or_default()).unwrap();
        }
    }
    arboricity_fuzz::check(None, &archive.finish().unwrap().into_inner());
});
