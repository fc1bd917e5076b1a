//! Writes a file beside its place and then renames it, so that a failure leaves the old one whole.

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

use crate::{Error, Result};

const PREFIX: &str = ".netposter-";
const SUFFIX: &str = ".part";

/// The temporary files that exist now, for removal when a signal ends the run.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every temporary file. No other is made until the returned guard is dropped.
pub fn abandon_all() -> impl Sized {
    let paths = unfinished();
    for path in paths.iter() {
        // The process is ending, so a failure has nobody to tell.
        _ = std::fs::remove_file(path);
    }
    paths
}

/// An output that is not yet in its place.
pub struct Pending {
    /// None for standard output.
    place: Option<PathBuf>,
    name: String,
    file: NamedTempFile,
    _listed: Listed,
}

struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        unfinished().retain(|path| *path != self.0);
    }
}

impl Pending {
    /// Fails now if the place cannot be written. The path `-` is standard output.
    pub fn new(path: &Path) -> Result<Self> {
        let is_stdout = path == Path::new("-");
        let name = if is_stdout { "standard output".into() } else { path.display().to_string() };
        if path.is_dir() && !is_stdout {
            return Err(Error::output("this is a folder").in_file(name).with_hint("name a file in it"));
        }
        // A link stays a link: its target is what gets replaced.
        let place = (!is_stdout).then(|| path.canonicalize().unwrap_or_else(|_| path.into()));
        let beside = place.as_deref().filter(|place| !is_device(place));
        let folder = beside.map_or_else(std::env::temp_dir, |place| folder_of(place).into());
        sweep(&folder);
        let mut paths = unfinished();
        let file = claimed_file(&folder).map_err(|error| {
            let hint = if folder.is_dir() { "choose a writable folder" } else { "create the folder first" };
            Error::output(format!("cannot write to the folder {}: {}", folder.display(), error.kind()))
                .in_file(&name)
                .with_hint(hint)
        })?;
        paths.push(file.path().into());
        Ok(Self { place, name, _listed: Listed(file.path().into()), file })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Writes the content in place of any that it had, and gives its size in bytes.
    pub fn fill(&mut self, write: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>) -> Result<u64> {
        let mut out = BufWriter::with_capacity(1 << 18, self.file.as_file());
        // ext4 sends a truncated file to the disk as it is closed, even one that was empty.
        let emptied = out.stream_position().and_then(|used| match used {
            0 => Ok(()),
            _ => self.file.as_file().set_len(0).and_then(|()| out.rewind()),
        });
        let written = emptied
            .and_then(|()| write(&mut out))
            .and_then(|()| out.flush())
            .and_then(|()| self.file.as_file().metadata());
        written.map(|about| about.len()).map_err(|error| failed(&self.name, &error))
    }

    /// Puts all in their places. Pipes and devices go first, since they can still fail where a rename will not.
    pub fn finish_all(mut files: Vec<Self>) -> Result<()> {
        files.sort_by_key(|file| file.place.as_deref().is_some_and(|place| !is_device(place)));
        files.into_iter().try_for_each(Self::finish)
    }

    pub fn finish(self) -> Result<()> {
        let Self { place, name, mut file, .. } = self;
        let mut copy_to =
            |out: &mut dyn Write| file.rewind().and_then(|()| io::copy(&mut file, out)).and_then(|_| out.flush());
        match place {
            // Whoever closed the pipe has all they want.
            None => copy_to(&mut io::stdout().lock())
                .or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) }),
            Some(place) if is_device(&place) => File::create(place).and_then(|mut device| copy_to(&mut device)),
            Some(place) => {
                // Best effort: some file systems have no permissions to carry over.
                drop(place.metadata().and_then(|old| file.as_file().set_permissions(old.permissions())));
                file.persist(place).map(drop).map_err(|error| error.error)
            }
        }
        .map_err(|error| failed(&name, &error))
    }
}

/// A temporary file, locked for as long as this process has it open.
fn claimed_file(folder: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(PREFIX).suffix(SUFFIX);
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    loop {
        let file = builder.tempfile_in(folder)?;
        // Where there are no locks nothing is swept. Elsewhere, another run may have swept it just before the lock.
        if file.as_file().lock().is_err() || file.path().exists() {
            return Ok(file);
        }
    }
}

/// Makes the folder that an output will be in.
pub fn make_folder(output: &Path) -> Result<()> {
    let folder = folder_of(output);
    std::fs::create_dir_all(folder)
        .map_err(|error| Error::output(format!("cannot create the folder: {error}")).in_file(folder.display()))?;
    sweep(folder);
    Ok(())
}

/// Removes the temporary files of runs that were killed. Those of a live run are locked.
fn sweep(folder: &Path) {
    /// A tool that writes thousands of figures into one folder must not read all of it for each.
    const MAX_ENTRIES: usize = 300;
    for entry in folder.read_dir().into_iter().flatten().flatten().take(MAX_ENTRIES) {
        let is_ours = entry.file_name().to_str().is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX));
        if is_ours
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(file) = File::options().write(true).open(entry.path())
            && file.try_lock().is_ok()
        {
            drop(std::fs::remove_file(entry.path()));
        }
    }
}

/// The folder that a path is in, as something that can be opened.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file's name without its folder, its extension and any `.gz` after that.
pub fn stem_of(path: &Path) -> String {
    let unpacked = if path.extension().is_some_and(|end| end == "gz") { path.with_extension("") } else { path.into() };
    unpacked.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Something that exists but is no plain file, such as a named pipe, and must not be renamed over.
fn is_device(place: &Path) -> bool {
    place.metadata().is_ok_and(|about| !about.is_file())
}

fn failed(name: &str, error: &io::Error) -> Error {
    Error::output(format!("cannot write: {error}"))
        .in_file(name)
        .with_hint("any earlier file of this name is unchanged")
}

/// The path without links or `..`, also of a file that does not exist yet. None if its folder does not either.
pub fn real_path(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok().or_else(|| Some(folder_of(path).canonicalize().ok()?.join(path.file_name()?)))
}

/// Whether two paths lead to one file, or would once it exists.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    real_path(first).is_some_and(|first| Some(first) == real_path(second))
}
