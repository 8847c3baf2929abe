"""The student acts: predictions, diagrams to sketch, and a tutor that marks the working line by line."""
