"""The document that a method writes: its blocks, how they are written down, and how they are shown."""
