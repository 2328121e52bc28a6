//! The results of all parts of a table as one Parquet file. Parts come one after the other, so they are gathered as CSV first.

use std::io::{self, Write};

use crate::Labels;

/// Writes the `csv` of a result, whose last column tells the parts apart, with the types that a result for one graph has.
#[cfg(feature = "parquet")]
pub fn write_joined(csv: Vec<u8>, labels: &Labels, out: &mut (dyn Write + Send)) -> io::Result<()> {
    use arrow_array::builder::StringBuilder;

    use super::saved::Data;
    use super::{ASSIGNED, SIDED, Saved, VERTEX};

    let file = Saved {
        name: "parts.csv".into(),
        data: Data::Memory(csv.into()),
        member: None,
        is_zip: false,
    };
    let (mut names, mut texts) = (Vec::new(), Vec::new());
    let add = |cells: super::rows::Cells| {
        let row = (0..cells.row.len()).map(|at| cells.label(at));
        if names.is_empty() {
            names.extend(row.map(String::from));
            texts.resize_with(names.len(), StringBuilder::new);
        } else {
            row.zip(&mut texts)
                .for_each(|(cell, own)| own.append_value(cell));
        }
        Ok(())
    };
    file.for_each_cells(0, &Labels::numbered(0, 0), add)
        .map_err(io::Error::other)?;
    let kind = |at: usize| match &*names[at] {
        name if at + 1 == names.len() || SIDED.contains(&name) => None,
        name if ["source", ASSIGNED[0]].contains(&name) => labels.type_of(0),
        name if ["target", ASSIGNED[1], VERTEX].contains(&name) => labels.type_of(u32::MAX),
        _ => Some(crate::Integer {
            is_signed: true,
            bytes: 8,
        }),
    };
    let columns = texts
        .iter_mut()
        .enumerate()
        .map(|(at, own)| (&*names[at], own.finish(), kind(at)));
    crate::write::parquet::write_texts(&Vec::from_iter(columns), out)
}

/// Fails, since this build has no Parquet.
#[cfg(not(feature = "parquet"))]
pub fn write_joined(_: Vec<u8>, _: &Labels, _: &mut (dyn Write + Send)) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
