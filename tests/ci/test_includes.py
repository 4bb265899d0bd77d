"""Runs .ci/includes.py on made-up trees."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CHECKER = Path(__file__).resolve().parents[2] / ".ci" / "includes.py"
C, G = "core/src/", "gdal_plugin/src/"
SOUND = {
    "core/include/mstc.h": "<stddef.h>",
    C + "base/heap.c": '"base/heap.h" <stdlib.h>',
    C + "base/heap.h": "",
    C + "a/a.h": '"base/heap.h" "mstc.h"',
    C + "b/b.h": '"a/a.h" "base/heap.h"',
    C + "b/inner/inner.h": '"b/b.h"',
    "gdal_plugin/include/mstc_gdal.h": "<cpl_progress.h>",
    G + "mstc_gdal.c": '"mstc_gdal.h" "run.h"',
    G + "run.c": '"run.h"',
    G + "run.h": '"site/site.h"',
    G + "site/site.h": '"text.h" <gdal.h> <mstc.h>',
    G + "text.h": "",
}


class Includes(unittest.TestCase):
    def faults(self, changes, tree=SOUND):
        """A file is given as the headers that it includes, or as its text if that has several lines."""
        with tempfile.TemporaryDirectory() as root:
            for name, text in {**tree, **changes}.items():
                path = Path(root, name)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(text if "\n" in text else "".join(f"#include {h}\n" for h in text.split()))
            run = subprocess.run([sys.executable, CHECKER, root], capture_output=True, text=True)
        self.assertEqual(run.returncode, 1 if run.stderr else 0)
        return run.stderr

    def test_passes_a_tree_with_one_direction(self):
        self.assertEqual(self.faults({}), "")

    def test_prints_a_cycle_once_with_its_files(self):
        self.assertEqual(self.faults({C + "a/up.c": '<math.h> "b/b.h"'}),
                         "Folders include each other: core/src/a -> core/src/b -> core/src/a\n"
                         "    core/src/a/up.c:2 includes b/b.h\n"
                         "    core/src/b/b.h:1 includes a/a.h\n")

    def test_follows_a_cycle_through_a_nested_folder(self):
        self.assertIn("core/src/a -> core/src/b/inner -> core/src/b -> core/src/a",
                      self.faults({C + "a/up.c": '"b/inner/inner.h"'}))

    def test_tells_a_nested_folder_from_its_parent(self):
        self.assertIn("core/src/b -> core/src/b/inner ->", self.faults({C + "b/b.c": '"inner/inner.h"'}))

    def test_takes_a_top_file_and_its_header_for_a_folder(self):
        self.assertIn("gdal_plugin/src/text.* ->", self.faults({G + "text.c": '"site/site.h"'}))
        self.assertEqual(self.faults({G + "other.c": '"site/site.h"'}), "")

    def test_follows_any_spelling(self):
        for line in ('#include "../b/b.h"\n', "#include <b/b.h>\n", ' #  include"b/b.h" /* why */\n'):
            self.assertIn("each other", self.faults({C + "a/up.c": line}))

    def test_passes_over_comments(self):
        self.assertEqual(self.faults({C + "a/up.c": '/*\n#include "b/b.h"\n*/\n// #include "b/b.h"\n'}), "")

    def test_keeps_base_to_itself(self):
        self.assertIn("heap.h:1 includes mstc.h, but base/", self.faults({C + "base/heap.h": '"mstc.h"'}))

    def test_keeps_gdal_out_of_core(self):
        for header in ("<gdal.h>", "<gdal/ogr_api.h>", '"cpl_conv.h"', "<mstc_gdal.h>"):
            for file in (C + "a/a.c", "core/include/mstc.h"):
                self.assertIn("nothing of GDAL's", self.faults({file: header}))

    def test_keeps_the_run_from_its_stages(self):
        self.assertEqual(self.faults({G + "output/run.c": '"run.h"'}),
                         G + "output/run.c:1 includes run.h, which only run.c and mstc_gdal.c may.\n")

    def test_refuses_a_tree_with_nothing_to_check(self):
        self.assertIn("core has no source", self.faults({}, tree={}))


if __name__ == "__main__":
    unittest.main()
