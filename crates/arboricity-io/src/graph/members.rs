//! From the rows of a table to a graph of jobs and machines, or of sets and their members.

use arboricity::Graph;
use foldhash::{HashMap, HashSet};

use super::labels::Names;
use super::{Ends, Listing, marks, spellings};
use crate::error::{Fault, quote};
use crate::names::Kinship;
use crate::table::{Grid, Stored};
use crate::{Labels, Membership, ReadOptions, Rows};

/// The cells of the members, row by row.
pub(crate) struct Entries {
    /// An edge for each, from the name of its row if that has one.
    pub listing: Listing,
    /// How many each row has, and the least and the most fields of a row.
    pub counts: Vec<u32>,
    pub widths: [usize; 2],
    pub cells: Grid,
    pub are_named: bool,
    /// Whether several rows may name one job.
    pub are_pairs: bool,
}

impl Entries {
    /// Takes the first of the two members of each row for its name.
    pub fn pair_up(&mut self) {
        let pairs = self.listing.edges.as_chunks::<2>().0.iter();
        self.listing.edges = pairs.map(|[first, second]| [first[1], second[1]]).collect();
        self.counts.fill(1);
        (self.are_named, self.are_pairs) = (true, true);
    }
}

/// The listing with two sides. If the table is to be kept, it has these names and ends, and may be stored elsewhere.
pub(crate) fn listing(
    entries: Entries,
    options: &ReadOptions,
    membership: Membership,
    (stored, names, ends): (Option<Stored>, Vec<String>, [usize; 2]),
) -> Result<Listing, Fault> {
    let Entries {
        mut listing,
        counts,
        cells,
        ..
    } = entries;
    let [job, _] = membership.nouns();
    let jobs = match entries.are_named {
        true => listing.names_in(0..1)?,
        false => {
            let numbers = (0..)
                .zip(&counts)
                .flat_map(|(row, &count)| std::iter::repeat_n(row, count as usize));
            listing
                .edges
                .iter_mut()
                .zip(numbers)
                .for_each(|(ends, row)| ends[0] = row);
            Names::Range {
                first: 0,
                count: counts.len(),
            }
        }
    };
    let firsts = counts.iter().scan(0, |at, &count| {
        Some(std::mem::replace(at, *at + count as usize))
    });
    // Each part has jobs of its own.
    let job_at = |listing: &Listing, at: usize| {
        [
            listing.keys.as_ref().map_or(0, |keys| keys.of_edge[at]),
            listing.edges[at][0],
        ]
    };
    let job_of_row = Vec::from_iter(firsts.map(|at| job_at(&listing, at)));
    let named = Labels::new(jobs, None);
    if named.find("").is_some() {
        return Err(Fault::new(format!("a row names no {job}")));
    } else if !entries.are_pairs && named.len() < counts.len() {
        let mut seen = HashSet::default();
        if let Some(&[_, twice]) = job_of_row.iter().find(|&&own| !seen.insert(own)) {
            let name = quote(&*named.get(twice));
            return Err(Fault::new(format!(
                "the {job} {name} has two rows, and {job}s are never merged"
            )));
        }
    }

    if !listing.labels.is_numeric() || options.missing.is_some() {
        settle_members(&mut listing, options)?;
    }
    let (members, first) = (listing.names_in(1..2)?, named.len() as u32);
    listing.edges.iter_mut().for_each(|ends| ends[1] += first);
    listing.labels = named.with_second_side(members);
    listing.notes.retain(|note| !note.contains("missing end"));
    listing.gaps.clear();
    if options.keep_columns || listing.keys.is_some() {
        // Each row stands for its job, by one of its edges.
        let one = HashMap::from_iter(
            (0..listing.edges.len()).map(|at| (job_at(&listing, at), at as u32)),
        );
        let place = |own: &[u32; 2]| {
            one.get(own)
                .copied()
                .ok_or_else(|| lack(membership, &listing.labels, own[1]))
        };
        let places = job_of_row.iter().map(place).collect::<Result<_, _>>()?;
        let rows = Rows::new(stored.unwrap_or(Stored::Text(cells)), names, ends);
        listing.rows = options
            .keep_columns
            .then(|| Box::new(rows.standing_for(places)));
    }
    Ok(listing)
}

/// Settles the members as the vertices of a graph would be, while each keeps its job as a value.
fn settle_members(listing: &mut Listing, options: &ReadOptions) -> Result<(), Fault> {
    listing.values = listing.edges.iter().map(|&[own, _]| own.into()).collect();
    listing.edges.iter_mut().for_each(|ends| ends[0] = ends[1]);
    listing.ends = Some(Ends {
        names: None,
        kinship: Kinship::Same,
    });
    let has_words = !listing.labels.is_numeric();
    if has_words {
        listing.labels = Labels::new(listing.names_in(0..2)?, None);
    }
    marks::skip(listing, options.missing.as_deref())?;
    if has_words {
        spellings::settle(listing, options)?;
    }
    for (ends, own) in listing
        .edges
        .iter_mut()
        .zip(std::mem::take(&mut listing.values))
    {
        ends[0] = own as u32;
    }
    Ok(())
}

/// Refuses a `graph` in which a job or a set has no member.
pub(super) fn require_members(
    graph: &Graph,
    labels: &Labels,
    membership: Membership,
) -> Result<(), Fault> {
    let [job, _] = membership.nouns();
    let Some(count) = labels.second_side() else {
        return Err(Fault::new(format!(
            "this file holds a graph; {job}s are read from a table, a matrix, hMETIS or HIF"
        )));
    };
    match graph.first_side()?[..count as usize]
        .iter()
        .position(|&has_member| !has_member)
    {
        Some(own) => Err(lack(membership, labels, own as u32)),
        None => Ok(()),
    }
}

fn lack(membership: Membership, labels: &Labels, own: u32) -> Fault {
    let [job, machine] = membership.nouns();
    Fault::new(format!(
        "the {job} {} has no {machine}",
        quote(&*labels.get(own))
    ))
}
