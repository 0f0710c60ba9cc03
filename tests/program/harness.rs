//! Runs the program in a scratch folder.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::rc::Rc;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process, kill_process_group};
use tempfile::TempDir;

pub const SAMPLE: &str = include_str!("../../samples/contest.in");
pub const ANSWERS: &str = include_str!("../../samples/contest.out");
pub const END: &str = "0 0 0 0 0\n";
/// Only a hang takes this long.
const DEADLINE: Duration = Duration::from_secs(120);

/// The sample's datasets, which take 32 lines.
pub fn datasets() -> &'static str {
    SAMPLE.strip_suffix(END).unwrap()
}

/// A search that would never end.
pub fn endless_dataset() -> String {
    let arcs: String =
        (0..900).map(|arc| format!("{} {} {}\n", arc / 30 + 1, arc % 30 + 1, arc % 7)).collect();
    format!("30 900 1000000000000000000 1 30\n{arcs}")
}

pub fn wait_until(mut condition: impl FnMut() -> bool) {
    let began = Instant::now();
    while !condition() {
        assert!(began.elapsed() < DEADLINE, "the program hangs");
        std::thread::sleep(Duration::from_millis(2));
    }
}

#[derive(Debug)]
pub struct Outcome {
    pub stdout: String,
    pub stderr: String,
    /// The exit status as a shell reports it, which is 128 plus the signal's number after a fatal
    /// signal.
    pub status: i32,
}

impl Outcome {
    #[track_caller]
    pub fn is(&self, stdout: &str, stderr: &str, status: i32) {
        assert_eq!((&*self.stderr, self.status), (stderr, status));
        assert!(self.stdout == stdout, "expected {stdout:.2000}\nfound {:.2000}", self.stdout);
    }

    /// Asserts the output and the status, and that standard error is one line that contains `cause`.
    #[track_caller]
    pub fn fails(&self, stdout: &str, cause: &str, status: i32) {
        assert!(self.stderr.contains(cause) && self.stderr.lines().count() == 1, "{}", self.stderr);
        self.is(stdout, &self.stderr, status);
    }

    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!((&*self.stderr, self.status), ("", 0));
        self.stdout
    }
}

/// A folder with `samples` and `tests` in it, where `kpaths` is on the path.
#[derive(Clone)]
pub struct Folder(Rc<TempDir>);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap().into());
        for name in ["samples", "tests"] {
            std::os::unix::fs::symlink(Path::new(env!("CARGO_MANIFEST_DIR")).join(name), folder.path(name))
                .unwrap();
        }
        folder
    }

    /// A new folder with a file named `in`.
    pub fn with(input: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write("in", input);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    /// Reads a file of the folder. A missing file reads as empty.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    pub fn command(&self, script: &str) -> Command {
        let programs = Path::new(env!("CARGO_BIN_EXE_kpaths")).parent().unwrap();
        let mut command = Command::new("bash");
        command.args(["-c", script]).current_dir(self.0.path()).process_group(0);
        command.env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()));
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn spawn(&self, command: &mut Command) -> Running {
        let mut child = command.spawn().unwrap();
        Running { stdout: child.stdout.take().map(BufReader::new), child, _folder: self.clone() }
    }

    /// One command that replaces the shell, so that signals sent through `Running` reach it.
    pub fn sole_command(&self, command: &str) -> Command {
        // A test runner started in the background passes SIGINT on as ignored.
        let can_reset =
            Command::new("env").args(["--default-signal", "true"]).output().unwrap().status.success();
        let reset = if can_reset { "env --default-signal=INT" } else { "" };
        self.command(&format!("exec {reset} {command}"))
    }

    pub fn start(&self, command: &str) -> Running {
        self.spawn(&mut self.sole_command(command))
    }

    pub fn run(&self, script: &str) -> Outcome {
        let mut running = self.spawn(&mut self.command(script));
        running.close_input();
        running.finish()
    }
}

pub struct Running {
    child: Child,
    stdout: Option<BufReader<std::process::ChildStdout>>,
    _folder: Folder,
}

impl Running {
    pub fn send(&mut self, input: impl AsRef<[u8]>) {
        self.child.stdin.as_mut().unwrap().write_all(input.as_ref()).unwrap();
    }

    pub fn close_input(&mut self) {
        self.child.stdin = None;
    }

    pub fn lines(&mut self, count: usize) -> String {
        let (mut lines, stdout) = (String::new(), self.stdout.as_mut().unwrap());
        (0..count).for_each(|_| _ = stdout.read_line(&mut lines).unwrap());
        lines
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    /// A number from the kernel's account of the process, such as `Threads`, or `VmHWM` in KiB.
    #[cfg(target_os = "linux")]
    pub fn status(&self, field: &str) -> u64 {
        let status = fs::read_to_string(format!("/proc/{}/status", self.child.id())).unwrap();
        let line = status.lines().find(|line| line.starts_with(field)).unwrap();
        line.split_whitespace().nth(1).unwrap().parse().unwrap()
    }

    /// Waits for the end without reading any more output.
    pub fn wait(&mut self) {
        wait_until(|| self.child.try_wait().unwrap().is_some());
    }

    /// Reads the rest of the output and waits for the end, without closing standard input.
    pub fn finish(mut self) -> Outcome {
        fn drain(pipe: Option<impl Read + Send + 'static>) -> std::thread::JoinHandle<String> {
            std::thread::spawn(|| pipe.map(|pipe| std::io::read_to_string(pipe).unwrap()).unwrap_or_default())
        }
        let (stdout, stderr) = (drain(self.stdout.take()), drain(self.child.stderr.take()));
        self.wait();
        let status = self.child.wait().unwrap();
        let status = status.code().or(status.signal().map(|signal| 128 + signal)).unwrap();
        Outcome { stdout: stdout.join().unwrap(), stderr: stderr.join().unwrap(), status }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
        }
    }
}
