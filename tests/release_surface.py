"""What programs can rely on: commands, flags, output columns, Python names, relations and ids.

To freeze a release, run this with that release installed, in a folder where the shipped sources are
built. It writes `surface.json` and `ids.txt` beside `stored.zip`, `calls.txt` and `results.txt`:

    python tests/release_surface.py tests/release/<commit> <that release's docs folder>
"""

import contextlib
import csv
import enum
import inspect
import io
import json
import math
import pkgutil
import re
import sys
import tempfile
import typing
import zipfile
from pathlib import Path

import duckdb
import numpy as np
import typer
from typer.testing import CliRunner

import mortcat
from mortcat.cli.main import app

DOCUMENTED_BESIDE_THE_TOP_LEVEL = [
    "mortcat.actuarial.anomalies:find_anomalies",
    "mortcat.actuarial.extension",
    "mortcat.actuarial.graduation",
    "mortcat.actuarial.rates:Rates",
]
# By relation: the key beside age and duration, if there is one, and the columns of figures.
SHIPPED_FIGURES = {
    "rates": ("0", ["qx", "px", "lx", "dx", "mux", "curtate_ex", "complete_ex"]),
    "projected_rates": ("calendar_year", ["qx"]),
    "year_of_use_values": ("interest", ["annuity_due", "annuity_immediate"]),
}


def commands():
    group = typer.main.get_command(app)
    found = {name: group.get_command(None, name) for name in group.list_commands(None)}
    return {name: _parameters(command) for name, command in {"": group, **found}.items()}


def _parameters(command):
    """By flag, or by position for an argument."""
    found, position = {}, 0
    for parameter in command.params:
        facts = {
            "required": parameter.required,
            "is_flag": getattr(parameter, "is_flag", False),
            "repeats": parameter.multiple or parameter.nargs == -1,
            "choices": sorted(map(str, _choices(parameter))),
        }
        if parameter.opts[0].startswith("-"):
            found |= dict.fromkeys((*parameter.opts, *parameter.secondary_opts), facts)
        else:
            position += 1
            found[f"argument {position}"] = facts
    return found


def _choices(parameter):
    if not hasattr(parameter, "type_descriptor"):  # older releases of Typer
        return getattr(parameter.type, "choices", ())
    annotation = parameter.type_descriptor.annotation
    if inspect.isclass(annotation) and issubclass(annotation, enum.Enum):
        return [member.value for member in annotation]
    return typing.get_args(annotation) if typing.get_origin(annotation) is typing.Literal else ()


def python_names():
    found = {}
    for target in ("mortcat", *DOCUMENTED_BESIDE_THE_TOP_LEVEL):
        if ":" in target:
            names = [target]
        else:
            module = pkgutil.resolve_name(target)
            own = [n for n, v in vars(module).items() if getattr(v, "__module__", "") == target]
            names = [f"{target}:{n}" for n in getattr(module, "__all__", own) if n[0] != "_"]
        for name in names:
            found[name] = parameters_of(value := pkgutil.resolve_name(name))
            for member in members_of(value) if inspect.isclass(value) else ():
                found[f"{name}.{member}"] = parameters_of(getattr(value, member, None))
    return found


def members_of(cls):
    own = [base for base in cls.__mro__ if base.__module__.startswith("mortcat")]
    names = {name for base in own for name in (*vars(base), *inspect.get_annotations(base))}
    return sorted(name for name in names if not name.startswith("_"))


def parameters_of(value):
    """As `name`, `name=default` or `*name`, in order. `**options` stands for each of its keys."""
    try:
        signature = inspect.signature(value)
    except (TypeError, ValueError):
        return None
    positional, keywords = [], []
    for p in signature.parameters.values():
        if p.name.startswith("_") or p.name == "self":
            continue
        if p.kind is p.VAR_KEYWORD:
            (typed,) = getattr(p.annotation, "__args__", [None])
            keywords += [f"{key}=" for key in getattr(typed, "__annotations__", ["**"])]
        else:
            text = "*" * (p.kind is p.VAR_POSITIONAL) + p.name
            text += "" if p.default is p.empty else f"={p.default!r}"
            (keywords if p.kind is p.KEYWORD_ONLY else positional).append(text)
    return {"positional": positional, "keywords": keywords}


def relations(database):
    with duckdb.connect(database, read_only=True) as db:
        names = [name for (name,) in db.sql("SHOW TABLES").fetchall()]
        return {
            name: {row[0]: row[1] for row in db.sql(f"DESCRIBE FROM {name}").fetchall()}
            for name in (*names, "life_functions('AM80', 0.04)", "table_rates('AM80')")
        }


