//! `upbeat-lab`, run as a user runs it.

mod campaign;
mod corpus;
mod designed;
mod field;
mod hostile;
mod levels;
#[cfg(unix)]
mod manual;
mod misreading;
mod moves;
mod people;
mod research;

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

/// An empty folder to work in.
struct Lab(TempDir);

struct Run {
    status: i32,
    out: String,
    errors: String,
}

impl Lab {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn run(&self, line: &str) -> Run {
        let output =
            Command::new(env!("CARGO_BIN_EXE_upbeat-lab")).current_dir(&self.0).args(line.split(' ')).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().unwrap(), out: text(output.stdout), errors: text(output.stderr) }
    }

    /// Runs a command that must succeed, with `--json`.
    #[track_caller]
    fn json(&self, line: &str) -> Vec<Value> {
        let run = self.run(&format!("{line} --json"));
        assert_eq!(run.status, 0, "{}{}", run.out, run.errors);
        run.lines()
    }

    /// Runs a command that must end with this status and say these words.
    #[track_caller]
    fn refuses(&self, line: &str, status: i32, words: &str) {
        let run = self.run(line);
        assert!(run.status == status && run.errors.contains(words), "{line}: status {}, {}", run.status, run.errors);
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), contents).unwrap();
    }
}

impl Run {
    fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
