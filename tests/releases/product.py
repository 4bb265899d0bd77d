"""One build of the product, reached only as its users reach it."""
import json
import os
import re
import subprocess
from pathlib import Path
from typing import Any, Optional, Union

from osgeo import gdal, ogr

gdal.UseExceptions()
ogr.UseExceptions()

HERE = Path(__file__).resolve().parent
Word = Union[str, Path]


def releases() -> list[Path]:
    folders = sorted(path.parent for path in HERE.glob("*/interface.json"))
    if not folders:
        raise FileNotFoundError(f"{HERE} holds no release's record.")
    return folders


def output(*words: Word, text: Optional[str] = None, env: Optional[dict[str, str]] = None) -> str:
    """What a program prints. It must succeed."""
    run = subprocess.run(words, input=text, env=env, capture_output=True, text=True)
    if run.returncode:
        raise RuntimeError(f"{' '.join(map(str, words))} failed:\n{run.stdout}{run.stderr}")
    return run.stdout


def datasets(plan: Path) -> list[Path]:
    """A plan's destination, and the files of the layers beside it."""
    return [plan] if plan.is_dir() else [plan, *sorted(plan.parent.glob(f"{plan.stem}_*{plan.suffix}"))]


def feature_counts(plan: Path) -> dict[str, int]:
    counts = {}
    for path in datasets(plan):
        dataset = ogr.Open(str(path))
        counts.update({f"{path.name}/{layer.GetName()}": sum(1 for _ in layer) for layer in dataset})
    return counts


class Product:
    def __init__(self, build: Word) -> None:
        self.build = Path(build).resolve()
        self.cache = dict(re.findall(r"^(\w+):\w+=(.*)$", (self.build / "CMakeCache.txt").read_text(), re.M))
        self.source = Path(self.cache["CMAKE_HOME_DIRECTORY"])
        self.command = self.build / "gdal_mstc"
        parts = {"mstc": "core", "mstc_gdal": "gdal_plugin"}
        self.libraries = {name: self.build / part / f"lib{name}.so" for name, part in parts.items()}
        self.headers = [self.source / part / "include" / f"{name}.h" for name, part in parts.items()]

    def run(self, *words: Word) -> "subprocess.CompletedProcess[str]":
        return subprocess.run([self.command, *words], capture_output=True, text=True)

    def report(self, *words: Word) -> Any:
        return json.loads(output(self.command, "-json", *words))

    def with_driver(self, *words: Word) -> str:
        """Runs one of GDAL's tools with this build's driver."""
        env = dict(os.environ, GDAL_DRIVER_PATH=str(self.build / "gdalplugins"))
        if runtime := env.get("MSTC_SANITIZER_RUNTIME"):
            env.update(LD_PRELOAD=runtime, ASAN_OPTIONS="detect_leaks=0")  # the tools' own
        return output(*words, env=env)

    def copy_from_driver(self, job: Path, copy: Path) -> None:
        self.with_driver("ogr2ogr", copy, job, "-oo", "TERRITORIES=YES", "-oo", "WAYPOINTS=YES")

    def compile(self, body: str, *flags: Word) -> str:
        """Compiles C that follows the public headers, with warnings as errors."""
        includes = "".join(f'#include "{header}"\n' for header in self.headers)
        gdal_flags = output("pkg-config", "--cflags", "gdal").replace("-I", "-isystem ").split()
        return output(self.cache["CMAKE_C_COMPILER"], "-std=c11", "-Wall", "-Wextra", "-Werror", *gdal_flags,
                      f"-I{self.headers[0].parent}", *flags, "-xc", "-", text=includes + body)
