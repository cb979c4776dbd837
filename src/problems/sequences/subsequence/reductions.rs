//! Two constructions behind the hardness proofs: strings from a graph, and the product of two sets of strings.
//!
//! Source: Jiang and Li, Theorem 6 with Lemma 7, and Lemma 12. The formula in Theorem 6 is garbled in print.

use engine::{Check, Claim, Line, Method, Settings, Status, Stop, Table, Trace, require};
use text::InputError;
use text::rich::verbatim;

use super::{Ending, Goal, Subsequence, exact, narration};
use crate::formats::{Setting, alphabet, words};
use crate::keys::{NODE, STRING};
use crate::state::{Link, Look, Network, State};
use crate::{BOOK, Letters, about, against, spell};

const VERTEX: Line = Line::new("Vertex", "by vertex, write two strings:");
const BEFORE: Line =
    Line::new("First", "its lower neighbours, then itself, then all the other vertices").indented();
const AFTER: Line =
    Line::new("Second", "all the other vertices, then itself, then its higher neighbours").indented();
const EACH: Line =
    Line::new("For", "each right string, and each choice of a left string for each of its letters:");
const MULTIPLY: Line =
    Line::new("Multiply", "write those left strings in a row, each with its letter as a tag").indented();
const RENAME: Line = Line::new("Rename", "each letter with its tag as one new letter").indented();
const SOLVE: Line = Line::new("Solve", "find the best common sequence of the strings");

const LEMMA_7: Claim = Claim::theorem("clique", "Longest subsequence = largest clique", "Lemma 7");
const LEMMA_12: Claim =
    Claim::theorem("product", "The shortest lengths for the two sets multiply", "Lemma 12");

/// The letters that stand for the pairs of a product.
const PAIRS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

pub const CLIQUE: Method<Subsequence> = Method {
    about: about(
        ["clique-to-lcs", "From cliques", "Subsequences"],
        "Turn a graph into strings whose common subsequences are its cliques.",
        BOOK,
        &[VERTEX, BEFORE, AFTER, SOLVE],
    ),
    applies: |problem, _| {
        require(
            matches!(problem.origin, Origin::Graph(_)),
            "This needs a graph, such as edges = 12 13 23. Use lcs-exact.",
        )
    },
    run: clique,
};

pub const PRODUCT: Method<Subsequence> = Method {
    about: about(
        ["scs-product", "Product of sets", "Supersequences"],
        "Multiply two sets of strings, and the lengths of their shortest supersequences multiply too.",
        BOOK,
        &[EACH, MULTIPLY, RENAME, SOLVE],
    ),
    applies: |problem, _| {
        require(
            matches!(problem.origin, Origin::Product(_)),
            "This needs two sets, such as left = ab ba and right = 12 34. Use scs-exact.",
        )
    },
    run: product,
};

/// Where the strings come from.
pub enum Origin {
    Typed,
    /// Words of two letters are edges, and a word of one is a vertex.
    Graph(Vec<Letters>),
    Product([Vec<Letters>; 2]),
}

impl Origin {
    /// Reads the fields, and builds `strings` from them.
    pub fn read(fields: &[Setting], strings: &mut Vec<Letters>) -> Result<Self, InputError> {
        let [edges, left, right] =
            ["edges", "left", "right"].map(|name| fields.iter().rfind(|field| field.name == name));
        let Some(first) = edges.or(left).or(right).map(|field| field.value) else { return Ok(Self::Typed) };
        match (edges, left, right) {
            (Some(_), None, None) if strings.is_empty() => {
                let edges = words(first)?;
                if edges.iter().any(|edge| edge.len() > 2) || alphabet(&edges).len() > 12 {
                    return Err(first.error(
                        "The field \"edges\" needs pairs of letters, such as 12 13, on at most 12 vertices.",
                    ));
                }
                *strings = from_graph(&edges);
                Ok(Self::Graph(edges))
            }
            (None, Some(_), Some(right)) if strings.is_empty() => {
                let sets = [words(first)?, words(right.value)?];
                let complaint =
                    "The product of \"left\" and \"right\" may have at most 52 letters and 64 strings.";
                *strings = multiplied(&sets).ok_or_else(|| first.error(complaint))?;
                Ok(Self::Product(sets))
            }
            _ => {
                Err(first
                    .error("Give either strings, or the field \"edges\", or both \"left\" and \"right\"."))
            }
        }
    }
}

