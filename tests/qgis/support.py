"""What the plugin's tests share."""
import tempfile
import unittest
from pathlib import Path

import session
import processing
from osgeo import gdal
from qgis.core import (QgsExpressionContext, QgsExpressionContextUtils, QgsFeature, QgsGeometry,
                       QgsMapRendererSequentialJob, QgsProcessingFeedback, QgsProject, QgsVectorLayer)

PLAN = "mstc:planroutes"
GROUND = "mstc:mapground"
UTM = "EPSG:32632"
WEST, SOUTH = 500000, 5200000
WORKED, OBSTACLE = 1, 6


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings, self.console, self.commands, self.steps = [], [], [], []
        self.progressChanged.connect(self.steps.append)

    def pushWarning(self, text):
        self.warnings.append(text)

    def pushConsoleInfo(self, text):
        self.console.append(text)

    def pushCommandInfo(self, text):
        self.commands.append(text)


def box(west, south, east, north):
    """A polygon, in metres from the test site's corner."""
    corners = [(west, south), (east, south), (east, north), (west, north), (west, south)]
    return f"POLYGON(({points(*corners)}))"


def points(*places):
    return ", ".join(f"{WEST + x} {SOUTH + y}" for x, y in places)


def scratch(kind, rows, fields=""):
    """A scratch layer in the project. A row is a WKT and then its attributes."""
    layer = QgsVectorLayer(f"{kind}?crs={UTM}{fields}", "scratch", "memory")
    for wkt, *attributes in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes(attributes)
        layer.dataProvider().addFeature(feature)
    return QgsProject.instance().addMapLayer(layer)


def column(source, field):
    layer = QgsVectorLayer(source)
    return [feature[field] for feature in layer.getFeatures()]


def count(path, state):
    return gdal.Open(path).ReadRaster().count(state)


def render(settings):
    """The map's pixels, row by row, as 0xAARRGGBB."""
    context = QgsExpressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    return memoryview(image.constBits().asstring(image.sizeInBytes())).cast("I")


class Case(unittest.TestCase):
    """Gives each test an empty project, a folder, and a flat site of 10 by 10 cells of 10 m."""

    def setUp(self):
        self.project = QgsProject.instance()
        self.project.clear()
        self.folder = Path(tempfile.mkdtemp(dir=session.HOME))
        self.log = Log()
        self.dem = self.flat("dem.tif", UTM)

    def flat(self, name, crs):
        path = str(self.folder / name)
        raster = gdal.GetDriverByName("GTiff").Create(path, 10, 10, 1, gdal.GDT_Float32)
        raster.SetGeoTransform((WEST, 10, 0, SOUTH + 100, 0, -10))
        raster.SetProjection(crs)
        raster.GetRasterBand(1).Fill(30)
        return path

    def plan_values(self, **values):
        return {"DEM": self.dem, "EFFORT": 0, "OUTPUT": str(self.folder / "plan.gpkg"), **values}

    def plan(self, **values):
        return processing.run(PLAN, self.plan_values(**values), feedback=self.log)

    def ground(self, **values):
        values = {"DEM": self.dem, "GROUND": "TEMPORARY_OUTPUT", **values}
        return processing.run(GROUND, values, feedback=self.log)["GROUND"]

    def groups(self):
        return {group.name(): [node.name() for node in group.children()]
                for group in self.project.layerTreeRoot().findGroups()}

    def layer(self, name):
        return self.project.mapLayersByName(name)[0]
