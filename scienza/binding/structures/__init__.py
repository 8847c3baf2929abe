"""A structure's parts become a frame of loaded members."""
