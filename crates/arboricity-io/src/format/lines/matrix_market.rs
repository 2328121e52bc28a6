//! Matrix Market, in coordinate and array layout.
//!
//! A square matrix is an adjacency matrix. The rows and columns of any other are two vertex sets.
//! Every stored entry of a coordinate file is an edge, and every non-zero of an array.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{
    PairShape, check_backed, content, declared_count, declared_index, header_numbers, parse_edges,
    tokens,
};
use crate::bytes::{Text, lines};
use crate::error::{Fault, quote};
use crate::format::parse::table;
use crate::graph::labels::{Names, number};
use crate::graph::{Edges, Listing, is_symmetric, merge_mirrors, parse_value};
use crate::options::Request;
use crate::{Format, Labels, ReadOptions};

/// The words after `%%MatrixMarket`, in lower case.
pub(crate) fn banner(line: &[u8]) -> Option<Vec<String>> {
    let line = String::from_utf8_lossy(line.trim_ascii_start().strip_prefix(b"%")?).to_lowercase();
    Some(
        line.trim_start_matches(['%', ' '])
            .strip_prefix("matrixmarket")?
            .split_whitespace()
            .map(str::to_owned)
            .collect(),
    )
}

pub(crate) fn read(text: &mut Text, request: Request) -> Result<Listing, Fault> {
    let (mut words, mut commented_size) = (None, None);
    text.skip_comments(b"%#", |line| {
        words = words.take().or_else(|| banner(line));
        commented_size = line
            .get(1..)
            .and_then(header_numbers)
            .filter(|size| size.len() == 3)
            .or(commented_size.take());
    })?;
    let says = |word: &str| words.iter().flatten().any(|found| found == word);
    let (is_array, size_line) = (says("array"), text.line());
    let first = lines(text.head()).next().unwrap_or_default();
    let size = header_numbers(first).unwrap_or_default();
    if says("vector")
        || is_array && matches!(size[..], [1, (2..)] | [(2..), 1]) && !request.options.bipartite
    {
        return Err(Fault::new(
            "this is a Matrix Market vector, and no graph; read the matrix that it belongs to",
        ));
    }
    let is_entry = match (&size[..], commented_size.as_deref()) {
        (&[_, _, _], Some(commented)) if !says("pattern") => {
            !describes(&size, text, 1) && describes(commented, text, 0)
        }
        _ => size.len() != 3,
    };
    if is_entry && !is_array && !first.is_empty() {
        let stated = ReadOptions {
            format: Some(Format::EdgeList),
            ..request.options.clone()
        };
        let mut listing = table(
            text,
            Format::EdgeList,
            Request {
                options: &stated,
                ..request
            },
        )?;
        listing
            .notes
            .push("there is no size line, so the entries were read as an edge list".to_owned());
        return Ok(listing);
    }
    let at_size = |fault: Fault| fault.on_line(size_line);
    if size.len() < 2 {
        return Err(at_size(Fault::new(format!(
            "expected the matrix's size, found {}",
            quote(first)
        ))));
    }
    text.next_line()?;
    let counts = [
        declared_count(size[0]).map_err(at_size)?,
        declared_count(size[1]).map_err(at_size)?,
    ];
    let is_triangle = says("symmetric") || says("hermitian") || says("skew-symmetric");
    if is_triangle && counts[0] != counts[1] {
        return Err(at_size(Fault::new("a symmetric matrix must be square")));
    }
    let is_bipartite = counts[0] != counts[1] || request.options.bipartite;
    let vertices =
        declared_count(size[0] + if is_bipartite { size[1] } else { 0 }).map_err(at_size)?;

    let (mut edges, mut notes) = (Edges::default(), Vec::new());
    if request.options.columns.is_some() {
        return Err(Fault::new(
            "--columns does not fit a matrix, in which the ends of an entry are its row and its column",
        ));
    }
    let (promised, found) = if is_array {
        let below_diagonal = is_triangle.then_some(u32::from(says("skew-symmetric")));
        read_array(
            text,
            counts,
            below_diagonal,
            says("complex"),
            request,
            &mut edges,
        )?
    } else {
        let zeros = read_coordinates(
            text,
            counts,
            words.is_some() && !says("pattern"),
            says("complex"),
            request,
            &mut edges,
        )?;
        notes.extend(
            (zeros > 0)
                .then(|| format!("entries stored with the value zero count as edges: {zeros}")),
        );
        (size[2], edges.ends.len() as u64)
    };
    if found != promised {
        let message =
            format!("the size line promises {promised} entries, but the file has {found}");
        if found < promised || is_array {
            return Err(at_size(Fault::new(message + "; is it complete?")));
        }
        notes.push(message + "; all were read");
    }
    check_backed(vertices as usize, edges.ends.len()).map_err(at_size)?;

    if counts.contains(&1) && counts[0] + counts[1] > 3 && !request.options.bipartite {
        return Err(Fault::new(
            "the matrix is a vector, and may be no graph; --bipartite reads it as a star",
        ));
    }
    let mut directed = !is_triangle && !is_bipartite && words.is_some();
    if is_triangle && is_bipartite {
        edges.append(&transposed(&edges))?;
    } else if !is_bipartite && request.counts_repeats() && is_symmetric(&edges) {
        merge_mirrors(&mut edges);
        directed = false;
    }
    let [rows, columns] = counts.map(|count| Names::Range {
        first: 1,
        count: count as usize,
    });
    let labels = Labels::new(rows, is_bipartite.then_some(columns));
    let mut listing = Listing {
        directed,
        notes,
        ..Listing::new(labels, edges.ends, edges.values)
    };
    listing.offset_right_side();
    Ok(listing)
}

