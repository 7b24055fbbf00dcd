//! A private X server with the game on it, followed through `--trace`.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

use tempfile::TempDir;

/// Software rendering takes every core, so windows take turns.
static TURN: Mutex<()> = Mutex::new(());
/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Desktop {
    server: Child,
    display: String,
    pub folder: TempDir,
    game: Option<(Child, Receiver<Frame>)>,
    window: String,
    /// The last frame seen.
    pub frame: Frame,
    _turn: MutexGuard<'static, ()>,
}

/// One line of the trace.
#[derive(Clone, Debug, Default)]
pub struct Frame(String);

impl Frame {
    pub fn all(&self, name: &str) -> impl Iterator<Item = &str> {
        self.0.split('\t').filter_map(move |field| field.strip_prefix(name)?.strip_prefix('='))
    }

    pub fn is(&self, name: &str, value: &str) -> bool {
        self.all(name).any(|found| found == value)
    }

    pub fn number(&self, name: &str) -> f64 {
        self.all(name).next().and_then(|value| value.parse().ok()).unwrap_or(f64::NAN)
    }

    pub fn shows(&self, words: &str) -> bool {
        self.all("text").any(|text| text.contains(words))
    }
}

impl Desktop {
    pub fn new() -> Self {
        let turn = TURN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let mut command = Command::new("Xvfb");
        command
            .args(["-displayfd", "1", "-noreset", "-screen", "0", "1920x1080x24"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut server = command.spawn().expect("Xvfb is needed; scripts/test installs it");
        let number = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let (game, window, frame) = Default::default();
        Self {
            server,
            display: format!(":{number}"),
            folder: TempDir::new().unwrap(),
            game,
            window,
            frame,
            _turn: turn,
        }
    }

    /// Starts the game in the data folder, and waits for its window.
    pub fn launch(&mut self, arguments: &str) -> &mut Self {
        self.kill();
        let mut command = self.command(env!("CARGO_BIN_EXE_upbeat"));
        command.args(arguments.split_whitespace()).args(["--data-dir", ".", "--trace"]);
        // The game finds no file dialog of the system's, but for one that a test has put in its folder.
        command.env("PATH", self.folder.path()).env_remove("DBUS_SESSION_BUS_ADDRESS");
        let mut game = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // Printed from here, what the game says is shown only with a test that fails.
        let said = BufReader::new(game.stderr.take().unwrap()).lines();
        std::thread::spawn(move || said.map_while(Result::ok).for_each(|line| eprintln!("{line}")));
        let (lines, (sender, frames)) = (BufReader::new(game.stdout.take().unwrap()).lines(), channel());
        std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(Frame(line))));
        self.game = Some((game, frames));
        self.frames(10);
        self.window = self.xdotool("search --sync --name ^Upbeat").lines().last().unwrap().to_owned();
        // There is no window manager to do it.
        self.xdotool(&format!("windowfocus --sync {}", self.window));
        self.frames(5)
    }

    /// Waits for the game to end by itself.
    pub fn exit_code(&mut self) -> Option<i32> {
        let (game, frames) = self.game.as_mut().unwrap();
        let deadline = Instant::now() + 5 * PATIENCE;
        while frames.recv_timeout(PATIENCE).is_ok() {
            assert!(Instant::now() < deadline, "the game did not end");
        }
        game.wait().unwrap().code()
    }

    /// Whether the game has drawn some more frames. If it has ended instead, it must have ended well.
    pub fn goes_on(&mut self) -> bool {
        let (game, frames) = self.game.as_mut().unwrap();
        frames.try_iter().count();
        match (0..3).map(|_| frames.recv_timeout(PATIENCE)).collect::<Result<Vec<_>, _>>() {
            Ok(mut drawn) => self.frame = drawn.pop().unwrap(),
            Err(RecvTimeoutError::Timeout) => panic!("the game hangs after {:?}", self.frame),
            Err(RecvTimeoutError::Disconnected) => {
                assert!(game.wait().unwrap().success(), "the game failed after {:?}", self.frame);
                return false;
            }
        }
        true
    }

    pub fn kill(&mut self) {
        if let Some((mut game, _)) = self.game.take() {
            let _ = (game.kill(), game.wait());
        }
    }

