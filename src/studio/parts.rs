//! The routes that build a design: a report to look at, and the files to keep.

use std::io::{Cursor, Write};
use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use serde_json::{Value, json};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::refusal::Refusal;
use super::request::{self, Asked};
use super::{Lanes, command};
use crate::job::{self, Build, Files, JobError, Stages};

/// A browser is slow to show more sheets than this, or more of their text.
const SHOWN_SHEETS: usize = 48;
const SHOWN_BYTES: usize = 4 << 20;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MakeQuery {}

pub async fn make(
    State(lanes): State<Arc<Lanes>>,
    asked: Asked<MakeQuery>,
) -> Result<Json<Value>, Refusal> {
    let work = move |_| {
        let settings = request::settings(&asked.body)?;
        let (job, design) = request::job_with_design(settings.clone())?;
        let build = job.build(&design, Stages::All)?;
        let files = &build.files;
        let record = named(files, "job.toml").unwrap_or_default();
        let purposes = files.files.iter().map(|file| &file.purpose);
        let own = json!({
            "name": job.folder_name(&design),
            "purposes": Vec::from_iter(purposes),
            "sheets": sheets(&build),
            "bill": named(files, "bom.html").map(String::from_utf8_lossy),
            "command": command::with_design(&settings, record)?,
            "solving_command": command::solving(&settings),
        });
        Ok(job::json::merged([job::json::build(&build), own]))
    };
    lanes.builds.run(None, work).await.map(Json)
}

/// Each sheet to cut, with its SVG file while those are few and small.
fn sheets(build: &Build) -> Vec<Value> {
    let mut shown_bytes = 0;
    let sheets = build.laser.iter().flat_map(|laser| &laser.sheets).enumerate();
    let describe = sheets.map(|(place, sheet)| {
        let svg = named(&build.files, &sheet.name.replace(".dxf", ".svg")).filter(|svg| {
            shown_bytes += svg.len();
            place < SHOWN_SHEETS && shown_bytes <= SHOWN_BYTES
        });
        json!({
            "name": sheet.name,
            "copies": sheet.copies,
            "width": sheet.extent.width,
            "height": sheet.extent.height,
            "svg": svg.map(String::from_utf8_lossy),
        })
    });
    describe.collect()
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DownloadQuery {
    /// One of the job's own files, which are all in memory. Without it, a zip of them all.
    file: Option<String>,
}

pub async fn download(
    State(lanes): State<Arc<Lanes>>,
    Asked { query, body }: Asked<DownloadQuery>,
) -> Result<Response, Refusal> {
    let work = move |_| {
        let (job, design) = request::job_with_design(request::settings(&body)?)?;
        let files = job.build(&design, Stages::All)?.files;
        let Some(name) = query.file else {
            let zip = zipped(&files).expect("memory can be written to");
            return Ok((job.folder_name(&design) + ".zip", "application/zip", zip));
        };
        let Some(bytes) = named(&files, &name) else {
            return Err(JobError::bad_input(
                "this job has no such file: /api/make lists its files",
            ));
        };
        Ok((name, "application/octet-stream", bytes.to_vec()))
    };
    let (name, kind, bytes) = lanes.builds.run(None, work).await?;
    let disposition = format!("attachment; filename=\"{name}\"");
    Ok(([(CONTENT_TYPE, kind.into()), (CONTENT_DISPOSITION, disposition)], bytes).into_response())
}

fn named<'a>(files: &'a Files, name: &str) -> Option<&'a [u8]> {
    files.files.iter().find(|file| file.name == name).map(|file| &file.bytes[..])
}

fn zipped(files: &Files) -> zip::result::ZipResult<Vec<u8>> {
    // These options carry a fixed date, and not the clock's.
    let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for file in &files.files {
        // Meshes are large, and packing them harder would keep the user waiting.
        zip.start_file(file.name.as_str(), options.compression_level(Some(2)))?;
        zip.write_all(&file.bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}
