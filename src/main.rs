//! The `kpaths` program: arguments in, exit status out.

fn main() -> std::process::ExitCode {
    kpaths::cli::main()
}
