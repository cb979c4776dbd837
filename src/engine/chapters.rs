//! The chapters of *Advances in Optimization and Approximation* (Du and Sun, editors, 1994).

const AUTHORS: [&str; 21] = [
    "Chen",
    "Coullard, Gamble and Liu",
    "DasGupta and Roychowdhury",
    "Ding",
    "Du, Du, Gao and Qu",
    "Gu",
    "Güler",
    "den Hertog, Roos and Terlaky",
    "Hu",
    "Jiang and Li",
    "Lin, Fang and Wu",
    "Luo and Ye",
    "Osborne",
    "Qi, Balas and Gwan",
    "Rockafellar and Sun",
    "Xu",
    "Xue and Wang",
    "Yang",
    "Zhang",
    "Zhao and Zhu",
    "Zheng and Zhuang",
];

/// "chapter 6 (Gu)"
pub fn cite(chapter: usize) -> String {
    format!("chapter {chapter} ({})", AUTHORS[chapter - 1])
}
