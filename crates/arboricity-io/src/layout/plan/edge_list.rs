//! The plan for an edge list: its ends, its weights, and what its first row is.

use super::{Layout, Planner};
use crate::error::Fault;
use crate::layout::evidence::doubts::EdgeTable;
use crate::layout::evidence::profile::{self, Column};
use crate::layout::evidence::{Header, ends, lists, spaces, weights};
use crate::layout::readers::edges::{EdgeList, Shape};
use crate::{Columns, Note};

impl Planner<'_> {
    pub(super) fn edge_list(&mut self, header: Header) -> Result<Layout, Fault> {
        let (sample, request) = (&self.sample, self.request);
        let (options, has_header) = (request.options, header.rows > 0);
        let data = &sample.rows[header.rows..];
        let columns = profile::columns(data, &sample.dated);
        let has_dictionaries =
            options.columns.is_none() && spaces::ends_in_dictionaries(data, sample.origin);
        let is_spaced = has_dictionaries && data.iter().any(|row| row.len() > 3);
        let (ends, doubt) = if is_spaced {
            ([0, 1], None)
        } else {
            self.ends(&header, &columns)?
        };

        let mut list = EdgeList {
            directed: self.preamble.directed,
            header: has_header.then(|| ends.map(|column| header.name(column).to_owned())),
            is_aligned: !has_header && ends == [0, 1] && profile::is_aligned(data, sample.origin),
            has_dictionaries: has_dictionaries && !is_spaced,
            kept_names: options.keep_columns.then(|| header.names.clone()),
            may_be_lists: !has_header && lists::may_be_lists(sample),
            ..EdgeList::new(ends, sample.origin, request)
        };
        list.bipartite |=
            (self.preamble.bipartite || header.separates_sides(ends)) && !request.is_result();
        let is_numbered = ends
            .iter()
            .all(|&end| columns.get(end).is_some_and(Column::is_whole));
        list.hashtag_width =
            (has_header && (!is_numbered || request.is_result())).then_some(header.names.len());
        if is_spaced {
            list.shape = Shape::Spaced;
            list.value = weights::among_attributes(data, 2, request.wanted)?;
        } else if request.is_result() {
            (list.value, list.classes) = weights::class(&columns, &header, ends, request.wanted);
        } else {
            list.value = weights::weight(
                data,
                &columns,
                &header,
                ends,
                self.preamble.is_konect,
                request.wanted,
            )?;
            list.columns = (columns.len() > 2).then(|| Columns {
                ends: ends.map(|column| header.title(column)),
                weight: list.value.as_ref().map(|value| value.title(&header)),
            });
        }
        let may_have_size = !has_header
            && options.header.is_none()
            && !request.is_result()
            && ends == [0, 1]
            && !is_spaced;
        let is_held_back = may_have_size
            && data
                .first()
                .is_some_and(|row| list.hold_back(row, sample, header.is_remark()));

        // One warning about the layout is enough, and the first is the most specific.
        let is_first = !self.notes.iter().any(|note| note.is_warning);
        self.notes.extend(doubt.filter(|_| is_first));
        self.notes
            .extend(header.notes(sample, options.columns.is_none().then_some(ends)));
        self.skip(header.rows + usize::from(is_held_back));
        Ok(Layout::Edges(Box::new(list)))
    }

    /// The columns of the ends, and any doubt about them.
    fn ends(
        &self,
        header: &Header,
        columns: &[Column],
    ) -> Result<([usize; 2], Option<Note>), Fault> {
        let (sample, is_result) = (&self.sample, self.request.is_result());
        if let Some(names) = &self.request.options.columns {
            return match header.chosen_ends(names)? {
                [source, target] if source == target => {
                    Err(Fault::new("--columns names the same column twice"))
                }
                ends => Ok((ends, None)),
            };
        }
        let (ends, rival) = ends::choose(columns, header, sample, is_result);
        Ok((
            ends,
            EdgeTable {
                sample,
                header,
                columns,
                ends,
            }
            .doubt()
            .or(rival),
        ))
    }
}
