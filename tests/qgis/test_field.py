"""Times, mixed fleets, row bearing, replanning, waypoints and missions."""
from pathlib import Path

import session
import processing
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsVectorLayer
from support import PLAN, SOUTH, WEST, WORKED, Case, box, column, count, points, scratch

CORNER = f"{WEST + 5},{SOUTH + 5}"


def spots(result, where=""):
    layer = QgsVectorLayer(result["WAYPOINT_LAYER"])
    layer.setSubsetString(where)
    return sorted(feature.geometry().asWkt(1) for feature in layer.getFeatures())


class Fleet(Case):
    def finish_s(self, **values):
        return column(self.plan(DEPOT=CORNER, **values)["DEPOT_LAYER"], "time_s")[0]

    def test_twice_the_speed_takes_half_the_time(self):
        self.assertAlmostEqual(self.finish_s(SPEED=2), self.finish_s() / 2, delta=0.1)

    def test_a_refill_takes_its_time(self):
        self.assertEqual(self.finish_s(CAPACITY=50, REFILL_TIME=100000) // 100000, 1)

    def test_no_trip_outlasts_the_battery(self):
        route = self.plan(DEPOT=CORNER, ENDURANCE=400)["ROUTE_LAYERS"][0]
        legs = list(zip(column(route, "trip"), column(route, "time_s")))
        self.assertEqual(sum(column(route, "cells")), 100)
        for trip in set(column(route, "trip")):
            self.assertLess(sum(time_s for number, time_s in legs if number == trip), 400.1)

    def test_the_ground_shows_what_a_battery_reaches(self):
        self.assertIn(count(self.ground(DEPOT=CORNER, ENDURANCE=100), WORKED), range(10, 40))

    def test_a_faster_robot_of_the_depot_layer_takes_more(self):
        yard = f"POINT({points((55, 55))})"
        fleet = scratch("Point", [[yard, 3.0], [yard, None]], "&field=speed:double")
        fast, slow = column(self.plan(DEPOTS=fleet)["DEPOT_LAYER"], "cells")
        self.assertGreater(fast, 2 * slow)

    def test_a_bearing_turns_the_grid(self):
        transform = gdal.Open(self.ground(BEARING=60)).GetGeoTransform()
        self.assertAlmostEqual(transform[1], 5, places=3)
        self.assertTrue(self.plan(BEARING="auto")["ROUTE_LAYERS"])


class Replanning(Case):
    def earlier_plan(self):
        result = self.plan(DEPOT=CORNER, ROBOTS=3, CAPACITY=10, WAYPOINTS=True,
                           OUTPUT=str(self.folder / "earlier.gpkg"))
        return result, [self.project.addMapLayer(QgsVectorLayer(route)) for route in result["ROUTE_LAYERS"]]

    def test_works_all_but_the_trips_selected_in_several_layers(self):
        earlier, routes = self.earlier_plan()
        routes[0].selectByExpression("trip <= 2")
        routes[2].selectByExpression("trip = 1")
        rest = self.plan(DEPOT=CORNER, ROBOTS=2, DONE=routes, DONE_SELECTED=True, WAYPOINTS=True)
        left = spots(earlier, "NOT (robot = 1 AND trip <= 2 OR robot = 3 AND trip = 1)")
        self.assertIn(len(left), range(70, 100))
        self.assertEqual(spots(rest), left)
        self.assertEqual(self.log.warnings, [])

    def test_the_dialog_takes_the_selection(self):
        fields = scratch("Polygon", [[box(0, 0, 30, 100)], [box(30, 0, 100, 100)]])
        fields.selectByIds([1])
        values = {"DEM": self.dem, "EFFORT": 0, "DONE": [fields.id()], "DONE_SELECTED": True}
        session.press_run(session.dialog(PLAN, values))
        self.assertEqual(next(self.layer("depots").getFeatures())["cells"], 70)

    def test_takes_whole_layers_unless_asked(self):
        earlier, routes = self.earlier_plan()
        routes[0].selectByExpression("trip = 1")
        rest = self.plan(DEPOT=CORNER, DONE=[routes[0].id(), earlier["ROUTE_LAYERS"][1]], WAYPOINTS=True)
        self.assertEqual(spots(rest), spots(earlier, "robot = 3"))

    def test_mixes_polygons_and_tracks(self):
        done = [scratch("Polygon", [[box(0, 0, 30, 100)]]),
                scratch("LineString", [[f"LINESTRING({points((95, 5), (95, 95))})"]])]
        self.assertEqual(count(self.ground(DONE=done), WORKED), 60)

    def test_refuses_an_empty_selection(self):
        with self.assertRaisesRegex(QgsProcessingException, "Nothing is selected"):
            self.plan(DONE=[scratch("Polygon", [[box(0, 0, 30, 100)]])], DONE_SELECTED=True)

    def test_refuses_a_missing_layer(self):
        with self.assertRaises(QgsProcessingException):
            self.plan(DONE=[scratch("Polygon", [[box(0, 0, 30, 100)]]), str(self.folder / "lost.gpkg")])


class Outputs(Case):
    def test_loads_the_waypoints_with_the_plan(self):
        processing.runAndLoadResults(PLAN, self.plan_values(WAYPOINTS=True), feedback=self.log)
        self.assertEqual(self.groups(), {"Coverage plan": ["depots", "waypoints", "robot_01"]})

    def test_a_turned_ground_keeps_its_legend(self):
        values = self.plan_values(BEARING="60", GROUND="TEMPORARY_OUTPUT")
        processing.runAndLoadResults(PLAN, values, feedback=self.log)
        self.assertIn("worked", [entry.label for entry in self.layer("ground").renderer().classes()])

    def test_finds_the_waypoints_beside_a_shapefile(self):
        self.assertEqual(len(spots(self.plan(WAYPOINTS=True, OUTPUT=str(self.folder / "plan.shp")))), 100)

    def test_writes_a_mission_for_each_trip(self):
        for folder in ("TEMPORARY_OUTPUT", str(self.folder / "missions")):
            result = self.plan(CAPACITY=60, MISSIONS=folder)
            missions = sorted(Path(result["MISSIONS"]).glob("*.waypoints"))
            self.assertEqual([len(missions)], column(result["DEPOT_LAYER"], "trips"))
            self.assertTrue(missions[0].read_text().startswith("QGC WPL 110"))


if __name__ == "__main__":
    session.run_tests()
