"""Writes src/formats/geo/crs-table.ts from PROJ's database. src/formats/geo/crs-registry.ts describes the table.

It needs Debian's proj-bin and python3-pyproj.
"""
import base64
import json
import os
import re
import sqlite3
import subprocess
import tempfile
import warnings
import zlib
from pathlib import Path

import numpy
import pyproj
from pyproj import CRS, Transformer
from pyproj.crs import CoordinateOperation

warnings.simplefilter("ignore")
DATABASE = sqlite3.connect(f"file:{pyproj.datadir.get_data_dir()}/proj.db?mode=ro", uri=True)
# With a grid at hand, PROJ does not look for other ways.
FOLDER = tempfile.TemporaryDirectory()
Path(FOLDER.name, "proj.db").symlink_to(Path(pyproj.datadir.get_data_dir(), "proj.db"))
WITHOUT_GRIDS = {**os.environ, "PROJ_DATA": FOLDER.name}
ARC_SECOND = numpy.pi / 648000
# What the datum's entry says already, or what says nothing.
IMPLIED = re.compile(
    r"\+(type|no_defs|wktext|datum|ellps|towgs84|nadgrids|pm|units|vunits|to_meter)\b|\+([xy]|lat|lon)_0=0$"
)


def trim(value: float, digits: int) -> float:
    return int(value) if value == int(value) else round(float(value), digits)


def sum_helmert_steps(pipeline: str) -> list[float] | None:
    """The seven parameters of +towgs84. Rotations are so small that those of several steps add up."""
    total = numpy.zeros(7)
    for step in pipeline.split(" step "):
        terms = dict(term.partition("=")[::2] for term in step.split())
        if terms["proj"] not in ("helmert", "molobadekas"):
            if terms["proj"] not in ("pipeline", "noop", "axisswap", "unitconvert", "push", "pop", "cart", "longlat"):
                return None
            continue
        shift, turn, pivot = (numpy.array([float(terms.get(p + axis, 0)) for axis in "xyz"]) for p in ("", "r", "p"))
        scale = float(terms.get("s", 0))
        turn *= -1 if terms.get("convention") == "coordinate_frame" else 1
        shift -= numpy.cross(turn * ARC_SECOND, pivot) + scale * 1e-6 * pivot
        total += (-1 if "inv" in terms else 1) * numpy.array([*shift, *turn, scale])
    return list(total)


def find_meridian(system: CRS) -> float:
    return numpy.degrees(system.prime_meridian.longitude * system.prime_meridian.unit_conversion_factor)


def fit_helmert(system: CRS, pipeline: str, box: tuple[float, ...]) -> list[float]:
    """For a shift that is given as an offset in degrees: the parameters that come closest to it in its area."""
    longitude, latitude = (
        axis.ravel() for axis in numpy.meshgrid(numpy.linspace(*box[::2], 5), numpy.linspace(*box[1::2], 5))
    )
    moved = Transformer.from_pipeline(pipeline).transform(latitude, longitude - find_meridian(system))
    own = f"+proj=cart +a={system.ellipsoid.semi_major_metre} +b={system.ellipsoid.semi_minor_metre}"
    before = numpy.transpose(Transformer.from_pipeline(own).transform(longitude, latitude, 0 * latitude))
    after = numpy.transpose(Transformer.from_pipeline("+proj=cart +ellps=WGS84").transform(*moved[::-1], 0 * latitude))
    effects = [axis + 0 * before for axis in numpy.eye(3)]
    effects += [numpy.cross(axis * ARC_SECOND, before) for axis in numpy.eye(3)] + [1e-6 * before]
    return list(numpy.linalg.lstsq(numpy.reshape(effects, (7, -1)).T, (after - before).ravel(), rcond=None)[0])


def list_operations(code: str) -> list[tuple[str, CoordinateOperation]]:
    """Those to WGS 84 that need no grid, with their pipelines, in PROJ's order: the most accurate first, those at sea last."""
    flags = "--spatial-test intersects --grid-check discard_missing --hide-ballpark -o PROJ,PROJJSON --single-line"
    texts = subprocess.check_output(
        ["projinfo", "-s", code, "-t", "EPSG:4326", *flags.split()], text=True, env=WITHOUT_GRIDS
    )
    found = [
        (pipeline, CoordinateOperation.from_json(text))
        for pipeline, text in re.findall(r"^(\+proj.*)\s+PROJJSON:\s+(.*)", texts, re.M)
    ]
    usable = [
        (pipeline, each)
        for pipeline, each in found
        if each.area_of_use and not re.search(r"(grids|model|file)=", pipeline)
    ]
    return sorted(
        usable, key=lambda pair: ("- offshore" in pair[1].area_of_use.name, pair[1].accuracy < 0, pair[1].accuracy)
    )


