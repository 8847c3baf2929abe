"""The live pictures of the course's ideas, one to a file."""
