"""`tmtp solve`."""

import argparse
import shutil
import sys
from pathlib import Path

from ..answers.objectives import OBJECTIVES
from ..answers.solving import simplex, solve
from ..display.describe import describe
from ..display.document import FILE
from ..display.export import to_html, to_latex
from ..display.render import text
from ..files.json_format import as_data, run_data, to_json
from ..method.record import METHODS, MULTIPLIERS, FullWorking
from ..method.start_rules import RULES
from ..model import limits
from ..model.solution import Solution
from . import reading
from .messages import note


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="?",
        default="-",
        help="text, a workbook or JSON; - for standard input",
    )
    parser.add_argument("--objective", choices=OBJECTIVES, help="default: bottleneck")
    parser.add_argument("--steps", action="store_true", help="show all the working")
    parser.add_argument(
        "--method", choices=METHODS, default=MULTIPLIERS, help="for --steps; default: multipliers"
    )
    parser.add_argument("--start", choices=RULES, help="the first basis; default: northwest")
    parser.add_argument("--format", choices=("text", "json", "latex", "html"), default="text")
    reading.arguments(parser)


def run(options: argparse.Namespace) -> None:
    if options.file == "-" and sys.stdin.isatty():
        note("Paste the problem, then press Ctrl-D (on Windows, Ctrl-Z and Enter).")
    source = sys.stdin.buffer if options.file == "-" else Path(options.file)
    problem = reading.problem_in(source, options)
    objective = options.objective or "bottleneck"
    if not options.objective and not problem.has_standard:
        note(
            "This minimises the bottleneck: the largest number on a route in use. "
            "For the least total cost, give --objective total."
        )
    result: FullWorking | Solution
    if options.steps or options.start:
        if objective != "paper":
            instead = "Leave out --steps and --start; that keeps no tableaux."
            limits.RECORDED._replace(instead=instead).enforce(problem.shape)
        run = simplex(problem, objective, options.start or "northwest")
        result = run.explain(options.method) if options.steps else run.solution
    else:
        result = solve(problem, objective)
    if options.format == "text":
        print(text.draw(describe(result, FILE), shutil.get_terminal_size((text.WIDTH, 25)).columns))
    elif options.format == "json":
        data = run_data(result.run) if isinstance(result, FullWorking) else as_data(result)
        print(to_json(data), end="")
    else:
        print(
            to_html(result) if options.format == "html" else to_latex(result, document=True), end=""
        )
