"""XTbML, laid out as the Society of Actuaries lays out its own tables."""

import re
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from mortcat.errors import MortcatError
from mortcat.present.exports.handout import Handout
from mortcat.present.rows import every_digit
from mortcat.results import Row

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_SCALES = {"Age": ("3", "Age"), "Duration": ("2", "Ordinal Date")}
_BASES = {
    "exact": "Age Exact",
    "nearest": "Age Nearest Birthday",
    "last": "Age Last Birthday",
    "next": "Age Next Birthday",
}


def write(handout: Handout) -> bytes:
    about = handout.about
    if about["kind"] == "improvement_scale":
        raise MortcatError(
            f"{about['table_id']} is an improvement scale, and only mortality rates are written "
            "as XTbML; export it to .csv, .parquet or .xlsx"
        )
    if about["kind"] in ("double_entry", "year_of_use"):
        raise MortcatError(
            f"{about['table_id']} is a {about['kind']} table, and XTbML takes one rate for each "
            "age and duration; export it to .csv, .parquet or .xlsx, or name a C or B table"
        )
    root = Element("XTbML")
    _classify(SubElement(root, "ContentClassification"), about)
    if select := [row for row in handout.rows if not row["is_ultimate"]]:
        _select(SubElement(root, "Table"), about, select)
    _ultimate(SubElement(root, "Table"), about, [row for row in handout.rows if row["is_ultimate"]])
    indent(root)
    text = tostring(root, encoding="unicode", short_empty_elements=False)
    # In ASCII with character references, it reads the same whatever encoding a program assumes.
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'.encode("ascii", "xmlcharrefreplace")


def _add(parent: Element, tag: str, text: object, **attributes: str) -> None:
    SubElement(parent, tag, attributes).text = _NOT_XML.sub("\ufffd", str(text))


def _description(about: dict[str, Any]) -> str:
    sentences = [about["name"]]
    if "sex" in about:
        sentences.append(f"Sex: {about['sex'].capitalize()}")
    if "age_basis" in about:
        sentences.append(f"Basis: {_BASES[about['age_basis']]}")
    return ". ".join(sentences) + "."


def _classify(parent: Element, about: dict[str, Any]) -> None:
    comments = [
        f"From version {about['catalogue_version']} of a mortcat catalogue, "
        f"content hash {about['content_hash']}."
    ]
    if "evidence" in about:
        comments.append(f"Evidence for its rates: {about['evidence']}.")
    if "cautions" in about:
        comments.append(about["cautions"])
    if "caveat" in about:
        comments.append(f"Caveat: {about['caveat']}")
    if "closing_rule" in about:
        comments.append(f"The last rate is below 1; mortcat takes {about['closing_rule']}.")
    if "terms" in about:
        comments.append(f"Terms of use: {about['terms']}")
    _add(parent, "TableIdentity", 0)  # only the Society gives identities
    _add(parent, "ProviderDomain", "")
    _add(parent, "ProviderName", about.get("publisher", ""))
    _add(parent, "TableReference", about["citation"])
    _add(parent, "ContentType", "Healthy Lives Mortality", tc="1")
    _add(parent, "TableName", about["table_id"])
    _add(parent, "TableDescription", _description(about))
    _add(parent, "Comments", " ".join(comments))
    _add(parent, "KeyWord", "Select" if about["select_period"] else "Aggregate")
    if "country" in about:
        _add(parent, "KeyWord", about["country"])


def _describe(table: Element, about: dict[str, Any], part: str, **axes: range) -> None:
    metadata, ages = SubElement(table, "MetaData"), axes["Age"]
    _add(metadata, "ScalingFactor", 0)
    _add(metadata, "DataType", "Floating Point", tc="2")
    _add(metadata, "Nation", about.get("country", ""))
    limits = f"Minimum {part}: {ages[0]}. Maximum {part}: {ages[-1]}."
    _add(metadata, "TableDescription", f"{_description(about)} {limits}")
    for name, values in axes.items():
        axis, (code, scale) = SubElement(metadata, "AxisDef", id=name), _SCALES[name]
        _add(axis, "ScaleType", scale, tc=code)
        _add(axis, "AxisName", name)
        _add(axis, "MinScaleValue", values[0])
        _add(axis, "MaxScaleValue", values[-1])
        _add(axis, "Increment", 1)


def _select(table: Element, about: dict[str, Any], rows: list[Row]) -> None:
    """By issue age, and by duration from 1."""
    rates = {(row["age"] - row["duration"], row["duration"] + 1): row["qx"] for row in rows}
    ages = range(min(rates)[0], max(rates)[0] + 1)
    durations = range(1, about["select_period"] + 1)
    _describe(table, about, "Select Age", Age=ages, Duration=durations)
    values = SubElement(table, "Values")
    for age in ages:
        line = SubElement(SubElement(values, "Axis", t=str(age)), "Axis")
        for duration in durations:
            _add(line, "Y", every_digit(rates.get((age, duration)), 1) or "", t=str(duration))


def _ultimate(table: Element, about: dict[str, Any], rows: list[Row]) -> None:
    """By attained age."""
    ages = range(rows[0]["age"], rows[-1]["age"] + 1)
    _describe(table, about, "Ultimate Age" if about["select_period"] else "Age", Age=ages)
    line = SubElement(SubElement(table, "Values"), "Axis")
    for row in rows:
        _add(line, "Y", every_digit(row["qx"], 1) or "", t=str(row["age"]))
