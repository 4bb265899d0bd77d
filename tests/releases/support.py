"""What the tests of the releases share. Without GDAL's bindings, importing this exits as "skipped"."""
import os
import sys
from importlib.util import find_spec
from pathlib import Path

if find_spec("osgeo") is None:
    print("Skipped: python3-gdal is not installed.")
    sys.exit(77)

BUILD = os.environ.get("MSTC_BUILD_DIR", Path(__file__).resolve().parents[2] / "build")
