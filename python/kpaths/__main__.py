"""The `kpaths` command."""

import sys

from kpaths._native import run_command


def main() -> int:
    """Run the command on this process's arguments, and return its exit status."""
    return run_command(["kpaths", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
