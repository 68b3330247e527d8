"""Long calls run on a thread of their own, so that the caller's can take Ctrl-C and call back."""
import sys
import threading
from collections.abc import Callable
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from . import _core

Outcome = TypeVar("Outcome")


@dataclass(frozen=True)
class Progress:
    """The state of a search. `best` is the cost of the best solution so far."""

    seconds: float
    nodes: int
    open_nodes: int
    iterations: int
    bound: float | None
    best: float | None


Callback = Callable[[Progress], object]


def is_boolean(value: object) -> bool:
    """Python's or NumPy's."""
    return type(value).__name__ in ("bool", "bool_")


class Call:
    """One call into the solver. Ctrl-C stops it, and it returns what it has."""

    def __init__(self, callback: Callback | None = None, quiet: bool = True, explain: bool = False,
                 records: bool = False) -> None:
        if callback is not None and not callable(callback):
            raise _core.InputError(f"callback must be a function, not {callback!r}")
        self._callback = callback
        self._explains = explain
        self._events: SimpleQueue[Any] = SimpleQueue()
        self.line = _core.Line(self._events.put, callback is not None, not quiet, explain, records)

    def run(self, work: Callable[[_core.Line], Outcome]) -> Outcome:
        outcomes: list[Outcome] = []
        failures: list[BaseException] = []

        def work_and_tell() -> None:
            try:
                outcomes.append(work(self.line))
            except BaseException as failure:
                failures.append(failure)
            finally:
                self._events.put(None)

        worker = threading.Thread(target=work_and_tell, name="treecast")
        try:
            worker.start()
            self._pass_on_events()
        except KeyboardInterrupt:
            if not worker.is_alive() and not outcomes:
                raise
        finally:
            self.line.stop()
            if worker.is_alive():
                worker.join()
        if failures:
            raise failures.pop()
        return outcomes[0]

    def _pass_on_events(self) -> None:
        while True:
            try:
                # A signal that another thread receives does not end a wait.
                event = self._events.get(timeout=0.05)
            except Empty:
                continue
            if event is None:
                return
            if isinstance(event, bytes):
                stream = sys.stdout if self._explains else sys.stderr
                stream.write(event.decode(errors="replace"))
            elif self._callback is not None:
                answer = self._callback(Progress(*event))
                if is_boolean(answer) and answer:
                    self.line.stop()


def call_with(settings: dict[str, Any], records: bool = False) -> Call:
    return Call(settings.get("callback"), settings.get("quiet", True),
                settings.get("explain", False), records)
