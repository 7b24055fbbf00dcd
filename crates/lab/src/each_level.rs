//! Going through the levels that a command is given: files, each of which may hold several, folders of files, and links.

use std::path::Path;

use upbeat_files::FileError;
use upbeat_import::{LevelFile, Reading};
use upbeat_levels::{Link, LinkError};
use upbeat_platformer::Conventions;

use crate::inputs::{Options, Source};
use crate::report::{Failure, Report};

/// What results and errors call a level that came as a link.
const LINK_NAME: &str = "link";

impl Report {
    /// Does the work for each level in turn, and passes on what had to be assumed. One bad level does not stop the rest.
    pub fn each_level(
        &self,
        paths: &[impl AsRef<Path>],
        mut work: impl FnMut(&Source, Reading) -> Result<(), Failure>,
    ) {
        let Options { tiles, start, goal, .. } = self.inputs();
        let conventions = Conventions { legend: tiles.clone().unwrap_or_default(), start: *start, goal: *goal };
        for path in paths.iter().map(AsRef::as_ref) {
            let is_a_link = |text: &&str| Link::found_in(text).is_some() || Link::has_lost_its_start(text);
            if let Some(text) = path.to_str().filter(is_a_link).filter(|_| !path.exists()) {
                let source = Source::whole(Path::new(LINK_NAME));
                let no_start = || Err(LinkError::NoStart.to_string());
                match if Link::has_lost_its_start(text) {
                    no_start()
                } else {
                    LevelFile::parse(text, None, &conventions)
                } {
                    Ok(file) => self.each_level_of(&source, &file, &mut work),
                    Err(cause) => self.fail_in(&source, FileError::new(&source.path, cause).into()),
                }
                continue;
            }
            let sources = Source::all_at(path).map_err(|error| self.fail_in(&Source::whole(path), error.into()));
            for source in sources.unwrap_or_default() {
                match LevelFile::open(&source.path, &conventions) {
                    Ok(file) => self.each_level_of(&source, &file, &mut work),
                    Err(error) => self.fail_in(&source, error.into()),
                }
            }
        }
    }

    fn each_level_of(
        &self,
        whole: &Source,
        file: &LevelFile,
        work: &mut impl FnMut(&Source, Reading) -> Result<(), Failure>,
    ) {
        let indices = self.inputs().level.map_or(0..file.count(), |number| number.get() - 1..number.get());
        let mut said = Vec::new();
        for index in indices.clone() {
            let number = (file.count() > 1).then_some(index + 1);
            let mut source = Source { number, is_one_of_many: indices.len() > 1, ..whole.clone() };
            let done =
                file.read(index).map_err(|cause| FileError::new(&whole.path, cause).into()).and_then(|reading| {
                    if let Some(kind) = reading.other_kind.filter(|_| !self.inputs().side_on) {
                        let advice = "add --side-on to read it as a platformer level all the same";
                        return Err(Failure::BadInput(format!("{}: {kind}; {advice}", source.name())));
                    }
                    // What holds for every level of a file is said once.
                    reading
                        .notes
                        .iter()
                        .filter(|note| !said.contains(*note))
                        .for_each(|note| self.note_on(&source, note));
                    said.clone_from(&reading.notes);
                    source.notes.clone_from(&reading.notes);
                    work(&source, reading)
                });
            done.unwrap_or_else(|failure| self.fail_in(&source, failure));
        }
    }
}
