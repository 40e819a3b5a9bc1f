"""XTbML, the XML in which the Society of Actuaries publishes its tables."""

import re
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from mortcat.actuarial import Floats
from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.files import File, Options
from mortcat.ingest.formats.soa import document as soa
from mortcat.ingest.formats.soa.parts import contents_of
from mortcat.ingest.formats.soa.xml_tree import Element, line, opening, parse

_XML = re.compile(r"<(\?xml|!--|!DOCTYPE|!ENTITY|(\w+:)?XTbML)", re.IGNORECASE)
_DECIMALS = re.compile(r"[-+0-9.eE \t\n]*")
_SCALE = ("MinScaleValue", "MaxScaleValue", "Increment")

#: The keys on the outer axes, and the `Y` elements under them.
Run = tuple[tuple[float, ...], list[Element]]


def recognises(file: File) -> bool:
    """Any XML is taken, so that what is not XTbML is refused as such."""
    return bool(_XML.match(opening(file)))


def read(file: File, options: Options) -> Contents:
    root = parse(file, options.encoding, soa.MAX_VALUES)
    if str(root.tag).lower() != "xtbml":
        file.refuse(f"this XML is not XTbML: its root is <{str(root.tag)[:40]}>", line(root))
    tables = root.findall("Table")
    if not tables:
        file.refuse("there is no <Table> in this XTbML", line(root))
    if len(tables) > soa.MAX_SUB_TABLES:
        file.refuse(f"there are more than the limit of {soa.MAX_SUB_TABLES:,} sub-tables")
    about = _fields(root.find("ContentClassification"))
    stated = root.find("ContentClassification/TableIdentity")
    document = soa.Document(
        identity=soa.identity(
            file, about.get("TableIdentity", ""), line(root if stated is None else stated)
        ),
        name=about.get("TableName", ""),
        description=about.get("TableDescription", ""),
        content=about.get("ContentType", ""),
        reference=about.get("TableReference", ""),
        provider=about.get("ProviderName", ""),
        domain=about.get("ProviderDomain", ""),
        sub_tables=[_sub_table(file, table, n) for n, table in enumerate(tables, 1)],
    )
    return contents_of(file, document, options, "XTbML")


def _fields(parent: Element | None) -> dict[str, str]:
    children = () if parent is None else parent
    return {str(child.tag): soa.tidy(child.text) for child in children if child.tag != "Comments"}


def _sub_table(file: File, table: Element, number: int) -> soa.SubTable:
    about = _fields(table.find("MetaData"))
    axes = [_axis(file, axis) for axis in table.iterfind("MetaData/AxisDef")]
    runs = [run for child in table if child.tag != "MetaData" for run in _runs(file, child, ())]
    if not runs:
        file.refuse(f"sub-table {number} has no values", line(table))
    depth = len(runs[0][0]) + 1
    for outer, run in runs:
        if len(outer) + 1 != depth:
            file.refuse(f"this value has {len(outer) + 1} keys, and others {depth}", line(run[0]))
    cells = [cell for _, run in runs for cell in run]
    lengths = [len(run) for _, run in runs]
    keys = [np.repeat([outer[n] for outer, _ in runs], lengths) for n in range(depth - 1)]
    keys.append(_keys(file, cells))
    # An ultimate column may declare its one duration as an axis, and not repeat it on each value.
    for axis in axes[depth:]:
        if axis.first is not None and axis.first == axis.last:
            keys.append(np.full(len(cells), axis.first))
    if len(keys) != len(axes):
        file.refuse(
            f"sub-table {number} declares {len(axes)} axes, and its values have {depth}",
            line(table),
        )
    if len(axes) > soa.MAX_AXES:
        file.refuse(f"there are more than the limit of {soa.MAX_AXES} axes", line(table))
    sub_table = soa.SubTable(
        number=number,
        description=about.get("TableDescription", ""),
        nation=about.get("Nation", ""),
        scaling_factor=soa.number(
            file, about.get("ScalingFactor") or "0", "scaling factor", line(table)
        ),
        axes=axes,
        keys=keys,
        values=_values(file, cells),
        lines=(line(table), line(cells[-1])),
    )
    soa.refuse_repeats(file, sub_table, lambda n: line(cells[n]))
    return sub_table


def _axis(file: File, axis: Element) -> soa.Axis:
    about = _fields(axis)
    name = about.get("AxisName") or axis.get("id") or about.get("ScaleType", "")
    return soa.declared_axis(file, name, [about.get(tag, "") for tag in _SCALE], line(axis))


def _runs(file: File, parent: Element, outer: tuple[float, ...]) -> Iterator[Run]:
    """Anything but `Axis` and `Y` among the values is refused, since it might hold one."""
    if parent.tag not in ("Values", "Axis"):
        file.refuse(f"<{str(parent.tag)[:40]}> is not expected among the values", line(parent))
    if (key := parent.get("t")) is not None:
        outer = (*outer, soa.key(file, key.strip(), "key", line(parent)))
    cells = list(parent.iterchildren("Y"))
    if cells:
        yield outer, cells
    if len(cells) < len(parent):
        for child in parent:
            if child.tag != "Y":
                yield from _runs(file, child, outer)


def _keys(file: File, cells: list[Element]) -> Floats:
    texts = [cell.get("t", "") for cell in cells]
    if _DECIMALS.fullmatch("".join(texts)):
        with suppress(ValueError):
            keys = np.fromiter(map(float, texts), float, len(texts))
            if np.abs(keys).max() <= soa.MAX_KEY:
                return keys
    pairs = zip(texts, cells, strict=True)
    return np.array([soa.key(file, text.strip(), "key", line(cell)) for text, cell in pairs])


def _values(file: File, cells: list[Element]) -> Floats:
    """All at once where they are plain decimals; otherwise one by one, to name the line."""
    if any(map(len, cells)):
        file.refuse("there is an element inside this value", line(next(filter(len, cells))))
    texts = [cell.text or "" for cell in cells]
    if _DECIMALS.fullmatch("".join(texts)):
        with suppress(ValueError):
            values = np.array([float(text) if text else np.nan for text in texts])
            if not np.isinf(values).any():
                return values
    return np.array(
        [
            soa.number(file, text.strip(), "value", line(cell)) if text.strip() else np.nan
            for text, cell in zip(texts, cells, strict=True)
        ]
    )
