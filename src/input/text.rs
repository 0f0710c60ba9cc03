//! A window that slides over an input's text, whether that is a slice or a stream.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::rc::Rc;
use std::time::Duration;

use super::encoding::{self, Transcoder};
use super::gzip::{self, Damaged, Gunzip};
use super::raw::{Origin, Raw, Status};
use crate::advice::Message;
use crate::error::{Error, Result};
use crate::system::streams::widen_pipe;

/// The timeout of a caller that has nothing else to do.
pub(crate) const FOREVER: Duration = Duration::MAX;
/// The most bytes that one `fill` adds.
const STEP: usize = 256 << 10;
const CTRL_Z: u8 = 0x1a;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fill {
    /// The window has grown, or the input has ended.
    Changed,
    Stalled,
}

enum Source<'a> {
    Slice(&'a [u8]),
    Stream { reader: Box<Transcoder<Gunzip<'a>>>, buffer: Vec<u8> },
}

pub(crate) struct Text<'a> {
    source: Source<'a>,
    /// The window is `start..visible`. A Ctrl-Z that may end the input is held back in
    /// `visible..filled`.
    start: usize,
    visible: usize,
    filled: usize,
    /// The number of bytes of text read so far, including those that have been dropped.
    total: u64,
    ended: bool,
    status: Rc<Status>,
    watcher: Option<Box<dyn FnMut(u64)>>,
}

impl<'a> Text<'a> {
    /// Reads from memory. Plain text is not copied.
    pub fn from_slice(bytes: &'a [u8]) -> Self {
        if bytes.first() == Some(&gzip::FIRST_BYTE) || encoding::utf16(bytes).is_some() {
            Self::stream(Origin::Memory(bytes))
        } else {
            Self::from_plain(bytes)
        }
    }

    /// Reads bytes that are known to need neither decompression nor transcoding.
    pub fn from_plain(bytes: &'a [u8]) -> Self {
        Self::new(Source::Slice(bytes), Rc::default())
    }

