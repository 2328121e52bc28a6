//! Finds the wanted number among the named attributes of edges, in one pass over a file.
//!
//! Until an attribute with a wanted name comes up, any numeric one may turn out to be the only one,
//! so the values of all are kept.

use std::collections::BTreeMap;

use super::values::{Wanted, check_weight, only_candidate, real};
use super::{Classes, Commas, Listing};
use crate::Note;
use crate::error::{Fault, quote};

/// Numbers that tell edges apart, and weigh nothing.
const IDENTIFIERS: [&str; 5] = ["id", "key", "suid", "index", "networkx_key"];

/// The warning for weights that came from both of the usual names.
pub(crate) const MIXED_NAMES: &str =
    "edges without a 'weight' were given their 'value'; --weight takes only one of the two";

fn is_identifier(name: &str) -> bool {
    IDENTIFIERS.iter().any(|id| id.eq_ignore_ascii_case(name))
}

#[derive(Debug)]
pub(crate) struct Attributes<'a> {
    wanted: Wanted<'a>,
    /// For each edge its attribute with the best wanted name, or NaN.
    values: Vec<f64>,
    /// Which of the wanted names gave a value.
    used: Vec<bool>,
    /// The best of the wanted names that the file has announced.
    declared: Option<usize>,
    /// For each other name its edges and their values, or `None` once a value was no number.
    others: BTreeMap<String, Option<Vec<(usize, f64)>>>,
    commas: Commas,
}

impl<'a> Attributes<'a> {
    pub fn new(wanted: Wanted<'a>) -> Self {
        Self {
            wanted,
            values: Vec::new(),
            used: vec![false; wanted.names().len()],
            declared: None,
            others: BTreeMap::new(),
            commas: Commas::default(),
        }
    }

    /// Whether [`set`](Self::set) has any use for an attribute of this name.
    pub fn may_want(&self, name: &str) -> bool {
        self.wanted.rank(name).is_some()
            || self.is_open()
            || matches!(self.wanted, Wanted::Class(_))
    }

    pub fn declare(&mut self, name: &str) {
        self.declared = self
            .declared
            .into_iter()
            .chain(self.wanted.rank(name))
            .min();
    }

    /// Whether an attribute of any name may still become the weight.
    fn is_open(&self) -> bool {
        matches!(self.wanted, Wanted::Weight(None)) && !self.used.contains(&true)
    }

    /// Gives attributes to an edge. Of two with one name the first counts, and a later call overrides.
    pub fn set(
        &mut self,
        edge: usize,
        attributes: &[(impl AsRef<str>, impl AsRef<str>)],
    ) -> Result<(), Fault> {
        let pairs = || {
            attributes
                .iter()
                .map(|(name, text)| (name.as_ref(), text.as_ref()))
        };
        if let Wanted::Class(_) = self.wanted {
            for (name, _) in pairs() {
                if !self.others.contains_key(name) {
                    self.others.insert(name.to_owned(), None);
                }
            }
        }
        let named = pairs().filter_map(|(name, text)| Some((self.wanted.rank(name)?, text)));
        if let Some((rank, text)) = named.min_by_key(|&(rank, _)| rank) {
            self.values
                .try_reserve((edge + 1).saturating_sub(self.values.len()))?;
            self.values
                .resize(self.values.len().max(edge + 1), f64::NAN);
            self.values[edge] = self.wanted.parse(text.as_bytes())?;
            self.used[rank] = true;
            self.commas.see(text.as_bytes());
        } else if self.is_open() {
            for (name, text) in pairs().filter(|(_, text)| !text.trim().is_empty()) {
                let values = self
                    .others
                    .entry(name.to_owned())
                    .or_insert(Some(Vec::new()));
                match (values.as_mut(), real(text.trim().as_bytes())) {
                    (Some(values), Some(value)) => {
                        values.push((edge, value));
                        self.commas.see(text.as_bytes());
                    }
                    _ => *values = None,
                }
            }
        }
        Ok(())
    }

    /// The name of the only numeric attribute, where none has a wanted name.
    pub fn only_numeric(&self) -> Result<Option<String>, Fault> {
        let numeric = self
            .others
            .iter()
            .filter(|(name, values)| self.is_open() && values.is_some() && !is_identifier(name));
        Ok(
            only_candidate(numeric.map(|(name, _)| (name.clone(), ())).collect())?
                .map(|(name, ())| name),
        )
    }

    /// Puts the values into `listing`, with `default` for the edges that have none.
    pub fn finish(mut self, listing: &mut Listing, default: f64) -> Result<(), Fault> {
        let found = self
            .used
            .iter()
            .position(|&used| used)
            .or(self.declared.filter(|_| listing.edges.is_empty()));
        if let Wanted::Class(_) = self.wanted {
            let is_other = |name: &&String| {
                !is_identifier(name)
                    && found.is_none_or(|found| self.wanted.rank(name) != Some(found))
            };
            listing.classes = Classes {
                found,
                title: found.map(|rank| self.wanted.names()[rank].to_owned()),
                others: self.others.keys().filter(is_other).cloned().collect(),
            };
        }
        if self.used.is_empty() {
            return Ok(());
        }
        self.values.resize(listing.edges.len(), f64::NAN);
        if let Some(name) = self.only_numeric()? {
            let in_attribute =
                |fault: Fault| fault.within(&format!("the attribute {}", quote(&name)));
            for &(edge, value) in self.others[&name].iter().flatten() {
                self.values[edge] = check_weight(value).map_err(in_attribute)?;
            }
            listing.notes.push(Note::info(format!(
                "the weights are {}, the only numeric attribute of the edges",
                quote(&name)
            )));
        } else if let Wanted::Weight(Some(name)) = self.wanted {
            if !self.used[0] && !listing.edges.is_empty() {
                return Err(Fault::new(format!(
                    "no edge has the attribute {}",
                    quote(name)
                )));
            }
        } else if let (Wanted::Weight(_), [true, true]) = (self.wanted, &self.used[..]) {
            listing.notes.push(Note::warning(MIXED_NAMES));
        }
        if let Wanted::Weight(_) = self.wanted {
            listing.notes.extend(self.commas.doubt());
            self.values
                .iter_mut()
                .filter(|value| value.is_nan())
                .for_each(|value| *value = default);
        }

        listing.values = self.values;
        Ok(())
    }
}
