"""From the numbers of an arithmetic back to a user's values: results, extremes and formulas."""
