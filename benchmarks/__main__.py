"""Prints the figures of docs/benchmarks.md. Each comparison also checks that the answers agree."""

import sys

from . import classroom, solvers, website

SECTIONS = {
    "bottleneck": solvers.bottleneck,
    "shapes": solvers.other_shapes,
    "memory": solvers.memory,
    "total": solvers.total,
    "total-shapes": solvers.other_totals,
    "compiled": solvers.compiled,
    "without-fast": solvers.without_fast,
    "limits": solvers.limits,
    "reading": classroom.reading,
    "cold-start": classroom.cold_start,
    "worksheets": classroom.worksheets,
    "marking": classroom.marking,
    "examiner": classroom.examiner,
    "clicks": classroom.clicks,
    "website": website.website,
    "desk": website.desk,
}

if __name__ == "__main__":
    for name in sys.argv[1:] or SECTIONS:
        if name not in SECTIONS:
            sys.exit(f"The sections are: {', '.join(SECTIONS)}.")
        print(f"\n## {name}\n")
        for row in SECTIONS[name]():
            print("|", " | ".join(row), "|", flush=True)
