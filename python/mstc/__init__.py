"""Coverage routes for a fleet of ground robots: the gdal_mstc command as two functions."""
from mstc._calls import map_ground, plan
from mstc._result import Result
from mstc._task import Cancelled, Error, PlanWarning

__all__ = ["Cancelled", "Error", "PlanWarning", "Result", "map_ground", "plan"]
