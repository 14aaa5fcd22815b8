import pytest
import sympy

from tmtp_edu import Prices, Problem, solve

M = sympy.Symbol("M")


def total(price):
    return solve(Problem([[0]], [1], [1]), Prices([[price]])).value


def test_a_float_in_a_price_counts_as_it_is_written():
    assert total(sympy.Float("12345678901234567891") * M) == 12345678901234567891 * M
    assert total(sympy.Float("12345678901234567891")) == 12345678901234567891
    assert total(0.1 * (3 * M)) == total(0.3 * M) == 3 * M / 10
    assert total(0.1234567890123456 * M) == sympy.Rational("0.1234567890123456") * M


@pytest.mark.parametrize(("text", "printed"), [("1½", "1 1/2"), ("10²", "10^2"), ("e₁₃", "e13")])
def test_a_stand_in_never_makes_another_number(text, printed):
    assert text.encode("cp1251", "tmtp_edu.stand_in").decode() == printed
