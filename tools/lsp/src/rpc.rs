//! JSON-RPC messages, and their framing on a stream.
//!
//! Messages stay raw JSON, so that what this crate does not know passes through it unharmed.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{Sender, channel};
use std::thread::{self, JoinHandle};

use serde_json::{Value, json};

pub(crate) const PARSE_ERROR: i32 = -32700;
pub(crate) const INVALID_REQUEST: i32 = -32600;
pub(crate) const METHOD_NOT_FOUND: i32 = -32601;
pub(crate) const INVALID_PARAMS: i32 = -32602;
pub(crate) const INTERNAL_ERROR: i32 = -32603;
pub(crate) const NOT_INITIALIZED: i32 = -32002;
pub(crate) const REQUEST_FAILED: i32 = -32803;

/// A result, or an error object.
pub(crate) type Outcome = Result<Value, Value>;

pub(crate) enum Message {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    Response {
        id: Value,
        outcome: Outcome,
    },
    /// Not JSON-RPC. It is answered with this error.
    Malformed {
        id: Value,
        error: Value,
    },
}

pub(crate) fn error(code: i32, message: impl Into<String>) -> Value {
    json!({ "code": code, "message": message.into() })
}

/// Takes a field out of `object`. Indexing would panic on what is no object.
pub(crate) fn take(object: &mut Value, key: &str) -> Value {
    object.get_mut(key).map(Value::take).unwrap_or_default()
}

/// The items of an array, and nothing for any other value.
pub(crate) fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

pub(crate) fn into_items(list: Value) -> Vec<Value> {
    match list {
        Value::Array(items) => items,
        _ => Vec::new(),
    }
}

/// The next message, or `None` at the end of the stream.
pub(crate) fn read(input: &mut impl BufRead) -> Option<Message> {
    const HEADER: &str = "content-length:";
    let mut length: Option<u64> = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a wrong length, the rest of a body stands before the next header on its line.
        if let Some((_, value)) = line.rsplit_once(HEADER) {
            length = value.trim().parse::<u32>().ok().map(u64::from);
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(parse(&body));
        }
    }
}

fn parse(body: &[u8]) -> Message {
    let parsed = serde_json::from_slice(body).or_else(|_| {
        serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body)))
    });
    let mut message: Value = match parsed {
        Ok(message) => message,
        Err(cause) => {
            return Message::Malformed {
                id: Value::Null,
                error: error(PARSE_ERROR, format!("the message is not JSON: {cause}")),
            };
        }
    };
    let (id, params) = (take(&mut message, "id"), take(&mut message, "params"));
    match take(&mut message, "method") {
        Value::String(method) if id.is_null() => Message::Notification { method, params },
        Value::String(method) => Message::Request { id, method, params },
        _ if message.get("error").is_some_and(|error| !error.is_null()) => Message::Response {
            id,
            outcome: Err(take(&mut message, "error")),
        },
        _ if message.get("result").is_some() => Message::Response {
            id,
            outcome: Ok(take(&mut message, "result")),
        },
        _ => Message::Malformed {
            id,
            error: error(INVALID_REQUEST, "the message has no method and no result"),
        },
    }
}

/// An editor's text can hold half of a surrogate pair. To drop that change would put the copy of
/// the text here out of step for good.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), json);
    while let Some(at) = rest.find('\\') {
        let escape = &rest[at..];
        let (length, is_lone) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => (12, false),
            (Some(0xd800..=0xdfff), _) => (6, true),
            _ => (escape.ceil_char_boundary(2), false),
        };
        mended += &rest[..at];
        mended += if is_lone {
            "\\ufffd"
        } else {
            &escape[..length]
        };
        rest = &escape[length..];
    }
    mended + rest
}

/// The sending end of a connection. A thread writes, so a peer that does not read blocks nothing.
pub(crate) struct Peer(Sender<Value>);

impl Peer {
    /// The thread ends once the peer is dropped and all is written.
    pub fn new(mut output: impl Write + Send + 'static) -> (Self, JoinHandle<io::Result<()>>) {
        let (sender, messages) = channel::<Value>();
        let writer = thread::spawn(move || {
            for message in messages {
                let body = serde_json::to_vec(&message)?;
                let header = format!("Content-Length: {}\r\n\r\n", body.len());
                output.write_all(&[header.as_bytes(), &body].concat())?;
                output.flush()?;
            }
            Ok(())
        });
        (Self(sender), writer)
    }

    pub fn request(&self, id: Value, method: &str, params: Value) {
        self.send(json!({ "id": id, "method": method }), "params", params);
    }

    pub fn notify(&self, method: &str, params: Value) {
        self.send(json!({ "method": method }), "params", params);
    }

    pub fn respond(&self, id: Value, outcome: Outcome) {
        match outcome {
            Ok(result) => self.send(json!({ "id": id }), "result", result),
            Err(error) => self.send(json!({ "id": id }), "error", error),
        }
    }

    fn send(&self, mut message: Value, key: &str, content: Value) {
        message["jsonrpc"] = "2.0".into();
        if key != "params" || !content.is_null() {
            message[key] = content;
        }
        // If the peer has gone, its reader says so.
        _ = self.0.send(message);
    }
}
