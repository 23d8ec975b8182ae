"""Refusing parameters for which a closed form has no meaning."""

import operator

import numpy as np
from numpy.typing import ArrayLike

from quakelife.errors import InputError
from quakelife.messages import Message
from quakelife.units import Floats


class OutOfRangeError(InputError):
    """A parameter lies outside the range of a method."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


def checked(
    quantity: str,
    value: ArrayLike,
    *,
    above: float | None = None,
    at_least: float | None = None,
    below: float | None = None,
    at_most: float | None = None,
) -> Floats:
    """The value as an array, if all of it is finite and within the bounds.

    ``quantity`` is the key of its name, or a message that names it.
    """
    values = np.asarray(value, dtype=float)
    valid, bounds = np.isfinite(values), {}
    for key, holds, bound in (
        ("vibration.above", operator.gt, above),
        ("vibration.at_least", operator.ge, at_least),
        ("vibration.below", operator.lt, below),
        ("vibration.at_most", operator.le, at_most),
    ):
        if bound is not None:
            valid, bounds[key] = valid & holds(values, bound), bound
    if not valid.all():
        rules = Message("vibration.finite")
        for key, bound in bounds.items():
            rules = Message(key, rules=rules, bound=bound)
        name = quantity if isinstance(quantity, Message) else Message(quantity)
        first = f"{values[~valid][0]:g}"  # as text, since JSON has no infinity
        raise OutOfRangeError(
            Message("vibration.out_of_range", quantity=name, value=first, rules=rules)
        )
    return values
