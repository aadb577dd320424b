//! Trees that a browser would build differently from their own HTML.
//!
//! Broken HTML can give a tree that no well-nested HTML gives: a link in a link, a form in a form,
//! or `<plaintext>`, which has no end. The smallest part that will do is kept as the page has it.

use fusion_dom::{NodeId, Position};

use crate::page::Page;

/// Each trial parses the whole page, so their number is limited to keep time linear.
const TRIALS: usize = 300;
const BYTES_FOR_TRIALS: usize = 32 << 20;
/// How many end tags are tried as the end of one element, and nodes as the end of the markup.
const ENDS_TRIED: usize = 4;

enum Repair {
    /// Lets a browser start a form inside another.
    EndFormBefore(NodeId),
    /// Keeps the page's text from the start of a node up to an offset.
    Keep(NodeId, usize),
    /// Keeps the page's text from the start of a node on, with no end tags after it.
    KeepRest(NodeId),
}

struct Original<'a> {
    page: &'a Page<'a>,
    outline: Vec<(usize, NodeId)>,
}

/// `page`, changed where it must be so that its tree's HTML parses as its text does.
pub(crate) fn stable(page: Page) -> Page {
    let original = Original {
        page: &page,
        outline: page.tree.outline(NodeId::ROOT).collect(),
    };
    let Some(mut difference) = original.first_difference(&page) else {
        return page;
    };
    let mut trials = (BYTES_FOR_TRIALS / page.text.len().max(1)).clamp(4, TRIALS);
    let mut best = page.clone();
    'improve: loop {
        for (repair, must_reach) in original.repairs(difference).take(trials) {
            trials -= 1;
            let trial = repair.applied_to(best.clone());
            match original.first_difference(&trial) {
                None => return trial,
                Some(later) if later > difference && later >= must_reach => {
                    (best, difference) = (trial, later);
                    continue 'improve;
                }
                Some(_) => {}
            }
        }
        let suspects = original.suspects(difference).take(ENDS_TRIED);
        for (_, id) in suspects.map(|index| original.outline[index]) {
            let trial = Repair::KeepRest(id).applied_to(best.clone());
            if original.first_difference(&trial).is_none() {
                return trial;
            }
        }
        let all = best.tree.create_verbatim(page.text.to_owned());
        (best.tree.insert(Position::Content, NodeId::ROOT, &[all]))
            .expect("the root holds anything");
        best.left_open.clear();
        return best;
    }
}

impl Original<'_> {
    /// The index in the outline of the first node that the HTML of `trial` does not give.
    fn first_difference(&self, trial: &Page) -> Option<usize> {
        let html = trial.outer_html(NodeId::ROOT);
        let Ok(Page { tree: again, .. }) = Page::parse(&html, self.page.context) else {
            return Some(1);
        };
        let outline: Vec<(usize, NodeId)> = again.outline(NodeId::ROOT).collect();
        let same = std::iter::zip(&self.outline, &outline)
            .take_while(|(a, b)| a.0 == b.0 && self.page.tree.data(a.1) == again.data(b.1))
            .count();
        (same < self.outline.len().max(outline.len())).then_some(same)
    }

    /// What to try, smallest first, each with how much of the outline it has to put right.
    fn repairs(&self, difference: usize) -> impl Iterator<Item = (Repair, usize)> {
        let at = self.outline.get(difference).map(|&(_, id)| id);
        let form = at.filter(|&id| self.page.html_name(id) == "form");
        let form = form.map(|id| (Repair::EndFormBefore(id), difference));
        let suspects = self.suspects(difference);
        form.into_iter()
            .chain(suspects.flat_map(|index| self.ways_to_keep(index)))
    }

    /// The node that differs, then the elements that are open just before it.
    fn suspects(&self, difference: usize) -> impl Iterator<Item = usize> {
        let mut depth = usize::MAX;
        let open = (1..difference).rev().filter(move |&index| {
            let is_ancestor = self.outline[index].0 < depth;
            depth = depth.min(self.outline[index].0);
            is_ancestor
        });
        let differing = (difference < self.outline.len()).then_some(difference);
        differing.into_iter().chain(open)
    }

    fn ways_to_keep(&self, index: usize) -> Vec<(Repair, usize)> {
        let (depth, id) = self.outline[index];
        let Some(element) = self.page.tree.element(id) else {
            return Vec::new();
        };
        let inside = self.outline[index + 1..]
            .iter()
            .take_while(|it| it.0 > depth);
        let after = index + 1 + inside.count();
        let starts = |part: &[(usize, NodeId)]| -> Vec<usize> {
            part.iter().map(|it| self.page.start(it.1)).collect()
        };
        let last = starts(&self.outline[index..after]).into_iter().max();
        let last = last.unwrap_or_default();
        let end_tag = format!("</{}>", element.name()).to_ascii_lowercase();
        let rest = self.page.text[last..].to_ascii_lowercase();
        let end_tags = rest.match_indices(&end_tag).take(ENDS_TRIED);
        let next = starts(&self.outline[after..])
            .into_iter()
            .find(|&it| it > last);
        let ends = end_tags
            .map(|(at, _)| last + at + end_tag.len())
            .filter(|&end| next.is_none_or(|next| end < next))
            .chain(next);
        let keep_rest = (Repair::KeepRest(id), usize::MAX);
        ends.map(|end| (Repair::Keep(id, end), after))
            .chain(next.is_none().then_some(keep_rest))
            .collect()
    }
}

impl Repair {
    fn applied_to<'p>(&self, mut page: Page<'p>) -> Page<'p> {
        let (id, end) = match *self {
            Self::EndFormBefore(id) => {
                let end_tag = page.tree.create_verbatim("</form>".to_owned());
                // An earlier repair may have taken the form out, and then this one does nothing.
                _ = page.tree.insert(Position::Before, id, &[end_tag]);
                return page;
            }
            Self::Keep(id, end) => (id, end),
            Self::KeepRest(id) => {
                let ancestry: Vec<NodeId> = page.tree.ancestry(id).collect();
                for pair in ancestry.windows(2) {
                    let later = page
                        .tree
                        .child_nodes(pair[1])
                        .skip_while(|&it| it != pair[0]);
                    for node in later.skip(1).collect::<Vec<_>>() {
                        page.tree.remove(node);
                    }
                }
                if let [_, open @ .., NodeId::ROOT] = &ancestry[..] {
                    page.left_open = open.iter().rev().copied().collect();
                }
                (id, page.text.len())
            }
        };
        let kept = page.text[page.start(id)..end].to_owned();
        page.tree.set_verbatim(id, kept);
        page
    }
}
