use engine::{Evidence, Measure, Outcome, Problem, Quantity, Settings, Status};
use math::random::Random;

use super::{CHANGE, FIG13, parse, solve};
use crate::channel::{Channel, Span};
use crate::{CHANGING_TRACKS, FREE_TRACKS, ROUTABLE, Routing, Solution, formats, testing};

/// Each connection has a segment to itself on the first track. On the second it takes all four columns.
const TWO: &str = "columns = 4\nswitches = [[2], []]\nconnections = [[1, 2], [3, 4]]";

fn judge(measure: Measure, objective: Option<f64>, solution: Solution) -> Result<Evidence, String> {
    let outcome =
        Outcome { status: Status::Solved, message: String::new(), objective, solution: Some(solution) };
    parse(TWO).unwrap().check(&outcome, measure)
}

#[test]
fn wrong_and_malformed_answers_are_refused() {
    let routing = |tracks: &[usize], weight: usize| {
        judge(
            Routing::MEASURE,
            Some(weight as f64),
            Solution::Routing { tracks: tracks.into(), weight, routings: None },
        )
    };
    assert_eq!(routing(&[1, 1], 4), Ok(Evidence::Recomputed));
    for (tracks, weight) in
        [(&[1, 2][..], 6), (&[2, 2], 8), (&[1], 2), (&[0, 1], 4), (&[1, 3], 4), (&[1, 1], 3)]
    {
        assert!(routing(tracks, weight).is_err(), "{tracks:?}");
    }
    let free =
        |tracks: &[usize], used| judge(FREE_TRACKS, Some(used), Solution::Free { tracks: tracks.into() });
    assert_eq!(free(&[1, 1], 1.0), Ok(Evidence::Certificate));
    assert!(free(&[1, 2], 2.0).is_err() && free(&[1], 1.0).is_err());
    assert!(judge(Routing::MEASURE, Some(1.0), Solution::Free { tracks: vec![1, 1] }).is_err());
    for paths in [vec![vec![1, 2], vec![2, 1]], vec![vec![1], vec![1, 1]], vec![vec![1, 0], vec![1, 1]]] {
        assert!(judge(CHANGING_TRACKS, None, Solution::Generalized { paths }).is_err());
    }
    for row in [vec![0.5, 0.5], vec![1.0], vec![0.0, 0.0, 1.0], vec![2.0, -1.0], vec![f64::NAN, 1.0]] {
        assert!(judge(ROUTABLE, Some(2.0), Solution::Fractional { x: vec![vec![1.0, 0.0], row] }).is_err());
    }
}

#[test]
fn the_checker_and_the_methods_agree_on_what_cannot_be_routed() {
    let mut random = Random::new(15);
    let mut refuted = [0, 0];
    for round in 0..400 {
        let switches = (0..3).map(|_| (1..10).filter(|_| random.chance(0.3)).collect()).collect();
        let span = |_| {
            let left = 1 + random.below(10);
            Span::between(left, 10.min(left + random.below(3)))
        };
        let text =
            formats::write(&Channel { columns: 10, switches, connections: (0..6).map(span).collect() });
        let k = (round % 3).to_string();
        let mut settings = Settings::default();
        settings.set("k", &k);
        let problem = Routing::parse(&text, &settings, &mut Vec::new()).unwrap();
        for (place, (method, measure)) in
            [("enumerate", Routing::MEASURE), ("generalized-dp", CHANGING_TRACKS)].into_iter().enumerate()
        {
            let is_infeasible = solve(&text, method, &[("k", &k)]).status == Status::Infeasible;
            let verdict = problem.check(&Outcome::new(Status::Infeasible, ""), measure).ok();
            assert_eq!(verdict, is_infeasible.then_some(Evidence::Recomputed), "{method} {text}");
            refuted[place] += usize::from(is_infeasible);
        }
    }
    assert!(refuted.iter().all(|count| (40..360).contains(count)), "{refuted:?}");
    assert_eq!(solve(CHANGE, "frontier-dp", &[]).evidence, Some(Evidence::Recomputed));
}

#[test]
fn other_questions_have_other_quantities() {
    assert_eq!(solve(FIG13, "free-left-edge", &[]).quantity, Quantity::Count);
    assert_eq!(solve(FIG13, "lp-relaxation", &[]).quantity, Quantity::UpperBound);
    assert_eq!(solve(FIG13, "lp-branch", &[]).quantity, Quantity::Objective);
}

#[test]
fn the_caption_is_about_the_routing_by_hand() {
    for (hand, caption) in [
        ("", "You have laid no connection yet."),
        ("1", "You have laid 1 of 2 connections"),
        ("2,2", "Two of your connections share a segment of track 2"),
        ("1,2", "You have laid 2 connections. Routed with weight 6; 4 is possible."),
    ] {
        let set = [("by-hand", "true"), ("hand", hand)];
        let mut session = testing::open(&testing::request("routing", TWO, "frontier-dp", &set)).unwrap();
        session.record(None, &[], None);
        let shown = session.frame(usize::MAX, 0).caption;
        assert!(shown.starts_with(caption), "{shown}");
    }
}

#[test]
fn no_word_vanishes() {
    let words: Vec<&str> = TWO.split_inclusive([' ', '\n']).collect();
    for (place, word) in (0..=words.len())
        .flat_map(|place| ["zebra ", "\nzebra = 1\n", "\n[zebra]\n"].map(|word| (place, word)))
    {
        let text = [&words[..place], &[word], &words[place..]].concat().concat();
        assert!(parse(&text).is_err(), "{text}");
    }
}
