"""usage: terminal.py FANDC SCENE

Plays one scene with `fandc --repl` on a pseudo-terminal, and fails unless all that it waits for
comes."""

import os
import pty
import select
import sys
import termios

PATIENCE = 120  # seconds; only a failure takes them
PROMPT = "fa> "
UP, LEFT, CTRL_C, CTRL_D = "\x1b[A", "\x1b[D", "\x03", "\x04"
PASTE, END_PASTE = "\x1b[200~", "\x1b[201~"


class Terminal:
    def __init__(self):
        self.child, self.descriptor = pty.fork()
        if self.child == 0:
            settings = {"TERM": "xterm", "HOME": os.getcwd(), "EDITRC": "/dev/null"}
            os.environ.pop("FANDC_HISTORY", None)
            os.execve(sys.argv[1], [sys.argv[1], "--repl"], {**os.environ, **settings})
        self.unread = b""
        self.expect(PROMPT)

    def send(self, keys):
        os.write(self.descriptor, keys.encode())

    def expect(self, text):
        while text.encode() not in self.unread:
            if not select.select([self.descriptor], [], [], PATIENCE)[0]:
                sys.exit(f"wanted {text!r} in {self.unread[-2000:]!r}")
            self.unread += os.read(self.descriptor, 65536)
        self.unread = self.unread.split(text.encode(), 1)[1]

    def wait_for_editor(self):
        """The prompt is written just before the terminal stops cooking its input."""
        for _ in range(PATIENCE * 100):
            if not termios.tcgetattr(self.descriptor)[3] & termios.ICANON:
                return
            select.select([], [], [], 0.01)
        sys.exit("the line editor did not start")

    def interrupt_editor(self):
        """libedit misses a signal that comes between its echo and its next read."""
        for _ in range(PATIENCE):
            self.send(CTRL_C)
            while select.select([self.descriptor], [], [], 1)[0]:
                self.unread += os.read(self.descriptor, 65536)
                if PROMPT.encode() in self.unread:
                    return self.expect(PROMPT)
        sys.exit("Ctrl-C brought no prompt")

    def enter(self, keys, answer):
        self.wait_for_editor()
        self.send(keys + "\r")
        self.expect(answer)
        self.expect(PROMPT)

    def leave(self):
        self.wait_for_editor()
        self.send(CTRL_D)
        self.expect("\n")
        status = os.waitpid(self.child, 0)[1]
        assert status == 0, status


def editing():
    terminal = Terminal()
    terminal.enter("13" + LEFT + "2", "123 : Int")
    terminal.send("1 +\r")
    terminal.expect("... ")
    terminal.enter("2", "3 : Int")
    terminal.enter('(λ(s : String) → s ++ "é") "∀"', '"∀é" : String')
    terminal.leave()


def history():
    terminal = Terminal()
    terminal.enter("6 * 7", "42 : Int")
    terminal.enter(UP + "0", "420 : Int")
    terminal.leave()
    terminal = Terminal()
    terminal.enter(UP + UP + " + 1", "43 : Int")
    terminal.leave()


def completion():
    with open("numbers.fa", "w") as file:
        file.write("let answer = 42")
    terminal = Terminal()
    terminal.enter("let zebra = {inner = {stripes = 9}}; let zebu = 1", "zebu : Int")
    terminal.enter("zebr\t.i\t.s\t", "9 : Int")
    terminal.send("ze\t\t")
    terminal.expect("zebra  zebu")
    terminal.enter("u + 1", "2 : Int")
    terminal.enter('import "std/list" as list; 0', "0 : Int")
    terminal.enter("list.leng\t [1, 2, 3]", "3 : Int")
    terminal.enter(":loa\t numb\t", "answer : Int")
    terminal.leave()


def pasting():
    terminal = Terminal()
    terminal.send("let zebra = 1\r")
    for text in "\x1b[?2004l", "zebra : Int", "\x1b[?2004h", PROMPT:
        terminal.expect(text)
    terminal.enter(PASTE + '"zeb\t, \t"' + END_PASTE, '"zeb\\t, \\t" : String')
    terminal.wait_for_editor()
    terminal.send(PASTE + '(1,\r\t"zeb\t"' + END_PASTE + ", zeb\t)\r")
    terminal.expect('(1, "zeb\\t", 1) : (Int, String, Int)')
    terminal.expect(PROMPT)
    terminal.enter(PASTE + "2", "2 : Int")  # a paste whose end is lost
    terminal.wait_for_editor()
    terminal.send("zeb\t")
    terminal.expect("ra")
    terminal.enter("", "1 : Int")
    terminal.leave()


def interrupts():
    terminal = Terminal()
    terminal.enter('import "std/result"; let rec spin (n : Int) : Int = spin n', "spin :")
    terminal.enter("data T = L | N T T; let rec tree (n : Int) : T = "
                   "if n == 0 then L else (let t = tree (n - 1); N t t)", "tree :")
    terminal.enter("type rec R = {v : Int, next : R}; "
                   "let ring : R = new trait [self : R] => {v = 1; next = self}", "ring :")
    endless = {
        'let x = (println ("go" ++ "ing"); spin 0)': "going",
        'attempt (fun () -> (println ("go" ++ "ing"); spin 0))': "going",
        '(println ("go" ++ "ing"); readLine ())': "going",
        'attempt (fun () -> (println ("go" ++ "ing"); readLine ()))': "going",
        '(println ("go" ++ "ing"); ring)': "going",
        '(let t = tree 99; println ("go" ++ "ing"); t)': "going",
        '(let t = tree 99; println ("go" ++ "ing"); t == t)': "going",
        '(let t = tree 99; println ("go" ++ "ing"); t < t)': "going",
        "tree 18": "N L L",
        ":trace spin 0": "Step-Beta",
    }
    for entry, sign in endless.items():
        terminal.send(entry + "\r")
        terminal.expect(sign)
        terminal.send(CTRL_C)
        terminal.expect("interrupted")
        terminal.expect(PROMPT)
        terminal.enter(":type spin", "Int -> Int")
    terminal.enter("x", "[unbound]")
    for keys, answer in (CTRL_D, "None"), ("more\r", 'Some "more"'):
        terminal.send('(println ("go" ++ "ing"); readLine ())\r')
        terminal.expect("going")
        terminal.send(keys)
        terminal.expect(answer)
        terminal.expect(PROMPT)
    terminal.send("(1 +\r")
    terminal.expect("... ")
    terminal.wait_for_editor()
    terminal.send("2 *")
    terminal.expect("2 *")
    terminal.interrupt_editor()
    terminal.enter("5", "5 : Int")
    terminal.leave()


globals()[sys.argv[2]]()