    /// Follows the frames until one passes the test. None may have text cut off or overlapping.
    #[track_caller]
    pub fn until(&mut self, mut done: impl FnMut(&Frame) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        loop {
            let next = self.game.as_ref().unwrap().1.recv_timeout(deadline.saturating_duration_since(Instant::now()));
            assert!(
                next.is_ok() && Instant::now() < deadline,
                "it never happened; the last frame was {:?}",
                self.frame
            );
            self.frame = next.unwrap();
            assert_eq!(self.frame.all("fault").next(), None, "{:?}", self.frame);
            if done(&self.frame) {
                return self;
            }
        }
    }

    #[track_caller]
    pub fn reach(&mut self, screen: &str) -> &mut Self {
        self.until(|frame| frame.is("screen", screen)).frames(2)
    }

    /// Waits for some frames that are not yet drawn.
    pub fn frames(&mut self, count: usize) -> &mut Self {
        self.game.as_ref().unwrap().1.try_iter().count();
        (0..count).for_each(|_| _ = self.until(|_| true));
        self
    }

    pub fn press(&mut self, key: &str) -> &mut Self {
        self.xdotool(&format!("keydown {key}"));
        self
    }

    pub fn release(&mut self, key: &str) -> &mut Self {
        self.xdotool(&format!("keyup {key}"));
        self
    }

    pub fn tap(&mut self, key: &str) -> &mut Self {
        self.xdotool(&format!("key {key}"));
        self.frames(4)
    }

    /// Moves down the menu to the row that begins with this label.
    #[track_caller]
    pub fn focus(&mut self, label: &str) -> &mut Self {
        for _ in 0..20 {
            if self.frame.all("focus").any(|focus| focus.starts_with(label)) {
                return self;
            }
            self.tap("Down");
        }
        panic!("no row is {label:?}: {:?}", self.frame);
    }

    #[track_caller]
    pub fn choose(&mut self, label: &str) -> &mut Self {
        self.focus(label).tap("Return")
    }

    /// Moves the mouse to a pixel of the window.
    pub fn point(&mut self, x: f64, y: f64) -> &mut Self {
        self.xdotool(&format!("mousemove --window {} {x:.0} {y:.0}", self.window));
        self.frames(3)
    }

    /// Clicks what the editor's trace gives this name.
    #[track_caller]
    pub fn click(&mut self, name: &str) -> &mut Self {
        self.point_at(name).button(true).button(false)
    }

    #[track_caller]
    pub fn point_at(&mut self, name: &str) -> &mut Self {
        let fields = ["x", "y"].map(|axis| format!("{name}_{axis}"));
        self.until(|frame| frame.number(&fields[0]).is_finite()).frames(3);
        self.point(self.frame.number(&fields[0]), self.frame.number(&fields[1]))
    }

    /// Presses or releases the left button.
    pub fn button(&mut self, down: bool) -> &mut Self {
        self.xdotool(if down { "mousedown 1" } else { "mouseup 1" });
        self.frames(3)
    }

    /// Saves a picture of the window, and checks that something is drawn in it.
    pub fn picture(&mut self, name: &str) -> image::RgbImage {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pictures");
        std::fs::create_dir_all(&folder).unwrap();
        let path: PathBuf = folder.join(format!("{name}.png"));
        self.frames(4);
        assert!(
            self.command("import").args(["-silent", "-window", &self.window]).arg(&path).status().unwrap().success()
        );
        let picture = image::open(path).unwrap().to_rgb8();
        let colours: std::collections::HashSet<_> = picture.pixels().collect();
        assert!(colours.len() >= 5, "{name} is blank");
        picture
    }

    /// With no window manager, nothing holds the window to its least size.
    pub fn resize(&mut self, width: u32, height: u32) -> &mut Self {
        self.xdotool(&format!("windowsize {} {width} {height}", self.window));
        self.frames(6)
    }

    pub fn xdotool(&self, words: &str) -> String {
        let output = self
            .command("xdotool")
            .args(words.split(' '))
            .output()
            .expect("xdotool is needed; scripts/test installs it");
        String::from_utf8(output.stdout).unwrap()
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY").current_dir(&self.folder);
        command
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        self.kill();
        let _ = (self.server.kill(), self.server.wait());
    }
}
