"""A student who solves by hand, and makes given slips. Nothing here comes from the library."""

from itertools import product


def loop_of(cell, basis):
    def extended(path):
        along = len(path) % 2
        if len(path) > 3 and not along and path[-1][1] == cell[1]:
            return path
        steps = (x for x in basis if x not in path and x[1 - along] == path[-1][1 - along])
        return next(filter(None, (extended([*path, x]) for x in steps)), None)

    return extended([cell])


def north_west(supply, demand):
    has, needs, basis, i, j = list(supply), list(demand), {}, 0, 0
    while i < len(has) and j < len(needs):
        basis[i, j] = min(has[i], needs[j])
        has[i] -= basis[i, j]
        needs[j] -= basis[i, j]
        i, j = (i + 1, j) if has[i] == 0 and i + 1 < len(has) else (i, j + 1)
    return basis


def solved(costs, supply, demand, random, slips=(), sign=1):
    """The working, and the slips that were made. `slips` has pairs of a tableau and a stage."""
    basis, working, made = north_west(supply, demand), [], []
    cells = list(product(range(len(supply)), range(len(demand))))

    def error(stage, tableau):
        if (tableau, stage) not in slips:
            return 0
        made.append((tableau, stage))
        return random.choice([1, 2, 3, 7, 10] if stage == "pivot" else [-9, -4, -1, 1, 3, 10])

    while len(working) < 15:
        k = len(working)
        u, v, odd = {0: 0}, {}, random.randrange(1, len(basis) + 1)
        while len(u) + len(v) <= len(basis):
            i, j = next(x for x in sorted(basis) if (x[0] in u) != (x[1] in v))
            off = error("multipliers", k) if len(u) + len(v) == odd else 0
            if i in u:
                v[j] = costs[i][j] - u[i] + off
            else:
                u[i] = costs[i][j] - v[j] + off
        deltas = {(i, j): costs[i][j] - u[i] - v[j] for i, j in cells if (i, j) not in basis}
        deltas[random.choice(list(deltas))] += error("deltas", k) * 11
        schedule = [[basis.get((i, j), 0) for j in range(len(demand))] for i in range(len(supply))]
        cost = sum(costs[i][j] * x for (i, j), x in basis.items()) + error("cost", k) * 101
        page = {"schedule": schedule, "cost": cost, "deltas": {x: sign * deltas[x] for x in deltas}}
        working.append(page | {"u": [u[i] for i in sorted(u)], "v": [v[j] for j in sorted(v)]})
        if not (improving := [cell for cell in deltas if deltas[cell] < 0]):
            return working, made
        loop = loop_of(random.choice(improving), basis)
        theta = min(basis[cell] for cell in loop[1::2])
        leaving = random.choice([cell for cell in loop[1::2] if basis[cell] == theta])
        for place, cell in enumerate(loop):
            basis[cell] = basis.get(cell, 0) + (-theta if place % 2 else theta)
        del basis[leaving]
        basis[random.choice([x for x in loop if x in basis])] += error("pivot", k + 1)
    return None, made
