"""The jobs and plans that any release stored still serve."""
import json
import math
import shutil
import sqlite3
import sys
import tempfile
import unittest
from contextlib import closing
from pathlib import Path

from support import BUILD
from osgeo import gdal, ogr, osr
from interface import schema
from product import Product, datasets, feature_counts, releases

PRODUCT = Product(BUILD)
WORKED = 1


def surprises(warnings):
    """All but the account of the cutline's ground that a stored job leaves out."""
    return [warning for warning in warnings if "are left out" not in warning]


class Ground:
    """A raster of -ground."""

    def __init__(self, path):
        raster = gdal.Open(str(path))
        self.transform, self.states = raster.GetGeoTransform(), bytes(raster.ReadRaster())
        self.crs = raster.GetSpatialRef().Clone()
        self.worked = {divmod(cell, raster.RasterXSize)
                       for cell, state in enumerate(self.states) if state == WORKED}

    def cells(self, plan, where=None):
        """The (row, column) of each of a plan's waypoints, sorted. Each must be at a cell's centre."""
        dataset = ogr.Open(str(layer_file(plan, "waypoints")))
        layer = dataset.GetLayerByName("waypoints") or dataset.GetLayer(0)
        layer.SetAttributeFilter(where)
        to_crs = osr.CoordinateTransformation(layer.GetSpatialRef(), self.crs)
        to_grid, cells = gdal.InvGeoTransform(self.transform), []
        for feature in layer:
            x, y, _ = to_crs.TransformPoint(*feature.GetGeometryRef().GetPoint_2D())
            column, row = gdal.ApplyGeoTransform(to_grid, x, y)
            if math.hypot(column % 1 - 0.5, row % 1 - 0.5) > 0.001:
                raise AssertionError(f"A waypoint is off the release's grid, at row {row}, column {column}.")
            cells.append((math.floor(row), math.floor(column)))
        return sorted(cells)


def layer_file(plan, layer):
    beside = plan.with_name(f"{plan.stem}_{layer}{plan.suffix}")
    return beside if beside.exists() else plan


def delete(plan, field, where):
    """Deletes features as a user would, from the layers that have a field. The other layers stay."""
    dataset = ogr.Open(str(plan), update=1)
    for layer in dataset:
        if field in [each.GetName() for each in layer.schema]:
            layer.SetAttributeFilter(where)
            doomed = [feature.GetFID() for feature in layer]
            layer.SetAttributeFilter(None)
            for fid in doomed:
                layer.DeleteFeature(fid)


def contents(plan):
    """The files, layers, fields and styles that a destination holds."""
    found = {"files": sorted(str(path.relative_to(plan.parent)) for path in plan.parent.rglob("*")),
             "layers": schema(plan), "features": feature_counts(plan)}
    if plan.suffix == ".gpkg":
        with closing(sqlite3.connect(plan)) as database:
            found["tables"] = sorted(database.execute("SELECT name FROM sqlite_master WHERE type = 'table'"))
            found["styles"] = sorted(database.execute("SELECT f_table_name, styleName FROM layer_styles"))
    return found


class Case(unittest.TestCase):
    """Works on a copy of a release's folder."""

    def __init__(self, test, release, name, facts, plan=""):
        super().__init__(test)
        self.release, self.name, self.facts, self.plan_name = release, name, facts, plan

    def __str__(self):
        return f"{self._testMethodName} ({Path(self.release.name, self.name, self.plan_name)})"

    def setUp(self):
        self.scratch = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.scratch)
        folder = shutil.copytree(self.release, self.scratch / "release")
        self.job, self.plan = folder / f"{self.name}.mstc", folder / self.name / self.plan_name
        self.ground = Ground(folder / self.name / "ground.tif")
        self.new = self.scratch / "new.gpkg"


