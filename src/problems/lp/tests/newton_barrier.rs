//! The Newton system on the screen, against calculus by hand.

use super::{captions, recorded, table};
use crate::testing::request;

/// The function separates: f = −x/μ − ln x − ln(3 − x) − ln y − ln(2 − y). For μ = 2 its minimiser is (2, 1).
#[test]
fn the_newton_system_holds_the_derivatives_of_the_barrier() {
    let session =
        recorded(&request("lp", "max x + 0y \n x <= 3 \n y <= 2", "newton-barrier", &[("r0", "2")]));
    assert!(captions(&session)[0].contains("lowest at (2, 1)"));
    // For μ = 1/2, f′ = −2 − 1/2 + 1 and f″ = 1/4 + 1. The whole step would end beyond x = 3.
    assert_eq!(table(&session, 2)[0], "1.25d₁|= 1.5|d₁ = 1.2");
    assert!(captions(&session)[2].contains("0.5 of it is taken, to (2.6, 1)"));
}
