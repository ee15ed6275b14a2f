//! Takes over the terminal, and gives it back however the program ends.

use std::io::{self, Stdout, stdout};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

pub struct Screen {
    pub terminal: Terminal<CrosstermBackend<Stdout>>,
}

fn restore() {
    // The terminal may be gone, and then there is nothing to restore.
    let _ = disable_raw_mode();
    let _ = execute!(stdout(), DisableBracketedPaste, DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
}

impl Screen {
    pub fn open() -> io::Result<Screen> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            // A panic in a background thread must not leave the screen drawing on the restored terminal.
            std::process::exit(101);
        }));
        #[cfg(unix)]
        restore_on_signals()?;
        let screen = Screen { terminal: Terminal::new(CrosstermBackend::new(stdout()))? };
        enable_raw_mode()?;
        execute!(stdout(), EnterAlternateScreen, EnableMouseCapture, EnableBracketedPaste)?;
        Ok(screen)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore();
    }
}

#[cfg(unix)]
fn restore_on_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    std::thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            restore();
            std::process::exit(128 + signal);
        }
    });
    Ok(())
}

#[cfg(all(test, unix))]
mod tests {
    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    /// The test starts itself again in a pseudo-terminal, and there it panics with the screen open.
    #[test]
    fn a_panic_restores_the_terminal_and_leaves_its_message() {
        if std::env::var_os("TEF_TEST_PANIC").is_some() {
            let _screen = super::Screen::open().unwrap();
            std::thread::spawn(|| panic!("on purpose")).join().unwrap();
        }
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let settings = pair.master.get_termios().unwrap();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_restores"]);
        command.env("TEF_TEST_PANIC", "1");
        command.env("RUST_BACKTRACE", "0");
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut emulator = vt100::Parser::default();
        std::io::copy(&mut pair.master.try_clone_reader().unwrap(), &mut emulator).unwrap();
        assert_eq!(child.wait().unwrap().exit_code(), 101);
        assert!(!emulator.screen().alternate_screen() && emulator.screen().contents().contains("on purpose"));
        assert_eq!(pair.master.get_termios().unwrap(), settings);
    }
}
