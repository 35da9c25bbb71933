//! Chromium, driven through its debugging pipe with real pointer and key events.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use serde_json::{Value, json};

use crate::scratch::Scratch;

pub(crate) type Point = [f64; 2];

const FLAGS: [&str; 8] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-pipe",
];

pub(crate) struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    tab: Option<Value>,
    last_id: u64,
    is_phone: bool,
}

impl Browser {
    /// Downloads go to `in/student-01`.
    pub(crate) fn desktop(scratch: &Scratch) -> Self {
        Self::start(scratch, 1100, false)
    }

    /// Its presses are touches.
    pub(crate) fn phone(scratch: &Scratch) -> Self {
        Self::start(scratch, 390, true)
    }

    fn start(scratch: &Scratch, width: u32, is_phone: bool) -> Self {
        let mut command = Command::new("sh");
        // The pipe is descriptors 3 and 4.
        command.args(["-c", r#"exec chromium "$@" 3<&0 4>&1 >/dev/null 2>&1"#, "sh"]).args(FLAGS);
        command.arg(format!("--user-data-dir={}", scratch.path("profile").display()));
        // Chromium refuses to start as root with its sandbox on.
        if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
            command.arg("--no-sandbox");
        }
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self { process, replies, tab: None, last_id: 0, is_phone };
        let downloads = json!({"behavior": "allow", "downloadPath": scratch.path("in/student-01")});
        browser.call("Browser.setDownloadBehavior", downloads);
        let mut target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        target["flatten"] = true.into();
        browser.tab = Some(browser.call("Target.attachToTarget", target)["sessionId"].take());
        browser.call("Runtime.enable", json!({}));
        let screen =
            json!({"width": width, "height": 1200, "deviceScaleFactor": 1, "mobile": is_phone});
        browser.call("Emulation.setDeviceMetricsOverride", screen);
        browser.call("Emulation.setTouchEmulationEnabled", json!({"enabled": is_phone}));
        browser
    }

    /// Fails on any error in the page's script.
    fn call(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let mut message = json!({"id": self.last_id, "method": method, "params": params});
        if let Some(tab) = &self.tab {
            message["sessionId"] = tab.clone();
        }
        write!(self.process.stdin.as_ref().unwrap(), "{message}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "chromium has stopped");
            let mut reply: Value = serde_json::from_slice(&bytes).unwrap();
            assert_ne!(reply["method"], "Runtime.exceptionThrown", "{reply}");
            if reply["id"] == self.last_id {
                assert!(reply["error"].is_null(), "{method}: {reply}");
                return reply["result"].take();
            }
        }
    }

    /// Loads it afresh, even if it is open.
    pub(crate) fn open(&mut self, url: &str) {
        for url in ["about:blank", url] {
            self.call("Page.navigate", json!({"url": url}));
            let href = json!(url);
            self.wait_for(&format!("location.href == {href} && document.readyState == 'complete'"));
        }
    }

    pub(crate) fn open_file(&mut self, path: &Path, fragment: &str) {
        self.open(&format!("file://{}{fragment}", path.display()));
    }

    pub(crate) fn value(&mut self, expression: &str) -> Value {
        let request = json!({"expression": expression, "returnByValue": true});
        self.call("Runtime.evaluate", request)["result"]["value"].take()
    }

    #[track_caller]
    pub(crate) fn wait_for(&mut self, condition: &str) {
        assert!(eventually(|| self.value(condition) == true), "never: {condition}");
    }

    pub(crate) fn text(&mut self, selector: &str) -> String {
        let text = self.value(&format!("document.querySelector({}).innerText", json!(selector)));
        text.as_str().unwrap().into()
    }

    /// What a screen reader says of each match.
    pub(crate) fn labels(&mut self, selector: &str) -> String {
        let all = format!("[...document.querySelectorAll({})]", json!(selector));
        self.value(&format!("{all}.map(it => it.ariaLabel).join('; ')")).as_str().unwrap().into()
    }

    /// The place at these shares of an element's width and height.
    #[track_caller]
    pub(crate) fn place(&mut self, selector: &str, [x, y]: Point) -> Point {
        let found = format!("document.querySelector({}).getBoundingClientRect()", json!(selector));
        let place = format!("(it => [it.x + {x} * it.width, it.y + {y} * it.height])({found})");
        serde_json::from_value(self.value(&place)).expect(selector)
    }

    /// Presses at the first point, moves through the others, and lets go.
    pub(crate) fn press(&mut self, path: &[Point]) {
        let moves = path[1..].iter().map(|at| ("touchMove", "mouseMoved", at));
        let first = [("touchStart", "mousePressed", &path[0])];
        let last = [("touchEnd", "mouseReleased", &path[path.len() - 1])];
        for (touch, mouse, [x, y]) in first.into_iter().chain(moves).chain(last) {
            if self.is_phone {
                let points =
                    if touch == "touchEnd" { json!([]) } else { json!([{"x": x, "y": y}]) };
                self.call(
                    "Input.dispatchTouchEvent",
                    json!({"type": touch, "touchPoints": points}),
                );
            } else {
                let event =
                    json!({"type": mouse, "x": x, "y": y, "button": "left", "clickCount": 1});
                self.call("Input.dispatchMouseEvent", event);
            }
        }
    }

    #[track_caller]
    pub(crate) fn click(&mut self, selector: &str) {
        let at = self.place(selector, [0.5, 0.5]);
        self.press(&[at]);
    }

    /// Characters and names of keys, parted by spaces. `^z` is Ctrl+Z.
    pub(crate) fn keys(&mut self, keys: &str) {
        for key in keys.split(' ') {
            let (key, modifiers) = key
                .strip_prefix('^')
                .filter(|key| !key.is_empty())
                .map_or((key, 0), |key| (key, 2));
            let (code, text) = match key {
                "Tab" => (9, ""),
                "Enter" => (13, "\r"),
                "Space" => (32, " "),
                _ if key.chars().count() > 1 || modifiers != 0 => (0, ""),
                _ => (0, key),
            };
            let key = if text == " " { text } else { key };
            for (kind, text) in [("keyDown", text), ("keyUp", "")] {
                let mut event = json!({"type": kind, "key": key, "text": text});
                event["modifiers"] = modifiers.into();
                event["windowsVirtualKeyCode"] = code.into();
                self.call("Input.dispatchKeyEvent", event);
            }
        }
    }

    /// Does what printing does to the open page.
    pub(crate) fn show_as_printed(&mut self) {
        self.value("dispatchEvent(new Event('beforeprint'))");
        self.call("Emulation.setEmulatedMedia", json!({"media": "print"}));
    }

    pub(crate) fn choose_file(&mut self, path: &Path) {
        let input = self.call("Runtime.evaluate", json!({"expression": "file"}));
        let chosen = json!({"files": [path], "objectId": input["result"]["objectId"]});
        self.call("DOM.setFileInputFiles", chosen);
    }
}

impl Drop for Browser {
    /// Chromium ends when its pipe is closed, which waiting does.
    fn drop(&mut self) {
        drop(self.process.wait());
    }
}

/// The bound only ends a test that would hang.
pub(crate) fn eventually(mut holds: impl FnMut() -> bool) -> bool {
    (0..3000).any(|_| holds() || (sleep(Duration::from_millis(20)), false).1)
}
