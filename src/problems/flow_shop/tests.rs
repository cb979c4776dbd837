use engine::{Evidence, Outcome, Problem, Quantity, Settings, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use testkit::Judge;
use text::InputError;

use super::formats::write;
use super::shop::Shop;
use super::{FlowShop, Solution, tight};
use crate::testing::{self, assert_near, gesture};

#[track_caller]
fn value(text: &str, method: &str, set: &[(&str, &str)]) -> f64 {
    let report = testing::solve("flow-shop", text, method, set);
    report.objective.unwrap_or_else(|| panic!("{method} on {text}: {}", report.message))
}

fn parse(text: &str) -> Result<FlowShop, InputError> {
    FlowShop::parse(text, &Settings::default(), &mut Vec::new())
}

fn edited(text: &str, kind: &str, index: usize, action: Action) -> String {
    let gesture = gesture(kind, index, action, point(3.0, 0.0), point(5.0, 0.0));
    parse(text).unwrap().edit(&gesture, &Settings::default()).unwrap().text.unwrap()
}

#[test]
fn an_edit_keeps_the_rest_of_the_text() {
    for [text, dragged, copied, removed] in [
        [
            "a = [3, \"7/2\"] # cut\n# Monday\nb = [4, 1]",
            "a = [5, \"7/2\"] # cut\n# Monday\nb = [4, 1]",
            "a = [3, \"7/2\", 3] # cut\n# Monday\nb = [4, 1, 4]",
            "a = [\"7/2\"] # cut\n# Monday\nb = [1]",
        ],
        [
            "job;a;b;due\nJ1;3;4,5;9\n# late\nJ2;2;1;8\n",
            "job;a;b;due\nJ1;5;4,5;9\n# late\nJ2;2;1;8\n",
            "job;a;b;due\nJ1;3;4,5;9\n# late\nJ2;2;1;8\nJ3;3;4,5;\n",
            "job;a;b;due\n# late\nJ2;2;1;8\n",
        ],
        [
            "Job,Oak,Elm,Ash\nM1,3,2,6\nM2,4,1,7",
            "Job,Oak,Elm,Ash\nM1,5,2,6\nM2,4,1,7",
            "Job,Oak,Elm,Ash,J4\nM1,3,2,6,3\nM2,4,1,7,4",
            "Job,Elm,Ash\nM1,2,6\nM2,1,7",
        ],
        [
            "number of jobs\n2 3\n 3 2\n 4 1\n 8 9",
            "number of jobs\n2 3\n 5 2\n 4 1\n 8 9",
            "number of jobs\n3 3\n 3 2 3\n 4 1 4\n 8 9 9",
            "number of jobs\n1 3\n 2\n 1\n 9",
        ],
    ] {
        assert_eq!(edited(text, "bar", 0, Action::Drag), dragged);
        assert_eq!(edited(text, "bar", 0, Action::Command("Copy".into())), copied);
        assert_eq!(edited(text, "bar", 0, Action::Command("Remove".into())), removed);
    }
    // Two columns of two would be read the other way round.
    let turned = edited("5 1 9\n2 6 7", "job", 0, Action::Command("Remove".into()));
    assert_eq!(parse(&turned).unwrap().shop.jobs, [[1.0, 6.0], [9.0, 7.0]]);
}

#[test]
fn a_table_is_read_whichever_way_it_runs() {
    for text in [
        "Job\tA\tB\tC\tD\tE\nM1\t5\t1\t9\t3\t10\nM2\t2\t6\t7\t8\t4",
        "Job,A,B,C,D,E,Total\nCut,5,1,9,3,10,28\nSew,2,6,7,8,4,27",
        "Job 1 2 3 4 5\nMachine 1 5 1 9 3 10\nMachine 2 2 6 7 8 4",
        ";1;2;3;4;5\nA;5;1;9;3;10\nB;2;6;7;8;4",
        "J1 J2 J3 J4 J5\nM1 5 1 9 3 10\nM2 2 6 7 8 4\nM3 1 1 1 1 1",
        "5 1 9 3 10\n2 6 7 8 4",
        "5 2\n5 1 9 3 10\n2 6 7 8 4",
        "5 2\n5 2\n1 6\n9 7\n3 8\n10 4",
        "5\n5 2\n1 6\n9 7\n3 8\n10 4",
        "5 2\n0 5 1 2\n0 1 1 6\n0 9 1 7\n0 3 1 8\n0 10 1 4",
        "Job,Machine 2,Machine 1\nA,2,5\nB,6,1\nC,7,9\nD,8,3\nE,4,10",
        "Job,1,2\nA,5,2\nB,1,6\nC,9,7\nD,3,8\nE,10,4",
        "a\tb\n1\t5\t2\n2\t1\t6\n3\t9\t7\n4\t3\t8\n5\t10\t4",
        ",0,1\n0,5,2\n1,1,6\n2,9,7\n3,3,8\n4,10,4",
        "Job 1 5 2\nJob 2 1 6\nJob 3 9 7\nJob 4 3 8\nJob 5 10 4",
        "job,a,b\n#1,5,2\n#2,1,6\n#3,9,7\n#4,3,8\n#5,10,4",
        "5 2 1\n1 6 1\n9 7 1\n3 8 1\n10 4 1",
    ] {
        let jobs = parse(text).unwrap_or_else(|error| panic!("{error} in {text}")).shop.jobs;
        assert_eq!(jobs, [[5.0, 2.0], [1.0, 6.0], [9.0, 7.0], [3.0, 8.0], [10.0, 4.0]], "{text}");
    }
    let report = testing::solve("flow-shop", "a,b,c\n1,2,30\n3,2,10", "johnson", &[]);
    assert!(report.objective == Some(6.0) && report.warnings[0].contains("\"c\" is left out"));
}

#[test]
fn jobs_keep_their_names() {
    let mut session =
        testing::open(&testing::request("flow-shop", "job,a,b\nOak,3,6\n\"=Elm, old\",5,2", "johnson", &[]))
            .unwrap();
    session.record(None, &[], None);
    assert!(session.frame(0, 0).caption.starts_with("Job Oak has"));
    let exports = session.exports(0);
    assert_eq!(exports[0].text, "job,a,b\nOak,3,6\n\"'=Elm, old\",5,2\n");
    assert!(exports[1].text.contains("B1,Oak,3,9"));
}

#[test]
fn a_bound_is_called_a_bound() {
    let text = "m=2\nn=3\na=[3,8,5,2,6]\nb=[9,4,12,7,3]";
    let quantity = |text, method| testing::solve("flow-shop", text, method, &[]).quantity;
    assert_eq!([quantity(text, "johnson"), quantity(text, "preemptive-exact")], [Quantity::LowerBound; 2]);
    assert_eq!([quantity(text, "exact"), quantity("3 6", "johnson")], [Quantity::Objective; 2]);
}

#[test]
fn the_checker_rejects_a_false_optimum_and_malformed_schedules() {
    let problem = parse("m=2\nn=3\na=[3,8,5,2,6]\nb=[9,4,12,7,3]").unwrap();
    let cls = Solution::of(&problem.shop.both_ways(&problem.order), 0.0);
    let verdict = |status, spoil: &dyn Fn(&mut Solution)| {
        let mut solution = cls.clone();
        spoil(&mut solution);
        problem.judge(&Outcome::new(status, "").with(19.0, solution))
    };
    assert_eq!(verdict(Status::Feasible, &|_| ()), Ok(Evidence::Valid));
    assert!(verdict(Status::Solved, &|_| ()).unwrap_err().contains("shorter"));
    let faults: [&dyn Fn(&mut Solution); 6] = [
        &|solution| solution.a.clear(),
        &|solution| solution.preemptive = true,
        &|solution| solution.order[0] = 0,
        &|solution| solution.a[0].job = 9,
        &|solution| solution.b[0].machine = 0,
        &|solution| solution.b[0].end = f64::NAN,
    ];
    assert!(faults.into_iter().all(|spoil| verdict(Status::Feasible, spoil).is_err()));
}

#[test]
fn reference_cases() {
    let cases = [
        ("m=1\nn=1\na=[3,5,1,6,7]\nb=[6,2,2,6,5]", [24.0, 24.0, 24.0, 25.0, 24.0, 24.0]),
        ("m=2\nn=2\na=[4,6,2,8,3]\nb=[5,3,7,4,6]", [13.5, 17.0, 17.0, 17.0, 17.0, 15.0]),
        ("m=2\nn=3\na=[3,8,5,2,6]\nb=[9,4,12,7,3]", [13.0, 19.0, 19.0, 17.0, 17.0, 17.0]),
        (
            "m=3\nn=1\na=[200,200,100,100,300]\nb=[5,4,3,2,1]",
            [301.0, 501.0, 501.0, 501.0, 306.0, 910.0 / 3.0],
        ),
        (
            "m=1\nn=3\na=[5,4,3,2,1]\nb=[200,200,100,100,300]",
            [301.0, 501.0, 306.0, 310.0, 306.0, 910.0 / 3.0],
        ),
        ("a=[3,1,2]\nb=[5,1,4]", [12.0, 12.0, 12.0, 13.0, 12.0, 12.0]),
    ];
    for (text, values) in cases {
        for (method, expected) in FlowShop::METHODS.iter().zip(values) {
            assert_near(value(text, method.about.id, &[]), expected, 1e-6);
        }
    }
}

#[test]
fn the_tight_family_nears_the_guarantee() {
    let text = "m=4\nn=1\na=[3,3,3,1,1,1,4]\nb=[0.007,0.006,0.005,0.004,0.003,0.002,0.001]";
    assert_near(value(text, "cls", &[]), 7.001, 1e-9);
    assert_near(value(text, "exact", &[]), 4.010, 1e-9);
    assert_near(value(text, "exact", &[("n", "4")]), 4.004, 1e-9);
}

#[test]
fn taillard_files_match_their_answers() {
    let Some(folder) = testing::data_folder("flow-shop") else { return };
    let answers: Vec<_> =
        testing::answers(&folder).into_iter().filter(|row| row.status == "optimal").collect();
    assert!(!answers.is_empty());
    for answer in answers {
        let text = testing::read(&folder.join(&answer.file));
        let report = testing::solve("flow-shop", &text, "johnson", &[("instance", &answer.instance)]);
        assert_eq!(report.objective, answer.value);
        assert!(report.warnings[0].contains("first two machines"));
    }
    let text = testing::read(&folder.join("tai20_5.txt"));
    let values = ["cls", "mjo", "sortb"].map(|method| value(&text, method, &[("m", "3"), ("n", "2")]));
    assert_eq!(values, [519.0, 514.0, 572.0]);
}

#[test]
fn tables_are_read_and_faults_are_placed() {
    for text in ["job,a,b\nx,3,6\ny,5,2", "3\t6\n5\t2", "b;a\n6;3\n2;5", "1 3 6\n2 5 2"] {
        assert_eq!(parse(text).unwrap().shop.jobs, [[3.0, 6.0], [5.0, 2.0]], "{text}");
    }
    for (text, line) in [("a,b\n1,2\n3,-4", 3), ("a=[1,2]\nb=[1]", 2), ("a=[1]\nb=[1]\nm=0", 3), ("", 1)] {
        assert_eq!(parse(text).err().unwrap().line, Some(line), "{text}");
    }
}

#[test]
fn keywords_may_have_any_case_and_no_time_is_guessed() {
    for text in [
        "NUMBER\tOF JOBS :\n2 2\nProcessing Times :\n3 5\n6 2",
        "\"Job\";\"A\";\"B\"\n1;3;6\n2;5;2\nTotal;8;8",
    ] {
        assert!(FlowShop::recognises(text), "{text}");
        assert_eq!(parse(text).unwrap().shop.jobs, [[3.0, 6.0], [5.0, 2.0]], "{text}");
    }
    for text in ["job,a\n1,3\n2,5", "3,6\n5,5,2"] {
        assert_eq!(parse(text).err().unwrap().line, Some(2), "{text}");
    }
}

#[test]
fn the_tight_family_has_the_optimum_that_its_chart_assumes() {
    for (m, eps) in [(2, 0.001), (2, 0.5), (3, 0.05), (3, 0.5), (4, 0.2)] {
        let shop = tight::shop(m, eps);
        assert_near(value(&write(&shop), "exact", &[]), m as f64 + eps, 1e-9);
        assert_near(tight::eps_of(&parse(&write(&shop)).unwrap().shop).unwrap(), eps, 1e-9);
    }
    // Chen's table, for a smallest time of 0.001 at stage B.
    assert_near(tight::ratio(3, 0.003), 5.001 / 3.003, 1e-9);
    assert_eq!(tight::eps_of(&parse("m = 2\nn = 2\na = [1, 1, 2]\nb = [3, 2, 0.1]").unwrap().shop), None);
}

#[test]
fn dragging_a_bar_changes_its_time() {
    let drag = gesture("bar", 3, Action::Drag, point(9.0, 0.0), point(11.2, 0.0));
    let change = parse("3 6\n5 2").unwrap().edit(&drag, &Settings::default()).unwrap();
    assert_eq!(parse(&change.text.unwrap()).unwrap().shop.jobs, [[3.0, 6.0], [5.0, 4.0]]);
}

#[test]
fn the_checker_rejects_an_early_start() {
    let problem = parse("3 6").unwrap();
    let mut solution = Solution::of(&problem.shop.both_ways(&[0]), 0.0);
    (solution.b[0].start, solution.b[0].end) = (2.0, 8.0);
    assert!(problem.judge(&Outcome::new(Status::Solved, "").with(8.0, solution)).is_err());
}

/// Tries every order and every machine for the tasks in `left`, first at stage A and then at stage B.
fn brute_force(shop: &Shop, stage: usize, left: u32, free: [f64; 3], ready: [f64; 4]) -> f64 {
    let jobs = shop.jobs.len();
    match (left, stage) {
        (0, 0) => return brute_force(shop, 1, (1 << jobs) - 1, [0.0; 3], ready),
        (0, _) => return ready.into_iter().fold(0.0, f64::max),
        _ => {}
    }
    let mut least = f64::INFINITY;
    for job in (0..jobs).filter(|job| left >> job & 1 == 1) {
        for machine in (0..shop.machines[stage]).filter(|&machine| !free[..machine].contains(&free[machine]))
        {
            let (mut free, mut ready) = (free, ready);
            ready[job] = ready[job].max(free[machine]) + shop.jobs[job][stage];
            free[machine] = ready[job];
            least = least.min(brute_force(shop, stage, left & !(1 << job), free, ready));
        }
    }
    least
}

proptest! {
    #![proptest_config(testing::seeded(150))]
    #[test]
    fn methods_agree_with_brute_force(machines in [1..4usize, 1..4usize], times in prop::collection::vec([0..9u8, 0..9u8], 1..5)) {
        let shop = Shop { machines, jobs: times.iter().map(|job| job.map(f64::from)).collect() };
        let (text, optimum) = (write(&shop), brute_force(&shop, 0, (1 << times.len()) - 1, [0.0; 3], [0.0; 4]));
        prop_assert_eq!(value(&text, "exact", &[]), optimum);
        prop_assert!(["cls", "mjo", "sortb"].iter().all(|method| value(&text, method, &[]) >= optimum));
        prop_assert!(["johnson", "preemptive-exact"].iter().all(|method| value(&text, method, &[]) <= optimum + 1e-6));
    }
}

#[test]
fn a_job_out_of_turn_is_told_what_it_would_cost() {
    // The order 2, 3, 1, 4, 5 ends at 27, and Johnson's at 24.
    let request = testing::example("flow-shop", "two-machines");
    assert_eq!(
        testing::feedback(&request, &["job 2"]),
        "Not job 2: it has p = 5 > q = 2, so it must wait for 3 jobs with p ≤ q. Taking it now would add 3 to the makespan."
    );
}
