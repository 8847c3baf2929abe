"""Pictures of thin-walled sections."""
