//! Finds sets of terminals in which a fractional choice of full trees closes a loop.
//!
//! A set S may hold at most |S| − 1 links, where tree K, taken x times, makes x(|K ∩ S| − 1) of them. Let each
//! terminal ship its total x, less 1, to its own trees, each of which takes x. Then S is overfull exactly when some
//! terminal of it cannot ship one unit more, and the terminals that compete with that one are such a set.

use super::{MAX_TERMINALS, Set, members};

/// What is left of a shipment below this is the linear program's rounding.
const SHIPPED: f64 = 1e-7;
const TRACE: f64 = 1e-9;

#[derive(Clone)]
struct Shipping {
    /// What each tree can still take.
    room: Vec<f64>,
    /// What is shipped along each link.
    shipped: Vec<f64>,
}

/// The links between terminals and the trees in use.
struct Network {
    /// Each link's terminal and tree.
    links: Vec<(usize, usize)>,
    of_terminal: Vec<Vec<usize>>,
    of_tree: Vec<Vec<usize>>,
}

/// Sets that are overfull under `shares`, among them one of the worst. Every terminal's total must be at least 1.
pub fn overfull_sets(sets: &[Set], shares: &[f64]) -> Vec<Set> {
    let (of_terminal, of_tree) = (vec![Vec::new(); MAX_TERMINALS], vec![Vec::new(); sets.len()]);
    let (mut network, mut totals) =
        (Network { links: Vec::new(), of_terminal, of_tree }, [0.0; MAX_TERMINALS]);
    for (tree, &set) in sets.iter().enumerate().filter(|&(tree, _)| shares[tree] > TRACE) {
        for terminal in members(set) {
            totals[terminal] += shares[tree];
            network.of_terminal[terminal].push(network.links.len());
            network.of_tree[tree].push(network.links.len());
            network.links.push((terminal, tree));
        }
    }
    let terminals = members(sets.iter().fold(0, |all, set| all | set));
    let mut base = Shipping { room: shares.into(), shipped: vec![0.0; network.links.len()] };
    let mut found: Vec<Set> = Vec::new();
    let mut note = |set: Option<Set>| found.extend(set.filter(|set| !found.contains(set)));
    terminals.clone().for_each(|terminal| note(network.ship(&mut base, terminal, totals[terminal] - 1.0)));
    terminals.for_each(|terminal| note(network.ship(&mut base.clone(), terminal, 1.0)));
    found
}

impl Network {
    /// Ships `amount` from `source` along augmenting paths. If it cannot, returns the terminals that are in the way.
    fn ship(&self, shipping: &mut Shipping, source: usize, mut amount: f64) -> Option<Set> {
        while amount > SHIPPED {
            // For each terminal reached: the link into a tree, and its own link from that tree, which gives way.
            let (mut reached, mut queue, mut via): (Set, _, _) =
                (1 << source, vec![source], [(0, 0); MAX_TERMINALS]);
            let mut next = 0;
            let last = 'search: loop {
                let Some(&terminal) = queue.get(next) else { return Some(reached) };
                next += 1;
                for &link in &self.of_terminal[terminal] {
                    let tree = self.links[link].1;
                    if shipping.room[tree] > TRACE {
                        break 'search link;
                    }
                    for &back in self.of_tree[tree].iter().filter(|&&back| shipping.shipped[back] > TRACE) {
                        let rival = self.links[back].0;
                        if reached & 1 << rival == 0 {
                            reached |= 1 << rival;
                            via[rival] = (link, back);
                            queue.push(rival);
                        }
                    }
                }
            };
            let step_back =
                |link: usize| Some(self.links[link].0).filter(|&at| at != source).map(|at| via[at]);
            let path = std::iter::successors(step_back(last), |&(link, _)| step_back(link));
            let room = &mut shipping.room[self.links[last].1];
            let load =
                path.clone().fold(amount.min(*room), |load, (_, back)| load.min(shipping.shipped[back]));
            *room -= load;
            shipping.shipped[last] += load;
            for (link, back) in path {
                shipping.shipped[link] += load;
                shipping.shipped[back] -= load;
            }
            amount -= load;
        }
        None
    }
}
