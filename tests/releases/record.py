"""Records a release from its build, in a new folder beside this file: record.py NAME BUILD"""
import json
import shutil
import struct
import sys
import tempfile
from pathlib import Path
from typing import Any

from osgeo import gdal

import interface
from product import HERE, Product, feature_counts

WEST, SOUTH, COLUMNS, ROWS, PIXEL = 500000, 5200000, 32, 24, 2
FIELD = [(5, 13), (47, 3), (59, 31), (33, 36), (16, 44), (5, 13)]
WALL = [(41, -5), (41, 55)]
FLEET = f"-depot {WEST + 21} {SOUTH + 23} -robots 2 -capacity 20 -effort 0"
# Each job's choice of grid, and the plans that are kept of it.
JOBS = {
    "turned": ("-cutline field.geojson -tr 5 3 -bearing 30", interface.PLANS),
    "auto": ("-cutline field.geojson -clearance 1 -tr 4 5 -bearing auto", ("plan.geojson",)),
    "upright": ("-cutline field.geojson -tr 5 3.5", ("plan.geojson",)),
}


def write_json(path: Path, value: Any) -> None:
    path.write_text(json.dumps(value, indent=1) + "\n")


def write_shape(path: Path, kind: str, corners: list[tuple[int, int]]) -> None:
    line = [[WEST + x, SOUTH + y] for x, y in corners]
    geometry = {"type": kind, "coordinates": [line] if kind == "Polygon" else line}
    path.write_text(json.dumps({
        "type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:32632"}},
        "features": [{"type": "Feature", "properties": {}, "geometry": geometry}]}) + "\n")


def write_site(folder: Path) -> None:
    """A synthetic slope with one steep knoll, a field on it, and a wall that can cut the field in two."""
    heights = [100 + 0.1 * column + 0.05 * row + (4 if (column, row) == (17, 14) else 0)
               for row in range(ROWS) for column in range(COLUMNS)]
    dem = gdal.GetDriverByName("GTiff").Create(str(folder / "dem.tif"), COLUMNS, ROWS, 1, gdal.GDT_Float32)
    dem.SetGeoTransform((WEST, PIXEL, 0, SOUTH + ROWS * PIXEL, 0, -PIXEL))
    dem.SetProjection("EPSG:32632")
    dem.WriteRaster(0, 0, COLUMNS, ROWS, struct.pack(f"{len(heights)}f", *heights))
    write_shape(folder / "field.geojson", "Polygon", FIELD)
    write_shape(folder / "wall.geojson", "LineString", WALL)


def store(product: Product, folder: Path) -> None:
    stored = {}
    for name, (grid, plans) in JOBS.items():
        job = folder / f"{name}.mstc"
        job.write_text(f"# A synthetic site.\ndem.tif\n{grid}\n{FLEET}\n")
        (folder / name).mkdir()
        report = product.report(job, "-ground", folder / name / "ground.tif")
        (folder / name / "ground.tif.aux.xml").unlink()
        for plan in plans:
            product.report(job, *interface.EVERY_LAYER, folder / name / plan)
        stored[name] = {"grid": report["grid"], "depots": [robot["depot"] for robot in report["robots"]],
                        "plans": {plan: feature_counts(folder / name / plan) for plan in plans}}
    write_json(folder / "stored.json", stored)


def record(product: Product, folder: Path) -> None:
    write_site(folder)
    store(product, folder)
    write_json(folder / "interface.json", {
        "symbols": interface.symbols(product), "headers": interface.headers(product),
        "options": interface.options(product), "open_options": interface.open_options(product),
        "layers": interface.layers(product, folder), "reports": interface.reports(product, folder),
        "qgis": interface.qgis(product)})


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    if (HERE / sys.argv[1]).exists():
        sys.exit(f"{sys.argv[1]} is recorded already, and a record is never changed.")
    with tempfile.TemporaryDirectory() as scratch:
        made = Path(scratch, "release")
        made.mkdir()
        record(Product(sys.argv[2]), made)
        shutil.copytree(made, HERE / sys.argv[1])
