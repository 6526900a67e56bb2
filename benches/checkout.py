"""The checkout's Python package, over the shared library that the script's first argument names."""

import os
import sys
from pathlib import Path

if len(sys.argv) < 2:
    sys.exit(sys.modules["__main__"].__doc__)
# The package loads its library as it is imported.
os.environ["FAIRLINE_LIBRARY"] = str(Path(sys.argv[1]).resolve())
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "bindings/python"))

from fairline import Curve, Doubles, Spacing  # noqa: E402

__all__ = ["Curve", "Doubles", "Spacing"]
