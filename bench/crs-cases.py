"""Prints a line of JSON for each system that PROJ knows: its texts, and where GDAL puts some positions in it.

Usage: crs-cases.py AUTHORITY projected|geographic [SIZE OF A SEEDED SAMPLE]
       crs-cases.py AUTHORITY codes CODE...
"""
import json
import math
import random
import sys

from osgeo import gdal, osr

gdal.PushErrorHandler("CPLQuietErrorHandler")
FORMS = {"esri": "WKT1_ESRI", "wkt1": "WKT1_GDAL", "wkt2": "WKT2_2019"}
KINDS = {"projected": osr.OSR_CRS_TYPE_PROJECTED, "geographic": osr.OSR_CRS_TYPE_GEOGRAPHIC_2D}
# The middle of the area of use, and halfway to two of its corners.
PLACES = [(0.5, 0.5), (0.25, 0.25), (0.75, 0.75)]


def open_system(name: str) -> osr.SpatialReference:
    system = osr.SpatialReference()
    system.SetFromUserInput(name)
    # The order in which GDAL writes coordinates to files.
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def export(system: osr.SpatialReference, form: str) -> str | None:
    try:
        return system.ExportToWkt([f"FORMAT={form}"]) or None
    except (RuntimeError, TypeError):
        return None


def describe(info: osr.CRSInfo, wgs84: osr.SpatialReference) -> dict[str, object]:
    code = f"{info.auth_name}:{info.code}"
    system = open_system(code)
    width = (info.east_lon_degree - info.west_lon_degree) % 360 or 360
    height = info.north_lat_degree - info.south_lat_degree
    transformation = osr.CreateCoordinateTransformation(wgs84, system)
    positions = []
    for across, up in PLACES if transformation else []:
        longitude = (info.west_lon_degree + across * width + 180) % 360 - 180
        latitude = info.south_lat_degree + up * height
        x, y, _ = transformation.TransformPoint(longitude, latitude)
        if math.isfinite(x):
            positions.append([x, y, longitude, latitude])
    texts = {name: export(system, form) for name, form in FORMS.items()}
    return {"texts": {"code": code, **texts}, "positions": positions}


def main(authority: str, kind: str, *words: str) -> None:
    by_code = {info.code: info for info in osr.GetCRSInfoListFromDatabase(authority) if not info.deprecated}
    if kind == "codes":
        infos = [by_code[code] for code in words]
    else:
        infos = [info for info in by_code.values() if info.type == KINDS[kind]]
        infos = random.Random(1).sample(infos, int(words[0])) if words else infos
    wgs84 = open_system("EPSG:4326")
    for info in infos:
        print(json.dumps(describe(info, wgs84)))


main(*sys.argv[1:])
