//! The Windows implementation. The Unix modules of the same names document what each function is for.

pub(crate) mod streams {
    use std::fs::File;
    use std::io::IsTerminal;
    use std::os::windows::io::AsRawHandle;
    use std::ptr::null_mut;
    use std::time::{Duration, Instant};

    use windows_sys::Win32::System::Pipes::PeekNamedPipe;

    /// Windows cannot wait on an anonymous pipe, so this polls it.
    pub fn is_ready(file: &File, timeout: Duration) -> bool {
        if file.is_terminal() {
            return !timeout.is_zero();
        }
        let began = Instant::now();
        loop {
            let mut waiting = 0;
            // SAFETY: the handle is open, and `waiting` is the only place written to.
            let is_open_pipe = unsafe {
                PeekNamedPipe(file.as_raw_handle(), null_mut(), 0, null_mut(), &mut waiting, null_mut())
            } != 0;
            let waited = began.elapsed();
            match waited {
                _ if !is_open_pipe || waiting > 0 => return true,
                _ if waited >= timeout => return false,
                // A small pipe refills far sooner than the shortest sleep ends.
                _ if waited < Duration::from_micros(500) => std::thread::yield_now(),
                _ => std::thread::sleep(Duration::from_millis(1)),
            }
        }
    }

    pub fn widen_pipe(_: &File) {}

    pub fn address_space() -> Option<u64> {
        None
    }
}

#[cfg(feature = "cli")]
pub(crate) mod files {
    use std::fs::{File, Permissions, TryLockError};
    use std::io::{self, IsTerminal, Write};
    use std::os::windows::io::{AsHandle, AsRawHandle};
    use std::path::Path;

    use windows_sys::Win32::Foundation::ERROR_LOCK_VIOLATION;
    use windows_sys::Win32::Storage::FileSystem::{FILE_TYPE_DISK, GetFileType, LockFile};

    /// The high 32 bits of the offset of the one byte that is locked. No file is that long.
    const FAR_BEYOND_THE_END: u32 = 1 << 30;

    pub fn unbuffered(stream: impl AsHandle) -> io::Result<File> {
        stream.as_handle().try_clone_to_owned().map(File::from)
    }

    pub fn size(file: &File) -> Option<u64> {
        // SAFETY: the handle is open. Its metadata alone would call a pipe a file.
        let is_on_disk = unsafe { GetFileType(file.as_raw_handle()) } == FILE_TYPE_DISK;
        file.metadata().ok().filter(|about| is_on_disk && about.is_file()).map(|about| about.len())
    }

    pub fn open_stream(path: &Path) -> Option<io::Result<File>> {
        let name = path.to_str()?.to_ascii_uppercase().replace('/', r"\");
        let is_device = match name.strip_prefix(r"\\.\").map(|device| device.split_once('\\')) {
            // What lies below any other device, as in `\\.\C:\out.txt`, is a file.
            Some(Some((device, _))) => ["PIPE", "MAILSLOT"].contains(&device),
            Some(None) => true,
            None => ["NUL", "CON", "CONOUT$"].contains(&&*name),
        };
        is_device.then(|| File::options().write(true).open(path))
    }

    /// Windows keeps other programs from reading locked bytes, so this locks a byte far past the end.
    pub fn try_lock(file: &File) -> Result<(), TryLockError> {
        // SAFETY: the handle is open, and the rest are numbers.
        if unsafe { LockFile(file.as_raw_handle(), 0, FAR_BEYOND_THE_END, 1, 0) } != 0 {
            return Ok(());
        }
        let error = io::Error::last_os_error();
        let is_held = error.raw_os_error() == Some(ERROR_LOCK_VIOLATION as i32);
        Err(if is_held { TryLockError::WouldBlock } else { TryLockError::Error(error) })
    }

    pub fn whole_write_limit(_: &File) -> Option<usize> {
        None
    }

    /// A console needs UTF-16, so output to one goes through the standard library's stream, which
    /// converts it.
    pub fn write(mut file: &File, bytes: &[u8]) -> io::Result<usize> {
        let mut console = io::stdout();
        if file.is_terminal() && console.is_terminal() {
            return console.write_all(bytes).and_then(|()| console.flush()).map(|()| bytes.len());
        }
        file.write(bytes)
    }

    #[allow(clippy::permissions_set_readonly_false, reason = "on Windows it only clears an attribute")]
    pub fn writable(permissions: &Permissions) -> Permissions {
        let mut permissions = permissions.clone();
        permissions.set_readonly(false);
        permissions
    }
}

/// Windows does not let a mapped file be truncated, so there is nothing to guard against.
#[cfg(feature = "cli")]
pub(crate) mod pages {
    use std::ops::Range;

    use memmap2::Mmap;
    use windows_sys::Win32::System::Memory::VirtualUnlock;

    pub struct Guard;

    impl Guard {
        pub fn new(_: &Mmap) -> Option<Self> {
            Some(Self)
        }

        pub fn lost_pages(&self) -> bool {
            false
        }
    }

    pub fn release(map: &Mmap, range: Range<usize>) {
        let pages = &map[range];
        // SAFETY: on pages that are not locked, this only takes them out of the working set.
        unsafe { VirtualUnlock(pages.as_ptr().cast(), pages.len()) };
    }
}

#[cfg(feature = "cli")]
pub(crate) mod signals {
    use std::io::Write;
    use std::time::Duration;

    use windows_sys::Win32::Foundation::STATUS_CONTROL_C_EXIT;
    use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;

    use crate::system::termination;

    pub fn install() {
        // SAFETY: the handler is a plain function, which Windows runs on a thread of its own.
        unsafe { SetConsoleCtrlHandler(Some(on_event), 1) };
    }

    extern "system" fn on_event(_: u32) -> i32 {
        match termination::claim(1) {
            None => return 1,
            Some(true) => std::thread::sleep(Duration::from_secs(termination::GRACE_SECONDS.into())),
            Some(false) => {}
        }
        die(1)
    }

    pub fn die(_: i32) -> ! {
        if termination::bar_is_shown() {
            // An older console would print an escape sequence as text. The `console` crate knows which
            // kind this is.
            _ = console::Term::stderr().clear_line();
        }
        _ = std::io::stderr().write_all(termination::exit_message().as_bytes());
        std::process::exit(STATUS_CONTROL_C_EXIT)
    }
}
