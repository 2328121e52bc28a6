//! hMETIS: the numbers of sets and of vertices, perhaps a code for weights, and then the members of each set, from 1.
//!
//! With the code 1 or 11 each set begins with its weight, and with 10 or 11 a line for each vertex follows. Weights are passed over.

use super::{check_backed, declared_count, declared_index, header_numbers, tokens};
use crate::Labels;
use crate::bytes::{Text, lines};
use crate::error::Fault;
use crate::graph::labels::Names;
use crate::graph::{Listing, check_edge_count};

pub(crate) fn read(text: &mut Text) -> Result<Listing, Fault> {
    let all = text.take_all()?;
    let mut rows = (1..)
        .zip(lines(&all))
        .filter(|(_, line)| !matches!(line.trim_ascii(), [] | [b'%', ..]));
    let (sets, vertices, code) = match rows
        .next()
        .and_then(|(_, line)| header_numbers(line))
        .as_deref()
    {
        Some(&[sets, vertices]) => (sets, vertices, 0),
        Some(&[sets, vertices, code @ (0 | 1 | 10 | 11)]) => (sets, vertices, code),
        _ => {
            return Err(Fault::new(
                "an hMETIS file begins with its numbers of sets and of vertices",
            ));
        }
    };
    let (sets, vertices, mut edges) =
        (declared_count(sets)?, declared_count(vertices)?, Vec::new());
    for set in 0..sets {
        let missing = || {
            Fault::new(format!(
                "the file declares {sets} sets, and ends after {set}"
            ))
        };
        let (number, line) = rows.next().ok_or_else(missing)?;
        for token in tokens(line).skip(code as usize % 10) {
            let member = declared_index(Some(token), vertices, "vertex")
                .map_err(|fault| fault.on_line(number))?;
            edges.push([set, sets + member]);
        }
    }
    if let Some((number, _)) = rows.nth(if code < 10 { 0 } else { vertices as usize }) {
        return Err(Fault::new(format!(
            "the file has more than the {sets} sets that it declares"
        ))
        .on_line(number));
    }
    check_edge_count(edges.len())?;
    check_backed(vertices as usize, edges.len())?;
    let [sets, vertices] = [(0, sets), (1, vertices)].map(|(first, count)| Names::Range {
        first,
        count: count as usize,
    });
    let mut listing = Listing::new(Labels::new(sets, Some(vertices)), edges, Vec::new());
    listing
        .notes
        .extend((code > 0).then(|| "the weights were not used".to_owned()));
    Ok(listing)
}
