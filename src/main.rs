fn main() -> std::process::ExitCode {
    tileloop::run()
}
