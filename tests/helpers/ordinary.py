"""Seeded tables as people dress them: titles, units, years, corners, plans and foreign margins.

It uses public names only, so any release can run `python -m tests.helpers.ordinary`.
"""

import json
from random import Random

from tmtp_edu import ProblemError, read

from .layouts import Case, as_text, as_xlsx, corner_plan

MARGINS = [
    ("Supply", "Demand"),
    ("Output", "Demand"),
    ("Capacity", "Wanted"),
    ("Total", "Total"),
    ("Angebot", "Bedarf"),
    ("Disponibilidad", "Requerimiento"),
    ("Capacidade", "Demanda"),
    ("Tarjonta", "Kysyntä"),
    ("Nabídka", "Poptávka"),
    ("Κατάθεση", "Ζήτηση"),
]
NAMES = [
    ("S1 S2 S3 S4", "D1 D2 D3 D4"),
    ("North Mill Max Quay", "Ash Birch Cedar Fir"),
    ("A B C D", "P Q R S"),
    ("1 2 3 4", "1 2 3 4"),
]
TITLES = ["Week 4", "Freight 2024", "Table 3: costs per tonne", "2024", "Costs in $ per 100 kg"]


def case(random):
    m, n, most = random.randint(2, 4), random.randint(2, 4), random.choice([9, 30, 400])
    actual = [[random.randint(1, most) for _ in range(n)] for _ in range(m)]
    step = random.choice([1, 5, 10])
    supply, demand = ([step * random.randint(1, 9) for _ in range(k)] for k in (m, n))
    if m > 2 and random.random() < 0.1:  # A line that happens to be the sum of the others.
        actual[-1], supply[-1] = list(map(sum, zip(*actual[:-1], strict=True))), sum(supply[:-1])
    if random.random() < 0.5:
        min(supply, demand, key=sum)[-1] += abs(sum(supply) - sum(demand))
    sources, destinations = map(str.split, random.choice(NAMES))
    return Case(actual, supply, demand, sources[:m], destinations[:n])


def dressed(given, random):
    suffix = random.choice(["", "", "", " 2024", " (m3)", " (t)", " in 1000 t", " Q1"])
    prefix = "2024 " if not suffix and random.random() < 0.2 else ""
    offered, wanted = (prefix + word + suffix for word in random.choice(MARGINS))
    a, b = sum(given.supply), sum(given.demand)
    corner = random.choice(["", "", 0, a, b, f"{a}/{b}", f"{a}\\{b}", f"{a}={b}", f"Σ {a}"])
    top_left = random.choice(["", "", "Plant", "From\\To", "EUR/t", "Week 4", "$ per 100 kg"])

    def table(matrix):
        lines = zip(given.sources, matrix, given.supply, strict=True)
        body = [[name, *row, amount] for name, row, amount in lines]
        return [[top_left, *given.destinations, offered], *body, [wanted, *given.demand, corner]]

    rows = table(given.actual)
    if random.random() < 0.15:
        unit = random.choice(["(km)", "($/t)", "($/100 kg)"])
        rows.insert(1, ["", *[unit] * len(given.demand), random.choice(["(t)", "(1000 t)"])])
    if random.random() < 0.4:
        rows = [[random.choice(TITLES)], *random.choice([[], [[]]]), *rows]
    if random.random() < 0.25:
        rows += [[], [random.choice(["Shipments", "Plan", "Lösung"])], *table(corner_plan(given))]
    if random.random() < 0.2:
        footer = random.choice([["Source: survey of 2023"], ["Total cost", 1234], ["Cost", 1234]])
        rows += [*random.choice([[], [[]]]), footer]
    return rows


def sample(seed):
    random = Random(seed)
    rows = dressed(given := case(random), random)
    if random.random() < 0.15:
        return given, as_xlsx(rows)
    text = as_text(rows, random.choice(",;\t"), padded=random.random() < 0.5)
    return given, text.encode(random.choice(["utf-8", "utf-8-sig", "utf-16"]))


def outcome(seed):
    given, content = sample(seed)
    try:
        problem = read(content)
    except ProblemError:
        return "refused"
    is_right = (problem.actual, list(problem.supply), list(problem.demand)) == given[:3]
    return "right" if is_right and not problem.has_standard else "wrong"


if __name__ == "__main__":
    print(json.dumps(list(map(outcome, range(4000)))))
