//! Finds the wanted number among the named attributes of edges, in one pass over a file.
//!
//! Until an attribute with a wanted name comes up, any numeric one may turn out to be the weight,
//! so the values of all are kept.

use std::collections::BTreeMap;

use super::values::{Candidate, Wanted, choose_weight, parse_value};
use super::{Classes, Listing, Notation, is_amount};
use crate::error::{Fault, quote};
use crate::names::{Name, Role};
use crate::options::Request;

/// The numbers that edges have under one name.
#[derive(Debug, Default)]
struct Numbers {
    edges: Vec<usize>,
    values: Vec<f64>,
    /// About the first that can be read in two ways.
    doubt: Option<Fault>,
}

#[derive(Debug)]
pub(crate) struct Attributes<'a> {
    wanted: Wanted<'a>,
    notation: Notation,
    /// For each edge its attribute with the best wanted name, or NaN.
    values: Vec<f64>,
    /// Which of the wanted names gave a value.
    used: Vec<bool>,
    /// The best of the wanted names that the file has announced.
    declared: Option<usize>,
    /// What each other name has, or `None` once that was no number.
    others: BTreeMap<String, Option<Numbers>>,
}

impl<'a> Attributes<'a> {
    pub fn new(request: Request<'a>) -> Self {
        Self {
            wanted: request.wanted,
            notation: Notation::new(request.options),
            values: Vec::new(),
            used: vec![false; request.wanted.names().len()],
            declared: None,
            others: BTreeMap::new(),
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
                .map(|(name, text)| (name.as_ref(), text.as_ref().trim().as_bytes()))
        };
        let is_class = matches!(self.wanted, Wanted::Class(_));
        for (name, _) in pairs().take_while(|_| is_class) {
            if !self.others.contains_key(name) {
                self.others.insert(name.to_owned(), None);
            }
        }
        let named = pairs().filter_map(|(name, text)| Some((self.wanted.rank(name)?, text)));
        if let Some((rank, text)) = named.min_by_key(|&(rank, _)| rank) {
            self.used[rank] = true;
            self.values
                .try_reserve((edge + 1).saturating_sub(self.values.len()))?;
            self.values
                .resize(self.values.len().max(edge + 1), f64::NAN);
            self.values[edge] = if is_class {
                parse_value(text)
            } else {
                self.notation.read(text)
            }?;
        } else if self.is_open() {
            for (name, text) in pairs()
                .rev()
                .filter(|(_, text)| !self.notation.is_missing(text))
            {
                let own = self
                    .others
                    .entry(name.to_owned())
                    .or_insert_with(|| Some(Numbers::default()));
                match (own.as_mut(), self.notation.read(text)) {
                    (Some(numbers), Ok(value)) => {
                        numbers.edges.push(edge);
                        numbers.values.push(value);
                    }
                    (Some(numbers), Err(doubt)) if is_amount(text) => {
                        numbers.doubt.get_or_insert(doubt);
                    }
                    _ => *own = None,
                }
            }
        }
        Ok(())
    }

    /// The name of the weights.
    pub fn weight_name(&self) -> Result<String, Fault> {
        if !self.is_open() {
            return Ok(self.wanted.names()[0].to_owned());
        }
        let candidates = self.others.iter().filter_map(|(name, numbers)| {
            let (title, role) = (name.clone(), Name::new(name).role());
            Some(Candidate {
                title,
                role,
                numbers: &numbers.as_ref()?.values,
                is_ordinal: false,
            })
        });
        let mut candidates: Vec<Candidate> = candidates.collect();
        Ok(candidates.swap_remove(choose_weight(&candidates)?).title)
    }

    /// Puts the values into `listing`. A format may define the `default` for an edge without a `weight`.
    pub fn finish(mut self, listing: &mut Listing, default: Option<f64>) -> Result<(), Fault> {
        let has_edges = !listing.edges.is_empty();
        let found = self
            .used
            .iter()
            .position(|&used| used)
            .or(self.declared.filter(|_| !has_edges));
        if !self.used.is_empty() {
            self.values.resize(listing.edges.len(), f64::NAN);
        }
        let is_key = |name: &str| Name::new(name).role() == Role::Key;
        let has_numbers = self
            .others
            .iter()
            .any(|(name, numbers)| numbers.is_some() && !is_key(name));
        match (self.wanted, found) {
            (Wanted::Class(_), _) => {
                let is_other = |name: &&String| {
                    !is_key(name) && found.is_none_or(|found| self.wanted.rank(name) != Some(found))
                };
                listing.classes = Classes {
                    found,
                    title: found.map(|rank| self.wanted.names()[rank].to_owned()),
                    others: self.others.keys().filter(is_other).cloned().collect(),
                };
            }
            (Wanted::Weight(Some(name)), None) if has_edges => {
                return Err(Fault::new(format!(
                    "no edge has the attribute {}",
                    quote(name)
                )));
            }
            (Wanted::Weight(None), None) if has_numbers => {
                let name = self.weight_name()?;
                let numbers = self.others.remove(&name).flatten().unwrap_or_default();
                numbers.doubt.map_or(Ok(()), Err)?;
                numbers
                    .edges
                    .into_iter()
                    .zip(numbers.values)
                    .for_each(|(edge, value)| self.values[edge] = value);
                listing
                    .notes
                    .push(format!("the weights are the attribute {}", quote(&name)));
            }
            (Wanted::Weight(_), _) => {
                if let Some(default) = default.filter(|_| self.wanted.rank("weight").is_some()) {
                    self.values
                        .iter_mut()
                        .filter(|value| value.is_nan())
                        .for_each(|value| *value = default);
                }
            }
            (Wanted::Nothing, _) => {}
        }
        listing.values = self.values;
        Ok(())
    }
}
