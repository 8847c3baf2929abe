"""The figures of the worked methods for structures."""
