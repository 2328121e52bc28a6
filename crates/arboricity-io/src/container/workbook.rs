//! Picks the sheet of a workbook.

use super::Content;
use super::choice::Choice;
use super::zip::Archive;
use crate::error::{Fault, quote};
use crate::limits::MAX_DOCUMENT;
use crate::options::Request;
use crate::table::Table;
use crate::table::typed::xlsx::Workbook;
use crate::{Format, layout};

/// Reads the sheet that the user names, or else of the visible ones the only one with cells, or the only one whose header
/// names the ends of edges, or else the one whose own name is best.
pub(super) fn open(archive: Archive, request: Request) -> Result<Content<'static>, Fault> {
    if archive
        .decompressed_size()
        .is_some_and(|size| size > MAX_DOCUMENT as u128)
    {
        return Err(Fault::new(format!(
            "the workbook unpacks to more than the limit of {} MiB; save the sheet as CSV",
            MAX_DOCUMENT >> 20
        )));
    }
    let mut book = Workbook::new(archive.into_inner())?;
    let (sheets, asked) = (book.sheets().into_iter(), &request.options.sheet);
    let is_offered = |(_, is_visible): &(String, bool)| *is_visible || asked.is_some();
    let all: Vec<String> = sheets.filter(is_offered).map(|(name, _)| name).collect();
    let (mut filled, mut named) = (Vec::new(), Vec::new());
    for name in &all {
        if asked.is_some() || all.len() == 1 {
            filled.push(name);
            continue;
        }
        let start = book.start_of(name)?;
        let sample = start.sample()?;
        filled.extend((!sample.rows.is_empty()).then_some(name));
        named.extend(layout::names_its_ends(&sample).then_some(name));
    }
    let candidates = if named.len() == 1 { &named } else { &filled };
    let only = candidates
        .first()
        .filter(|_| candidates.len() == 1 && asked.is_none())
        .map(|&name| name.clone());
    let asked = only.or(asked.clone());
    let mut choice = Choice::new("--sheet", &asked);
    candidates
        .iter()
        .try_for_each(|name| choice.offer(name).map(drop))?;
    let (best, note) = choice.finish()?;
    let name = candidates[best];
    let read = book
        .sheet(name)
        .and_then(|cells| Content::of_table(cells, Format::Xlsx, request));
    let mut content = read.map_err(|fault| fault.within(&format!("in sheet {}", quote(name))))?;
    content.notes.extend((all.len() > 1).then_some(note));
    Ok(content)
}
