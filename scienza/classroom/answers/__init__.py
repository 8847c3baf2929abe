"""Check a student's answer.

Text goes through `tokens` and `parser` to a `Formula`, and is never run as Python. `comparison` sets the
formula against the expected value at sample points, on each of its `branches`. `strays` finds the terms that
are too small for that, and `diagnosis` says what kind of slip a wrong answer is.
"""

from scienza.classroom.answers.checking import check
from scienza.classroom.answers.verdict import Verdict

__all__ = ["Verdict", "check"]
