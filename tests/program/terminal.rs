//! Progress and guesses, under a real pseudo-terminal.

use std::fs::{File, OpenOptions};
use std::io::{Read, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

use rustix::process::Signal;
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{Winsize, tcsetwinsize};

use crate::harness::*;
use crate::roads::roads;

const WIPE: &str = "\r\x1b[2K";

struct Terminal {
    running: Running,
    keyboard: File,
    received: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
}

impl Terminal {
    /// Standard error is the terminal. So is standard output, unless `command` redirects it.
    fn start(folder: &Folder, command: &str) -> Self {
        let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
        let name = ptsname(&master, Vec::new()).unwrap().into_string().unwrap();
        let flags = rustix::fs::OFlags::NOCTTY.bits() as i32;
        let slave = OpenOptions::new().read(true).write(true).custom_flags(flags).open(name).unwrap();
        tcsetwinsize(&slave, Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();
        let mut command = folder.sole_command(command);
        let running =
            folder.spawn(command.env("TERM", "xterm").stdout(slave.try_clone().unwrap()).stderr(slave));
        let (mut master, received) = (File::from(master), Arc::<Mutex<Vec<u8>>>::default());
        let (keyboard, shared) = (master.try_clone().unwrap(), received.clone());
        let reader = std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = master.read(&mut buffer) {
                shared.lock().unwrap().extend_from_slice(&buffer[..count]);
            }
        });
        Self { running, keyboard, received, reader }
    }

    fn wait_for(&self, text: &str) {
        wait_until(|| String::from_utf8_lossy(&self.received.lock().unwrap()).contains(text));
    }

    /// What is left on the screen, and the status.
    fn finish(self) -> (String, i32) {
        let status = self.running.finish().status;
        self.reader.join().unwrap();
        let received = String::from_utf8_lossy(&self.received.lock().unwrap()).replace("\r\n", "\n");
        (received.split_inclusive('\n').map(|line| line.rsplit(WIPE).next().unwrap()).collect(), status)
    }
}

#[test]
fn a_short_run_shows_only_its_answers() {
    let folder = Folder::new();
    assert_eq!(Terminal::start(&folder, "kpaths samples/contest.in").finish(), (ANSWERS.to_owned(), 0));
}

#[test]
fn a_spinner_never_garbles_answers_and_ends_in_a_summary() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, "kpaths");
    terminal.running.send(datasets());
    terminal.wait_for("3 datasets, 206 B, ");
    terminal.running.send(SAMPLE);
    let (screen, status) = terminal.finish();
    let summary = screen.strip_prefix(&ANSWERS.repeat(2)).unwrap();
    assert!(
        summary.starts_with("kpaths: 6 datasets, 422 B in ") && summary.lines().count() == 1,
        "{screen:?}"
    );
    assert_eq!(status, 0);
}

#[test]
fn a_file_gets_a_bar_which_a_signal_wipes() {
    let folder = Folder::with(datasets().to_owned() + &endless_dataset());
    for threads in [1, 2] {
        let terminal = Terminal::start(&folder, &format!("kpaths -j {threads} in"));
        for part in ["[", "] 205 B/6.", " datasets/s, ", " left"] {
            terminal.wait_for(part);
        }
        terminal.running.signal(Signal::TERM);
        assert_eq!(terminal.finish(), (ANSWERS.to_owned(), 143));
    }
}

/// The list is long, so a hierarchy is begun after a few pairs. It takes some ten times as long as a redraw.
#[test]
fn preparing_shows_how_far_it_is_and_a_signal_ends_it() {
    let arcs: String =
        roads(500).iter().map(|(from, to, length)| format!("{from},{to},{length}\n")).collect();
    let folder = Folder::with(format!("from,to,length\n{arcs}"));
    let pairs = "seq 100000 | awk '{print $1 * 7919 % 250000, $1 * 104729 % 250000}' > pairs";
    folder.run(pairs).is("", "", 0);
    for threads in [1, 2] {
        let command =
            format!("kpaths route in --pairs pairs --keep-going --progress always -j {threads} > out");
        let terminal = Terminal::start(&folder, &command);
        wait_until(|| {
            let received = String::from_utf8_lossy(&terminal.received.lock().unwrap()).into_owned();
            (1..100).filter(|percent| received.contains(&format!(", preparing {percent}%"))).count() >= 2
        });
        terminal.running.signal(Signal::INT);
        assert_eq!(terminal.finish().1, 130);
    }
}

