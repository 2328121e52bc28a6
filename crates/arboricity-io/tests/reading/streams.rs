//! Compression, encodings, and files of many blocks.

use std::fmt::Write as _;
use std::io::Write as _;
use std::sync::Arc;

use arboricity_io::{Cause, read};

use super::*;

fn packed(text: &[u8]) -> [Vec<u8>; 4] {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    gzip.write_all(text).and(bzip2.write_all(text)).unwrap();
    [
        gzip.finish(),
        bzip2.finish(),
        liblzma::encode_all(text, 1),
        zstd::encode_all(text, 1),
    ]
    .map(Result::unwrap)
}

#[test]
fn archives_of_several_members_are_read_and_cut_ones_refused() {
    for (first, second) in packed(b"1 2\n2").into_iter().zip(packed(b" 3\n")) {
        let both = [first, second].concat();
        assert_eq!(edges(&load("g", &both)), "1-2 2-3");
        assert!(refusal("g", &both[..both.len() - 3]).contains("cut off"));
    }
}

#[test]
fn encodings() {
    let text = "from,to\r\nZoë,€\r\n";
    let named = |name: &str| options(|o| o.encoding = Some(name.into()));
    let orders = [u16::to_le_bytes, u16::to_be_bytes];
    for (to_bytes, name) in orders.into_iter().zip(["utf_16_le", "UTF-16BE"]) {
        let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(to_bytes));
        assert_eq!(
            edges(&load("g", utf16(&format!("\u{feff}{text}")))),
            "Zoë-€"
        );
        assert!(refusal("g", utf16(text)).contains("--encoding"));
        assert_eq!(
            edges(&load_with("g", utf16(text), &named(name)).unwrap()),
            "Zoë-€"
        );
    }
    let late = ["1 2\n".repeat(200_000).as_bytes(), b"Zo\xeb Zo\xe9\n"].concat();
    assert_eq!(edges(&load("g", late)), "1-2 Zoë-Zoé");
    for excel in [&b"Zo\xeb \x80\n"[..], b"graph { \"Zo\xeb\" -- \"\x80\" }"] {
        let loaded = load("g", excel);
        assert!(edges(&loaded) == "Zoë-€" && loaded.notes.is_empty());
    }
    let polish = load_with("g", b"\xa3\xf3d\x9f Opole\n", &named("cp1250")).unwrap();
    assert_eq!(edges(&polish), "Łódź-Opole");
    let unknown = load_with("g", "a b\n", &named("ebcdic")).unwrap_err();
    assert!(unknown.to_string().contains("'ebcdic' is not known"));
}

#[test]
fn a_text_is_not_taken_for_compressed() {
    assert_read(&[("g", "BZh US\n", "BZh-US"), ("g", "80 1\n", "80-1")]);
}

#[test]
fn system_errors_and_stops_are_told_from_bad_content() {
    assert!(matches!(
        read("no such file", &ReadOptions::default())
            .unwrap_err()
            .cause,
        Cause::Io(_)
    ));
    let stopped = load_with(
        "g",
        "1 2\n",
        &options(|o| o.stop = Some(Arc::new(true.into()))),
    );
    assert!(matches!(stopped.unwrap_err().cause, Cause::Stopped));
}

/// Dense ids, sparse ids, a late word and quoted line ends, each over many blocks.
#[test]
fn large_files_are_the_same_for_any_thread_count() {
    const ROWS: usize = 150_000;
    type Label = fn(usize, u32) -> String;
    let kinds: [(&str, Label); 4] = [
        ("\n", |_, id| (id % 400_000).to_string()),
        ("\r\n", |_, id| id.to_string()),
        ("\r", |row, id| {
            if row == ROWS - 9 {
                format!("w{id}")
            } else {
                (id % 9_999_999).to_string()
            }
        }),
        ("\n", |_, id| format!("a,\n{id}")),
    ];
    for (line_end, label) in kinds {
        let mut random = fastrand::Rng::with_seed(2);
        let (mut text, mut expected) = (format!("from,to{line_end}"), Vec::new());
        for row in 0..ROWS {
            let [u, v] = [(); 2].map(|()| label(row, random.u32(..)));
            let quote = if u.contains(',') { "\"" } else { "" };
            write!(text, "{quote}{u}{quote},{quote}{v}{quote}{line_end}").unwrap();
            expected.extend((u != v).then(|| format!("{u}-{v}")));
        }
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| load_with("g", &text, &options(|o| o.multi = true)).unwrap())
        });
        assert!(edges(&one) == expected.join(" ") && one.graph == three.graph);
        assert!(
            (0..one.labels.len() as u32)
                .all(|vertex| one.labels.find(&one.labels.get(vertex)) == Some(vertex))
        );
        let line = 1 + text.matches(line_end).count();
        assert!(refusal("g", text + "lone").starts_with(&format!("g:{line}: ")));
    }
}

#[test]
fn valid_archives_are_not_called_damaged() {
    let padded = [&packed(b"1 2\n")[0][..], &[0; 700]].concat();
    assert_eq!(edges(&load("g", &padded)), "1-2");
    assert!(refusal("g", [&padded[..], b"junk that follows"].concat()).contains("damaged"));

    let mut long = zstd::Encoder::new(Vec::new(), 1).unwrap();
    long.window_log(28)
        .and(long.write_all(b"1 2\n"))
        .and(long.flush())
        .unwrap();
    assert_eq!(edges(&load("g", long.finish().unwrap())), "1-2");

    // The block's header asks for a dictionary of 1 GiB, and ends in its checksum.
    let mut large = packed(b"1 2\n")[2].clone();
    let end = 12 + 4 * usize::from(large[12]);
    let filter = 12
        + large[12..]
            .windows(2)
            .position(|pair| pair == [0x21, 1])
            .unwrap();
    large[filter + 2] = 36;
    let mut checksum = flate2::Crc::new();
    checksum.update(&large[12..end]);
    large[end..end + 4].copy_from_slice(&checksum.sum().to_le_bytes());
    assert!(refusal("g", large).contains("memory limit"));
}
