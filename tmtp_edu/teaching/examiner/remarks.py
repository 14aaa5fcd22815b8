"""Putting each finding beside the tableau that it is about, with remarks that cost no marks."""

from collections.abc import Iterator
from dataclasses import replace

from ...method.pricing import Pricing
from ...model.phrases import listing
from .findings import CheckedWorking, Finding
from .script import Page

_STAGE_OF = {"u": "multipliers", "v": "multipliers", "Δ": "deltas"}


def as_checked(pricing: Pricing, pages: list[Page], findings: list[Finding]) -> CheckedWorking:
    findings = sorted(findings, key=lambda finding: finding.tableau)
    for page in pages:
        for name, remark in page.remarks.items():
            own = [k for k, finding in enumerate(findings) if finding.tableau == page.number]
            fitting = [k for k in own if findings[k].stage == _STAGE_OF.get(name[0])]
            for k in (fitting or own)[:1]:
                findings[k] = replace(findings[k], message=f"{findings[k].message} {remark}")
    by_number = {page.number: page for page in pages}
    placed = [replace(x, tableau=_where_written(by_number[x.tableau], x.stage)) for x in findings]
    placed.sort(key=lambda finding: finding.tableau)
    return CheckedWorking(tuple(placed), tuple(_on_the_whole(pricing, pages)))


def _where_written(page: Page, stage: str) -> int:
    """The number of the first copy that has this stage. The stop comes after all the others."""
    places: dict[str, int] = {}
    for each in reversed(page.copies):
        places |= {written: each.number for written, _ in each.lines}
    return (
        max([page.number, *places.values()]) if stage == "stop" else places.get(stage, page.number)
    )


def _on_the_whole(pricing: Pricing, pages: list[Page]) -> Iterator[str]:
    for page in pages:
        if copies := [str(x.number + 1) for x in page.copies[1:]]:
            yield f"Tableau {page.number + 1} counts once. It is also tableau {listing(copies)}."
    written = {stage for page in pages for stage, _ in page.lines}
    parts = {
        "cost": "time" if pricing.has_flow else pricing.measure,
        "multipliers": "multipliers",
        "deltas": "Δ",
    }
    if lacking := [f"the {words}" for stage, words in parts.items() if stage not in written]:
        yield f"Not written, and so not marked: {listing(lacking)}."
