use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use clap::Args;
use ltls_syntax::apply_edits;
use tempfile::NamedTempFile;

use crate::cli::console::{Console, Report, Status};
use crate::cli::excerpt::{Excerpts, renderer_for};
use crate::cli::files::{File, Files};

/// Format files in place, or standard input to standard output
#[derive(Args)]
pub(in crate::cli) struct Fmt {
    /// Change nothing; list the files that are not formatted, and fail if there are any
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    files: Files,
}

impl Fmt {
    pub(in crate::cli) fn run(&self, console: &Console) {
        self.files.run(console, |file| {
            let mut report = self.format(&file);
            // The formatter leaves broken formulas alone, and that should not go unsaid.
            let (name, renderer) = (file.source.name(), renderer_for(&io::stderr()));
            let excerpts = Excerpts::new(&name, file.specification.text(), 0);
            let of_items = file.specification.items().flat_map(|item| item.errors());
            for error in file.specification.errors_between_items().into_iter().chain(of_items) {
                report.stderr += &excerpts.render(&renderer, (&error).into());
                report.status = report.status.max(Status::Faulty);
            }
            report
        });
    }

    fn format(&self, File { source, encoding, specification }: &File<'_>) -> Report {
        let formatted = apply_edits(specification.text(), &specification.format());
        match source.path() {
            None if !self.check => Report::result(formatted),
            _ if formatted == specification.text() => Report::default(),
            Some(path) if !self.check => match replace(path, &encoding.encode(&formatted)) {
                Ok(()) => Report::default(),
                Err(error) => {
                    let message = format_args!("cannot write {}: {error}", path.display());
                    Report::complaint(Status::Unusable, message)
                }
            },
            _ => Report { status: Status::Faulty, ..Report::result(source.name() + "\n") },
        }
    }
}

/// Whatever happens, the file is either the old one or the new one. Links to it stay links.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path)?;
    let metadata = fs::metadata(&path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if metadata.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
    }
    let mut new = NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    new.write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away; anyone else becomes its owner, as with any editor.
        let _ = fchown(new.as_file(), Some(metadata.uid()), Some(metadata.gid()));
    }
    new.as_file().set_permissions(metadata.permissions())?;
    new.as_file().sync_all()?;
    new.persist(path)?;
    Ok(())
}
