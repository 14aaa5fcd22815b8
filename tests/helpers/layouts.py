"""A random problem, written out in a random one of the ways that people lay it out."""

import io
from typing import NamedTuple

import openpyxl
from openpyxl.workbook.defined_name import DefinedName

from tmtp_edu import Problem

SOURCES = ["North", "Mill", "Harbour", "Max", "Old Town", "Quay"]
DESTINATIONS = ["Ash", "Birch", "Cedar", "Min", "New Elm", "Fir"]


class Case(NamedTuple):
    actual: list
    supply: list
    demand: list
    sources: list
    destinations: list


def problem(random, least=2):
    rows, columns = random.randint(least, 5), random.randint(least, 5)
    actual = [[random.randint(4, 99) for _ in range(columns)] for _ in range(rows)]
    supply = [random.randint(110, 190) for _ in range(rows)]
    cuts = sorted(random.sample(range(1, sum(supply) // 10), columns - 1))
    ends = [0, *(10 * cut for cut in cuts), sum(supply)]
    demand = [ends[j + 1] - ends[j] for j in range(columns)]
    names = random.choice(
        [
            (SOURCES, DESTINATIONS),
            ([f"S{k}" for k in range(1, 7)], [f"D{k}" for k in range(1, 7)]),
            ([f"Plant {k}" for k in range(1, 7)], list("ABCDEF")),
        ]
    )
    return Case(actual, supply, demand, names[0][:rows], names[1][:columns])


def beside(*columns):
    return [[cell for part in parts for cell in part] for parts in zip(*columns, strict=True)]


def down(items):
    return [[item] for item in items]


def matrix(case, corner=""):
    return [[corner, *case.destinations], *beside(down(case.sources), case.actual)]


def tableau(case, random):
    if random.random() < 0.3:
        rows, columns = (list(range(1, len(x) + 1)) for x in (case.supply, case.demand))
        case = case._replace(sources=rows, destinations=columns)
    words = random.choice([("Supply", "Demand"), ("Capacity", "Requirement"), ("Offre", "Demande")])
    body = beside(matrix(case, random.choice(["", "Depot"])), down([words[0], *case.supply]))
    return [*body, [words[1], *case.demand, random.choice(["", 0, sum(case.supply)])]]


def sideways(case, random):
    return [list(column) for column in zip(*tableau(case, random), strict=True)]


def numbers_alone(case, random):
    size = random.choice([[], [[len(case.supply), len(case.demand)]]])
    gap = random.choice([[], [[]]])
    corner = random.choice([[], [0], [sum(case.supply)]])
    body = random.choice(
        [
            [*beside(case.actual, down(case.supply)), case.demand + corner],
            [case.supply, case.demand, *gap, *case.actual],
            [*case.actual, *gap, case.supply, case.demand],
        ]
    )
    return size + gap + body + random.choice([[], [], [[], [4321]]])


def labelled_lists(case, random):
    def listed(word, names, amounts):
        return random.choice(
            [
                [[word, *amounts]],
                [[word], amounts],
                [[word], *down(amounts)],
                [["Place", word], *beside(down(names), down(amounts))[::-1]],
                [["Place", *names, "Total"], [word, *amounts, sum(amounts)]],
            ]
        )

    parts = [
        [["Costs"], *matrix(case)],
        listed("Supply", case.sources, case.supply),
        listed("Demand", case.destinations, case.demand),
    ]
    random.shuffle(parts)
    return [row for part in parts for row in [*part, []]]


def routes(case, random):
    lines = [
        [a, b, case.actual[i][j], case.supply[i], case.demand[j]]
        for i, a in enumerate(case.sources)
        for j, b in enumerate(case.destinations)
    ]
    return [["From", "To", "Cost", "Supply", "Demand"], *lines]


def corner_plan(case):
    supply, demand, plan = list(case.supply), list(case.demand), []
    for i in range(len(supply)):
        plan.append([])
        for j in range(len(demand)):
            plan[i].append(amount := min(supply[i], demand[j]))
            supply[i], demand[j] = supply[i] - amount, demand[j] - amount
    return plan


def solver_model(case, random):
    fill = random.choice(["solved", 0, ""])
    plan = [[x if fill == "solved" else fill for x in row] for row in corner_plan(case)]
    sent, received = ([x if fill == "solved" else 0 for x in xs] for xs in case[1:3])
    labels = random.choice(
        [("Total", "Supply", "Total", "Demand"), ("Sent", "Limit", "Got", "Wanted"), [""] * 4]
    )
    count, sign = len(case.supply), random.choice(["=", ">=", "≥"])
    model = beside(
        matrix(case._replace(actual=plan)),
        down([labels[0], *sent]),
        down(["", *["<="] * count]),
        down([labels[1], *case.supply]),
    )
    model += [[labels[2], *received], ["", *[sign] * len(received)], [labels[3], *case.demand]]
    costs = random.choice([matrix(case), tableau(case, random)])
    if costs[1][0] == 1:
        costs = matrix(case)
    parts = [[["Unit costs"], *costs], [[random.choice(["Shipments", "Model"])], *model]]
    random.shuffle(parts)
    return [*parts[0], [], *parts[1], [], ["Total cost", 98765]]


def solver_routes(case, random):
    is_solved = random.randint(0, 1)
    plan = [x * is_solved for row in corner_plan(case) for x in row]
    lines = [row[:3] for row in routes(case, random)]
    rows = beside(lines, down([random.choice(["Ship", "Flow", "Quantity"]), *plan]))
    for names, amounts, sign in ((case.sources, case.supply, "<="), (case[4], case.demand, ">=")):
        limits = [[name, 0, sign, x] for name, x in zip(names, amounts, strict=True)]
        rows += [[], ["Place", "Flow", "", "Limit"], *limits]
    return rows


LAYOUTS = [tableau, sideways, numbers_alone, labelled_lists, routes, solver_model, solver_routes]


def as_text(rows, separator, padded=False):
    width = max(map(len, rows)) if padded else 0
    lines = ([*map(str, row), *[""] * (width - len(row))] for row in rows)
    return "".join(separator.join(line) + "\n" for line in lines)


def as_xlsx(rows, solver=None):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for i, row in enumerate(rows, 1):
        for j, value in enumerate(row, 1):
            cell = book.active.cell(i, j, None if value == "" else value)
            cell.data_type = "s" if value == "=" else cell.data_type
    for name, text in (solver or {}).items():
        book.active.defined_names.add(DefinedName(name, attr_text=text))
    book.save(output)
    return output.getvalue()


def as_markdown(rows):
    return "".join(
        "| " + " | ".join(f"**{x}**" if x in row[:1] and x != "" else str(x) for x in row) + " |\n"
        if row
        else "\n"
        for row in rows
    )


def as_latex(rows):
    body = "".join(" & ".join(f"${x}$" for x in row) + " \\\\ \\hline\n" for row in rows)
    return f"\\begin{{tabular}}{{|l|ccc|}} % the data\n{body}\\end{{tabular}}\n"


def written(rows, layout, random):
    """The name of a format, and the rows in it."""
    if random.random() < 0.3:
        rows = [["Homework for week four"], [], *rows]
    moved = [[], *(["", "", *row] for row in rows)]
    formats = {
        "csv": lambda: as_text(rows, ","),
        "padded": lambda: as_text(rows, ";", padded=True),
        "tabs": lambda: as_text(rows, "\t"),
        "xlsx": lambda: as_xlsx(rows),
        "moved": lambda: as_xlsx(moved),
    }
    if layout in (tableau, sideways, routes):
        formats |= {"markdown": lambda: as_markdown(rows), "latex": lambda: as_latex(rows)}
    if layout in (tableau, numbers_alone, labelled_lists):
        formats["spaces"] = lambda: as_text(rows, "   ")
    name = random.choice(sorted(formats))
    return name, formats[name]()


def slipped(rows, kind, random):
    """The rows with one ordinary slip, and the line that it is on."""
    rows = [list(row) for row in rows]
    spots = [(i, j) for i, row in enumerate(rows) for j, x in enumerate(row) if isinstance(x, int)]
    i, j = random.choice([(i, j) for i, j in spots if rows[i][j] > 6] or spots)
    digits = str(rows[i][j])
    if kind == "typo":
        rows[i][j] = random.choice([f"{digits}O", f"l{digits}", f"{digits[0]}o{digits[1:]}"])
    elif kind == "unit":
        rows[i][j] = digits + random.choice(["t", " tons", "km"])
    elif kind == "missing":
        rows[i][j] = ""
    else:
        alike = [
            k for k, row in enumerate(rows) if list(map(type, row)) == list(map(type, rows[i]))
        ]
        run = [k for k in alike if set(range(min(i, k), max(i, k))) <= set(alike)]
        if len(run) < 2:
            return None, 0
        label = random.choice(["Grand Total", "All", "Totals"])
        columns = zip(*(rows[k] for k in run), strict=True)
        i = run[-1] + 1
        rows.insert(i, [sum(x) if isinstance(x[0], int) else label for x in columns])
    return rows, i + 1


SLIPS = ["typo", "unit", "missing", "sums"]

# One small problem, for the tests that write it in many ways.
TIMES, SUPPLY, DEMAND = [[12, 7, 9], [8, 14, 11]], (30, 45), (20, 40, 15)
CLEAN = ",Ash,Birch,Cedar,Supply\nNorth,12,7,9,30\nMill,8,14,11,45\nDemand,20,40,15,\n"
NAMED = Problem(TIMES, SUPPLY, DEMAND, None, ["North", "Mill"], ["Ash", "Birch", "Cedar"])
