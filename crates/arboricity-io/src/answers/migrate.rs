//! How files of the earlier format versions differ from today's. None of them states its version, so each is known by
//! what it holds.

use crate::Labels;
use crate::bytes::decode;
use crate::write::{is_tabbed_formula, unguard_tabbed};

/// Whether a DOT result begins as those of version 1 do, which have two backslashes for each one of a label. Later
/// versions open with a comment where a label has a backslash.
pub(crate) fn doubles_backslashes(text: &str) -> bool {
    let rest = text
        .strip_prefix("di")
        .unwrap_or(text)
        .strip_prefix("graph {");
    rest.is_some_and(|rest| rest.trim_start_matches('\r').starts_with("\n  \""))
}

/// Whether a witness is tab-separated although it is called `.csv`, as in version 1: a line with the `separator` in it is
/// one of the `labels`.
pub(super) fn is_tabbed(text: &[u8], separator: u8, labels: &Labels) -> bool {
    let mut lines = text.split(|&byte| byte == b'\n');
    lines.any(|line| line.contains(&separator) && labels.find(&decode(line)).is_some())
}

/// Whether tab-separated labels have a guard before each formula. Up to version 2 they had none.
pub(super) fn are_guarded(mut written: impl Iterator<Item = impl AsRef<str>>) -> bool {
    !written.any(|label| !label.as_ref().starts_with('\'') && is_tabbed_formula(label.as_ref()))
}

/// A label of a file that [is guarded](are_guarded), or is old and shows no formula: then the graph has it as it stands.
pub(super) fn unguarded<'a>(written: &'a str, labels: &Labels) -> &'a str {
    match unguard_tabbed(written) {
        bare if bare == written => written,
        bare if labels.find(bare).is_none() && labels.find(written).is_some() => written,
        bare => bare,
    }
}
