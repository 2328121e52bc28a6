//! zip archives, and what is one inside: a workbook, and SciPy's sparse matrix.

use std::fs::File;
use std::io::{BufReader, Cursor};

use zip::ZipArchive;
use zip::result::ZipError;

use super::choice::Choice;
use super::{Content, Seekable, Source, read_member};
use crate::Cause;
use crate::bytes::{self, Bytes, Watched};
use crate::error::{Fault, quote};
use crate::guard::{damaged, guarded};
use crate::options::Request;

pub(super) type Archive = ZipArchive<Box<dyn Seekable>>;

fn fault(error: ZipError) -> Fault {
    match error {
        ZipError::Io(error) => error
            .downcast::<Cause>()
            .map_or_else(|error| damaged("zip", error), Fault::from),
        ZipError::InvalidArchive(_) | ZipError::FileNotFound => damaged("zip", error),
        _ => Fault::new(format!(
            "this zip archive is not read ({error}); unpack it first"
        )),
    }
}

fn member(archive: &mut Archive, index: usize) -> Result<Bytes<'_>, Fault> {
    Ok(Box::new(archive.by_index(index).map_err(fault)?))
}

pub(super) fn open(source: Source, request: Request) -> Result<Content<'static>, Fault> {
    let seekable: Box<dyn Seekable> = match source.path {
        Some(path) => Box::new(BufReader::new(Watched::new(
            File::open(path).map_err(Cause::Io)?,
            request.options,
        ))),
        None => Box::new(Cursor::new(bytes::take_all(source.bytes)?)),
    };
    let mut archive =
        guarded("zip", || Ok::<_, String>(ZipArchive::new(seekable)))?.map_err(fault)?;
    let names: Vec<String> = archive
        .file_names()
        .map(|name| name.map(Into::into))
        .collect::<Result<_, _>>()
        .map_err(fault)?;
    let has = |name: &str| names.iter().any(|own| own == name);
    if has("answer.json") && has("result.tsv") && request.options.member.is_none() {
        return Err(Fault::new(
            "this is an answer, and no graph; name it after the file of its graph",
        ));
    }
    if has("xl/workbook.xml") {
        super::refuse_member(request)?;
        #[cfg(feature = "xlsx")]
        return super::workbook::open(archive, request);
        #[cfg(not(feature = "xlsx"))]
        return Err(super::left_out("a workbook", "xlsx"));
    }
    if has("xl/workbook.bin") || has("content.xml") && has("mimetype") {
        return Err(Fault::new(format!(
            "this is {}, which is not read; save it as .xlsx or CSV",
            if has("mimetype") {
                "an OpenDocument spreadsheet"
            } else {
                "a binary workbook (.xlsb)"
            }
        )));
    }
    if names.iter().any(|name| name.ends_with("/data.pkl")) && request.options.member.is_none() {
        return Err(Fault::new(
            "this is a PyTorch file, which is not read; save its edge index with numpy.save",
        ));
    }
    // Benchmarks for graph learning keep the matrix beside other arrays, under a prefix.
    let prefix = ["", "adj_", "adj_matrix."]
        .into_iter()
        .find(|prefix| has(&format!("{prefix}shape.npy")) && has(&format!("{prefix}data.npy")));
    if let Some(prefix) = prefix.filter(|_| request.options.member.is_none()) {
        super::refuse_sheet(request)?;
        return sparse_matrix(archive, prefix, request);
    }
    let files: Vec<usize> = (0..names.len())
        .filter(|&index| !names[index].ends_with('/'))
        .collect();
    let mut choice = Choice::new("--member", &request.options.member);
    files
        .iter()
        .try_for_each(|&index| choice.offer(&names[index]).map(drop))?;
    let (best, note) = choice.finish()?;
    let name = &names[files[best]];
    let bytes = member(&mut archive, files[best])
        .map_err(|fault| fault.within(&format!("in {}", quote(name))))?;
    let mut content = read_member(name, bytes, source.depth, request)?;
    content.notes.insert(0, note);
    Ok(content)
}

#[cfg(feature = "numpy")]
fn sparse_matrix(
    mut archive: Archive,
    prefix: &str,
    request: Request,
) -> Result<Content<'static>, Fault> {
    use crate::table::typed::npy::Array;
    let mut array = |name: &str| {
        let index = archive.index_for_name(&format!("{prefix}{name}.npy"));
        index
            .map(|index| Array::new(bytes::take_all(member(&mut archive, index)?)?))
            .transpose()
    };
    Ok(Content::of_listing(
        crate::format::sparse::read(&mut array, request)?,
        crate::Format::Npz,
    ))
}

#[cfg(not(feature = "numpy"))]
fn sparse_matrix(_: Archive, _: &str, _: Request) -> Result<Content<'static>, Fault> {
    Err(super::left_out("a sparse matrix of SciPy", "numpy"))
}
