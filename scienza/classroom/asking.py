"""The calls that put a question to the student. Each loads its widgets only when it is called."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from scienza.api.structure import Structure
from scienza.arithmetic.values import Value, accept
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.text.worked import Worked

if TYPE_CHECKING:
    from scienza.classroom.tutoring.diagram_box import DiagramBox
    from scienza.classroom.tutoring.prediction import Prediction
    from scienza.classroom.tutoring.tutor import Tutor


@explains_keywords
def predict(
    question: str, right: Any, wrong: Mapping[Any, str] | None = None, why: str = "", unit: str = ""
) -> "Prediction":
    """Ask for a prediction, and explain it only once it is answered.

    `right` is the right choice, in words; or a value, which is accepted within 5%. `wrong` has each wrong
    choice, or each tempting value, with a reply that says why it tempts. The texts may hold $formulas$.
    """
    from scienza.classroom.tutoring.prediction import Prediction

    replies = {} if wrong is None else wrong
    if not isinstance(replies, Mapping):
        raise ModelError(
            'Give each wrong choice with its reply, as in wrong={"It doubles": "That is for ..."}.'
        )
    if not all(isinstance(text, str) for text in (question, why, unit, *replies.values())):
        raise ModelError("The question, the replies, why and the unit must be text in quotes.")
    if not isinstance(right, str):
        values = {accept(value, "A wrong value"): reply for value, reply in replies.items()}
        return Prediction(question, accept(right, "The right value"), values, why, unit)
    if not replies or right in replies or not all(isinstance(choice, str) for choice in replies):
        raise ModelError(
            f"The right answer {right!r} is a choice, so give other choices in words, in wrong=."
        )
    return Prediction(question, right, dict(replies), why, unit)


@explains_keywords
def tutor(worked: Worked) -> "Tutor":
    """Mark your own working: it asks for each result of a method in turn, and stops where one is wrong.

    Give it any worked method on any model, as in `tutor(force_method(s, [("B", "fy")]))`.
    """
    from scienza.classroom.tutoring.tutor import Tutor

    if not isinstance(worked, Worked):
        raise ModelError(
            f"tutor needs a worked method, not a {type(worked).__name__}. Write tutor(internal_forces(s)) or "
            "tutor(force_method(s))."
        )
    return Tutor(worked)


@explains_keywords
def diagram_exercise(s: Structure, force: str = "M", /, **values: Value) -> "DiagramBox":
    """Draw the diagram of "N", "T" or "M" yourself, stretch by stretch, and have it marked."""
    from scienza.classroom.tutoring.diagram_box import DiagramBox
    from scienza.classroom.tutoring.diagrams import TrueDiagram

    return DiagramBox(TrueDiagram(s, force, values))
