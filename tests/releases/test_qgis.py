"""A QGIS model or script written against any release keeps working."""
import sys
import unittest
from importlib.util import find_spec

from test_interface import PRODUCT, Case
import interface


class Algorithms(Case):
    def test_ids_parameters_and_outputs(self):
        algorithms = interface.qgis(PRODUCT)
        self.assert_kept("qgis", lambda _: algorithms)


if __name__ == "__main__":
    if find_spec("qgis") is None:
        print("Skipped: python3-qgis is not installed.")
        sys.exit(77)
    unittest.main()
