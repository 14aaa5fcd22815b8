"""Simulated classes: who really did each piece of work, and what a course site makes of that."""

import json
from random import Random
from typing import NamedTuple

from tests.helpers.course_site import solve
from tmtp_edu.classroom.scoring import ALL_THE_WORKING
from tmtp_edu.teaching import Practice
from tmtp_edu.teaching.practice.work_file import WORK

FIRST = ["Alpha", "Lämbda", "Gamma", "Omicron", "Epsilon", "Thêta", "Müon"]
LAST = ["Seven", "Twelve", "Thrée", "Fourteen", "Fünfzig", "Hundred"]
SITES = [
    "moodle worksheet",
    "moodle grades",
    "moodle alone",
    "blind worksheet",
    "blind grades",
    "blind alone",
    "canvas",
    "canvas alone",
    "blackboard",
    "blackboard alone",
]
SPELLINGS = [
    lambda first, last: f"{first} {last}",
    lambda first, last: f"{last.upper()}, {first.lower()}",
    lambda first, last: f"{first[:4]} {last}",
    lambda first, last: f"{first[0]}. {last}",
    lambda first, last: first[:5],
    lambda first, last: f"{first} {last}".replace("ü", "ue").replace("é", "e"),
    lambda first, last: f"{first} {last[0]}{last[2]}{last[1]}{last[3:]}",
    lambda first, last: f"{first} Middle {last}-Other",
    lambda first, last: f"Nick {last}",
    lambda first, last: "".join(chr(0x4E00 + ord(x)) for x in first[0] + last[:2]),
]


class Member(NamedTuple):
    number: int
    first: str
    last: str

    @property
    def id(self):
        return str(900100 + 7 * self.number)

    @property
    def name(self):
        return f"{self.first} {self.last}"


def members(random: Random, count):
    names = random.sample([(first, last) for first in FIRST for last in LAST], count)
    return [Member(k, *name) for k, name in enumerate(names)]


def stamp(site, x):
    if site.startswith("canvas"):
        return f"{x.last}{x.first}_{5100 + x.number}_77_".lower().replace(" ", "")
    if site.startswith("blackboard"):
        return f"Week 2_s{24000 + x.number}_attempt_2026-10-01-09-30-00_"
    name = "Participant" if site.startswith("blind") else x.name
    return f"{name}_{88100 + x.number}_assignsubmission_file/"


def gradebook(site, students):
    """With its column "Grade"; or None."""
    if site.endswith("alone"):
        return None
    if site.endswith("worksheet"):
        head = "Identifier,Full name,Status,Grade,Maximum Grade,Last modified (grade)"
        rows = [f"Participant {88100 + x.number},{x.name},Submitted,,100.00,-" for x in students]
    elif site.endswith("grades"):
        head = "First name,Last name,ID number,Email address,Grade"
        rows = [f"{x.first},{x.last},{x.id},s{x.number}@example.edu,-" for x in students]
    elif site == "canvas":
        head = "Student,ID,SIS User ID,Section,Grade\nPoints Possible,,,,100"
        rows = [f'"{x.last}, {x.first}",{5100 + x.number},{x.id},OR 301,' for x in students]
    else:
        head = "Last Name,First Name,Username,Student ID,Last Access,Grade"
        rows = [f"{x.last},{x.first},s{24000 + x.number},{x.id},2026-10-01," for x in students]
    return "\n".join([head, *rows, ""]).encode()


def work(link, typed_id, typed_name, hint_at=None):
    """A finished solve. A hint at one move sets it apart from any other."""
    practice = Practice(link.problem_of(typed_id), link.objective, ask=ALL_THE_WORKING)
    if hint_at is not None:
        solve(practice, hint_at).hint()
    return WORK.written(solve(practice).kept() | {"student": {"id": typed_id, "name": typed_name}})


def renamed(content, name):
    data = json.loads(content)
    data["student"]["name"] = name
    return json.dumps(data).encode()
