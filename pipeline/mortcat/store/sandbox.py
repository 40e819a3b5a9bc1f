"""Threads that the Linux kernel does not allow to change files, through Landlock.

A Landlock restriction applies to the thread that asks for it and to every thread that it starts.
It cannot be lifted, even by root. The other threads of the process are not affected.
"""

import ctypes
import os
import platform
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

# From <linux/landlock.h> and <linux/prctl.h>. Alpha and MIPS number their system calls differently.
_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_ASK_VERSION, _RULE_PATH_BENEATH, _SET_NO_NEW_PRIVS = 1, 1, 38
_WRITE_FILE, _REMOVE_OR_MAKE_ANYTHING, _TRUNCATE = 1 << 1, 0b1_1111_1111 << 4, 1 << 14
_VERSION_WITH_TRUNCATE = 3


class _PathBeneath(ctypes.Structure):
    _layout_, _pack_ = "ms", 1
    _fields_ = (("allowed_access", ctypes.c_uint64), ("parent_fd", ctypes.c_int32))


def landlock_version() -> int:
    """Return the version of Landlock's interface, or 0 if this system does not offer it."""
    if sys.platform != "linux" or platform.machine().startswith(("alpha", "mips")):
        return 0
    try:
        return _call("syscall", _CREATE_RULESET, 0, 0, _ASK_VERSION)
    except OSError:
        return 0


def run(work: Callable[[], T], writable: Path | None, interrupt: Callable[[], None]) -> T:
    """Run `work` in a new thread that can change files only under `writable`, and wait for it.

    With no `writable` folder the thread is not restricted. After Ctrl-C, `interrupt` is called
    until the work has stopped.
    """
    outcome: Future[T] = Future()

    def restricted() -> None:
        try:
            if writable:
                _restrict_this_thread(writable)
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    thread = threading.Thread(target=restricted, name="mortcat-sql", daemon=True)
    try:
        thread.start()
        while not outcome.done():
            wait([outcome], 0.1)  # on Windows, Ctrl-C does not end a wait that has no limit
    finally:
        while thread.is_alive() and not outcome.done():
            interrupt()
            wait([outcome], 0.1)
    return outcome.result()


def _restrict_this_thread(writable: Path) -> None:
    changes = _WRITE_FILE | _REMOVE_OR_MAKE_ANYTHING
    if landlock_version() >= _VERSION_WITH_TRUNCATE:
        changes |= _TRUNCATE
    handled = ctypes.c_uint64(changes)
    ruleset = _call("syscall", _CREATE_RULESET, ctypes.addressof(handled), 8, 0)
    try:
        rule = _PathBeneath(changes, os.open(writable, os.O_RDONLY))
        try:
            _call("syscall", _ADD_RULE, ruleset, _RULE_PATH_BENEATH, ctypes.addressof(rule), 0)
        finally:
            os.close(rule.parent_fd)
        _call("prctl", _SET_NO_NEW_PRIVS, 1, 0, 0, 0)
        _call("syscall", _RESTRICT_SELF, ruleset, 0)
    finally:
        os.close(ruleset)


def _call(function: str, *arguments: int) -> int:
    """Call a function of the C library, and raise its error as an OSError."""
    library = ctypes.CDLL(None, use_errno=True)
    result: int = getattr(library, function)(*map(ctypes.c_long, arguments))
    if result < 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    return result
