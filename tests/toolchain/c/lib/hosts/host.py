"""A host in Python, whose four threads call the library and are called back by it."""

import ctypes
from concurrent.futures import ThreadPoolExecutor

Int = ctypes.c_int64
probe = ctypes.CDLL("./libprobe.so")
free = ctypes.CDLL(None).free
free.argtypes = [ctypes.c_void_p]
probe.fa_error.restype = ctypes.c_char_p
probe.probe_greet.restype = ctypes.c_void_p
probe.probe_churn.restype = ctypes.c_bool
probe.probe_around.restype = Int
probe.probe_descend.restype = Int


@ctypes.CFUNCTYPE(Int, Int)
def hook(n: int) -> int:
    return 10 * n if n > 0 and probe.probe_churn(Int(100)) else 0


def work(n: int) -> str:
    assert probe.probe_descend(Int(-1)) == 0 and probe.fa_error() == b"stack overflow"
    greeting = probe.probe_greet(b"%d" % probe.probe_around(Int(n)))
    assert probe.fa_error() is None
    text = ctypes.string_at(greeting).decode()
    free(greeting)
    return text


probe.probe_set_hook(hook)
with ThreadPoolExecutor(4) as pool:
    print("; ".join(pool.map(work, [1, 2, 3, 4])))
