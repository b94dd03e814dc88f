//! What the stages of a job leave behind.

/// One finished file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct File {
    /// A plain name, which never holds a user's text.
    pub name: String,
    /// What to do with it, such as "cut 2 from 3 mm sheet".
    pub purpose: String,
    pub bytes: Vec<u8>,
}

/// The files of a job so far. Nothing is written until every stage has succeeded.
#[derive(Debug, Clone, Default)]
pub struct Files {
    pub files: Vec<File>,
    pub warnings: Vec<String>,
}

impl Files {
    pub fn add(&mut self, name: impl Into<String>, purpose: impl Into<String>, bytes: Vec<u8>) {
        self.files.push(File { name: name.into(), purpose: purpose.into(), bytes });
    }

    /// Stages that share a cause warn of it once.
    pub fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}