    /// The whole text, if it is in memory already.
    pub fn whole(&self) -> Option<&'a [u8]> {
        if let Source::Slice(bytes) = self.source { Some(bytes) } else { None }
    }

    /// Returns a function that warns of bytes left unread after a gzip stream. It can be called after
    /// this text has been dropped.
    pub fn trailer(&self) -> impl Fn() -> Option<Message> + use<> {
        let status = self.status.clone();
        let warning = "bytes after the end of the gzip stream are ignored";
        move || status.has_trailer.get().then(|| Message::new(warning))
    }

    pub fn from_file(file: File) -> Self {
        widen_pipe(&file);
        Self::stream(Origin::File(file))
    }

    pub fn from_reader(reader: impl Read + 'a) -> Self {
        Self::stream(Origin::Reader { reader: Box::new(reader), drained: false })
    }

    fn stream(origin: Origin<'a>) -> Self {
        let status = Rc::<Status>::default();
        let unpacked = Gunzip::new(Raw { origin, status: status.clone() });
        let reader = Box::new(Transcoder::new(unpacked, status.clone()));
        Self::new(Source::Stream { reader, buffer: Vec::new() }, status)
    }

    fn new(source: Source<'a>, status: Rc<Status>) -> Self {
        Self { source, start: 0, visible: 0, filled: 0, total: 0, ended: false, status, watcher: None }
    }

    fn held(&self) -> &[u8] {
        match &self.source {
            Source::Slice(bytes) => bytes,
            Source::Stream { buffer, .. } => buffer,
        }
    }

    /// The text that has been read and not yet consumed.
    #[inline]
    pub fn window(&self) -> &[u8] {
        &self.held()[self.start..self.visible]
    }

    /// Whether the window reaches the end of the input.
    pub fn has_ended(&self) -> bool {
        self.ended
    }

    /// Whether the text so far still has to be verified by a gzip checksum.
    pub fn is_unverified(&self) -> bool {
        self.status.unverified.get()
    }

    /// Whether a final Ctrl-Z was kept out of the window.
    #[cfg(feature = "cli")]
    pub fn ends_in_ctrl_z(&self) -> bool {
        self.ended && self.visible < self.filled
    }

    /// Reads the text in the encoding with this label, if one is given. Call this before reading
    /// anything.
    pub fn in_encoding(self, label: Option<&str>) -> Result<Self> {
        let Some(label) = label else { return Ok(self) };
        let text =
            if let Source::Slice(bytes) = self.source { Self::stream(Origin::Memory(bytes)) } else { self };
        text.status.encoding.set(Some(encoding::named(label)?));
        Ok(text)
    }

    /// Calls `watcher` with the raw position whenever more is read.
    #[cfg(feature = "cli")]
    pub fn watched(self, watcher: impl FnMut(u64) + 'static) -> Self {
        Self { watcher: Some(Box::new(watcher)), ..self }
    }

    /// Whether the text is known to have been stored in another encoding.
    pub fn was_transcoded(&self) -> bool {
        self.status.encoding.get().is_some()
    }

    /// Reads until the window has `bytes` bytes or the input ends, and returns at most that many.
    pub fn start(&mut self, bytes: usize) -> Result<&[u8]> {
        while self.window().len() < bytes && !self.ended {
            self.fill(FOREVER)?;
        }
        Ok(&self.window()[..self.window().len().min(bytes)])
    }

    /// The position in the input as it is stored. For a slice that is the start of the window, and for a
    /// stream it is all that has been read.
    pub fn raw_position(&self) -> u64 {
        match self.source {
            Source::Slice(_) => self.start as u64,
            Source::Stream { .. } => self.status.raw_bytes.get(),
        }
    }

    /// An estimate of how many stored bytes lie before the window.
    #[cfg(feature = "cli")]
    pub fn raw_bytes_passed(&self) -> u64 {
        let Source::Stream { .. } = self.source else { return self.raw_position() };
        let passed = self.total - self.window().len() as u64;
        (u128::from(self.raw_position()) * u128::from(passed) / u128::from(self.total.max(1))) as u64
    }

    /// Extends the window, waiting up to about `timeout` for input.
    pub fn fill(&mut self, timeout: Duration) -> Result<Fill> {
        let count = match &mut self.source {
            Source::Slice(bytes) => STEP.min(bytes.len() - self.filled),
            Source::Stream { reader, buffer } => {
                if self.start > 0 {
                    buffer.copy_within(self.start..self.filled, 0);
                    (self.visible, self.filled) = (self.visible - self.start, self.filled - self.start);
                    self.start = 0;
                }
                // A short input should not pay for a long buffer.
                let end = self.filled + (4 * buffer.len()).clamp(4096, STEP);
                if let Some(more) = end.checked_sub(buffer.len()) {
                    buffer.try_reserve(more).map_err(|_| Error::out_of_memory())?;
                    buffer.resize(end, 0);
                }
                self.status.timeout.set(timeout);
                match read_some(reader, &mut buffer[self.filled..end])? {
                    Some(count) => count,
                    None => return Ok(Fill::Stalled),
                }
            }
        };
        self.watcher.iter_mut().for_each(|watcher| watcher(self.status.raw_bytes.get()));
        self.filled += count;
        self.total += count as u64;
        self.ended = count == 0;
        let read = &self.held()[..self.filled];
        self.visible = match &read[self.visible..] {
            [.., CTRL_Z] => self.filled - 1,
            [.., CTRL_Z, b'\r' | b'\n'] => self.filled - 2,
            [.., CTRL_Z, b'\r', b'\n'] => self.filled - 3,
            _ => self.filled,
        };
        Ok(Fill::Changed)
    }

    /// Drops the first `count` bytes of the window.
    pub fn skip(&mut self, count: usize) {
        self.start += count;
    }

    /// Removes the first `count` bytes of the window, and hands them over.
    pub fn take(&mut self, count: usize) -> Cow<'a, [u8]> {
        let (start, end) = (self.start, self.start + count);
        self.start = end;
        match &mut self.source {
            Source::Slice(bytes) => Cow::Borrowed(&bytes[start..end]),
            // A huge dataset takes over the buffer, so that it is not held twice.
            Source::Stream { buffer, .. } if start == 0 && count > 16 * STEP => {
                let rest = buffer.split_off(end);
                (self.start, self.visible, self.filled) = (0, self.visible - end, self.filled - end);
                Cow::Owned(std::mem::replace(buffer, rest))
            }
            Source::Stream { buffer, .. } => Cow::Owned(buffer[start..end].to_vec()),
        }
    }
}

/// Lets a parser pull its own bytes. Each I/O error from here wraps an [`Error`].
impl Read for Text<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.start(1).map_err(io::Error::other)?;
        let count = self.window().read(buffer)?;
        self.skip(count);
        Ok(count)
    }
}

/// Returns the number of bytes read, or `None` if the input has stalled.
fn read_some(reader: &mut impl Read, buffer: &mut [u8]) -> Result<Option<usize>> {
    loop {
        return match reader.read(buffer) {
            Ok(count) => Ok(Some(count)),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => Ok(None),
            Err(error) if error.get_ref().is_some_and(|cause| cause.is::<Damaged>()) => {
                Err(Error::input(error))
            }
            Err(error) => Err(error.downcast().unwrap_or_else(|error| Error::io("cannot read", error))),
        };
    }
}
