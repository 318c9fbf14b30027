"""Ctrl-C as a KeyboardInterrupt, wherever it strikes."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress


@contextmanager
def plain_interrupts() -> Iterator[None]:
    """Whatever a Ctrl-C turns into within, it comes out as a KeyboardInterrupt.

    While a library loads, it can become an ImportError or a RuntimeError. In a finalizer, Python
    would print its traceback and carry on.
    """
    pressed = False
    usual_handler, usual_hook = signal.getsignal(signal.SIGINT), sys.unraisablehook

    def interrupt(*_: object) -> None:
        nonlocal pressed
        pressed = True
        sys.unraisablehook = lambda _: None
        raise KeyboardInterrupt

    if usual_handler is signal.default_int_handler:
        with suppress(ValueError):  # only the main thread has signals
            signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        if signal.getsignal(signal.SIGINT) is interrupt:
            signal.signal(signal.SIGINT, usual_handler)
        if pressed:
            sys.unraisablehook = usual_hook
            raise KeyboardInterrupt
