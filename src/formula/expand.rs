//! The derived operators of the until family, defined by the strict until.

use super::{Arena, Formula, Id, Node, Op, Shape, Until};

/// A formula in which every [`Op::Until`] is a plain strict until, whatever its shape says.
pub(crate) struct Expanded {
    pub nodes: Vec<Node>,
    /// For each node of the original formula, the node here that means the same.
    pub ids: Vec<Id>,
}

impl Expanded {
    pub(crate) fn root(&self) -> Id {
        self.ids[self.ids.len() - 1]
    }
}

impl Formula {
    pub(crate) fn expand(&self) -> Expanded {
        let mut arena = Arena::default();
        let ids = arena.import(self, |arena, id, operands| match &self.nodes[id].op {
            Op::Until(until) => define(arena, until, operands),
            op => arena.add(op.clone(), operands),
        });
        Expanded { nodes: arena.nodes(), ids }
    }
}

fn define(arena: &mut Arena, until: &Until, mut operands: Vec<Id>) -> Id {
    let (hold, goal) = (operands[0], operands[1]);
    let not = |arena: &mut Arena, id: Id| arena.add(Op::Not, vec![id]);
    let strict = Until { shape: Shape::Until, ..until.clone() };
    match until.shape {
        Shape::Always | Shape::Release => {
            if until.shape == Shape::Release {
                operands[0] = not(arena, hold);
            }
            operands[1] = not(arena, goal);
            let dual = define(arena, &strict, operands);
            not(arena, dual)
        }
        Shape::Weak => {
            let anything = arena.constant(true);
            let always = define(arena, &Until { shape: Shape::Always, ..until.clone() }, vec![anything, hold]);
            let reached = define(arena, &strict, operands);
            arena.add(Op::Or, vec![always, reached])
        }
        Shape::Until | Shape::Eventually | Shape::Next => {
            let later = arena.add(Op::Until(Until { reflexive: false, ..strict }), operands);
            if !until.reflexive {
                return later;
            }
            let from_now = arena.add(Op::And, vec![hold, later]);
            if until.interval.has_zero() { arena.add(Op::Or, vec![goal, from_now]) } else { from_now }
        }
    }
}
