"""A note or an error with its remedy as data, for Python, the command and a widget to draw."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from .phrases import listing


class Option(NamedTuple):
    """Arguments to try. `label` is for a button, and `remark` follows them in a sentence."""

    arguments: Mapping[str, Any]
    label: str
    remark: str = ""


def as_arguments(arguments: Mapping[str, Any]) -> str:
    """As Python takes them."""
    return ", ".join(f"{name}={in_quotes(value)}" for name, value in arguments.items())


def in_quotes(value: object) -> str:
    return f'"{value}"' if isinstance(value, str) else str(value)


class Advice(str):
    """A string in Python's terms, which also holds its parts.

    `fact` is true anywhere. `remedy` is for one who types arguments, and has {} for the `options`.

    >>> Advice("It is a pair.", "If not, give {}.", Option({"slash": "fraction"}, "Divide"))
    'It is a pair. If not, give slash="fraction".'
    """

    fact: str
    remedy: str
    options: tuple[Option, ...]
    most_named: int

    def __new__(cls, fact: str, remedy: str, *options: Option, most_named: int = 9) -> "Advice":
        parts = {"fact": fact, "remedy": remedy, "options": options, "most_named": most_named}
        advice = super().__new__(cls, _written(as_arguments, **parts))  # type: ignore[arg-type]
        vars(advice).update(parts)
        return advice

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)

    def written(self, write: Callable[[Mapping[str, Any]], str]) -> str:
        """The whole of it, with another way to write arguments."""
        return _written(write, **vars(self))

    def but(self, **changes: Any) -> "Advice":
        """With another `fact`, `remedy` or `options`."""
        parts = vars(self) | changes
        return Advice(parts["fact"], parts["remedy"], *parts["options"], most_named=self.most_named)


def _written(
    write: Callable[[Mapping[str, Any]], str],
    fact: str,
    remedy: str,
    options: tuple[Option, ...],
    most_named: int,
) -> str:
    named = [write(option.arguments) + option.remark for option in options[:most_named]]
    if "{}" in remedy and not named:
        return fact
    return f"{fact} {remedy.replace('{}', listing(named, len(named), last='or'))}".strip()


def as_advice(said: str | BaseException) -> Advice:
    """A note or an error. One that is only words has no remedy."""
    first = said.args[0] if isinstance(said, BaseException) and said.args else said
    return first if isinstance(first, Advice) else Advice(str(said), "")


_AIMS = {
    "bottleneck": "Go for the least bottleneck",
    "total": "Go for the least total",
    "profit": "Go for the greatest profit",
}


def aim(objective: str) -> Option:
    return Option({"objective": objective}, _AIMS[objective])
