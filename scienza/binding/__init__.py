"""From a model as its user gave it to the numbers of one arithmetic: checks, assumptions and slips."""
