//! Trees that a browser would build differently from their own HTML.
//!
//! Broken HTML can give a tree that no well-nested HTML gives: a link in a link, a form in a form,
//! or `<plaintext>`, which has no end. The smallest part that will do is kept as the page has it.

use crate::parse::{Context, parse};
use crate::serialize::outer_html;
use crate::tree::{Id, Kind, ROOT, Tree};

/// Each trial parses the whole page, so their number is limited to keep time linear.
const TRIALS: usize = 300;
const BYTES_FOR_TRIALS: usize = 32 << 20;
/// How many end tags are tried as the end of one element, and nodes as the end of the markup.
const ENDS_TRIED: usize = 4;

enum Repair {
    /// Lets a browser start a form inside another.
    EndFormBefore(Id),
    /// Keeps the page's text from the start of a node up to an offset.
    Keep(Id, usize),
    /// Keeps the page's text from the start of a node on, with no end tags after it.
    KeepRest(Id),
}

struct Original<'a> {
    page: &'a str,
    context: Context,
    tree: &'a Tree,
    outline: Vec<(usize, Id)>,
}

/// `tree`, changed where it must be so that its HTML parses as `page` does.
pub(crate) fn stable(tree: Tree, page: &str, context: Context) -> Tree {
    let original = Original {
        page,
        context,
        tree: &tree,
        outline: tree.outline(),
    };
    let Some(mut difference) = original.first_difference(&tree) else {
        return tree;
    };
    let mut trials = (BYTES_FOR_TRIALS / page.len().max(1)).clamp(4, TRIALS);
    let mut best = tree.clone();
    'improve: loop {
        for (repair, must_reach) in original.repairs(difference).take(trials) {
            trials -= 1;
            let trial = repair.applied_to(best.clone(), page);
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
            let trial = Repair::KeepRest(id).applied_to(best.clone(), page);
            if original.first_difference(&trial).is_none() {
                return trial;
            }
        }
        let mut whole = Tree::new(tree[ROOT].kind.clone());
        let all = whole.add(Kind::Verbatim(page.to_owned()), 0);
        whole.insert(ROOT, 0, all);
        return whole;
    }
}

impl Original<'_> {
    /// The index in the outline of the first node that the HTML of `trial` does not give.
    fn first_difference(&self, trial: &Tree) -> Option<usize> {
        let Ok(again) = parse(&outer_html(trial, ROOT), self.context) else {
            return Some(1);
        };
        let outline = again.outline();
        let same = std::iter::zip(&self.outline, &outline)
            .take_while(|(a, b)| a.0 == b.0 && self.tree[a.1].kind == again[b.1].kind)
            .count();
        (same < self.outline.len().max(outline.len())).then_some(same)
    }

    /// What to try, smallest first, each with how much of the outline it has to put right.
    fn repairs(&self, difference: usize) -> impl Iterator<Item = (Repair, usize)> {
        let at = self.outline.get(difference).map(|&(_, id)| id);
        let form = at.filter(|&id| self.tree.html_name(id) == "form");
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
        let Some(element) = self.tree.element(id) else {
            return Vec::new();
        };
        let inside = self.outline[index + 1..]
            .iter()
            .take_while(|it| it.0 > depth);
        let after = index + 1 + inside.count();
        let starts = |part: &[(usize, Id)]| -> Vec<usize> {
            part.iter().map(|it| self.tree[it.1].start).collect()
        };
        let last = starts(&self.outline[index..after]).into_iter().max();
        let last = last.unwrap_or_default();
        let end_tag = format!("</{}>", element.name()).to_ascii_lowercase();
        let rest = self.page[last..].to_ascii_lowercase();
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
    fn applied_to(&self, mut tree: Tree, page: &str) -> Tree {
        let (id, end) = match *self {
            Self::EndFormBefore(id) => {
                if let Some((parent, index)) = tree.place(id) {
                    let end_tag = tree.add(Kind::Verbatim("</form>".to_owned()), 0);
                    tree.insert(parent, index, end_tag);
                }
                return tree;
            }
            Self::Keep(id, end) => (id, end),
            Self::KeepRest(id) => {
                let mut inner = id;
                while let Some((parent, index)) = tree.place(inner) {
                    tree[parent].children.truncate(index + 1);
                    if let Kind::Element(element) = &mut tree[parent].kind {
                        element.is_left_open = true;
                    }
                    inner = parent;
                }
                (id, page.len())
            }
        };
        tree[id].kind = Kind::Verbatim(page[tree[id].start..end].to_owned());
        tree[id].children.clear();
        tree
    }
}
