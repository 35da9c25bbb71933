//! The `nerode` program.

fn main() -> std::process::ExitCode {
    nerode::cli::main()
}
