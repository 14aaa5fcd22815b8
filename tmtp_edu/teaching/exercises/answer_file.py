"""The one file that keeps the answers to all the quizzes of a course."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, dataclass, field
from os import PathLike
from pathlib import Path

from filelock import FileLock

from ...files.keeping import Data, Format, KeptFile
from ...model.errors import ProblemError

ANSWERS = Format("tmtp_edu.answers", 1)
# The label of a lecturer's own question begins so, and none of the course's does.
OWN = "own question "
LOCK_SECONDS = 3
_WITHOUT_LOCKS: set[Path] = set()


@dataclass(frozen=True)
class QuizState:
    """`verdict` is that of the last check, and empty if the boxes have changed since."""

    typed: dict[str, str] = field(default_factory=dict)
    verdict: str = ""
    hints: int = 0

    def __post_init__(self) -> None:
        texts = [self.verdict, *self.typed.values()]
        if not isinstance(self.hints, int) or not all(isinstance(text, str) for text in texts):
            raise TypeError


def attempts_of(data: Data) -> dict[str, QuizState]:
    """What a file holds, by the exercise's label."""
    try:
        return {label: QuizState(**kept) for label, kept in data["answers"].items()}
    except (KeyError, TypeError, AttributeError):
        raise ProblemError("is damaged") from None


class AnswerFile:
    """Each change is made to the file as it is at that moment, so no quiz undoes another's."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self.kept = KeptFile(path, ANSWERS)
        self.kept.check = attempts_of
        self.warning = ""

    def attempts(self) -> dict[str, QuizState]:
        """By the exercise's label."""
        data = self.kept.load()
        return attempts_of(data) if data else {}

    def change(
        self, label: str, ours: QuizState, step: Callable[[QuizState], QuizState]
    ) -> QuizState:
        """If the file cannot be used, the work goes on from `ours`, and `warning` says why."""
        path = self.kept.path
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with _locked(path):
                attempts = self.attempts()
                # After a failed save, the file is behind what is on the screen.
                attempts[label] = step(ours if self.warning else attempts.get(label, ours))
                answers: Data = {key: asdict(attempt) for key, attempt in attempts.items()}
                self.kept.save({"answers": answers})
        except (ProblemError, OSError) as error:
            cause = getattr(error, "strerror", None) or error
            self.warning = f"This answer is not saved in {path.name}: {cause}"
            return step(ours)
        self.warning = self.kept.warning
        return attempts[label]


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Some shared folders have no locks. filelock then raises an error, or waits in vain."""
    with ExitStack() as held:
        try:
            if path not in _WITHOUT_LOCKS:
                held.enter_context(FileLock(path.with_name(f".{path.name}.lock"), LOCK_SECONDS))
        except (OSError, NotImplementedError):
            _WITHOUT_LOCKS.add(path)
        yield
