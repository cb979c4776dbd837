//! Topologies as brackets: `(A B)(C D)`, or `(1 2)(3 4)`. Each pair of brackets is a Steiner point.

use math::geometry::Point;

use super::Topology;
use crate::symbol;
use crate::tree::Tree;

const MAX_LENGTH: usize = 4000;

impl Topology {
    pub fn read(text: &str, terminals: &[Point]) -> Result<Self, String> {
        let fault = |cause: String| format!("The topology {cause}. Write it like (A B)(C D), or clear it.");
        if text.len() > MAX_LENGTH {
            return Err(fault("is too long".into()));
        }
        let (mut tree, total) = (Tree::bare(terminals), terminals.len());
        tree.points.push(Point::default());
        let (mut open, mut named, mut rest) = (vec![total], vec![false; total], text);
        while let (Some(letter), Some(&inside)) = (rest.chars().next(), open.last()) {
            let digits = rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len());
            let word;
            (word, rest) = rest.split_at(digits.max(letter.len_utf8()));
            let number = match letter.to_ascii_uppercase() {
                ' ' | ',' => continue,
                '(' => {
                    open.push(tree.points.len());
                    tree.edges.push([inside, tree.points.len()]);
                    tree.points.push(Point::default());
                    continue;
                }
                ')' => {
                    open.pop();
                    continue;
                }
                capital @ 'A'..='Z' => capital as usize - 'A' as usize + 1,
                _ => word.parse().unwrap_or(0),
            };
            if !(1..=total).contains(&number) {
                return Err(fault(format!("names \"{word}\", which is not a terminal")));
            }
            if std::mem::replace(&mut named[number - 1], true) {
                return Err(fault(format!("names {word} twice")));
            }
            tree.edges.push([inside, number - 1]);
        }
        match named.iter().position(|&named| !named) {
            _ if open.len() != 1 => Err(fault("has brackets that do not match".into())),
            Some(missing) => Err(fault(format!("leaves out {}", symbol(missing, total)))),
            None => Ok(Self::of(&tree)),
        }
    }

    pub fn written(&self) -> String {
        let children = self.children();
        let mut names: Vec<String> =
            (0..self.points.len()).map(|node| symbol(node, self.terminals)).collect();
        for &node in self.downwards.iter().rev() {
            names[node] = format!("({} {})", names[children[node][0]], names[children[node][1]]);
        }
        format!("{} {}", names[0], names[children[0][1]])
    }
}
