"""A program written against any release keeps working."""
import json
import unittest

from support import BUILD
import interface
from product import Product, releases

PRODUCT = Product(BUILD)


class Case(unittest.TestCase):
    def recorded(self, release, part):
        facts = json.loads((release / "interface.json").read_text())[part]
        self.assertTrue(facts, f"{release.name} records no {part}")
        return facts

    def assert_kept(self, part, describe):
        lost = [loss for release in releases() for loss in
                interface.losses(self.recorded(release, part), describe(release), f"{release.name}: {part}")]
        self.assertFalse(bool(lost), "\n" + "\n".join(lost))


class Interface(Case):
    def test_exported_symbols(self):
        self.assert_kept("symbols", lambda _: interface.symbols(PRODUCT))

    def test_prototypes_types_and_constants(self):
        for release in releases():
            with self.subTest(release.name):
                try:
                    PRODUCT.compile(interface.program(self.recorded(release, "headers")), "-fsyntax-only")
                except RuntimeError as error:
                    self.fail(error)

    def test_options(self):
        self.assert_kept("options", lambda _: interface.options(PRODUCT))

    def test_open_options(self):
        self.assert_kept("open_options", lambda _: interface.open_options(PRODUCT))

    def test_layers_and_fields(self):
        self.assert_kept("layers", lambda release: interface.layers(PRODUCT, release))

    def test_report_keys(self):
        self.assert_kept("reports", lambda release: interface.reports(PRODUCT, release))


class Losses(unittest.TestCase):
    def test_allows_additions(self):
        self.assertEqual(list(interface.losses({"a": [1]}, {"b": 0, "a": [1, 2]})), [])

    def test_names_what_is_gone_changed_or_moved(self):
        old, new = {"a": {"b": 1, "c": 1}, "d": [1]}, {"a": {"c": 2}, "d": [2, 1]}
        self.assertEqual(list(interface.losses(old, new)),
                         ["/a/b is gone", "/a/c was 1, and is 2", "/d was [1], and is [2, 1]"])


if __name__ == "__main__":
    unittest.main()
