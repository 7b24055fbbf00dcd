//! Names for the files that the player keeps.

use std::path::{Path, PathBuf};

use super::Store;

/// Characters of a title that go into a file's name.
const LONGEST: usize = 40;

/// A file's name without its ending. A title is anybody's text, and must not choose the folder, or on Windows a device.
pub fn stem_for(title: &str) -> String {
    let plain = |letter: char| if letter.is_alphanumeric() || " -".contains(letter) { letter } else { '_' };
    let stem: String = title.chars().take(LONGEST).map(plain).collect();
    match stem.trim() {
        "" => "level".to_owned(),
        stem if is_a_device(stem) => format!("{stem} level"),
        stem => stem.to_owned(),
    }
}

/// Whether a file's name, on any system, stands for a file in the folder that it is joined to.
pub fn is_a_plain_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim();
    !stem.is_empty()
        && !is_a_device(stem)
        && !name.contains(|letter: char| letter.is_control() || "/\\:".contains(letter))
}

fn is_a_device(stem: &str) -> bool {
    let stem = stem.to_ascii_uppercase();
    let has_one_digit =
        |port: &str| stem.strip_prefix(port).is_some_and(|rest| rest.parse::<char>().is_ok_and(char::is_numeric));
    ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str()) || has_one_digit("COM") || has_one_digit("LPT")
}

impl Store {
    /// Where in a folder to keep something with this title and ending, and whether it is there already. `is_same` says
    /// so of a file's text. A name that something else has gets a number.
    pub fn place_for(
        &self,
        folder: &Path,
        title: &str,
        ending: &str,
        is_same: impl Fn(&str) -> bool,
    ) -> (PathBuf, bool) {
        let stem = stem_for(title);
        for number in 1.. {
            let name = if number == 1 { format!("{stem}.{ending}") } else { format!("{stem} ({number}).{ending}") };
            let path = folder.join(name);
            if !self.storage.exists(&path) {
                return (path, false);
            } else if self.storage.read(&path).is_ok_and(|text| is_same(&text)) {
                return (path, true);
            }
        }
        unreachable!("a folder does not hold every number")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_names_no_folder_and_no_device() {
        let stems = ["../up", "C:\\x", " ", "nul", "Com1", "Comet"].map(stem_for);
        assert_eq!(stems, ["___up", "C__x", "level", "nul level", "Com1 level", "Comet"]);
    }
}
