//! Python's tuples and dictionaries inside a row, as NetworkX writes them: `(0, 1) (1, 1) {'weight': 4}`.

/// How far a closing bracket is looked for, which keeps a line of open ones linear.
const REACH: usize = 4096;

/// The bytes of `text` that are outside quotes, each with its place and with how many brackets are
/// open after it. It ends with the line or at a tab, which Python would have escaped.
fn outside_quotes(text: &[u8]) -> impl Iterator<Item = (usize, u8, isize)> {
    let (mut depth, mut quote, mut is_escaped) = (0, None, false);
    let line = text
        .iter()
        .copied()
        .take_while(|byte| !b"\t\r\n".contains(byte));
    line.enumerate().filter_map(move |(at, byte)| {
        let was_quoted = quote.is_some();
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' if was_quoted => is_escaped = true,
            _ if was_quoted => quote = quote.filter(|&quote| quote != byte),
            b'\'' | b'"' => quote = Some(byte),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
        (!was_quoted).then_some((at, byte, depth))
    })
}

/// The length of the group in brackets that `text` begins with, if it does.
#[inline]
pub(crate) fn group_length(text: &[u8]) -> Option<usize> {
    matches!(text, [b'(' | b'[' | b'{', ..]).then(|| closing_bracket(text))?
}

#[cold]
fn closing_bracket(text: &[u8]) -> Option<usize> {
    let mut bytes = outside_quotes(&text[..text.len().min(REACH)]);
    bytes.find(|&(.., depth)| depth == 0).map(|(at, ..)| at + 1)
}

/// Whether `field` is a dictionary of attributes.
pub(crate) fn is_dictionary(field: &[u8]) -> bool {
    matches!(field, b"{}" | [b'{', b'\'' | b'"', .., b'}'])
}

/// The keys and values of a dictionary, without their quotes. Anything else has none.
pub(crate) fn entries(field: &[u8]) -> Vec<(&str, &str)> {
    let Some(text) = str::from_utf8(field).ok().filter(|_| is_dictionary(field)) else {
        return Vec::new();
    };
    let (mut entries, mut start, mut key) = (Vec::new(), 1, None);
    for (at, byte, depth) in outside_quotes(field) {
        match (byte, depth) {
            (b':', 1) => key = Some(bare(&text[start..at])),
            (b',', 1) | (b'}', 0) => {
                entries.extend(key.take().map(|key| (key, bare(&text[start..at]))))
            }
            _ => continue,
        }
        start = at + 1;
    }
    entries
}

/// A key or value without its quotes, and without the type that NumPy puts around a number.
fn bare(text: &str) -> &str {
    let text = text.trim();
    let typed = text
        .strip_prefix("np.")
        .and_then(|call| call.strip_suffix(')')?.split_once('('));
    typed
        .map_or(text, |(_, number)| number)
        .trim_matches(['\'', '"'])
}
