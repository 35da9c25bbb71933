//! The property `scaling`, by the bytes that are allocated. Counting them takes an allocator of its
//! own, and so a program of its own.

use nerode::harness::check_scaling;
use rayon::prelude::*;

#[test]
fn ten_times_the_file_allocates_at_most_twelve_times_the_bytes() {
    let bytes_of = |work: &dyn Fn()| allocation_counter::measure(work).bytes_total;
    (0..50).into_par_iter().for_each(|case| {
        if let Err(report) = check_scaling(case, bytes_of) {
            panic!("case {case}: {report}");
        }
    });
}
