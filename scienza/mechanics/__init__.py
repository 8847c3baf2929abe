"""The mechanics of structures, as in the book. It holds no sentences, no tolerances and no drawing."""
