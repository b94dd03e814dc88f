//! The presets and the named beds that are compiled in.

use std::path::PathBuf;

use super::JobError;
use super::settings::{Group, Settings, Value};

/// Each preset's name and TOML. Every preset lies on top of the first.
pub const PRESETS: [(&str, &str); 2] = [
    ("brio", include_str!("../../templates/presets/brio.toml")),
    ("art", include_str!("../../templates/presets/art.toml")),
];

/// The first layer of settings.
#[derive(Debug, Clone)]
pub enum Preset {
    /// One of [`PRESETS`].
    Named { name: &'static str, toml: &'static str },
    /// The user's own, not yet read.
    File(PathBuf),
    /// The user's own.
    Own(Box<Settings>),
}

impl Preset {
    /// The user's own preset, from the bytes of its file.
    pub fn own(toml: &[u8]) -> Result<Preset, JobError> {
        let settings = Settings::from_toml(toml)?;
        if let Some(key) =
            settings.given(Group::Problem).chain(settings.given(Group::Record)).next()
        {
            let reason = format!(
                "a preset holds only build settings, and {} is not one: give this file to --config",
                key.name
            );
            return Err(JobError::bad_input(reason));
        }
        if !matches!(settings.preset, Preset::Named { .. }) {
            return Err(JobError::bad_input("a preset can start only from a built-in preset"));
        }
        Ok(Preset::Own(Box::new(settings)))
    }

    pub(super) fn is_brio(&self) -> bool {
        matches!(self, Preset::Named { name: "brio", .. })
    }

    /// The preset, on top of those that it starts from.
    pub(super) fn settings(&self) -> Settings {
        let built_in = |toml: &str| {
            Settings::from_toml(toml.as_bytes()).expect("a built-in preset is well spelled")
        };
        match self {
            Preset::Named { toml, .. } => built_in(PRESETS[0].1).overlaid(&built_in(toml)),
            Preset::Own(own) => own.preset.settings().overlaid(own),
            Preset::File(_) => unreachable!("a job refuses a file that is unread"),
        }
    }
}

impl Value for Preset {
    fn read(text: &str) -> Result<Self, String> {
        match PRESETS.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim())) {
            Some((name, toml)) => Ok(Preset::Named { name, toml }),
            None if text.contains(['.', '/', '\\']) => Ok(Preset::File(text.into())),
            None => Err(format!(
                "no preset is called {text:?}: write {}, or a file such as {text}.toml",
                PRESETS.map(|(name, _)| name).join(", ")
            )),
        }
    }

    fn write(&self) -> String {
        match self {
            Preset::Named { name, .. } => name.to_string(),
            Preset::File(path) => path.write(),
            Preset::Own(_) => "your own".into(),
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Machine {
    Laser,
    Printer,
}

/// Each bed's name and its size as `WIDTHxHEIGHT`, in the order of the names.
pub fn beds(machine: Machine) -> Vec<(String, String)> {
    type Beds = std::collections::BTreeMap<String, String>;
    let toml = match machine {
        Machine::Laser => include_str!("../../templates/beds/laser.toml"),
        Machine::Printer => include_str!("../../templates/beds/printer.toml"),
    };
    toml::from_str::<Beds>(toml).expect("the beds are well spelled").into_iter().collect()
}
