"""The mechanics of thin-walled sections, to the same standard as `mechanics/`."""
