//! Finds sets of terminals in which a fractional choice of full trees closes a loop.
//!
//! A set S may hold at most |S| − 1 links, where tree K, taken x times, makes x(|K ∩ S| − 1) of them. Let each
//! terminal ship its total x, less 1, to its own trees, each of which takes x. Then S is overfull exactly when its
//! last terminal cannot ship one unit more, and the terminals that compete with that one are such a set.

use super::Hypergraph;
use super::partition::Partition;
use crate::terminals::lesser;

/// What is left of a shipment below this is the linear program's rounding.
const SHIPPED: f64 = 1e-6;
const TRACE: f64 = 1e-9;

struct Link {
    terminal: usize,
    tree: usize,
}

/// The links between terminals and the trees in use.
struct Network<'a> {
    shares: &'a [f64],
    links: Vec<Link>,
    of_terminal: Vec<Vec<usize>>,
    of_tree: Vec<std::ops::Range<usize>>,
}

struct Shipping {
    /// What each tree can still take.
    room: Vec<f64>,
    /// What is shipped along each link.
    shipped: Vec<f64>,
    /// The terminals that the latest search reached.
    reached: Vec<usize>,
    /// For each of those: a link into a tree, and its own link from that tree, which gives way.
    via: Vec<Option<[usize; 2]>>,
}

/// Sets that may be overfull under `shares`. If any set is, one of these is.
pub fn overfull_sets(graph: &Hypergraph, shares: &[f64]) -> Vec<Vec<usize>> {
    let network = Network::new(graph, shares);
    let mut found = network.islands();
    let core = network.core((0..graph.terminals()).collect());
    let mut is_in_core = vec![false; graph.terminals()];
    core.iter().for_each(|&terminal| is_in_core[terminal] = true);
    for sweep in &graph.sweeps {
        let order: Vec<usize> = sweep.iter().copied().filter(|&terminal| is_in_core[terminal]).collect();
        network.sweep(&order, true, &mut found);
        if found.is_empty() {
            break;
        }
        network.sweep(&order, false, &mut found);
    }
    found
}

impl<'a> Network<'a> {
    fn new(graph: &Hypergraph, shares: &'a [f64]) -> Self {
        let mut network = Self {
            shares,
            links: Vec::new(),
            of_terminal: vec![Vec::new(); graph.terminals()],
            of_tree: Vec::new(),
        };
        for (tree, pins) in graph.pins.iter().enumerate() {
            let start = network.links.len();
            for &terminal in pins.iter().filter(|_| shares[tree] > TRACE) {
                network.of_terminal[terminal].push(network.links.len());
                network.links.push(Link { terminal, tree });
            }
            network.of_tree.push(start..network.links.len());
        }
        network
    }

    fn trees_at(&self, terminal: usize) -> impl Iterator<Item = usize> {
        self.of_terminal[terminal].iter().map(|&link| self.links[link].tree)
    }

    /// If the trees in use do not hang together: each island, and all that is not on it.
    fn islands(&self) -> Vec<Vec<usize>> {
        let terminals = self.of_terminal.len();
        let mut partition = Partition::new(terminals);
        for pair in self.links.windows(2).filter(|pair| pair[0].tree == pair[1].tree) {
            partition.join(pair[0].terminal, pair[1].terminal);
        }
        let islands = partition.classes();
        if islands.len() == 1 {
            return Vec::new();
        }
        let rest = |island: &Vec<usize>| {
            (0..terminals).filter(|terminal| island.binary_search(terminal).is_err()).collect()
        };
        islands.iter().map(rest).chain(islands.iter().cloned()).collect()
    }

    /// `set` without the terminals that bring it at most one link. It is then at least as overfull.
    fn core(&self, mut set: Vec<usize>) -> Vec<usize> {
        let mut is_member = vec![false; self.of_terminal.len()];
        let mut members_in = vec![0_u32; self.of_tree.len()];
        for &terminal in &set {
            is_member[terminal] = true;
            self.trees_at(terminal).for_each(|tree| members_in[tree] += 1);
        }
        let mut doubtful = set.clone();
        while let Some(terminal) = doubtful.pop() {
            let links: f64 = self
                .trees_at(terminal)
                .filter(|&tree| members_in[tree] > 1)
                .map(|tree| self.shares[tree])
                .sum();
            if is_member[terminal] && links <= 1.0 + TRACE {
                is_member[terminal] = false;
                for tree in self.trees_at(terminal) {
                    members_in[tree] -= 1;
                    if members_in[tree] == 1 {
                        doubtful
                            .extend(self.links[self.of_tree[tree].clone()].iter().map(|link| link.terminal));
                    }
                }
            }
        }
        set.retain(|&terminal| is_member[terminal]);
        set
    }

    /// Lets the terminals ship in `order`, and notes a set for each that cannot. If `keeps_culprits`, such a terminal
    /// stays with what it could ship, so later sets may grow round this one. Otherwise it leaves, and they avoid it.
    fn sweep(&self, order: &[usize], keeps_culprits: bool, found: &mut Vec<Vec<usize>>) {
        let mut shipping = Shipping {
            room: self.shares.into(),
            shipped: vec![0.0; self.links.len()],
            reached: Vec::new(),
            via: vec![None; self.of_terminal.len()],
        };
        for &terminal in order {
            let total = self.trees_at(terminal).map(|tree| self.shares[tree]).sum();
            let mut recalled = 1.0;
            if !self.ship(&mut shipping, terminal, total) {
                found.push(self.core(shipping.reached.clone()));
                recalled = if keeps_culprits { 1.0 } else { total };
            }
            for &link in &self.of_terminal[terminal] {
                let load = lesser(recalled, shipping.shipped[link]);
                shipping.shipped[link] -= load;
                shipping.room[self.links[link].tree] += load;
                recalled -= load;
            }
        }
    }

    /// Ships `amount` from `source` along augmenting paths, and says whether all of it went.
    fn ship(&self, shipping: &mut Shipping, source: usize, mut amount: f64) -> bool {
        while amount > TRACE {
            let Some(last) = self.search(shipping, source) else { break };
            let via = &shipping.via;
            let step_back = |link: usize| {
                Some(self.links[link].terminal).filter(|&at| at != source).and_then(|at| via[at])
            };
            let path = std::iter::successors(step_back(last), |&[link, _]| step_back(link));
            let room = &mut shipping.room[self.links[last].tree];
            let load = path
                .clone()
                .fold(lesser(amount, *room), |load, [_, back]| lesser(load, shipping.shipped[back]));
            *room -= load;
            shipping.shipped[last] += load;
            for [link, back] in path {
                shipping.shipped[link] += load;
                shipping.shipped[back] -= load;
            }
            amount -= load;
        }
        amount <= SHIPPED
    }

    /// Searches breadth first for a link into a tree with room.
    fn search(&self, shipping: &mut Shipping, source: usize) -> Option<usize> {
        shipping.reached.drain(..).for_each(|terminal| shipping.via[terminal] = None);
        shipping.reached.push(source);
        let mut next = 0;
        while let Some(&terminal) = shipping.reached.get(next) {
            next += 1;
            for &link in &self.of_terminal[terminal] {
                let tree = self.links[link].tree;
                if shipping.room[tree] > TRACE {
                    return Some(link);
                }
                for back in self.of_tree[tree].clone().filter(|&back| shipping.shipped[back] > TRACE) {
                    let rival = self.links[back].terminal;
                    if rival != source && shipping.via[rival].is_none() {
                        shipping.via[rival] = Some([link, back]);
                        shipping.reached.push(rival);
                    }
                }
            }
        }
        None
    }
}
