"""The entry in the Processing Toolbox, and its one setting."""
from pathlib import Path
from typing import List

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import command
from .algorithms import MapGround, PlanRoutes, PlanSwaths

ICON = str(Path(__file__).with_name("icon.svg"))


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "mstc"

    def name(self) -> str:
        return "gdal_mstc"

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def load(self) -> bool:
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        label = "The gdal_mstc command (empty to search for it)"
        setting = Setting(self.name(), command.SETTING, label, "", valuetype=Setting.FILE)
        ProcessingConfig.addSetting(setting)
        setting.read()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(command.SETTING)

    def loadAlgorithms(self) -> None:
        self.addAlgorithm(PlanRoutes())
        self.addAlgorithm(PlanSwaths())
        self.addAlgorithm(MapGround())

    def supportedOutputVectorLayerExtensions(self) -> List[str]:
        """The formats that carry the plan's styles."""
        return ["gpkg", "shp"]

    def supportedOutputRasterLayerExtensions(self) -> List[str]:
        return ["tif", "tiff"]

    def supportsNonFileBasedOutput(self) -> bool:
        return False
