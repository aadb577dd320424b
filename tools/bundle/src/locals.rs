//! Numbers each function's locals by how often they are used, so that functions look alike and compress better.

use std::cmp::Reverse;
use std::collections::HashMap;

use walrus::ir::{Visitor, VisitorMut, dfs_in_order, dfs_pre_order_mut};
use walrus::{LocalId, Module};

pub fn sort_by_use(module: &mut Module) {
    for (_, function) in module.funcs.iter_local_mut() {
        let (entry, mut uses) = (function.entry_block(), Uses::default());
        dfs_in_order(&mut uses, function, entry);
        let mut order: Vec<_> = uses.0.into_iter().collect();
        order.retain(|(local, _)| !function.args.contains(local));
        order.sort_by_key(|&(_, (first, count))| (Reverse(count), first));
        // walrus writes locals in the order in which they were made.
        let mut made_again = |local| module.locals.add(module.locals.get(local).ty());
        let new = order.iter().map(|&(local, _)| (local, made_again(local)));
        dfs_pre_order_mut(&mut Renamed(new.collect()), function, entry);
    }
}

/// For each local, how many others came before it, and how often it is used.
#[derive(Default)]
struct Uses(HashMap<LocalId, (usize, usize)>);

impl Visitor<'_> for Uses {
    fn visit_local_id(&mut self, local: &LocalId) {
        let first = self.0.len();
        self.0.entry(*local).or_insert((first, 0)).1 += 1;
    }
}

struct Renamed(HashMap<LocalId, LocalId>);

impl VisitorMut for Renamed {
    fn visit_local_id_mut(&mut self, local: &mut LocalId) {
        *local = *self.0.get(local).unwrap_or(local);
    }
}
