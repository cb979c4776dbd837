//! The checks that every problem, method and preset gets without asking. Each is a function of one catalog entry.

pub mod attempts;
pub mod damage;
pub mod explaining;
pub mod honesty;
pub mod parameters;
pub mod pictures;
pub mod practice;
pub mod runs;
pub mod tours;

use engine::{Entry, Request, Session};

/// Makes each check a test of the family's crate.
#[macro_export]
macro_rules! walk_tests {
    ($family:ident) => {
        $crate::walk_tests!($family => walk:
            runs::ids_are_unique_and_there_is_a_lesson,
            runs::every_preset_opens_on_an_answer_and_survives_as_text,
            runs::every_method_is_sound_and_deterministic_on_every_preset,
            runs::seeking_finds_the_step_at_which_a_shorter_run_stops,
            pictures::every_gesture_leaves_an_instance_that_opens,
            parameters::no_parameter_panics_at_the_ends_of_its_range,
            parameters::no_random_choice_of_example_method_and_parameters_panics,
            parameters::no_choice_of_parameters_fails_or_breaks_a_claim,
            damage::damaged_examples_and_exports_get_an_answer_or_an_error_with_a_place,
            damage::text_pasted_from_a_pdf_and_saved_on_windows_draws_the_same_instance,
            honesty::every_verdict_on_an_example_is_verified,
            honesty::the_checker_rejects_wrong_answers,
            honesty::the_checker_survives_the_solutions_of_other_instances,
            honesty::every_method_stops_when_it_has_no_time,
        );
        $crate::walk_tests!($family => explaining:
            explaining::the_question_the_listings_and_the_controls_are_in_words,
            explaining::every_symbol_and_reference_resolves,
            explaining::keys_are_unique_and_last_from_step_to_step,
            explaining::labels_neither_overlap_nor_leave_the_picture,
            explaining::every_method_counts_its_work_and_races_on_one_clock,
            practice::the_models_moves_give_the_plain_run,
            practice::every_option_leads_to_a_checked_result_or_has_a_reason,
            practice::any_moves_give_an_answer_or_a_clear_error,
            practice::exercises_are_small_and_never_trivial,
            practice::a_prediction_shows_nothing_of_what_comes_later,
            attempts::the_methods_solutions_score_what_they_report,
            attempts::every_gesture_leaves_a_solution_that_can_be_read,
            attempts::a_damaged_solution_gets_a_score_or_a_message,
            attempts::a_bad_case_has_the_ratio_that_it_claims,
            tours::the_tour_builds_up_a_picture_that_exists,
        );
    };
    ($family:ident => $name:ident: $($module:ident::$check:ident,)+) => {
        mod $name {
            $(
                #[test]
                fn $check() {
                    super::$family.iter().for_each($crate::walk::$module::$check);
                }
            )+
        }
    };
}

/// Keeps exponential methods and long searches within a test's time.
const STEP_CAP: usize = 600;

/// How many random trials a check makes. `OPTISCOPE_MUTATIONS` sets it, for a longer run.
pub fn rounds() -> usize {
    std::env::var("OPTISCOPE_MUTATIONS").map_or(40, |rounds| rounds.parse().unwrap())
}

/// A request for each of the problem's presets.
pub fn examples(entry: &Entry) -> Vec<Request> {
    entry.topic.presets.iter().map(|preset| crate::example(entry.topic.id, preset.id)).collect()
}

fn recorded(entry: &'static Entry, request: &Request) -> Session {
    let mut session =
        Session::open(entry, request, None).unwrap_or_else(|error| panic!("{request:?}: {error}"));
    session.record(None, &[], None);
    session
}
