//! Checks a dense vertex set, and the fractional orientation that bounds every other.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use arboricity::verify::{self, Rejection};
use arboricity::{Fraction, Graph};
use arboricity_io::{Labels, read_table, read_vertices};

use crate::commands::densest::{SHARES, proof};
use crate::summary::{Answer, fraction, size};

/// Whether `path` opens with the header of a vertex set. A pipe cannot be looked into.
pub fn has_header(path: &Path) -> bool {
    let mut start = [0; 7];
    path.is_file()
        && File::open(path)
            .and_then(|mut file| file.read_exact(&mut start))
            .is_ok()
        && matches!(&start, b"vertex\n" | b"vertex\r")
}

/// A vertex set with or without its header, or a label that the graph lacks.
pub fn read(path: &Path, labels: &Labels) -> Result<Result<Vec<u32>, String>> {
    // The header would otherwise be taken for a vertex that happens to be called `vertex`.
    let surplus = usize::from(labels.find("vertex").is_some() && has_header(path));
    Ok(read_vertices(path, labels)?.map(|mut vertices| vertices.split_off(surplus)))
}

/// The rows of a fractional orientation.
pub struct Certificate {
    rows: Vec<[u32; 2]>,
    shares: Vec<[u32; 2]>,
}

impl Certificate {
    /// The certificate, and the labels in it that the graph lacks.
    pub fn read(path: &Path, labels: &Labels) -> Result<(Self, Vec<String>)> {
        let name = path.display();
        ensure!(
            path.is_file(),
            "{name}: the certificate must be a regular file"
        );
        let (first, second) = (
            read_table(path, labels, &[SHARES[0]])?,
            read_table(path, labels, &[SHARES[1]])?,
        );
        let columns = first
            .column
            .zip(second.column)
            .map(|((_, first), (_, second))| {
                first
                    .into_iter()
                    .zip(second)
                    .map(<[u32; 2]>::from)
                    .collect()
            });
        let shares = columns.or(first.rows.is_empty().then(Vec::new));
        let shares = shares.with_context(|| {
            format!(
                "{name}: a certificate has the columns {}",
                SHARES.join(" and ")
            )
        })?;
        Ok((
            Self {
                rows: first.rows,
                shares,
            },
            first.unknown,
        ))
    }
}

/// The edges of `set` per vertex, or per vertex less one.
pub fn density(
    graph: &Graph,
    set: &[u32],
    less_one: bool,
    certificate: Option<&Certificate>,
) -> Result<Answer, Rejection> {
    let found = verify::witness(graph, set)?;
    let value = if less_one {
        found.forest_density()
    } else {
        found.density()
    };
    let upper: Option<Fraction> = certificate
        .map(|certificate| {
            verify::fractional_orientation(graph, &certificate.rows, &certificate.shares)
        })
        .transpose()?;
    let unit = if less_one {
        "per vertex less one"
    } else {
        "per vertex"
    };
    let answer = Answer::new(format!(
        "Valid: a set with {} edges {unit} ({}).",
        fraction(value),
        size(found.vertices, found.edges)
    ));
    let answer = answer
        .with_fraction(value, upper)
        .with_witness(found.vertices, found.edges);
    Ok(match upper {
        Some(upper) => answer.then(&proof(value, upper)),
        None => answer,
    })
}