def table_ids(catalog):
    with mortcat.open(catalog) as catalogue:
        experiences = catalogue.sql("SELECT DISTINCT experience_id FROM experience")
        return sorted([*catalogue.table_ids(None), *experiences["experience_id"]])


def outcome(call):
    """The exit status and the columns of a command, with the figures of its first rows."""
    as_json, as_csv = (
        CliRunner().invoke(
            app, f"{call} --format {{format}}".format(format=form), catch_exceptions=False
        )
        for form in ("json", "csv")
    )
    rows = json.loads(as_json.stdout or "[]")
    return {
        "status": as_json.exit_code,
        "rows": len(rows),
        "csv": next(csv.reader(io.StringIO(as_csv.stdout)), []),
        "json": list(rows[0]) if rows else [],
        "figures": [{k: v for k, v in row.items() if type(v) in (int, float)} for row in rows[:3]],
    }


def shipped_figures(catalog, ids):
    """Return a count and a checksum for each column of the tables in `ids`.

    The cuts of one kind from one table share an entry. The checksum is a weighted sum of
    asinh(value * 1e6), which is close to a logarithm. A relative change in one figure moves the sum
    by about that much, whatever the figure's size, so a change in the last bit hardly moves it.
    The weight depends on the row's key, so the sum also shows figures that have changed places.
    """
    found = {}
    with duckdb.connect(Path(catalog) / "catalog.duckdb", read_only=True) as db:
        for relation, (key, columns) in SHIPPED_FIGURES.items():
            query = f"""
                SELECT
                    if(t.year IS NULL, t.table_id, t.parent_id || ' ' || t.kind) AS name,
                    1.5 + sin(age + 131 * duration + 17 * coalesce(t.year, 0) + 37 * {key}) / 2
                        AS weight,
                    {", ".join(columns)}
                FROM {relation} JOIN mortality_tables t USING (table_id)
                WHERE table_id IN (SELECT unnest($ids))
            """
            for name, rows in db.execute(query, {"ids": ids}).df().groupby("name"):
                terms = {c: (rows["weight"] * np.arcsinh(rows[c] * 1e6)).dropna() for c in columns}
                found[f"{relation} {name}"] = {
                    column: [len(values), math.fsum(values)] for column, values in terms.items()
                }
    return found


def results(calls):
    """Evaluate each Python call in the working directory, and yield the call and its result."""
    project = mortcat.Project()
    with project.open() as catalogue:
        names = {"mortcat": mortcat, "project": project, "catalogue": catalogue}
        for call in calls:
            yield call, eval(call, names)


def _documented_members(result, docs):
    """Return the members that the manual names, with the parameters of those that are methods.

    The reference names a member in the section of its class. Other pages show it after a dot.
    """
    sections = (docs / "api.md").read_text("utf-8").split("\n## ")
    classes = {base.__name__ for base in type(result).__mro__}
    reference = "".join(text for text in sections if text.partition("\n")[0] in classes)
    pages = "".join(page.read_text("utf-8") for page in docs.rglob("*.md"))
    names = {*re.findall(r"`(\w+)[`(]", reference), *re.findall(r"[\w)\]]\.(\w+)", pages)}
    public = {*members_of(type(result)), *(name for name in vars(result) if name[0] != "_")}
    members = {name: getattr(result, name) for name in sorted(public & names)}
    return {
        name: parameters_of(member) if inspect.ismethod(member) else None
        for name, member in members.items()
    }


def calls_of(release, file="calls.txt"):
    lines = (release / file).read_text("utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def unpack(release, folder):
    with zipfile.ZipFile(release / "stored.zip") as archive:
        archive.extractall(folder)


def _freeze(release, docs):
    ids = table_ids("catalog")
    surface = {
        "commands": commands(),
        "python": python_names(),
        "relations": relations("catalog/catalog.duckdb"),
        "shipped": shipped_figures("catalog", ids),
        "outputs": {},
    }
    (release / "ids.txt").write_text("\n".join(ids) + "\n", "utf-8")
    for call in calls_of(release):
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            unpack(release, folder)
            surface["outputs"][call] = outcome(call)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        unpack(release, folder)
        surface["results"] = {
            call: _documented_members(result, docs)
            for call, result in results(calls_of(release, "results.txt"))
        }
    sections = (
        f"{json.dumps(section)}: {{\n"
        + ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        + "\n}"
        for section, entries in surface.items()
    )
    (release / "surface.json").write_text("{" + ",\n".join(sections) + "}\n", "utf-8")


if __name__ == "__main__":
    _freeze(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
