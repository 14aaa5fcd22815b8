import pytest
import sympy

from tests.helpers import E
from tmtp_edu import ProblemError
from tmtp_edu.model.notation import as_vector


@pytest.mark.parametrize(
    "typed, meant",
    [
        *(
            (text, E[4] - E[2])
            for text in ("-e2+e4", "e_4 - e_2", "−e₂ + e₄", "[E4-E2]", "e_{4}-e_{2}")
        ),
        *((text, 2 * E[2] - E[3]) for text in ("2e2-e3", "2*e2 - e3", "2 e2 - e3", "e2+e2-e3")),
        ("7/2", sympy.Rational(7, 2)),
        ("-0:30", sympy.Rational(-1, 2)),
        ("e₁₂", E[12]),
        (E[2] * (E[5] - 3 * E[6]), E[2] * E[5] - 3 * E[2] * E[6]),
    ],
)
def test_multipliers_as_people_type_them(typed, meant):
    assert as_vector(typed) == meant


@pytest.mark.parametrize(
    "typed", ["", "e", "e2 +", "2 3", "x1", "1/0", "9**9**9", "__import__('os')", sympy.pi]
)
def test_anything_else_is_refused(typed):
    with pytest.raises(ProblemError):
        as_vector(typed)