fn adjacent(edges: &[Letters], a: u8, b: u8) -> bool {
    edges.iter().any(|edge| *edge == [a, b] || *edge == [b, a])
}

fn from_graph(edges: &[Letters]) -> Vec<Letters> {
    let (vertices, mut strings) = (alphabet(edges), Vec::new());
    for &v in &vertices {
        let others: Letters = vertices.iter().copied().filter(|&u| u != v).collect();
        let (lower, higher): (Letters, Letters) =
            others.iter().filter(|&&u| adjacent(edges, u, v)).partition(|&&u| u < v);
        strings.extend([[&lower[..], &[v], &others].concat(), [&others[..], &[v], &higher].concat()]);
    }
    strings
}

/// Each pair of a left and a right letter.
fn pairs([left, right]: &[Vec<Letters>; 2]) -> Vec<[u8; 2]> {
    alphabet(right).into_iter().flat_map(|b| alphabet(left).into_iter().map(move |a| [a, b])).collect()
}

fn multiplied(sets: &[Vec<Letters>; 2]) -> Option<Vec<Letters>> {
    let (pairs, mut strings) = (pairs(sets), Vec::new());
    let letter = |pair: [u8; 2]| PAIRS.get(pairs.iter().position(|&other| other == pair)?).copied();
    for y in &sets[1] {
        let mut heads = vec![Letters::new()];
        for &b in y {
            let tagged: Vec<Letters> =
                sets[0].iter().map(|x| x.iter().map(|&a| letter([a, b])).collect()).collect::<Option<_>>()?;
            heads =
                heads.iter().flat_map(|head| tagged.iter().map(move |x| [&head[..], x].concat())).collect();
            (strings.len() + heads.len() <= 64 && heads.iter().all(|head| head.len() <= 2000))
                .then_some(())?;
        }
        strings.extend(heads);
    }
    Some(strings).filter(|strings| strings.len() <= 64)
}

fn solve(problem: &Subsequence, goal: Goal, trace: &mut Trace<Subsequence>) -> Result<Letters, Stop> {
    let refusal =
        || Stop::NotApplicable("The strings are too many to solve exactly. Use a smaller example.".into());
    exact::patiently(&problem.strings.list, goal, trace).ok_or_else(refusal)
}

/// The strings, of which the first `made` are written and the last `fresh` of those are new.
fn so_far(problem: &Subsequence, made: usize, fresh: usize) -> State {
    let mut rows = super::Row::inputs(&problem.strings);
    for (string, row) in rows.iter_mut().enumerate() {
        (row.waiting, row.focus) = (string >= made, (made - fresh..made).contains(&string));
    }
    State { rows, ..State::default() }
}

