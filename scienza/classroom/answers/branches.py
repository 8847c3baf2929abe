"""An expected value with cases: an absolute value, a maximum, or a Piecewise in the order of two points."""

from typing import NamedTuple

import sympy
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from scienza.arithmetic.values import has_minus
from scienza.classroom.answers.arithmetic import Number, Point, Unreadable, evaluate, mp

CASES = (sympy.Piecewise, sympy.Abs, sympy.Max, sympy.Min, sympy.sign, sympy.Heaviside)
RELATIONS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}


class Case(NamedTuple):
    """A formula with no cases left in it, and the conditions under which it holds."""

    expression: sympy.Expr
    conditions: tuple[Boolean, ...]

    @property
    def where(self) -> str:
        stated = (_stated(condition) for condition in self.conditions if condition is not sympy.true)
        return " and ".join(dict.fromkeys(stated))


def with_absolute_values(expression: sympy.Expr) -> sympy.Expr:
    """The expression with each root of a square, such as √(L² - 2aL + a²), as an absolute value."""
    roots = (power for power in expression.atoms(sympy.Pow) if power.base.is_Add and (2 * power.exp).is_odd)
    factored = {root: sympy.factor(root.base) ** root.exp for root in roots}
    return expression.xreplace({root: form for root, form in factored.items() if form.has(sympy.Abs)})


def branch_at(expression: sympy.Expr, point: Point) -> Case:
    """The branch on which a point lies.

    >>> a, L = sympy.symbols("a L", positive=True)
    >>> branch = branch_at(abs(L - 2 * a), {"a": mp.mpf(1), "L": mp.mpf(5)})
    >>> branch.expression, branch.where
    (L - 2*a, '2·a ≤ L')
    """
    conditions: list[Boolean] = []

    def resolved(part: sympy.Expr) -> sympy.Expr:
        if not part.has(*CASES):
            return part
        if isinstance(part, sympy.Piecewise):
            for case, condition in part.args:
                if _holds(condition, point):
                    conditions.append(condition)
                    return resolved(case)
                conditions.append(sympy.Not(condition).to_nnf())
            raise Unreadable("This has no finite value.")
        arguments = [resolved(argument) for argument in part.args]
        if isinstance(part, sympy.Max | sympy.Min):
            ordered = sorted(arguments, key=lambda argument: _real(argument, point))
            if isinstance(part, sympy.Max):
                conditions.extend(_not_negative(ordered[-1] - other) for other in ordered[:-1])
                return ordered[-1]
            conditions.extend(_not_negative(other - ordered[0]) for other in ordered[1:])
            return ordered[0]
        if not isinstance(part, CASES):
            return part.func(*arguments)
        sign = -1 if _real(arguments[0], point) < 0 else 1
        conditions.append(_not_negative(sign * arguments[0]))
        return sign * arguments[0] if isinstance(part, sympy.Abs) else part.func(sign)

    return Case(resolved(expression), tuple(conditions))


def _real(expression: sympy.Expr, point: Point) -> Number:
    value = evaluate(expression, point)
    if mp.im(value):
        raise Unreadable("This is not a real number.")
    return mp.re(value)


def _holds(condition: Boolean, point: Point) -> bool:
    truths = {
        relation: relation.func(int(mp.sign(_real(relation.lhs - relation.rhs, point))), 0)
        for relation in condition.atoms(Relational)
    }
    return bool(condition.xreplace(truths))


def _not_negative(expression: sympy.Expr) -> Boolean:
    """The condition as a book writes it, with no minus sign on either side."""
    terms = sympy.Add.make_args(expression)
    taken = sympy.Add(*(-term for term in terms if has_minus(term)))
    return sympy.Le(taken, expression + taken, evaluate=False)


def _stated(condition: Boolean) -> str:
    if isinstance(condition, sympy.And):
        return " and ".join(map(_stated, condition.args))
    if isinstance(condition, sympy.Or):
        return "(" + " or ".join(map(_stated, condition.args)) + ")"
    if not isinstance(condition, Relational):
        return str(condition)
    text = f"{condition.lhs} {RELATIONS.get(condition.rel_op, condition.rel_op)} {condition.rhs}"
    return text.replace("**", "^").replace("*", "·")
