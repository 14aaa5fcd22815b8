"""The words that hint at what a line of numbers is."""

import re
import unicodedata
from functools import lru_cache

# Hints only: a table is found by its shape, and these words settle what shape cannot.
HINTS = {
    "supply": "supply supplies capacity capacities availability availabilities available stock "
    "production ai angebot kapazitat vorrat offre disponibilite oferta capacidad disponibilidad "
    "offerta aanbod podaz kapasitas pasokan arz запас запасы предложение 供给 供应量 产量",
    "demand": "demand demands requirement requirements required need needs orders bj bedarf "
    "nachfrage demande besoin besoins demanda procura domanda vraag popyt permintaan talep "
    "спрос потребность потребности 需求 需求量 销量",
    "source": (
        "source sources from origin origins plant factory depot supplier von quelle origen origine"
    ),
    "destination": "destination destinations dest to sink customer market nach ziel destino",
    "actual": "actual cost costs time times distance distances duration price ta ist istzeit "
    "kosten zeit cout temps costo coste custo tiempo",
    "standard": "standard standards std norm normal target planned ts soll sollzeit estandar",
    "summary": "total totals sum subtotal min max minimum maximum average mean shipped received "
    "unshipped unmet summe gesamt",
    "plan": "solution shipments shipment allocation allocations schedule flows plan losung",
    "profit": "profit profits maximise maximize maximising maximizing maximisation maximization "
    "revenue gewinn beneficio benefice lucro",
}
AMOUNTS = ("supply", "demand")
# As often the names of places as of summaries.
EXTREMES = ("min", "max")
# These are no hints, and so choose no layout. Only the check and `save` look for them.
_SUMS = {"all", "totale", "totaal", "suma", "razem", "celkem", "yhteensä", "итого", "всего", "合计"}
_WORDS = {role: frozenset(words.split()) for role, words in HINTS.items()}


@lru_cache(maxsize=4096)
def words_of(text: str) -> frozenset[str]:
    """Lower case, without accents or anything in brackets."""
    text = re.sub("(?<=[a-z]{2})(?=[A-Z])", " ", text)
    plain = unicodedata.normalize("NFKD", re.sub(r"[(\[][^()\[\]]*[)\]]", " ", text).casefold())
    plain = "".join(letter for letter in plain if not unicodedata.combining(letter))
    return frozenset(re.findall(r"[^\W_]+", re.sub(r"\b([ab])_([ij])\b", r"\1\2", plain)))


_FILLERS = words_of("total max maximum min unit units qty quantity amount of in per t kg")
_CAPTION_WORDS = words_of(
    "table matrix the time times cost costs hours minutes h transport transportation travel"
)


@lru_cache(maxsize=4096)
def hint_of(label: str) -> str:
    """One of "supply", "demand" and "summary", if the label says that and little else."""
    words = words_of(label) - _FILLERS
    for role in AMOUNTS:
        if words and words <= _WORDS[role]:
            return role
    return "summary" if label.casefold() in _WORDS["summary"] else ""


def mentions(text: str, role: str) -> bool:
    return bool(words_of(text.replace("(", " ").replace("[", " ")) & _WORDS[role])


def only_says(text: str, role: str) -> bool:
    """Such as "Table 2: standard times", and unlike "A standard problem"."""
    words = {word for word in words_of(text) if not word.isdigit()} - _FILLERS - _CAPTION_WORDS
    return mentions(text, role) and words <= _WORDS[role]


def is_sum_word(text: str) -> bool:
    """Such as "Grand Total" or "All". Min and Max are as often the names of places."""
    is_hint = mentions(text, "summary") and text.casefold() not in EXTREMES
    return is_hint or text.casefold() in _SUMS
