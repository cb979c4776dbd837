//! The list of problems, and which of them a text or a file belongs to.

mod recognition;
#[cfg(test)]
mod tests;

use engine::{Entry, Family, Request};
use text::InputError;

pub use self::recognition::{choose, recognise};

/// In the order of the gallery.
pub static FAMILIES: &[Family] = &[
    optiscope_lp::FAMILY,
    optiscope_sat::FAMILY,
    optiscope_steiner::FAMILY,
    optiscope_cover::FAMILY,
    optiscope_lp::INTEGER_FAMILY,
    optiscope_flow_shop::FAMILY,
    optiscope_k_walk::FAMILY,
    optiscope_routing::FAMILY,
    optiscope_sequences::FAMILY,
    optiscope_three_index::FAMILY,
    optiscope_lcp::FAMILY,
    optiscope_proximal::FAMILY,
    optiscope_infinite::FAMILY,
    optiscope_monotropic::FAMILY,
    optiscope_fixed_point::FAMILY,
    optiscope_facilities::FAMILY,
    optiscope_queues::FAMILY,
    optiscope_coal_mine::FAMILY,
];

/// The problem that a request names, or else the one that its text suggests.
pub fn entry_for(request: &Request) -> Result<&'static Entry, InputError> {
    Entry::find(FAMILIES, choose(request.problem.as_deref(), request.text.as_deref().unwrap_or_default())?)
}
