"""The `arboricity` command."""

import signal
import sys

from . import _native


def main() -> None:
    """Run the command, which handles Ctrl-C itself."""
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.main(["arboricity", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
