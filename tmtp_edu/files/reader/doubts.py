"""The options of `read` that may settle a doubt. Only those that give a reading are offered."""

from ...model.advice import Advice, Option

NO_LAYOUT = "No layout fits this file."
_LABELS = {
    "tableau": "Read it with the amounts in its margins",
    "assignment": "Read it with every amount 1",
    "vectors-first": "Read it with the amounts first",
    "matrix-first": "Read it with the amounts last",
    "pair": "Read a slash as actual over standard",
    "fraction": "Read a slash as a fraction",
    ".": "Read it with a decimal point",
    ",": "Read it with a decimal comma",
    "demand": "Read the demand first",
}


def choice(name: str, value: str) -> Option:
    """For an argument that has a few fixed values."""
    return Option({name: value}, _LABELS[value])


def doubt(fact: str, *options: Option, lead: str = "If not") -> Advice:
    return Advice(fact, f"{lead}, give {{}}.", *options)