fn clique(problem: &Subsequence, _: &Settings, trace: &mut Trace<Subsequence>) -> Ending {
    let Origin::Graph(edges) = &problem.origin else { return Err(Stop::Failed("There is no graph.".into())) };
    let vertices = alphabet(edges);
    let best = solve(problem, Goal::Sub, trace)?;
    let score = Goal::Sub.score(&problem.strings.list);
    let pairs = || (0..vertices.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
    let is_edge = |[a, b]: [usize; 2]| adjacent(edges, vertices[a], vertices[b]);
    let graph = |lit: &dyn Fn([usize; 2]) -> bool| {
        let link =
            |ends| Link { ends, weight: None, look: if lit(ends) { Look::Latest } else { Look::Possible } };
        let mut ring = Network::ring("The graph", &vertices.iter().map(|&v| vec![v]).collect::<Vec<_>>());
        ring.nodes.iter_mut().zip(0..).for_each(|(node, v)| node.key = NODE.at(v));
        Some(Network { links: pairs().filter(|&ends| is_edge(ends)).map(link).collect(), ..ring })
    };
    for (v, &letter) in vertices.iter().enumerate() {
        trace.step(&VERTEX, |step| {
            score.show(step, &|| State {
                network: graph(&|ends| ends.contains(&v)),
                ..so_far(problem, 2 * v + 2, 2)
            });
            step.say(|| narration::vertex(&problem.strings, letter, 2 * v));
        })?;
    }
    let outcome = Goal::Sub.outcome(Status::Solved, &best);
    trace.end(&SOLVE, |step| {
        let network = || graph(&|ends| ends.iter().all(|&v| best.contains(&vertices[v])));
        score
            .at(best.len())
            .show(step, &|| State { network: network(), ..Goal::Sub.state(&problem.strings, &best) });
        step.check(&LEMMA_7, || {
            let is_clique = |set: &u32| pairs().all(|[a, b]| set >> a & set >> b & 1 == 0 || is_edge([a, b]));
            let largest = (0..1 << vertices.len()).filter(is_clique).map(u32::count_ones).fold(0, u32::max);
            Check::equal(best.len() as f64, largest.into())
        });
        step.say(|| format!("{} Its letters form a largest clique.", outcome.message));
    });
    Ok(outcome)
}

fn product(problem: &Subsequence, _: &Settings, trace: &mut Trace<Subsequence>) -> Ending {
    trace.measures(Goal::Super.measure());
    let Origin::Product(sets) = &problem.origin else {
        return Err(Stop::Failed("There is no product.".into()));
    };
    let strings = &problem.strings;
    let best = solve(problem, Goal::Super, trace)?;
    let score = Goal::Super.score(&strings.list);
    let pair = |letter: &u8| {
        pairs(sets).iter().zip(PAIRS).find(|(_, own)| *own == letter).map(|(pair, _)| spell(pair))
    };
    for (made, string) in (1..).zip(&strings.list) {
        trace.step(&MULTIPLY, |step| {
            score.show(step, &|| so_far(problem, made, 1));
            step.say(|| {
                format!(
                    "{} stands for these letters, each with its tag: {}.",
                    STRING.at(made - 1).link(format_args!("String {made}")),
                    verbatim(string.iter().take(24).filter_map(pair).collect::<Vec<_>>().join(" "))
                )
            });
            step.table(|| {
                let mut table = Table::new("The letters of the product", ["New letter", "Letter and tag"]);
                pairs(sets)
                    .iter()
                    .zip(PAIRS)
                    .for_each(|(pair, &letter)| table.row([spell(&[letter]), spell(pair)].map(verbatim)));
                table
            });
        })?;
    }
    let outcome = Goal::Super.outcome(Status::Solved, &best);
    let factors = sets.each_ref().map(|set| exact::quickly(set, Goal::Super).map(|best| best.len()));
    let is_unique = |letter: &u8| sets[1].iter().flatten().filter(|other| *other == letter).count() == 1;
    let qualifies = sets[1].iter().all(|y| y.len() % 2 == 0 && y.iter().skip(1).step_by(2).all(is_unique));
    trace.end(&SOLVE, |step| {
        score.at(best.len()).show(step, &|| Goal::Super.state(strings, &best));
        let factors = factors[0].zip(factors[1]);
        step.check(&LEMMA_12, || match qualifies {
            true => against(factors.map(|(x, y)| x * y), &|product| Check::equal(best.len() as f64, product)),
            false => {
                Check::skipped("needs right strings of even length, with unique letters at even positions")
            }
        });
        let sizes = factors.map(|(x, y)| format!(" The two sets need {x} and {y}."));
        step.say(|| outcome.message.clone() + &sizes.unwrap_or_default());
    });
    Ok(outcome)
}
