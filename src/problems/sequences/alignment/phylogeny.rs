//! A rooted binary tree whose leaves are the strings.

use text::{InputError, Word};

/// With k strings, node k + i has `children[i]`. Children come before their parent, so the root is last.
pub struct Phylogeny {
    pub children: Vec<[usize; 2]>,
}

impl Phylogeny {
    /// Pairs the strings in their order, then the pairs, and so on.
    pub fn balanced(leaves: usize) -> Self {
        Self { children: (0..leaves - 1).map(|i| [2 * i, 2 * i + 1]).collect() }
    }

    /// Reads brackets such as `((1, 2), (3, 4))`.
    pub fn read(word: Word, leaves: usize) -> Result<Self, InputError> {
        let advice = "must bracket the strings' numbers in pairs, each once, as in ((1, 2), 3)";
        Self::from_brackets(word.text, leaves)
            .ok_or_else(|| word.error(format!("The field \"tree\" {advice}.")))
    }

    fn from_brackets(text: &str, leaves: usize) -> Option<Self> {
        let (mut children, mut open, mut seen) =
            (Vec::new(), Vec::<Option<usize>>::new(), vec![false; leaves]);
        let spaced = text.replace('(', " ( ").replace(')', " ) ").replace([',', ';', '"'], " ");
        for token in spaced.split_whitespace() {
            let node = match token {
                "(" => None,
                ")" => {
                    let (right, left) = (open.pop()??, open.pop()??);
                    open.pop()?.is_none().then(|| children.push([left, right]))?;
                    Some(leaves + children.len() - 1)
                }
                number => {
                    let leaf = number.parse::<usize>().ok()?.checked_sub(1)?;
                    let is_repeated = std::mem::replace(seen.get_mut(leaf)?, true);
                    Some((!is_repeated).then_some(leaf)?)
                }
            };
            open.push(node);
        }
        (open.len() == 1 && children.len() + 1 == leaves).then_some(Self { children })
    }
}