#[test]
fn never_shows_nothing() {
    let folder = Folder::new();
    let terminal = Terminal::start(&folder, "kpaths --progress never <(sleep 0.8; cat samples/contest.in)");
    assert_eq!(terminal.finish(), (ANSWERS.to_owned(), 0));
}

#[test]
fn at_a_keyboard_it_says_what_it_waits_for() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, "kpaths <&2 > out");
    terminal.wait_for("\n");
    terminal.keyboard.write_all(b"2 0 1 1 2\n0 0 0 0 0\n").unwrap();
    let (screen, status) = terminal.finish();
    assert!(screen.starts_with("kpaths: waiting for datasets") && screen.lines().count() == 3, "{screen}");
    assert_eq!((&*folder.read("out"), status), ("None\n", 0));
}

#[test]
fn always_writes_plain_lines_to_a_log() {
    let folder = Folder::new();
    let mut running = folder.start("kpaths --progress always 2> log");
    running.send(datasets());
    wait_until(|| folder.read("log").ends_with('\n'));
    running.send(END);
    running.finish().is(ANSWERS, "", 0);
    let log = folder.read("log");
    assert!(
        log.lines().count() >= 2 && log.lines().all(|line| line.starts_with("kpaths: 3 datasets")),
        "{log}"
    );
    assert!(!log.contains(['\r', '\x1b']));
}

#[test]
fn a_dumb_terminal_gets_plain_lines() {
    let folder = Folder::with(endless_dataset());
    for setting in ["TERM=dumb", "-u TERM"] {
        let terminal = Terminal::start(&folder, &format!("env {setting} kpaths --progress always in"));
        terminal.wait_for("datasets/s");
        let received = terminal.received.clone();
        terminal.running.signal(Signal::TERM);
        assert_eq!(terminal.finish().1, 143);
        assert!(!received.lock().unwrap().contains(&0x1b));
    }
}

#[test]
fn route_starts_with_what_it_guessed() {
    let (table, graphml) = ("from,to,km\n1,2,4\n", "<edge source='1' target='2'/></graph></graphml>");
    for (text, options, guesses) in [
        (table, "", "columns from -> to; length in column km; one-way (else --undirected)"),
        (table, "--columns 1,2 --undirected", "length in column km"),
        (table, "--columns 1,2 --weight km --two-way km=4", ""),
        ("1 2\n", "--directed", "columns 1 -> 2; every length 1"),
        (
            "u,v,oneway\n1,2,no\n",
            "--columns u,v --unweighted",
            "direction by column oneway (else --directed)",
        ),
        (
            "u,v,cost,rcost\n1,2,4,5\n",
            "--columns u,v --weight cost",
            "backward by column rcost (else --undirected)",
        ),
        (&format!("<graphml><graph>{graphml}"), "--unweighted", "two-way (else --directed)"),
        (&format!("<graphml><graph edgedefault='directed'>{graphml}"), "--unweighted", ""),
        ("<END OF METADATA>\n1 2 7 8 4 ;\n", "", "length in column free_flow_time"),
        ("p sp 2 1\na 1 2 4\n", "", ""),
        ("% sym\n1 2 4\n", "", ""),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 4\n", "", ""),
    ] {
        let (folder, route) = (Folder::with(text), format!("kpaths route in --from 1 --to 2 -k 1 {options}"));
        let line = format!("kpaths: guessed {guesses}; 2 nodes, 1 link\n");
        let screen = Terminal::start(&folder, &format!("{route} --progress never > out")).finish().0;
        assert_eq!(screen, if guesses.is_empty() { "" } else { &line }, "{text}");
        folder.run(&route).is(&folder.read("out"), "", 0);
    }
}
