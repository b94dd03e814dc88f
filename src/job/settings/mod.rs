//! Settings in layers: a preset, then a config file, then flags, each overriding the one before.
//!
//! Nothing here touches the file system. A setting may name a file; [`Settings::read_files`] is
//! the one step that opens those, and a [`Job`](super::Job) refuses any that is still unread.

mod keys;
mod quantity;
mod text;
mod value;

pub use keys::{Group, KEYS, Key, Settings};
pub use value::{Auto, Bends, Source, Value};

use super::JobError;
use crate::grid::Design;

impl Key {
    /// The key of this name, or an error that suggests the one that was meant.
    fn named(name: &str) -> Result<&'static Key, JobError> {
        let tidy = name.trim_start_matches('-').to_lowercase().replace('_', "-");
        let tidy = tidy.replace("color", "colour");
        if let Some(key) = KEYS.iter().find(|key| key.name == tidy) {
            return Ok(key);
        }
        let likeness = |key: &Key| {
            let is_part = tidy.len() > 2 && (key.name.contains(&tidy) || tidy.contains(key.name));
            strsim::normalized_damerau_levenshtein(key.name, &tidy) + f64::from(is_part) / 2.0
        };
        // No key is long, and comparing with a long word is slow.
        let candidates = KEYS.iter().filter(|_| tidy.len() < 100);
        let nearest = candidates.max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        let way_out = match nearest.filter(|key| likeness(key) >= 0.5) {
            Some(key) => format!("did you mean {:?}?", key.name),
            None => "the keys are the flags in `tileloop make --help`".into(),
        };
        Err(JobError::bad_input(format!("there is no setting {name:?}: {way_out}")))
    }
}

impl Settings {
    /// Sets one setting from the text that its flag would take.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), JobError> {
        let key = Key::named(name)?;
        (key.read)(self, text).map_err(|reason| JobError::bad_setting(key.name, reason))?;
        self.given.insert(key.name);
        Ok(())
    }

    /// The value as [`set`](Settings::set) would take it.
    pub fn text(&self, key: &Key) -> String {
        (key.write)(self)
    }

    pub fn gives(&self, name: &str) -> bool {
        self.given.contains(name)
    }

    /// The keys of a group that this layer sets.
    pub fn given(&self, group: Group) -> impl Iterator<Item = &'static Key> {
        KEYS.iter().filter(move |key| key.group == group && self.gives(key.name))
    }

    /// The keys of a group whose value is not the default.
    pub fn changed(&self, group: Group) -> impl Iterator<Item = &'static Key> {
        KEYS.iter().filter(move |key| key.group == group && self.text(key) != key.default)
    }

    /// These settings with a later layer on top.
    ///
    /// Where two settings answer one question, as a pattern and a mask do, the later layer's answer
    /// also takes back the other setting.
    pub fn overlaid(mut self, later: &Settings) -> Settings {
        if later.pattern.is_some() {
            (self.size, self.mask, self.picture) = (Auto(None), None, None);
        }
        if later.mask.is_some() || later.picture.is_some() {
            (self.pattern, self.mask, self.picture) = (None, None, later.picture.clone());
        }
        if later.labyrinth {
            (self.start, self.end) = (None, None);
        }
        if later.bends.is_goal() {
            self.near_symmetry.clear();
        }
        if !later.near_symmetry.is_empty() && self.bends.is_goal() {
            self.bends = Bends::Any;
        }
        for key in KEYS.iter().filter(|key| later.gives(key.name)) {
            (key.copy)(&mut self, later);
        }
        self.given.extend(&later.given);
        self
    }

    /// The build settings, with a design in place of the problem.
    pub fn with_design(&self, design: Design) -> Settings {
        let mut settings = self.build_only();
        settings.design = Some(Source::Inline(design));
        settings.given.insert("design");
        settings
    }

    /// The build settings alone, for a job that needs no design.
    pub fn build_only(&self) -> Settings {
        // The list of files stays, as the sign that the settings came from a whole record.
        let mut build = Settings { written: self.written.clone(), ..Settings::default() };
        for key in self.given(Group::Build) {
            (key.copy)(&mut build, self);
            build.given.insert(key.name);
        }
        build
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn layer(toml: &str) -> Settings {
        Settings::from_toml(toml.as_bytes()).unwrap()
    }

    #[test]
    fn defaults_are_spelled_as_they_are_written() {
        for key in KEYS {
            assert_eq!(Settings::default().text(key), key.default, "{}", key.name);
        }
    }

    #[test]
    fn a_later_layer_overrides_only_what_it_sets() {
        let merged = layer("kerf = 0.3\nball = 10").overlaid(&layer("kerf = 0.15"));
        assert_eq!((merged.kerf, merged.ball), (0.15, Some(10.0)));
    }

    #[test]
    fn a_later_goal_replaces_an_earlier_one_but_not_a_requirement() {
        let near = layer("near-symmetry = 'h'");
        assert_eq!(layer("bends = 'max'").overlaid(&near).bends, Bends::Any);
        assert_eq!(layer("bends = 8").overlaid(&near).bends, Bends::Within(8, 8));
        assert!(near.overlaid(&layer("bends = 'min'")).near_symmetry.is_empty());
    }

    #[test]
    fn an_unknown_key_suggests_the_right_one() {
        let slips = [("kref", "kerf"), ("radius", "corner-radius"), ("ball_diameter", "ball")];
        for (slip, meant) in slips {
            let reason = Settings::default().set(slip, "1").unwrap_err().reason;
            assert!(reason.ends_with(&format!("did you mean {meant:?}?")), "{reason}");
        }
        assert!(Settings::default().set("zzz", "1").unwrap_err().reason.contains("--help"));
    }
}
