//! A folder of Parquet parts, as Spark, Dask and Arrow write it.
//!
//! Names that begin with `_` or `.` are no data, but a subfolder `key=value` gives its parts one more column.

use std::path::Path;
use std::{fs, io};

use crate::Cause;
use crate::error::{Fault, quote};
use crate::limits::{MAX_MEMBERS, MAX_NESTING};
use crate::table::typed::parquet::{Part, Store};

/// The parts below `folder`, in the order of their names.
pub(super) fn parts(folder: &Path) -> Result<Vec<Part>, Fault> {
    if ["_delta_log", "_delta_index", ".hoodie", "metadata"]
        .iter()
        .any(|log| folder.join(log).is_dir())
    {
        return Err(Fault::new(
            "this is a Delta, Hudi or Iceberg table, whose parts may include deleted rows; write it as plain Parquet",
        ));
    }
    let mut parts = Vec::new();
    gather(folder, "", &[], &mut parts)?;
    if parts.is_empty() {
        return Err(Cause::Io(io::Error::new(
            io::ErrorKind::IsADirectory,
            "this is a folder without Parquet parts; name a file",
        ))
        .into());
    }
    Ok(parts)
}

fn gather(
    folder: &Path,
    prefix: &str,
    constants: &[(String, String)],
    parts: &mut Vec<Part>,
) -> Result<(), Fault> {
    let entries =
        fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<_> = entries.map_err(Cause::Io)?;
    paths.sort();
    for path in paths {
        let file = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let name = format!("{prefix}{file}");
        if file.starts_with('.') || file.starts_with('_') && !file.contains('=') {
            continue;
        } else if let Some((key, value)) = file
            .split_once('=')
            .filter(|_| path.is_dir() && constants.len() < MAX_NESTING)
        {
            gather(
                &path,
                &format!("{name}/"),
                &[constants, &[(unescape(key), unescape(value))]].concat(),
                parts,
            )?;
        } else if is_parquet(&path) {
            if parts.len() == MAX_MEMBERS {
                return Err(Fault::new(format!(
                    "the folder has more parts than the limit of {MAX_MEMBERS}"
                )));
            }
            parts.push(Part::new(
                Some(name),
                Store::File(path),
                constants.to_vec(),
            )?);
        } else if path.is_dir()
            && fs::read_dir(&path).is_ok_and(|mut inner| {
                inner.any(|entry| entry.is_ok_and(|entry| is_parquet(&entry.path())))
            })
        {
            return Err(Fault::new(format!(
                "the subfolder {} has Parquet files, and may be another table; name it, or a file",
                quote(name)
            )));
        }
    }
    Ok(())
}

/// By its name, or where it has no extension, as Hive leaves it, by its first bytes.
fn is_parquet(path: &Path) -> bool {
    let has_magic = || {
        let mut magic = [0; 4];
        fs::File::open(path)
            .and_then(|mut file| io::Read::read_exact(&mut file, &mut magic))
            .is_ok()
            && magic == *b"PAR1"
    };
    path.is_file()
        && (path.extension().is_some_and(|extension| {
            ["parquet", "parq", "pq"]
                .iter()
                .any(|known| extension == *known)
        }) || has_magic())
}

/// A key or value of a folder's name, in which `%2F` is a slash and one long word stands for null.
fn unescape(text: &str) -> String {
    let mut pieces = text
        .strip_prefix("__HIVE_DEFAULT_PARTITION__")
        .unwrap_or(text)
        .split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let code = piece
            .split_at_checked(2)
            .and_then(|(code, rest)| Some((u8::from_str_radix(code, 16).ok()?, rest)));
        let (byte, rest) = code.unwrap_or((b'%', piece));
        bytes.push(byte);
        bytes.extend_from_slice(rest.as_bytes());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
