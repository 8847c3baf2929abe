"""`python -m scienza`, the same as the `scienza` command."""

import sys

from scienza.cli import main

if __name__ == "__main__":
    sys.exit(main())