class Job(Case):
    def test_the_command_gives_the_same_grid_and_cells(self):
        report = PRODUCT.report(self.job, "-waypoints", "-ground", self.scratch / "ground.tif", self.new)
        self.assertEqual(surprises(report["warnings"]), [])
        for key, value in self.facts["grid"].items():
            self.assertAlmostEqual(report["grid"][key], value, msg=key)
        ground = Ground(self.scratch / "ground.tif")
        for now, then in zip(ground.transform, self.ground.transform):
            self.assertAlmostEqual(now, then, places=6)
        self.assertEqual(ground.states, self.ground.states)
        self.assertEqual(self.ground.cells(self.new), sorted(self.ground.worked))
        self.assertEqual(len(report["robots"]), len(self.facts["depots"]))
        for robot, depot in zip(report["robots"], self.facts["depots"]):
            self.assertLess(math.dist(robot["depot"], depot), 0.001)

    def test_the_driver_gives_the_same_cells(self):
        PRODUCT.copy_from_driver(self.job, self.new)
        self.assertEqual(self.ground.cells(self.new), sorted(self.ground.worked))


class Plan(Case):
    def test_opens_whole(self):
        self.assertEqual(feature_counts(self.plan), self.facts["plans"][self.plan_name])
        self.assertEqual(self.ground.cells(self.plan), sorted(self.ground.worked))

    def assert_nothing_left(self, done):
        run = PRODUCT.run(self.job, "-done", done, self.new)
        self.assertEqual(run.returncode, 1)
        self.assertIn("nothing is left to work", run.stderr)
        self.assertNotIn("Warning", run.stderr)

    def test_as_done_leaves_nothing(self):
        self.assert_nothing_left(self.plan)

    def test_its_waypoints_alone_as_done_leave_nothing(self):
        copy = self.scratch / "points.gpkg"
        source = layer_file(self.plan, "waypoints")
        gdal.VectorTranslate(str(copy), str(source), layers=["waypoints"], layerName="points")
        self.assert_nothing_left(copy)

    def test_its_first_trips_as_done_leave_exactly_the_rest(self):
        rest = self.ground.cells(self.plan, "trip > 1")
        self.assertTrue(0 < len(rest) < len(self.ground.worked))
        delete(self.plan, "leg", "trip > 1")
        run = PRODUCT.run(self.job, "-q", "-waypoints", "-done", self.plan, self.new)
        self.assertEqual((run.returncode, surprises(run.stderr.splitlines())), (0, []))
        self.assertEqual(self.ground.cells(self.new), rest)

    def test_its_depots_and_territories_are_never_done(self):
        delete(self.plan, "trip", None)
        for done in {layer_file(self.plan, "depots"), layer_file(self.plan, "territories")}:
            run = PRODUCT.run(self.job, "-done", done, "-overwrite", "-ground", self.scratch / "ground.tif")
            if done == self.plan:
                self.assertEqual(run.returncode, 0, run.stderr)
                self.assertEqual(Ground(self.scratch / "ground.tif").states, self.ground.states)
            else:
                self.assertIn("only a plan's depots and territories", run.stderr)

    def test_is_replaced_only_by_overwrite_and_leaves_nothing_stale(self):
        old, fresh = (self.scratch / name / self.plan.name for name in ("old", "fresh"))
        old.parent.mkdir()
        fresh.parent.mkdir()
        for path in datasets(self.plan):
            path.rename(old.parent / path.name)
        before = contents(old)
        self.assertIn("-overwrite", PRODUCT.run(self.job, old).stderr)
        self.assertEqual(contents(old), before)
        PRODUCT.report(self.job, "-robots", "1", "-overwrite", old)
        PRODUCT.report(self.job, "-robots", "1", fresh)
        self.assertEqual(contents(old), contents(fresh))


def every_test():
    suite, loader = unittest.TestSuite(), unittest.defaultTestLoader
    for release in releases():
        for name, facts in json.loads((release / "stored.json").read_text()).items():
            suite.addTests(Job(test, release, name, facts) for test in loader.getTestCaseNames(Job))
            for plan in facts["plans"]:
                suite.addTests(Plan(test, release, name, facts, plan)
                               for test in loader.getTestCaseNames(Plan))
    return suite


if __name__ == "__main__":
    sys.exit(not unittest.TextTestRunner().run(every_test()).wasSuccessful())