def list_shifts(code: str, system: CRS) -> list[list[float]]:
    shifts: list[list[float]] = []
    for pipeline, operation in list_operations(code):
        west, south, east, north = box = operation.area_of_use.bounds
        if any(w <= west <= east <= e and s <= south and north <= n for w, s, e, n, *_ in shifts):
            continue
        # A change of meridian that is not the datum's own is an offset.
        is_offset = "+pm=" in pipeline and find_meridian(system) == 0
        values = (not is_offset and sum_helmert_steps(pipeline.replace("+", ""))) or fit_helmert(system, pipeline, box)
        values = values if any(values[3:]) else values[:3]
        shifts.append(
            [trim(value, 2) for value in box] + [trim(value, 3 if at < 3 else 4) for at, value in enumerate(values)]
        )
    return shifts


def describe_datum(authority: str, code: str) -> list[object]:
    names = DATABASE.execute(
        """SELECT name FROM geodetic_datum WHERE auth_name = ?1 AND code = ?2 UNION
        SELECT alt_name FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = ?1 AND code = ?2""",
        (authority, code),
    )
    plain = {re.sub(r"^d_|[^a-z0-9]|ensemble$", "", name.lower()) for (name,) in names}
    (geographic,) = DATABASE.execute(
        """SELECT auth_name || ':' || code FROM geodetic_crs WHERE datum_auth_name = ? AND datum_code = ?
        ORDER BY type != 'geographic 2D', deprecated, code""",
        (authority, code),
    ).fetchone()
    system = CRS(geographic)
    ellipsoid = system.ellipsoid
    return [
        " ".join(sorted(plain)),
        trim(ellipsoid.semi_major_metre, 4),
        trim(ellipsoid.semi_minor_metre, 4),
        trim(find_meridian(system), 9),
        # Esri also has datums of other planets.
        list_shifts(geographic, system)
        if system.is_geographic and abs(ellipsoid.semi_major_metre - 6.375e6) < 1e5
        else [],
    ]


def define(system: CRS) -> str | None:
    try:
        terms = system.to_proj4().split()
    except (pyproj.exceptions.CRSError, AttributeError):
        return None
    # A sphere stays, since some projections use one in place of the datum's ellipsoid.
    is_sphere = any(term.startswith("+R=") for term in terms) or "+nadgrids=@null" in terms
    terms = [term for term in terms if not IMPLIED.match(term) and (is_sphere or not re.match(r"\+(a|b|rf)=", term))]
    # PROJ's string leaves this out for some methods.
    is_turned = [axis.direction for axis in system.axis_info[:2]] == ["south", "west"]
    terms += ["+axis=swu"] if is_turned and "+axis=swu" not in terms else []
    unit = system.axis_info[0].unit_conversion_factor * (180 / numpy.pi if system.is_geographic else 1)
    terms += [f"+to_meter={unit}"] if abs(unit - 1) > 1e-12 else []
    return re.sub(r"\d+\.\d+", lambda number: f"{float(number[0]):.11g}", " ".join(terms))


def main() -> None:
    systems = DATABASE.execute(
        """WITH flat(code, datum_auth_name, datum_code) AS (
          SELECT code, datum_auth_name, datum_code FROM geodetic_crs WHERE auth_name = 'EPSG' AND type LIKE 'geographic%'
          UNION SELECT p.code, datum_auth_name, datum_code FROM projected_crs p JOIN geodetic_crs g
            ON g.auth_name = geodetic_crs_auth_name AND g.code = geodetic_crs_code WHERE p.auth_name = 'EPSG')
        SELECT code, * FROM flat UNION SELECT c.code, flat.* FROM compound_crs c JOIN flat
          ON flat.code = horiz_crs_code WHERE c.auth_name = 'EPSG' ORDER BY 1"""
    ).fetchall()
    keys = DATABASE.execute(
        """SELECT DISTINCT datum_auth_name, datum_code FROM geodetic_crs WHERE datum_auth_name IN ('EPSG', 'ESRI')
        ORDER BY 1, 2"""
    ).fetchall()
    used = {(authority, datum) for _, _, authority, datum in systems}
    # A datum without a shift needs no entry, unless a code refers to it.
    datums = {key: entry for key in keys if (entry := describe_datum(*key))[-1] or key in used}
    places = {key: at for at, key in enumerate(datums)}
    rows = [
        (int(code), places[authority, datum], definition)
        for code, flat, authority, datum in systems
        if (definition := define(CRS(f"EPSG:{flat}")))
    ]
    codes, datum_at, definitions = zip(*rows)
    table = {
        "datums": list(datums.values()),
        "steps": numpy.diff(codes, prepend=0).tolist(),
        "datumAt": datum_at,
        "definitions": definitions,
    }
    packed = zlib.compress(json.dumps(table, separators=(",", ":")).encode(), 9, wbits=-15)
    versions = dict(DATABASE.execute("SELECT * FROM metadata"))
    (Path(__file__).parent / "../src/formats/geo/crs-table.ts").write_text(
        f"// Written by scripts/tabulate-crs.py, from PROJ {versions['PROJ.VERSION']} and EPSG {versions['EPSG.VERSION']}.\n"
        "/*! Derived from PROJ's database and IOGP's EPSG Dataset: see netbrace's NOTICE. */\n"
        f"export const CRS_TABLE: string =\n  '{base64.b64encode(packed).decode()}';\n"
    )


main()
