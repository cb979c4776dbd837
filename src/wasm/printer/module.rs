//! The printer as a WebAssembly module.

use optiscope_printer as _;

fn main() {
    console_error_panic_hook::set_once();
}
