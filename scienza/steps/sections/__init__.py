"""Worked methods for thin-walled sections."""
