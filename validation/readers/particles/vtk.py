"""A frame from a VTK file, as LIGGGHTS writes them: one for each step, with its box beside it."""

import math
import re
from itertools import takewhile
from pathlib import Path
from typing import Any

import numpy as np

from roughgas.numeric.errors import Array, InputError
from roughgas.validation.readers.particles.frames import Frame

BOX = "boundingBox"  # in the name of the file with a step's box
NUMBERS = re.compile(rb"\s*($|[-+.\d]|nan|inf)")
ARRAYS = {
    "v{}": ("v", "velocity", "velocity_lin"),
    "omega{}": ("omega", "angularvelocity", "velocity_ang"),
    "angmom{}": ("angmom",),
    "radius": ("radius", "radii"),
    **{name: (name,) for name in ("diameter", "mass", "density", "type")},
    **{name + axis: (name + axis,) for name in ("v", "omega") for axis in "xyz"},
}


def _ends_early(path: Path, data: Any) -> bool:
    """The library fills a legacy file's last array with zeros, unasked, if its text is cut off."""
    text = path.read_bytes()
    if not re.search(rb"(?m)^ASCII", text[:400]):
        return False
    found = sum(len(line.split()) for line in takewhile(NUMBERS.match, text.splitlines()[::-1]))
    held = [part for part in (data.GetPointData(), data.GetCellData()) if part.GetNumberOfArrays()]
    sizes = [part.GetAbstractArray(part.GetNumberOfArrays() - 1).GetNumberOfValues() for part in held]
    return bool(sizes) and found < min(sizes) and b"METADATA" not in text[-400:]


def _load(path: Path) -> tuple[Array, dict[str, Array]]:
    """The points of a file, and its arrays by their names in lower case."""
    try:
        from vtkmodules import vtkCommonCore, vtkIOLegacy, vtkIOXML
        from vtkmodules.util.numpy_support import vtk_to_numpy
    except ImportError:
        raise InputError(
            "this is a VTK file of particles, which needs the extra vtk: pip install vtk"
        ) from None
    with path.open("rb") as stream:
        legacy = stream.read(5) == b"# vtk"
    reader: Any = vtkIOLegacy.vtkDataSetReader() if legacy else vtkIOXML.vtkXMLGenericDataObjectReader()
    if legacy:
        reader.ReadAllScalarsOn(), reader.ReadAllVectorsOn(), reader.ReadAllFieldsOn()
    # The library raises nothing. It tells of damage in a window of its own, and on the terminal.
    window, complaints = vtkCommonCore.vtkOutputWindow.GetInstance(), vtkCommonCore.vtkStringOutputWindow()
    vtkCommonCore.vtkLogger.SetStderrVerbosity(vtkCommonCore.vtkLogger.VERBOSITY_OFF)
    vtkCommonCore.vtkOutputWindow.SetInstance(complaints)
    try:
        reader.SetFileName(str(path))
        reader.Update()
    finally:
        vtkCommonCore.vtkOutputWindow.SetInstance(window)
    data = reader.GetOutput()
    if complaints.GetOutput() or not hasattr(data, "GetPointData") or (legacy and _ends_early(path, data)):
        raise InputError(f"the VTK file {path.name} is damaged or cut off, or holds no points")
    arrays = [
        held.GetArray(i)
        for held in (data.GetFieldData(), data.GetPointData())
        for i in range(held.GetNumberOfArrays())
    ]
    named = {array.GetName().lower(): vtk_to_numpy(array).astype(float) for array in arrays if array}
    if data.IsA("vtkPointSet") and data.GetPoints():
        return vtk_to_numpy(data.GetPoints().GetData()).astype(float), named
    return np.reshape([data.GetPoint(i) for i in range(min(data.GetNumberOfPoints(), 8))], (-1, 3)), named


def _cell(path: Path, digits: re.Match[str]) -> Array | None:
    before, after = path.stem[: digits.start()], path.stem[digits.start() :]
    for name in (f"{before}{BOX}_{after}", f"{path.stem}_{BOX}"):
        for suffix in (".vtk", ".vtr", ".vtu"):
            if (box := path.with_name(name + suffix)).is_file() and len(corners := _load(box)[0]) == 8:
                # A tilted box lists its lower face in a round, and an upright one row by row.
                in_a_round = corners[2, 0] > corners[3, 0]
                return corners[[1, 3 if in_a_round else 2, 4]] - corners[0]
    return None


def vtk_frame(path: Path) -> Frame:
    points, arrays = _load(path)
    columns = dict(zip("xyz", points.T, strict=True))
    for column, names in ARRAYS.items():
        values = next((arrays[name] for name in names if name in arrays), None)
        if values is not None and values.shape == ((len(points), 3) if "{}" in column else (len(points),)):
            parts = zip("xyz", values.T, strict=True) if "{}" in column else [("", values)]
            columns |= {column.format(axis): part for axis, part in parts}
    if len(points) and not {"vx", "vy"} <= set(columns):
        raise InputError(
            f"the VTK file holds no velocities, only {', '.join(arrays) or 'points'}: use dump custom/vtk "
            "with vx vy vz"
        )
    digits = re.search(r"\d+(?=\D*$)", path.stem)
    time = arrays["timevalue"].item(0) if len(arrays.get("timevalue", ())) else math.nan
    step, cell = (float(digits[0]), _cell(path, digits)) if digits else (0.0, None)
    with path.open("rb") as stream:
        liggghts = "density" in columns or b"LIGGGHTS" in stream.read(100)
    return Frame(step, time, len(points), columns, cell, discs=liggghts, sure=liggghts)
