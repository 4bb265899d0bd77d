"""Flat ground, roads, other boundaries, and loads in hectares."""
import os
from pathlib import Path

import session
from qgis.core import QgsProcessingException, QgsVectorLayer
from support import OBSTACLE, SOUTH, UTM, WEST, WORKED, Case, box, column, count, points, scratch


class Loads(Case):
    def test_hectares_and_cells_agree(self):
        for load in ({"CAPACITY": 20}, {"CAPACITY_HA": 0.2}, {"CAPACITY": "0.2ha"}):
            self.assertEqual(column(self.plan(**load)["DEPOT_LAYER"], "trips"), [5])

    def test_a_depot_layer_gives_hectares(self):
        yards = scratch("Point", [[f"POINT({points((5, 5))})", "0,01 ha"]], "&field=capacity:string")
        self.assertEqual(column(self.plan(DEPOTS=yards)["DEPOT_LAYER"], "trips"), [100])

    def test_refuses_two_loads_and_names_a_small_one(self):
        with self.assertRaisesRegex(QgsProcessingException, "not both"):
            self.plan(CAPACITY=20, CAPACITY_HA=1)
        with self.assertRaisesRegex(QgsProcessingException, r'less than one cell.*is "Capacity \(ha\)"'):
            self.plan(CAPACITY_HA=0.001)


class Flat(Case):
    def field(self):
        return dict(DEM=None, FLAT=True, CELL_WIDTH=10, CUTLINE=scratch("Polygon", [[box(0, 0, 50, 100)]]))

    def test_plans_from_a_click_in_another_crs(self):
        result = self.plan(**self.field(), DEPOT="9.00033,46.95385 [EPSG:4326]")
        self.assertEqual(column(result["DEPOT_LAYER"], "cells"), [50])
        depots = QgsVectorLayer(result["DEPOT_LAYER"])
        depot = next(depots.getFeatures()).geometry().asPoint()
        self.assertEqual((depot.x() - WEST, depot.y() - SOUTH), (25, 35))

    def test_takes_an_extent_for_the_site(self):
        extent = f"{WEST},{WEST + 100},{SOUTH},{SOUTH + 30} [{UTM}]"
        self.assertEqual(count(self.ground(DEM=None, FLAT=True, CELL_WIDTH=10, EXTENT=extent), WORKED), 30)

    def test_ignores_a_file_named_flat(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        Path("flat").write_text("notes")
        self.assertEqual(count(self.ground(**self.field()), WORKED), 50)

    def test_is_never_assumed(self):
        for values, advice in (({"DEM": None}, "or tick"), ({"FLAT": True}, "not both"),
                               ({"DEM": None, "FLAT": True}, "needs a site")):
            with self.assertRaisesRegex(QgsProcessingException, advice):
                self.plan(**values)


class Shapes(Case):
    def test_a_road_joins_two_fields(self):
        fields = scratch("Polygon", [[box(0, 0, 30, 100)], [box(70, 0, 100, 100)]])
        track = scratch("LineString", [[f"LINESTRING({points((15, 50), (85, 50))})"]])
        self.assertEqual(count(self.ground(CUTLINE=fields), WORKED), 30)
        self.assertEqual(count(self.ground(CUTLINE=fields, ROADS=track, ROAD_WIDTH=20), WORKED), 60)
        self.assertEqual(count(self.ground(CUTLINE=fields, MORE_ROADS=[track]), WORKED), 60)

    def test_a_condition_picks_obstacles(self):
        rows = [[box(0, 0, 100, 100), "lawn"], [box(20, 20, 40, 30), "pond"]]
        garden = scratch("Polygon", rows, "&field=kind:string")
        self.assertEqual(count(self.ground(OBSTACLES=garden, OBSTACLES_WHERE="kind = 'pond'"), OBSTACLE), 2)

    def test_a_walk_is_a_boundary(self):
        walk = f"LINESTRING({points((0, 0), (50, 0), (50, 100), (0, 100), (0, 1))})"
        self.assertEqual(count(self.ground(CUTLINE=scratch("LineString", [[walk]])), WORKED), 50)

    def test_a_poly_file_is_a_boundary(self):
        poly = self.folder / "west.poly"  # all of the site up to 55 m from its western edge
        poly.write_text("#saved by hand\n46.953 8.9999\n46.953 9.00072\n46.955 9.00072\n46.955 8.9999\n")
        self.assertEqual(count(self.ground(CUTLINE_FILE=str(poly)), WORKED), 50)

    def test_fewer_items_make_more_missions(self):
        files = []
        for items in (650, 16):
            folder = self.folder / f"missions_{items}"
            self.plan(MISSIONS=str(folder), MISSION_ITEMS=items)
            files.append(len(os.listdir(folder)))
        self.assertLess(*files)


if __name__ == "__main__":
    session.run_tests()
