//! Chooses between ids and labels, for formats whose vertices have both.

use std::borrow::Cow;

use super::Builder;
use crate::error::{Fault, quote};

/// A vertex as its file declares it.
pub(super) struct Declared<'a> {
    pub id: Cow<'a, str>,
    pub label: Option<Cow<'a, str>>,
}

/// Whether vertices can go by their labels (by their ids where they have none). Where two would
/// then share a name, and so be merged, the answer is no and the user is told.
pub(super) fn labels_are_distinct<'a>(
    names: impl IntoIterator<Item = &'a str>,
    builder: &mut Builder,
) -> bool {
    let mut seen = foldhash::HashSet::default();
    let repeated = names.into_iter().find(|&name| !seen.insert(name));
    if let Some(name) = repeated {
        builder.note(format!(
            "several vertices have the label {}, so vertices go by their ids",
            quote(name)
        ));
    }
    repeated.is_none()
}

/// Adds `vertices`, whose ids are distinct, to an empty graph: the one at position i becomes vertex i.
pub(super) fn add_all(vertices: &[Declared], builder: &mut Builder) -> Result<(), Fault> {
    let names = || {
        vertices
            .iter()
            .map(|vertex| vertex.label.as_deref().unwrap_or(&vertex.id))
    };
    if labels_are_distinct(names(), builder) {
        names().try_for_each(|name| builder.vertex(name).map(drop))
    } else {
        vertices
            .iter()
            .try_for_each(|vertex| builder.vertex(&vertex.id).map(drop))
    }
}
