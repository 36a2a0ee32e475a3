"""A small client of the Language Server Protocol, for the tests and the benchmark."""

import json
import subprocess
from typing import Any

Json = Any


def frame(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def encode(method: str, params: Json = None, **more: Json) -> bytes:
    message = {"jsonrpc": "2.0", "method": method, "params": params, **more}
    return frame(json.dumps(message).encode())


class Client:
    def __init__(self, command: list[str]) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.process.stdin is not None and self.process.stdout is not None
        self.input = self.process.stdin
        self.output = self.process.stdout
        self.unread: list[Json] = []
        self.last_id = 0

    def write(self, data: bytes) -> None:
        self.input.write(data)
        self.input.flush()

    def notify(self, method: str, params: Json = None) -> None:
        self.write(encode(method, params))

    def read(self) -> Json:
        header = self.output.readline()
        if not header.startswith(b"Content-Length: ") or self.output.readline() != b"\r\n":
            raise EOFError(f"the server wrote {header!r}")
        return json.loads(self.output.read(int(header.split()[1])))

    def response(self, identifier: Json) -> Json:
        """The response with this id. Other messages are kept for later."""
        index = 0
        while True:
            if index == len(self.unread):
                self.unread.append(self.read())
            if "method" not in self.unread[index] and self.unread[index]["id"] == identifier:
                return self.unread.pop(index)
            index += 1

    def call(self, method: str, params: Json = None) -> Json:
        self.last_id += 1
        self.write(encode(method, params, id=self.last_id))
        return self.response(self.last_id)

    def diagnostics(self, uri: str) -> Json:
        """The next that are published for a document."""
        index = 0
        while True:
            if index == len(self.unread):
                self.unread.append(self.read())
            message = self.unread[index]
            is_published = message.get("method") == "textDocument/publishDiagnostics"
            if is_published and message["params"]["uri"] == uri:
                return self.unread.pop(index)["params"]["diagnostics"]
            index += 1

    def open(self, uri: str, text: str) -> Json:
        document = {"uri": uri, "languageId": "fandc", "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})
        return self.diagnostics(uri)

    def change(self, uri: str, *changes: Json) -> Json:
        document = {"uri": uri, "version": 2}
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})
        return self.diagnostics(uri)

    def finish(self) -> int:
        """Closes the server's input, and returns its exit status."""
        self.input.close()
        self.output.read()
        self.output.close()
        return self.process.wait()
