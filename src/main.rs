//! The `nerode` program.

/// Grading makes very many small allocations. The library leaves the choice to its user.
#[cfg(feature = "fast-allocator")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    nerode::cli::main()
}
