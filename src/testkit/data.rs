//! Public benchmark files and their published answers.

use std::path::{Path, PathBuf};

/// A folder of public benchmark files, under `OPTISCOPE_DATA` or `../shared/data`. Says so if it is absent.
pub fn data_folder(name: &str) -> Option<PathBuf> {
    let beside = crate::repository().join("../shared/data");
    let folder = std::env::var_os("OPTISCOPE_DATA").map_or(beside, PathBuf::from).join(name);
    if !folder.is_dir() {
        // Written past the test harness, which hides the output of passing tests.
        let notice = format!("SKIPPED: the benchmark files in {} are absent\n", folder.display());
        std::io::Write::write_all(&mut std::io::stderr(), notice.as_bytes()).unwrap();
        return None;
    }
    Some(folder)
}

pub fn read(path: &Path) -> String {
    text::decode(&std::fs::read(path).unwrap()).unwrap()
}

/// A row of a benchmark folder's `answers.tsv`.
pub struct Answer {
    pub file: String,
    pub instance: String,
    pub status: String,
    pub value: Option<f64>,
    pub measure: String,
}

pub fn answers(folder: &Path) -> Vec<Answer> {
    let row = |line: &str| {
        let cells: Vec<&str> = line.split('\t').collect();
        let [file, instance, status, measure] = [0, 1, 2, 5].map(|column| cells[column].to_owned());
        Answer { file, instance, status, value: cells[3].parse().ok(), measure }
    };
    read(&folder.join("answers.tsv")).lines().skip(1).map(row).collect()
}
