"""Describes what programs can rely on in a build, and finds what a later build has lost of it."""
import json
import re
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator
from xml.etree import ElementTree

from osgeo import ogr

from product import HERE, Product, datasets, output

Facts = dict[str, Any]
PLANS = ("plan", "plan.gpkg", "plan.geojson")
EVERY_LAYER = ("-territories", "-waypoints")


def losses(old: Any, new: Any, where: str = "") -> Iterator[str]:
    """A dictionary may gain keys, and a list may grow at its end. Little else may change."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            if key in new:
                yield from losses(old[key], new[key], f"{where}/{key}")
            else:
                yield f"{where}/{key} is gone"
    elif re.fullmatch(r".* open_options/\w+/type", where) and (old, new) == ("int", "string"):
        return  # an open option that takes any text still takes every number
    elif old != (new[:len(old)] if isinstance(old, list) and isinstance(new, list) else new):
        yield f"{where} was {old!r}, and is {new!r}"


def unordered(names: list[Any]) -> Facts:
    return dict.fromkeys(names, True)


def symbols(product: Product) -> Facts:
    facts = {}
    for name, path in product.libraries.items():
        exported = re.findall(r" (mstc_\w+)$", output("nm", "--dynamic", "--defined-only", path), re.M)
        soname = re.findall(r"SONAME +(\S+)", output("objdump", "-p", path))[0]
        facts[name] = {"soname": soname, "exports": unordered(exported)}
    return facts


def headers(product: Product) -> Facts:
    """The headers' constants, types and declarations, for `program` to hold later headers to."""
    text = "".join(header.read_text() for header in product.headers)
    text = re.sub(r"/\*.*?\*/|#ifdef __cplusplus.*?#endif", "", text, flags=re.S)
    constants = re.findall(r"^#define (MSTC_\w+) +\S", text, re.M)
    types, declarations = [], {}
    for statement in re.sub(r"^#.*", "", text, flags=re.M).split(";")[:-1]:
        statement = " ".join(statement.split())
        if match := re.fullmatch(r"typedef enum \{(.*)\} (\w+)", statement):
            constants += re.findall(r"(?:^|,) (\w+)", match[1])
            types.append(match[2])
        elif match := re.fullmatch(r"typedef struct \w+ (\w+)", statement):
            types.append(match[1])
        elif match := re.fullmatch(r"typedef [^{(]*\(\*(\w+)\)\(.*\)", statement):
            types.append(match[1])
            declarations[match[1]] = statement
        elif match := re.fullmatch(r"[^{(]*\b(mstc_\w+)\(.*\)", statement):
            declarations[match[1]] = statement
        else:
            raise ValueError(f"There is no way yet to record this declaration: {statement}")
    prints = "".join(f'printf("%lld\\n", (long long)({name}));' for name in constants)
    with tempfile.TemporaryDirectory() as scratch:
        product.compile(f"#include <stdio.h>\nint main(void) {{ {prints} }}\n", "-o", f"{scratch}/values")
        values = map(int, output(f"{scratch}/values").split())
    return {"constants": dict(zip(constants, values)), "types": types, "declarations": declarations}


def program(facts: Facts) -> str:
    """C that compiles only if each name is still declared, and as it was."""
    lines = [f'_Static_assert({name} == {value}, "{name} was {value}");'
             for name, value in facts["constants"].items()]
    lines += [f"extern {name} *uses_{name};" for name in facts["types"]]
    for name, declaration in facts["declarations"].items():
        if name not in facts["types"]:
            lines.append(f"extern __typeof__({name}) *uses_{name};")
        lines.append(f"{declaration};")
    return "\n".join(lines) + "\n"


def options(product: Product) -> Facts:
    """Read from --help, which is printed from the table that the parser uses."""
    facts = {}
    for entry in re.findall(r"^  (-\w.*(?:\n {4,}\S.*)*)", output(product.command, "--help"), re.M):
        usage, meaning = re.split(r" (?=[A-Z](?![A-Z]+=))", " ".join(entry.split()), maxsplit=1)
        words = usage.replace(",", "").split()
        names = [word for word in words if word.startswith("-")]
        option: Facts = {"arity": len(words) - len(names)}
        if match := re.search(r"One of (.*?)\.(?: |$)", meaning):
            option["choices"] = unordered(re.split(r", | or ", match[1]))
        if match := re.search(r"Default: (.*?)\.(?: |$)", meaning):
            option["default"] = match[1]
        if "Repeat" in meaning:
            option["repeatable"] = True
        facts.update(dict.fromkeys(names, option))
    return facts


def open_options(product: Product) -> Facts:
    text = product.with_driver("ogrinfo", "--format", "MSTC")
    facts = {}
    for element in ElementTree.fromstring(re.findall(r"<OpenOptionList>.*</OpenOptionList>", text, re.S)[0]):
        option: Facts = {key: element.get(key) for key in ("type", "default") if key in element.attrib}
        if len(element):
            option["choices"] = unordered([value.text for value in element])
        facts[element.attrib["name"]] = option
    return facts


def schema(plan: Path) -> Facts:
    facts = {}
    for path in datasets(plan):
        dataset = ogr.Open(str(path))
        for layer in dataset:
            facts[f"{path.name}/{layer.GetName()}"] = {
                "geometry": ogr.GeometryTypeToName(layer.GetGeomType()),
                "fields": [f"{field.GetName()} {field.GetTypeName()}" for field in layer.schema]}
    return facts


def layers(product: Product, release: Path) -> Facts:
    job, facts = release / "turned.mstc", {}
    with tempfile.TemporaryDirectory() as scratch:
        for name in PLANS:
            product.report(job, *EVERY_LAYER, Path(scratch, name))
            facts.update(schema(Path(scratch, name)))
        product.copy_from_driver(job, Path(scratch, "driver.gpkg"))
        facts.update(schema(Path(scratch, "driver.gpkg")))
    listing = product.with_driver("ogrinfo", "-ro", "-q", job)
    return {**facts, "driver's order": re.findall(r"^\d+: (\w+)", listing, re.M)}


def json_types(value: Any, where: str = "") -> Iterator[tuple[str, str]]:
    kinds = {dict: "object", list: "array", str: "string", bool: "boolean", int: "number", float: "number"}
    yield where or ".", kinds.get(type(value), "null")
    if isinstance(value, dict):
        for key, item in value.items():
            yield from json_types(item, f"{where}.{key}")
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from json_types(item, f"{where}[{index}]")


def reports(product: Product, release: Path) -> Facts:
    job, wall = release / "turned.mstc", ("-obstacles", release / "wall.geojson")
    with tempfile.TemporaryDirectory() as scratch:
        runs = {"with a plan": product.report(job, Path(scratch, "plan")),
                "with no plan": product.report(job),
                "cut off, with a plan": product.report(job, *wall, Path(scratch, "part")),
                "cut off, with no plan": product.report(job, *wall)}
    return {name: dict(json_types(report)) for name, report in runs.items()}


def qgis(product: Product) -> Facts:
    script = HERE / "list_algorithms.py"
    printed = output(sys.executable, "-B", script, product.source, product.build)
    return json.loads(printed.splitlines()[-1])  # QGIS prints its own lines first
