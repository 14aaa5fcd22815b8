"""The exercises that each notebook shows, in its order: their names, and their lasting labels.

A label that is not here still works, for the notebooks that students hold.
"""

COURSE = {
    "0-start-here": {
        "minutes-and-a-ratio": "0.4",
        "another-ratio": "0.1",
        "within-reach": "0.5",
        "your-own-proof": "0.6",
    },
    "1-the-problem": {
        "make-it-feasible": "1.4",
        "three-measures": "1.5",
        "beat-the-corner": "1.3",
    },
    "2-plain-numbers": {
        "the-corner-rule": "2.6",
        "first-multipliers": "2.7",
        "two-empty-cells": "2.8",
        "first-pivot": "2.9",
        "a-longer-loop": "2.10",
        "a-place-for-the-zero": "2.11",
        "working-with-a-zero": "2.12",
        "add-the-dummy": "2.13",
        "convert-the-profits": "2.14",
        "a-least-cost-start": "2.1",
    },
    "3-unit-vectors": {
        "large-enough": "3.3",
        "vector-multipliers": "3.4",
        "vector-tests": "3.5",
        "the-new-flow-vector": "3.6",
        "running-totals": "3.7",
    },
    "4-symbolic-multipliers": {
        "a-plain-quotient": "4.5",
        "two-reduced-prices": "4.6",
        "four-components": "4.7",
        "the-upper-multipliers": "4.1",
        "the-upper-total": "4.2",
        "a-lower-reduced-price": "4.3",
        "multiply-out": "4.4",
        "the-whole-formula": "4.8",
    },
    "5-pivoting": {
        "read-the-answer": "5.6",
        "the-least-vector": "5.4",
        "make-the-pivot": "5.5",
    },
    "6-checking-a-result": {
        "class-times": "6.5",
        "two-objectives": "6.4",
        "a-ratio-of-bottlenecks": "6.2",
        "the-true-optimum": "6.3",
    },
    "7-exact-method": {
        "rank-the-ratios": "7.5",
        "test-with-ranks": "7.6",
        "two-together": "7.7",
        "the-least-bottleneck": "7.2",
        "a-blocking-set": "7.3",
        "the-least-flow": "7.4",
    },
    "8-your-own-problem": {
        "two-bakeries": "8.1",
        "efficient-plans": "8.4",
        "what-patience-saves": "8.2",
        "a-faster-road": "8.3",
    },
    "9-prices-of-your-own": {
        "profits-into-prices": "9.1",
        "the-greatest-profit": "9.2",
        "a-closed-route": "9.3",
        "time-and-then-cost": "9.4",
        "a-dearer-hub": "9.6",
    },
}
NO_LONGER_SHOWN = {
    "a-total": "1.1",
    "a-bottleneck": "1.2",
    "all-the-multipliers": "2.2",
    "test-a-cell": "2.3",
    "trace-its-loop": "2.4",
    "how-much-moves": "2.5",
    "a-threshold": "3.1",
    "bounds-and-classes": "3.2",
    "how-high-a-price": "9.5",
}
LABELS = {
    name: label for part in (*COURSE.values(), NO_LONGER_SHOWN) for name, label in part.items()
}
NAMES = {label: name for name, label in LABELS.items()}


IN_PYTHON = {"two-bakeries"}
