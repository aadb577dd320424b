//! As much of a language client as the measurement needs.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use anyhow::{Context, Result};
use serde_json::{Value, json};

pub fn write(output: &mut impl Write, message: &Value) -> Result<()> {
    let body = serde_json::to_string(message)?;
    output.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
    Ok(output.flush()?)
}

pub fn read(input: &mut impl BufRead) -> Result<Option<Value>> {
    let mut header = String::new();
    input.read_line(&mut header)?;
    let Some(length) = header.trim().strip_prefix("Content-Length: ") else {
        return Ok(None);
    };
    let mut body = vec![0; "\r\n".len() + length.parse::<usize>()?];
    input.read_exact(&mut body)?;
    Ok(Some(serde_json::from_slice(&body)?))
}

pub struct Connection {
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    /// The version of the document that the last diagnostics were for.
    checked: Value,
}

impl Connection {
    pub fn start(program: &Path) -> Result<Self> {
        let mut child = Command::new(program)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let (input, output) = child
            .stdin
            .take()
            .zip(child.stdout.take())
            .context("no pipes")?;
        Ok(Self {
            child,
            input,
            output: BufReader::new(output),
            checked: Value::Null,
        })
    }

    pub fn notify(&mut self, method: &str, params: Value) -> Result<()> {
        write(
            &mut self.input,
            &json!({ "method": method, "params": params }),
        )
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value> {
        write(
            &mut self.input,
            &json!({ "id": 1, "method": method, "params": params }),
        )?;
        loop {
            if let Some(result) = self.next()?.get_mut("result") {
                return Ok(result.take());
            }
        }
    }

    pub fn wait_for_diagnostics(&mut self, version: usize) -> Result<()> {
        while self.checked != version {
            self.next()?;
        }
        Ok(())
    }

    fn next(&mut self) -> Result<Value> {
        let message = read(&mut self.output)?.context("the server has ended")?;
        anyhow::ensure!(message.get("error").is_none(), "the server says {message}");
        if let Some(version) = message["params"].get("version") {
            self.checked = version.clone();
        }
        Ok(message)
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        _ = self.notify("exit", Value::Null);
        _ = self.child.wait();
    }
}
