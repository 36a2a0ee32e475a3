"""Tests of `fandc --lsp`. In a program, § marks the place that a request is about."""

import os
import re
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from client import Client, encode, frame

MODERN = {"textDocument": {
    "hover": {"contentFormat": ["markdown", "plaintext"]},
    "publishDiagnostics": {"relatedInformation": True, "tagSupport": {"valueSet": [1, 2]}},
    "completion": {"completionItemKind": {"valueSet": list(range(1, 26))}},
    "documentSymbol": {"symbolKind": {"valueSet": list(range(1, 27))}},
    "rename": {"prepareSupport": True},
    "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}},
                   "isPreferredSupport": True},
}}


def width(text, encoding="utf-16"):
    return len(text) if encoding == "utf-32" else (
        len(text.encode()) if encoding == "utf-8" else len(text.encode("utf-16-le")) // 2)


def position(before, encoding="utf-16"):
    lines = re.split(r"\r\n|\r|\n", before)
    return {"line": len(lines) - 1, "character": width(lines[-1], encoding)}


def offset(text, place):
    return max(i for i in range(len(text) + 1) if position(text[:i]) == place)


def at(line, start, end):
    return {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}


def edited(text, edits):
    spans = [(offset(text, e["range"]["start"]), offset(text, e["range"]["end"]), e["newText"])
             for e in edits]
    for start, end, new in sorted(spans, reverse=True):
        text = text[:start] + new + text[end:]
    return text


class Session(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="a b é%#")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.main = self.uri("main.fa")
        self.client = None
        self.start()

    def tearDown(self):
        if self.client is not None:
            self.assertIsNone(self.client.call("shutdown")["result"])
            self.client.notify("exit")
            self.assertEqual(self.client.finish(), 0)
            self.client = None

    def start(self, *flags, basis=MODERN, **capabilities):
        self.tearDown()
        self.client = Client([os.environ["FANDC"], "--lsp", *flags])
        params = {"rootUri": self.folder.as_uri(), "capabilities": {**basis, **capabilities}}
        offered = self.client.call("initialize", params)["result"]["capabilities"]
        self.client.notify("initialized", {})
        return offered

    def uri(self, name):
        return (self.folder / name).as_uri()

    def save(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_bytes(text.encode())

    def call(self, method, marked, **more):
        self.text = marked.replace("§", "")
        self.client.open(self.main, self.text)
        place = position(marked.split("§")[0])
        params = {"textDocument": {"uri": self.main}, "position": place,
                  "range": {"start": place, "end": place}, **more}
        return self.client.call("textDocument/" + method, params)

    def ask(self, method, marked, **more):
        response = self.call(method, marked, **more)
        self.assertNotIn("error", response, marked)
        return response["result"]

    def hover(self, marked):
        result = self.ask("hover", marked)
        return result and re.sub(r"```(fandc\n)?|\n(?=```)", "", result["contents"]["value"])

    def places(self, locations):
        return [(location["uri"].rsplit("/", 1)[1], *location["range"]["start"].values())
                for location in locations]

    def codes(self, diagnostics):
        return [diagnostic.get("code") for diagnostic in diagnostics]


class Protocol(Session):
    def error(self, identifier):
        return self.client.response(identifier)["error"]["code"]

    def test_life_cycle(self):
        client = Client([os.environ["FANDC"], "--lsp"])
        self.assertEqual(client.call("shutdown")["error"]["code"], -32002)
        self.assertIn("capabilities", client.call("initialize", {})["result"])
        self.assertEqual(client.call("initialize", {})["error"]["code"], -32600)
        self.assertEqual(client.call("$/unknown")["error"]["code"], -32601)
        self.assertEqual(client.call("shutdown"), {"jsonrpc": "2.0", "id": 5, "result": None})
        self.assertEqual(client.call("textDocument/hover")["error"]["code"], -32600)
        client.notify("exit")
        self.assertEqual(client.process.wait(), 0)
        client.finish()

    def test_leaving_without_shutdown_fails(self):
        for last in encode("exit"), b"Content-Length: 9\r\n\r\n{":
            client = Client([os.environ["FANDC"], "--lsp"])
            client.write(encode("initialize", {}, id=1) + last)
            self.assertEqual(client.finish(), 1)

    def test_the_server_ends_with_its_editor(self):
        with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as editor:
            try:
                os.close(os.pidfd_open(editor.pid))
            except (AttributeError, OSError):
                self.skipTest("the system cannot watch a process")
            client = Client([os.environ["FANDC"], "--lsp"])
            client.call("initialize", {"processId": editor.pid})
            self.assertEqual(client.open(self.main, "1"), [])
        self.assertEqual(client.process.wait(60), 1)
        client.finish()

    def test_an_editor_that_cannot_be_seen_is_served(self):
        for number in None, 0, -1, 2 ** 31 - 1, 2 ** 40, "1":
            client = Client([os.environ["FANDC"], "--lsp"])
            client.call("initialize", {"processId": number})
            self.assertEqual(client.open(self.main, "1"), [])
            client.finish()

    def test_malformed_messages_are_answered(self):
        for data, code in [
            (frame(b"{oops"), -32700), (frame(b""), -32700), (frame(b'"\xff"'), -32700),
            (frame(b"[" * 5000), -32700), (b"Content-Type: x\r\n\r\n", -32700),
            (b"Content-Length: -1\r\n\r\n", -32700),
            (b"Content-Length: 99999999999999999999\r\n\r\n", -32700),
            (b'Content-Length: 2\r\n\r\n{"longer": 1}', -32700),
            (frame(b"[]"), -32600), (frame(b"1"), -32600), (frame(b'{"method": 1}'), -32600),
            (frame(b'{"method": "shutdown", "id": {}}'), -32600),
        ]:
            self.client.write(data)
            self.assertEqual(self.error(None), code, data)
            self.assertEqual(self.hover("§1"), "Int")

    def test_malformed_parameters(self):
        self.client.open(self.main, "1")
        document = {"uri": self.main}
        for params in None, [], {"textDocument": 1}, {"textDocument": {"uri": 1}}:
            for method in "didOpen", "didChange", "didClose":
                self.client.notify("textDocument/" + method, params)
            response = self.client.call("textDocument/hover", params)
            self.assertEqual(response["error"]["code"], -32602)
        self.assertEqual(self.client.change(self.main, 1, {"range": 1, "text": "x"}, {}), [])
        params = {"textDocument": document, "position": {"line": -1, "character": 0}}
        self.assertEqual(self.client.call("textDocument/hover", params)["error"]["code"], -32602)
        params = {"textDocument": {"uri": self.uri("none.fa")}, "position": position("")}
        self.assertIsNone(self.client.call("textDocument/hover", params)["result"])

    def test_a_message_may_come_in_pieces(self):
        for byte in b"content-type: x\r\n" + encode("unknown", id="é"):
            self.client.write(bytes([byte]))
        self.assertEqual(self.error("é"), -32601)

    def hover_request(self, identifier):
        params = {"textDocument": {"uri": self.main}, "position": position("")}
        return encode("textDocument/hover", params, id=identifier)

    def test_a_waiting_request_is_cancelled(self):
        self.client.open(self.main, "1")
        self.client.write(self.hover_request("a") + self.hover_request("b")
                          + encode("$/cancelRequest", {"id": "b"})
                          + encode("$/cancelRequest", {"id": "never"}))
        self.assertEqual(self.error("b"), -32800)
        self.assertIn("result", self.client.response("a"))

    def stopped_worker(self, message):
        """Sends a message, and stops the process that works on it before that can end."""
        server = self.client.process.pid
        children = Path(f"/proc/{server}/task/{server}/children")
        if not children.exists():
            self.skipTest("the system does not list a process's children")
        self.client.write(message)
        while not (found := children.read_text().split()):
            pass
        os.kill(int(found[0]), signal.SIGSTOP)
        return int(found[0])

    def test_a_busy_worker_is_cancelled_superseded_and_survived(self):
        long = "let x = (1 ,, 'c' ,, {a = [1, 2, 3]}).a;\n" * 40000
        self.save("main.fa", long)
        self.stopped_worker(self.hover_request("a"))
        self.client.notify("$/cancelRequest", {"id": "a"})
        self.assertEqual(self.error("a"), -32800)
        os.kill(self.stopped_worker(self.hover_request("b")), signal.SIGKILL)
        self.assertEqual(self.error("b"), -32603)
        opening = encode("textDocument/didOpen", {"textDocument": {"uri": self.main, "text": long}})
        os.kill(self.stopped_worker(opening), signal.SIGKILL)
        self.assertIn("a fault in fandc", self.client.diagnostics(self.main)[0]["message"])
        self.stopped_worker(opening)
        self.assertEqual(self.codes(self.client.change(self.main, {"text": "y"})), ["unbound"])

    def test_a_slow_worker_holds_up_neither_an_edit_nor_the_end(self):
        long = "let x = (1 ,, 'c' ,, {a = [1, 2, 3]}).a;\n" * 40000
        self.save("main.fa", long)
        other = self.uri("other.fa")
        self.client.open(other, "1")
        self.stopped_worker(self.hover_request("a"))
        self.assertEqual(self.codes(self.client.change(other, {"text": "y"})), ["unbound"])
        self.assertEqual(self.error("a"), -32801)
        self.stopped_worker(self.hover_request("b"))
        self.assertIsNone(self.client.call("shutdown")["result"])
        self.assertEqual(self.client.finish(), 0)
        self.client = None


class Capabilities(Session):
    def test_a_modern_editor(self):
        offered = self.start()
        self.assertEqual(offered["renameProvider"], {"prepareProvider": True})
        self.assertEqual(offered["codeActionProvider"], {"codeActionKinds": ["quickfix"]})
        self.assertEqual(self.ask("hover", "§1")["contents"]["kind"], "markdown")
        self.assertEqual(self.ask("completion", "let f[A] (a : §")[0]["kind"], 25)
        self.assertEqual(self.ask("documentSymbol", "data T = A")[1]["kind"], 22)

    def test_an_editor_that_claims_nothing(self):
        offered = self.start("-Wall", basis={})
        self.assertIs(offered["renameProvider"], True)
        self.assertFalse({"codeActionProvider", "executeCommandProvider"} & set(offered))
        self.assertEqual(self.ask("codeAction", "let total = 1; §totl", context={}), [])
        self.assertEqual(self.ask("hover", "§1")["contents"], {"kind": "plaintext", "value": "Int"})
        self.save("sub/deep.fa", "")
        for marked in "let f[A] (a : §", 'import "§"':
            self.assertLessEqual(max(item["kind"] for item in self.ask("completion", marked)), 18)
        self.assertEqual(self.ask("documentSymbol", "data T = A")[1]["kind"], 9)
        [found] = self.client.open(self.main, "(let idle = 2; 1)")
        self.assertEqual(set(found), {"range", "severity", "code", "source", "message"})
        [found] = self.client.open(self.main, "1 ,, 2")
        self.assertIn("\nmain.fa:1:6: this has type Int\n", found["message"])

    def test_no_fix_is_preferred_unless_the_editor_knows_of_that(self):
        self.start(textDocument={"codeAction": {"codeActionLiteralSupport": {}}})
        [action] = self.ask("codeAction", "let total = 1; §totl", context={})
        self.assertEqual(set(action), {"title", "kind", "diagnostics", "edit"})

    def test_a_fix_as_a_command(self):
        offered = self.start(basis={}, workspace={"applyEdit": True})
        [command] = self.ask("codeAction", "let total = 1; §totl", context={})
        self.assertEqual(set(command), {"title", "command", "arguments"})
        self.assertIs(offered["codeActionProvider"], True)
        self.assertEqual(offered["executeCommandProvider"], {"commands": [command["command"]]})
        self.assertIsNone(self.client.call("workspace/executeCommand", command)["result"])
        request = self.client.unread.pop()
        self.assertEqual(request["method"], "workspace/applyEdit")
        self.assertEqual(edited(self.text, request["params"]["edit"]["changes"][self.main]),
                         "let total = 1; total")
        for wrong in None, {**command, "command": "other"}, {**command, "arguments": [1]}:
            response = self.client.call("workspace/executeCommand", wrong)
            self.assertEqual(response["error"]["code"], -32602)


class Headers(Session):
    def test_errors_are_those_of_check(self):
        self.save("own.h", "#ifdef WANTED\nint own(int);\n#endif\n")
        own = 'import "own.h"; extern "own" own : Int -> Int; 1'
        for text, message, place in [
            (own, "no imported header declares `own`", 16),
            ('import "none.h"; 1', 'cannot find the C header "none.h"', 7),
            ('import "stdlib.h"; extern "abs" f : String -> Int; 1', "`abs` takes `int` here", 36),
        ]:
            [found] = self.client.open(self.main, text)
            self.assertIn(message, found["message"])
            self.assertEqual(found["range"]["start"], {"line": 0, "character": place})
        self.start("-DWANTED")
        self.assertEqual(self.client.open(self.main, own), [])

    def test_an_error_in_an_import_follows_the_header(self):
        self.save("far/own.h", "")
        self.save("lib.fa", 'import "own.h"; extern "own" own : Int -> Int')
        self.start("-I", str(self.folder / "far"))
        [found] = self.client.open(self.main, 'import "lib"; own 1')
        self.assertIn("lib.fa has an error on line 1: no imported header", found["message"])
        self.save("far/own.h", "int own(int);")
        self.client.notify("workspace/didChangeWatchedFiles", {"changes": []})
        self.assertEqual(self.client.diagnostics(self.main), [])

    def test_an_edit_stops_the_c_compiler_and_leaves_no_file(self):
        self.save("cc", '#!/bin/sh\necho "$$ $TMPDIR" > "$0.new"; mv "$0.new" "$0.log"\n'
                        "exec sleep 100\n")
        (self.folder / "cc").chmod(0o700)
        client = Client(["env", f"CC='{self.folder}/cc'", os.environ["FANDC"], "--lsp"])
        client.call("initialize", {})
        client.notify("textDocument/didOpen",
                      {"textDocument": {"uri": self.main, "text": 'import "math.h"'}})
        for _ in range(6000):
            if (self.folder / "cc.log").exists():
                break
            time.sleep(0.01)
        compiler, scratch = (self.folder / "cc.log").read_text().strip().split(" ", 1)
        self.assertEqual(client.change(self.main, {"text": "1"}), [])
        self.assertRaises(ProcessLookupError, os.kill, int(compiler), 0)
        self.assertFalse(os.path.exists(scratch))
        client.finish()


class Diagnostics(Session):
    def test_notes_and_labels(self):
        [found] = self.client.open(self.main, "let a = 1;\nlet b = a ,, 2")
        self.assertEqual((found["code"], found["severity"], found["range"]),
                         ("not-disjoint", 1, at(1, 10, 12)))
        self.assertIn("\nnote: both could be used at the type Int", found["message"])
        self.assertEqual([(label["location"], label["message"])
                          for label in found["relatedInformation"]],
                         [({"uri": self.main, "range": at(1, 8, 9)}, "this has type Int"),
                          ({"uri": self.main, "range": at(1, 13, 14)}, "this has type Int")])
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": self.main}})
        self.assertEqual(self.client.diagnostics(self.main), [])

    def test_options_apply(self):
        self.save("far/lib.fa", "let one = 1")
        self.start("-Wall", "-I", str(self.folder / "far"))
        [found] = self.client.open(self.main, 'import "lib"; (let idle = 2; one)')
        self.assertEqual((found["code"], found["severity"], found["tags"]), ("unused", 2, [1]))

    def test_columns_in_each_encoding(self):
        before = '\ufeff{- 😀é漢 -} "😀" ++ '
        for encoding in "utf-16", "utf-8", "utf-32":
            offered = self.start(general={"positionEncodings": ["other", encoding]})
            self.assertEqual(offered["positionEncoding"], encoding)
            start = width(before, encoding)
            [found] = self.client.open(self.main, before + "nope")
            self.assertEqual(found["range"], at(0, start, start + 4))
            change = {"range": at(0, start, start + 4), "text": '"a" ++ chr'}
            self.assertEqual(self.codes(self.client.change(self.main, change)), ["mismatch"])
            params = {"textDocument": {"uri": self.main}, "position": at(0, start + 7, 0)["start"]}
            found = self.client.call("textDocument/hover", params)["result"]
            self.assertEqual(found["range"], at(0, start + 7, start + 10))

    def test_changes_with_any_line_ends(self):
        for end in "\n", "\r\n", "\r":
            [found] = self.client.open(self.main, f"let a = 1;{end}{end}a + b{end}")
            self.assertEqual(found["range"], at(2, 4, 5))
            self.assertEqual(self.client.change(
                self.main, {"range": at(1, 50, 60), "text": f"let c = 2;{end}let b = c;"},
                {"range": at(99, 0, 0), "text": "+ a"}), [])
            across = {"start": at(0, 10, 0)["start"], "end": at(2, 0, 0)["start"]}
            [found] = self.client.change(self.main, {"range": across, "text": ""})
            self.assertEqual(found["range"], at(0, 18, 19))

    def test_text_that_is_not_unicode(self):
        [found] = self.client.open(self.main, "{- \ud83d \\ud83d -} b")
        self.assertEqual(found["range"], at(0, 15, 16))
        self.assertEqual(self.codes(self.client.open(self.main, "1 \0")), ["encoding"])
        (self.folder / "bad.fa").write_bytes(b"-- \xff\nlet x = 1")
        self.assertEqual(self.hover('import "bad"; §x'), "x : Int\n\n\ufffd")

    def test_importers_follow_a_buffer(self):
        self.save("lib.fa", "let one = 1")
        self.save("middle.fa", 'import "lib"; let two = one')
        self.assertEqual(self.client.open(self.main, '\nimport "middle"; two + 1'), [])
        library = self.uri("lib.fa")
        self.client.open(library, 'let one = "1"')
        self.assertEqual(self.codes(self.client.diagnostics(self.main)), ["mismatch"])
        self.assertEqual(self.codes(self.client.change(library, {"text": "let"})), ["syntax"])
        [found] = self.client.diagnostics(self.main)
        self.assertEqual(found["range"], at(1, 7, 15))
        self.assertIn("lib.fa has an error on line 1", found["message"])
        self.assertEqual(found["relatedInformation"][0]["location"]["uri"], library)
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": library}})
        self.assertEqual(self.client.diagnostics(self.main), [])
        self.save("lib.fa", "let one = True")
        self.client.notify("workspace/didChangeWatchedFiles", {"changes": []})
        self.assertEqual(self.codes(self.client.diagnostics(self.main)), ["mismatch"])

    def test_files_that_were_never_saved(self):
        self.assertEqual(self.codes(self.client.open(self.main, 'import "new"; x')), ["import"])
        self.client.open(self.uri("new.fa"), "let x = 1")
        self.assertEqual(self.client.diagnostics(self.main), [])
        [found] = self.client.change(self.uri("new.fa"), {"text": 'import "main"; let x = 1'})
        self.assertIn("cycle", found["message"])
        self.main = "untitled:One"
        self.assertEqual(self.ask("definition", 'import "std/list"; let a = sum []; §a'),
                         [{"uri": self.main, "range": at(0, 23, 24)}])

    def test_a_limit_is_a_diagnostic(self):
        self.assertEqual(self.codes(self.client.open(self.main, "(" * 30000)), ["limit"])
        doubling = "".join(f"let x{i + 1} = x{i} ,, x{i};\n" for i in range(40))
        self.assertEqual(self.codes(self.client.open(self.main, "let x0 = {};\n" + doubling)),
                         ["limit"])


class Hover(Session):
    def test_names(self):
        for marked, wanted in [
            ("let §a = 1 ,, 'c'", "a : Int & Char"),
            ("let a = 1; (let a = True; a§)", "a : Bool"),
            ("let f (g : Int -> Int) = g 1; f (fun §n -> n)", "n : Int"),
            ("let §r = ref []; r := [1]", "r : Ref[List[Int]]"),
            ("case (1, 2) of (0, n) | (§n, _) -> n end", "n : Int"),
            ("let r = {a = 1, b = 'c'}; r.§b", "b : Char"),
            ("let {..} = {a = 1}; §a", "a : Int"),
            ("type P = {x : Int}; let f (§p : P) = p", "p : P\n-- that is, {x : Int}"),
            ("type P[A] = (A, A); let f (p : §P[Int]) = p", "type P[A] = (A, A)"),
            ("type rec §S = {next : Unit -> S, n : Int}",
             "type rec S = {next : Unit -> S, n : Int}"),
            ("data §T[A] = L | N (A -> A) T[A]", "data T[A] = L | N (A -> A) T[A]"),
            ("data T = N Int; case N 1 of §N n -> n end", "N : Int -> T"),
            ("let f[A * Int] (a : §A) = a", "A * Int"),
            ("let f[A : Order] (a : §A) = a", "A : Order"),
            ("(let §i <- for 0 1; ())", "i : Int"),
            ("(1 : §Int)", "type Int"),
            ('extern "void *" type §Handle', 'extern "void *" type Handle'),
            ("1 §+ 2", "Int"),
            ("§nope", None),
            ("-- §nothing\n1", None),
        ]:
            self.assertEqual(self.hover(marked), wanted, marked)

    def test_comments(self):
        self.save("lib.fa", "-- The library.\n\n-- Not this.\n\n-- Adds\n-- one.\n"
                            "let next (n : Int) = n + 1; -- nor this\nlet bare = 1;\n"
                            "{- In {- a -} block. -}\ntype P = {\n  x : Int, -- across\n"
                            "  -- down\n  y : Int\n}")
        for marked, wanted in [
            ("m.§next", "next : Int -> Int\n\nAdds\none."),
            ("m.§bare", "bare : Int"),
            ("§m.bare", 'import "lib" as m\n\nThe library.'),
            ("fun (p : §P) -> p", "type P = {x : Int, y : Int}\n\nIn {- a -} block."),
            ("fun (p : P) -> p.§x", "x : Int\n\nacross"),
            ("fun (p : P) -> p.§y", "y : Int\n\ndown"),
            ("\n-- Of f.\nlet f (§n : Int) = n", "n : Int"),
        ]:
            self.assertEqual(self.hover('import "lib" as m; ' + marked), wanted, marked)

    def test_type_arguments_and_conversions(self):
        for marked, wanted in [
            ("§fst (1, 'c')", "Inferred here: `A = Int`, `B = Char`"),
            ("§fst[Int] (1, 'c')", "Inferred here: `B = Char`"),
            ("§Some [1]", "Inferred here: `A = List[Int]`"),
            ('import "std/list" as list; [1] |> list.§length', "Inferred here: `A = Int`"),
            ("let a = 1 ,, 'c'; ord §a", "`a` is converted from `Int & Char` to `Char`"),
            ("let b : Int = 1 §,, True; b", "`1 ,, True` is converted from `Int & Bool` to `Int`"),
            ("let a = 1 ,, 'c'; if True then §a else 2",
             "`a` is converted from `Int & Char` to `Int`"),
        ]:
            self.assertEqual(self.hover(marked).split("\n\n")[-1], wanted, marked)

    def test_plain_text(self):
        self.start(textDocument={"hover": {"contentFormat": ["plaintext"]}})
        self.assertEqual(self.ask("hover", "§1")["contents"], {"kind": "plaintext", "value": "Int"})

    def test_among_errors(self):
        self.save("broken.fa", "let = ;\nlet a = 1;\nlet b = (")
        for marked in [
            "let a = 1; let b = a + True; nope §a",
            "let a = 1;\nlet b = (§a +",
            "let b = (1 +\nlet a = 1;\n§a",
            "let b = ) 2 then;\nlet a = 1\nlet c = §a",
            "let f (a : Int) = case §a",
            "let f (a : Int) = (let b = ; if §a",
            "let f (a : Int) = {x = [§a, , 2",
            'let f (a : Int) = "\\{§a + ',
            'let f (a : Int) = (println "oops;\n  §a)',
            "trait t (a : Int) => { x = §a; y",
            'import "missing"; import "broken"; §a',
            'import "main"; let a = 1; §a',
        ]:
            self.assertEqual(self.hover(marked), "a : Int", marked)


class Unions(Session):
    def test_hover_shows_what_is_left(self):
        start = "let f (v : Int | Bool | Char) = case v of "
        self.assertEqual(self.hover(start + "(_ : Int) -> 1 | §x -> 2 end"), "x : Bool | Char")
        self.assertEqual(self.hover(start + "(§n : Int) -> n | _ -> 2 end"), "n : Int")

    def test_hover_on_a_field_of_every_case(self):
        self.assertRegex(self.hover("fun (v : {a : Int} | {a : Char}) -> v.§a"),
                         r"^a : Int \| Char")
        self.assertEqual(self.hover("let f {a : Int = 1} = §a"), "a : Int")

    def test_symbols(self):
        symbols = self.ask("documentSymbol", "type S = {a : Int} | {end? : Int}")
        self.assertEqual([symbol["name"] for symbol in symbols], ["S", "a", "end"])


class Completion(Session):
    def labels(self, marked):
        return [item["label"] for item in self.ask("completion", marked) if item["kind"] != 14]

    def test_fields(self):
        start = "let p = {x = 1} ,, {y = {z = 2}} ,, {x = 'c'};\n"
        for marked in ["p.§", "p.x§", "let a = p.§\nlet b = 2;", "let f () = (let a = (1 + p.§",
                       '"\\{p.§}"', "let = ;\nif (fst (p, 1)).§ then", "case 1 of _ -> p.§",
                       "trait t [self : {x : Int, y : Int}] => { z = self.§ }"]:
            self.assertEqual(self.labels(start + marked), ["x", "y", "toString()"], marked)
        for marked in "p with {§", "p without §", "let {§} = p":
            self.assertEqual(self.labels(start + marked), ["x", "y"], marked)
        self.assertEqual(self.ask("completion", start + "p.§")[0]["detail"], "Int & Char")

    def test_fields_of_unions_paths_and_keywords(self):
        union = "let f (v : {a : Int, b : Int} | {a : Char, c : Int}) = v.§"
        self.assertEqual(self.labels(union), ["a", "toString()"])
        self.assertEqual(self.ask("completion", union)[0]["detail"], "Int | Char")
        start = "let r = {case = {end = 1, type = 2}};\n"
        self.assertEqual(self.labels(start + "r with {case.§"), ["end", "type"])
        self.assertEqual(self.labels(start + "r with {§ as b}"), ["case"])
        self.assertEqual(self.labels(start + "(r.case.end; r.case.§"),
                         ["end", "type", "toString()"])

    def test_chosen_imports(self):
        self.save("log.fa", "data Level = Low; let write = 1; private let hidden = 2")
        for marked in 'import "log" {§', 'import "log" as l {write, L§}; 1':
            self.assertEqual(sorted(self.labels(marked)), ["Level", "Low", "write"], marked)

    def test_names_in_scope(self):
        labels = self.labels('import "std/list" as list; data T = Leaf;\n'
                             "let a = (let gone = 1; 2);\nlet f (n : Int) = (let n = 'c'; §\n"
                             "let later = 1")
        self.assertEqual(labels[:4], ["n", "a", "Leaf", "list"])
        self.assertIn("println", labels)
        self.assertFalse({"gone", "later", "f", "T", "printError"} & set(labels))
        self.assertEqual(self.labels("let inner = 1; in§")[0], "inner")

    def test_types_and_constructors(self):
        start = "data T = Leaf; let a = 1;\n"
        for marked, first in [("let b : §", "T"), ("let f (x : List[T§", "T"), ("Le§", "Leaf"),
                              ("case Leaf of §", "Leaf"), ("case Leaf of L§ -> 1 end", "Leaf")]:
            labels = self.labels(start + marked)
            self.assertEqual(labels[0], first, marked)
            self.assertNotIn("a", labels, marked)

    def test_modules(self):
        self.save("lib.fa", "data T = Leaf;\n-- One.\nlet one = 1; private let secret = 2")
        self.save("sub/deep.fa", "")
        self.assertEqual(self.labels('import "lib" as m; m.§'), ["one", "Leaf"])
        self.assertEqual(self.labels('import "lib" as m; let a : m.§'), ["T"])
        self.assertEqual(self.ask("completion", 'import "lib" as m; m.§')[0]["documentation"],
                         "One.")
        self.assertEqual(self.labels('import "§"')[:3], ["lib", "sub/", "std/array"])
        self.assertEqual(self.labels('import "sub/d§'), ["sub/deep"])

    def test_nothing_in_comments_strings_or_new_names(self):
        for marked in "1 -- a.§", '"a§"', "{- § -} 1", "1§", "let §":
            self.assertEqual(self.labels(marked), [], marked)


class Navigation(Session):
    def rename(self, marked, name):
        changes = self.ask("rename", marked, newName=name)["changes"]
        texts = {}
        for uri, edits in changes.items():
            path = next((path for path in self.folder.rglob("*.fa") if path.as_uri() == uri), None)
            texts[uri.rsplit("/", 1)[1]] = edited(
                self.text if uri == self.main else path.read_bytes().decode(), edits)
        return texts

    def test_definition(self):
        self.save("lib.fa", "let one = 1;\ndata T = Leaf;\ntype Q = {x : Int};\n"
                            "type P = {x : Int}")
        for marked, wanted in [
            ("m.§one", [("lib.fa", 0, 4)]), ("§Leaf", [("lib.fa", 1, 9)]),
            ("(Leaf : m.§T)", [("lib.fa", 1, 5)]), ("§m.one", [("main.fa", 0, 16)]),
            ("fun (p : P & Char) -> p.§x", [("lib.fa", 3, 10)]),
            ("let r = {x = 'c'}; r.§x", [("main.fa", 1, 9)]),
            ("let a = 1; fun (a : Int) -> §a", [("main.fa", 1, 16)]),
            ('import "§lib"', [("lib.fa", 0, 0)]),
        ]:
            found = self.ask("definition", 'import "lib" as m;\n' + marked)
            self.assertEqual(self.places(found), wanted, marked)
        self.assertEqual(self.places(self.ask("definition", "§not"))[0][0], "prelude.fa")
        self.assertIsNone(self.ask("definition", "§True"))

    def test_across_files(self):
        self.save("lib.fa", "let one = 1;\r\nlet two = one + one")
        self.save("sub/user.fa", 'import "../lib" as l; {- 😀 -} l.one')
        self.save("other.fa", "let one = 1; one")
        marked = 'import "lib"; §one + (let one = 2; one)'
        uses = [("lib.fa", 1, 10), ("lib.fa", 1, 16), ("main.fa", 0, 14), ("user.fa", 0, 33)]
        for includes, first in (True, [("lib.fa", 0, 4)]), (False, []):
            found = self.ask("references", marked, context={"includeDeclaration": includes})
            self.assertEqual(self.places(found), first + uses)
        self.assertEqual(self.ask("documentHighlight", marked),
                         [{"range": at(0, 14, 17), "kind": 2}])
        self.assertEqual(self.ask("prepareRename", marked), at(0, 14, 17))
        self.assertEqual(self.rename(marked, "unit"), {
            "lib.fa": "let unit = 1;\r\nlet two = unit + unit",
            "main.fa": 'import "lib"; unit + (let one = 2; one)',
            "user.fa": 'import "../lib" as l; {- 😀 -} l.unit'})

    def test_rename_of_each_kind(self):
        for marked, name, wanted in [
            ("let §a = 1; {a}.a", "b", "let b = 1; {a = b}.a"),
            ("let a = 1; let {a} = {a}; {a}.§a", "b",
             "let a = 1; let {b = a} = {b = a}; {b = a}.b"),
            ("let {..} = {a = 1}; §a", "b", "let {..} = {b = 1}; b"),
            ("(fun {a : Int} -> §a) {a = 1}", "b", "(fun {b : Int} -> b) {b = 1}"),
            ("case (1, 2) of (0, n) | (n, _) -> §n end", "k",
             "case (1, 2) of (0, k) | (k, _) -> k end"),
            ("data T = §T T | U; case U of T t -> (t : T) | U -> U end", "V",
             "data T = V T | U; case U of V t -> (t : T) | U -> U end"),
            ("let f {a : Int = 1, c : Int = §a} = a; f {a = 2}", "b",
             "let f {b : Int = 1, c : Int = b} = b; f {b = 2}"),
            ("{p = {a = 1}} with {p.§a = 2}", "b", "{p = {b = 1}} with {p.b = 2}"),
            ("({a = 1} with {a as §c}).c", "b", "({a = 1} with {a as b}).b"),
            ("case {end = 1}.§end of n -> n end", "b", "case {b = 1}.b of n -> n end"),
            ("type T = Int; let a = 1; {a}.§a", "type", "type T = Int; let a = 1; {type = a}.type"),
            ("let rec f[§A] (a : A) : A = f A a", "B", "let rec f[B] (a : B) : B = f B a"),
            ('import "std/list" as §l; l.sum []', "m", 'import "std/list" as m; m.sum []'),
            ("trait t => {§a = 1}; trait u inherits t => {override a = super.a}", "b",
             "trait t => {b = 1}; trait u inherits t => {override b = super.b}"),
        ]:
            self.assertEqual(self.rename(marked, name), {"main.fa": wanted}, marked)

    def test_rename_in_a_chosen_import(self):
        self.save("lib.fa", "let one = 1")
        self.assertEqual(self.rename('import "lib" {one}; §one', "unit"), {
            "lib.fa": "let unit = 1", "main.fa": 'import "lib" {unit}; unit'})

    def test_a_label_is_renamed_wherever_its_record_goes(self):
        self.save("maker.fa", "let made = {depth = 1}")
        self.save("whole.fa", 'import "maker"; import "main"; read made')
        self.save("apart.fa", "{depth = 1}.depth")
        self.assertEqual(self.rename("let read (r : {depth : Int}) = r.§depth", "d"), {
            "main.fa": "let read (r : {d : Int}) = r.d", "maker.fa": "let made = {d = 1}"})

    def test_a_rename_that_would_change_the_program_is_refused(self):
        self.save("user.fa", 'let taken = 1; import "main"; taken')
        for marked, name, reason in [
            ("let §a = 1; let b = 2; a + b", "b", "would then mean another `b`"),
            ("let b = 1; fun (§a : Int) -> a + b", "b", "would then mean another `b`"),
            ("let §a = 1", "taken", "line 1 of user.fa"),
            ("let (§a, b) = (1, 2)", "b", "`b`"),
            ("(fun {a : Int} -> a) {§a = 1}", "type", "`type`"),
            ("let r = {§end = 1}; trait t => {_.a = r.end}", "b", "what `end` means"),
            ("{§a = 1, b = 'c'}", "b", "already a label"),
            ("§not True", "no", "standard library"),
            ("(1 : §Int)", "Whole", "part of the language"),
            ("trait t => {a = 1}; trait u inherits t => {b = §super.a}", "s", "of the language"),
            ("let §a = 1", "A", "small letter"), ("let §a = 1", "let", "small letter"),
            ("let §a = 1", "b c", "small letter"), ("type §T = Int", "t", "capital letter"),
            ("let §a = 1; chr [Int] a", "b", "mend it first"),
            ("let b = 2; let §a = 1; chr [Int] b", "b", "mend it first"),
            ("let §a = 1; ({(v).w = 1, _.w = a} : {v : {w : Int}})", "b", "never used"),
            ('{§a () = "x"}.a()', "toString", "would clash"),
        ]:
            self.assertIn(reason, self.call("rename", marked, newName=name)["error"]["message"])

    def test_a_link_stays_in_the_way_to_an_import(self):
        self.save("real/lib.fa", "let one = 1")
        self.save("real/app/near.fa", "let one = 1")
        (self.folder / "link").symlink_to("real")
        (self.folder / "inner").symlink_to("real/app")
        for main, path, wanted in [
            ("link/app/main.fa", "../lib", self.uri("link/lib.fa")),
            ("link/app/main.fa", "./near", self.uri("link/app/near.fa")),
            ("link/app/main.fa", ".././/app/../lib", self.uri("link/lib.fa")),
            ("inner/main.fa", "../lib", (self.folder / "real/lib.fa").resolve().as_uri()),
        ]:
            self.main = self.uri(main)
            [found] = self.ask("definition", f'import "{path}"; §one')
            self.assertEqual(found["uri"], wanted)
            changes = self.ask("rename", f'import "{path}"; §one', newName="two")["changes"]
            self.assertEqual(set(changes), {self.main, wanted})
            self.client.notify("textDocument/didClose", {"textDocument": {"uri": self.main}})
            self.client.diagnostics(self.main)

    def test_symbols(self):
        text = ('import "std/list" as l;\ndata T = A | B Int;\ntype P = {x : Int};\n'
                "let (a, b) = (1, 2);\nlet rec f (n : Int) : Int = n;\n"
                "trait t => {m () = 1};\nlet unfinished =")
        flat = self.ask("documentSymbol", text)
        self.assertEqual([(s["name"], s.get("containerName")) for s in flat[1:3]],
                         [("T", None), ("A", "T")])
        self.start(textDocument={"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}})
        nested = self.ask("documentSymbol", text)
        outline = [(s["name"], s["kind"], [c["name"] for c in s["children"]]) for s in nested]
        self.assertEqual(outline,
                         [("l", 2, []), ("T", 10, ["A", "B"]), ("P", 11, ["x"]), ("a", 13, []),
                          ("b", 13, []), ("f", 12, []), ("t", 5, ["m"]), ("unfinished", 13, [])])
        self.assertEqual((nested[5]["detail"], nested[5]["range"], nested[5]["selectionRange"]),
                         ("Int -> Int", at(4, 0, 29), at(4, 8, 9)))


class Editing(Session):
    def test_inlay_hints(self):
        text = ("let a = 1 ,, 'c'; let b : Int = 2;\n"
                "let f (g : Int -> Int) = (let (c, _) = (1, 2); g c);"
                "\nlet h (n : Int) : Int = f (fun m -> m); trait t => {x = 1}; let bad = nope;\n"
                "let outside = 1")
        three_lines = {"start": position(""), "end": position("\n\n\n")}
        hints = self.ask("inlayHint", text, range=three_lines)
        edits = [{"range": {"start": h["position"], "end": h["position"]},
                  "newText": f"‹{h['label']}›"} for h in hints]
        self.assertEqual(edited(text, edits), (
            "let a‹: Int & Char› = 1 ,, 'c'; let b : Int = 2;\n"
            "let f (g : Int -> Int)‹: Int› = (let (c‹: Int›, _) = (1, 2); g c);\n"
            "let h (n : Int) : Int = f (fun m‹: Int› -> m); trait t => {x = 1}; let bad = nope;\n"
            "let outside = 1"))

    def test_quick_fixes(self):
        rest = '-> fail "unfinished"'
        for marked, wanted in [
            ("let f[A] (a : A) = a §,, 1", "let f[A * Int] (a : A) = a ,, 1"),
            ("let f[A, B] (a : A) (b : B) = a §,, b", "let f[A, B * A] (a : A) (b : B) = a ,, b"),
            ("let f[A * Char] (a : A) = a §,, 1", "let f[A * Int & Char] (a : A) = a ,, 1"),
            ("/\\A -> fun (a : A) -> a §,, chr",
             "/\\(A * (Int -> Char)) -> fun (a : A) -> a ,, chr"),
            ("let f[A] (a : A) = a §== a", "let f[A : Equal] (a : A) = a == a"),
            ("let f A (a : A) = §a.toString()", "let f (A : Show) (a : A) = a.toString()"),
            ("let f[A * (Int, Int) : Show] (a : A) = a §< a",
             "let f[A * (Int, Int) : Order & Show] (a : A) = a < a"),
            ("let f[A * Int] (a : A) = §hash a", "let f[A : Equal * Int] (a : A) = hash a"),
            ("let f[A : Show] (a : A) = a §,, 1", "let f[A * Int : Show] (a : A) = a ,, 1"),
            ("type T = forall A. §A & Int", "type T = forall (A * Int). A & Int"),
            ("-- Title\n\n-- Of a.\nlet a = §list.sum []",
             '-- Title\n\nimport "std/list" as list;\n\n-- Of a.\nlet a = list.sum []'),
            ('import "std/map" as map;\r\n§list.sum []',
             'import "std/list" as list;\r\nimport "std/map" as map;\r\nlist.sum []'),
            ("private let f (n : Int) : Int = §f n", "private let rec f (n : Int) : Int = f n"),
            ("type S = {n : Int, next : Unit -> §S}", "type rec S = {n : Int, next : Unit -> S}"),
            ("data T = A | B Int | C; §case A of A -> 1 end",
             f"data T = A | B Int | C; case A of A -> 1 | B _ {rest} | C {rest} end"),
            ("§case [1] of\n  | [_] -> 1 -- one\nend",
             f"case [1] of\n  | [_] -> 1 -- one\n  | [] {rest}\n  | _ :: _ :: _ {rest}\nend"),
            ("fun (v : Int | Char) -> §case v of (n : Int) -> n end",
             f"fun (v : Int | Char) -> case v of (n : Int) -> n | (_ : Char) {rest} end"),
            ("§case 1 of 0 -> 1 end", f"case 1 of 0 -> 1 | _ {rest} end"),
            ("§case (Some 1, True) of (Some 0, _) -> 1 | (None, True) -> 2 end",
             "case (Some 1, True) of (Some 0, _) -> 1 | (None, True) -> 2 "
             f"| (Some _, _) {rest} | (None, False) {rest} end"),
            ("let total = 1; §totl", "let total = 1; total"),
            ("let total = 1; {§totl}", "let total = 1; {total}"),
            ("trait t => {let f (n : Int) : Int = §f n; a = 1}",
             "trait t => {let rec f (n : Int) : Int = f n; a = 1}"),
            ("{width = 1}.§widht", "{width = 1}.width"),
            ("let {§widht} = {width = 1}; 1", "let {width} = {width = 1}; 1"),
            ("let {§widht} = {width = 1}; widht", "let {width = widht} = {width = 1}; widht"),
            ("let widht = 2; {width = 1} with {§widht}",
             "let widht = 2; {width = 1} with {width = widht}"),
            ("let f[A] (a : A) = (type L = Int; a §,, (1 : L))",
             "let f[A * Int] (a : A) = (type L = Int; a ,, (1 : L))"),
        ]:
            with self.subTest(marked):
                [action] = self.ask("codeAction", marked, context={"diagnostics": []})
                fixed = edited(self.text, action["edit"]["changes"][self.main])
                self.assertEqual(fixed, wanted)
                self.assertEqual(self.client.open(self.main, fixed), [])

    def test_no_fix_where_none_would_do(self):
        for marked in ["let n = §n + 1", "trait t (n : Int) => {a = §t n}", "§1;\nlist.sum []",
                       "data D[A] = D (§A & Int)", "let fail = 1; §case 1 of 0 -> 1 end"]:
            self.assertEqual(self.ask("codeAction", marked, context={}), [], marked)

    def test_a_fix_that_leaves_work_is_not_preferred(self):
        for result, is_preferred in (": Int", True), ("", False):
            [action] = self.ask("codeAction", f"let f (n : Int) {result} = §f n", context={})
            self.assertEqual((action["title"], action["isPreferred"]), ("Add `rec`", is_preferred))

    def test_formatting(self):
        for end in "\n", "\r\n", "\r":
            wanted = f'let a = "😀";{end}let b = 2;{end}a{end}'
            edits = self.ask("formatting", f'let a = "😀";{end}let   b=2;a{end}')
            self.assertEqual(edited(self.text, edits), wanted)
            self.assertEqual(self.ask("formatting", wanted), [])
        self.assertIsNone(self.ask("formatting", "let   ="))


class Unfinished(Session):
    PROGRAM = '''\
import "std/list" as list;
data T[A] = L | N A T[A];
type rec S = {next : Unit -> S, n : Int};
import "stdio.h";
extern "FILE *" type File;
extern "putchar" put : Int -> Int;
extern "twice" twice (n : Int) : Int = 2 * n;
trait t[A * {x : Int}] (a : A) [self : {x : Int}] inherits trait => {} => {
  let k = 1; x = k; (add (l : Int)).v = 2
};
let rec f (p : T[Int]) : String =
  case p of L -> "a\\{1}b" | N (0 | 1 as n) _ if n > 0 -> """
    c\\{ {n}.n }
    """ | _ -> (let? q = Some 1; Some [q]).toString() end;
let {..} = (/\\B -> fix (r : {y : Int}) -> {y = 1}) Int with {y = 2};
if y == 1 then list.iter (fun z -> ()) [1]
'''

    def test_every_prefix_and_every_gap_can_be_analysed(self):
        self.assertEqual(self.client.open(self.main, self.PROGRAM), [])
        for token in re.finditer(r"\w+|\S", self.PROGRAM):
            before, after = self.PROGRAM[:token.start()], self.PROGRAM[token.end():]
            self.assertIsInstance(self.ask("completion", before + "§"), list)
            self.assertIsInstance(self.ask("documentSymbol", before + after), list)


if __name__ == "__main__":
    unittest.main()
