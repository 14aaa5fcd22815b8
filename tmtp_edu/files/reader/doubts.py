"""A stage names options that might settle a doubt. Only those that give a reading are offered."""

from typing import Any, NamedTuple

NO_LAYOUT = "No layout fits this file."


class Option(NamedTuple):
    """An argument of `read`, and perhaps a remark on what it gives."""

    name: str
    value: str | int
    remark: str = ""

    @property
    def changes(self) -> dict[str, Any]:
        return {self.name: self.value}

    def __str__(self) -> str:
        value = f'"{self.value}"' if isinstance(self.value, str) else self.value
        return f"{self.name}={value}{self.remark}"


class Ranges(NamedTuple):
    """Three arguments of `read` together, for a layout that has no name."""

    actual: str
    supply: str
    demand: str
    remark: str

    @property
    def changes(self) -> dict[str, Any]:
        return {"ranges": {"actual": self.actual, "supply": self.supply, "demand": self.demand}}

    def __str__(self) -> str:
        named = ", ".join(f'{role}="{area}"' for role, area in self.changes["ranges"].items())
        return f"{named} ({self.remark})"


class Doubt(str):
    """A note, or the cause of a refusal. `lead` begins the sentence that offers its options."""

    options: tuple[Option | Ranges, ...]
    lead: str

    def __new__(cls, text: str, *options: Option | Ranges, lead: str = "If not") -> "Doubt":
        doubt = super().__new__(cls, text)
        doubt.options, doubt.lead = options, lead
        return doubt