/// Whether `size` fits the buffered lines of `text` after the first `skipped`. Some downloads have
/// their size line in a comment, and some comments only look like one.
fn describes(size: &[u64], text: &Text, skipped: usize) -> bool {
    let mut entries = content(text.head(), b"%#").skip(skipped);
    let count = entries.clone().count() as u64;
    let is_inside = |line| {
        tokens(line)
            .zip(&size[..2])
            .all(|(index, &count)| number(index).is_some_and(|index| index <= count))
    };
    // A download may count an edge in both directions, and list it in one.
    let is_counted = count == size[2]
        || skipped == 0 && 2 * count == size[2]
        || !text.head_is_all() && count < size[2];
    is_counted && entries.all(is_inside)
}

/// The weight of an entry. That of a complex number is its modulus.
fn magnitude<'a>(
    real: &[u8],
    rest: &mut impl Iterator<Item = &'a [u8]>,
    is_complex: bool,
) -> Result<f64, Fault> {
    let real = parse_value(real)?;
    Ok(if is_complex {
        real.hypot(parse_value(rest.next().unwrap_or(b"0"))?)
    } else {
        real
    })
}

/// The entries that a symmetric matrix leaves out.
fn transposed(edges: &Edges) -> Edges {
    let off_diagonal = || {
        edges
            .ends
            .iter()
            .enumerate()
            .filter(|(_, [row, column])| row != column)
    };
    Edges {
        ends: off_diagonal()
            .map(|(_, &[row, column])| [column, row])
            .collect(),
        values: off_diagonal()
            .filter_map(|(entry, _)| edges.values.get(entry).copied())
            .collect(),
    }
}

fn is_zero(value: &[u8]) -> bool {
    value
        .iter()
        .take_while(|byte| !b"eEdD".contains(byte))
        .all(|byte| b"0.+-".contains(byte))
}

/// Returns how many entries are zero.
fn read_coordinates(
    text: &mut Text,
    counts: [u32; 2],
    has_values: bool,
    is_complex: bool,
    request: Request,
    edges: &mut Edges,
) -> Result<usize, Fault> {
    let shape = (!request.wants_values()).then(|| PairShape {
        more_fields: !has_values,
        ..PairShape::declared(counts)
    });
    let zeros = AtomicUsize::new(0);
    let parse_line = |line: &[u8], edges: &mut Edges| {
        let mut fields = tokens(line).peekable();
        if fields.peek().is_none_or(|first| b"%#".contains(&first[0])) {
            return Ok(());
        }
        edges.ends.push([
            declared_index(fields.next(), counts[0], "row")?,
            declared_index(fields.next(), counts[1], "column")?,
        ]);
        let value = fields.next();
        if value.is_some_and(is_zero) && fields.clone().all(is_zero) && has_values {
            zeros.fetch_add(1, Relaxed);
        }
        if request.wants_values() {
            let weight = magnitude(value.unwrap_or_default(), &mut fields, is_complex)?;
            edges.values.push(weight);
        }
        Ok(())
    };
    text.parse_blocks(
        <[u8]>::len,
        |block| parse_edges(block, shape.as_ref(), parse_line),
        |more| edges.append(&more),
    )?;
    Ok(zeros.into_inner())
}

/// Reads values column by column; in a triangle, each from `below_diagonal` rows under the
/// diagonal. Returns how many entries there should be, and how many there are.
fn read_array(
    text: &mut Text,
    [rows, columns]: [u32; 2],
    below_diagonal: Option<u32>,
    is_complex: bool,
    request: Request,
    edges: &mut Edges,
) -> Result<(u64, u64), Fault> {
    let parse_line = |line: &[u8], block: &mut Edges| {
        let mut fields = tokens(line).take_while(|field| field[0] != b'%');
        while let Some(real) = fields.next() {
            let value = magnitude(real, &mut fields, is_complex)?;
            block.values.push(value);
        }
        Ok(())
    };
    let first_row = |column| below_diagonal.map_or(0, |gap| column + gap);
    let mut places = (0..if rows == 0 { 0 } else { columns })
        .flat_map(|column| (first_row(column)..rows).map(move |row| [row, column]));
    let mut found = 0;
    let absorb = |block: Edges| {
        found += block.values.len() as u64;
        let (values, ends): (Vec<f64>, _) = block
            .values
            .into_iter()
            .zip(&mut places)
            .filter(|&(value, _)| value != 0.0)
            .unzip();
        edges.append(&Edges {
            ends,
            values: if request.wants_values() {
                values
            } else {
                Vec::new()
            },
        })
    };
    text.parse_blocks(
        <[u8]>::len,
        |block| parse_edges(block, None, parse_line),
        absorb,
    )?;
    let side = u64::from(rows.saturating_sub(first_row(0)));
    Ok((
        if below_diagonal.is_some() {
            side * (side + 1) / 2
        } else {
            side * u64::from(columns)
        },
        found,
    ))
}
