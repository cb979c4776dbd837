//! Everything in one WebAssembly module, for the JavaScript API and the standalone script.

use optiscope_painter as _;
use optiscope_printer as _;
use optiscope_reader as _;

fn main() {
    solver::serve(catalog::FAMILIES);
}
