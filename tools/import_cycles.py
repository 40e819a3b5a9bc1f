"""Fails if any modules of the named packages import each other in a cycle.

Usage: python tools/import_cycles.py PACKAGE...

Every import statement counts, including those inside functions and under `TYPE_CHECKING`.
"""

import sys
from collections.abc import Iterator
from itertools import pairwise

import grimp


def import_graph(packages: list[str]) -> grimp.ImportGraph:
    """Return the packages' imports, with those that Python makes without a statement.

    Importing `a.b` from outside `a` first runs the `__init__` of `a`, so that is an import of `a`.
    """
    graph = grimp.build_graph(*packages, exclude_type_checking_imports=False, cache_dir=None)
    for importer in sorted(graph.modules):
        for imported in graph.find_modules_directly_imported_by(importer):
            statement = graph.get_import_details(importer=importer, imported=imported)[0]
            for package in _packages_of(imported) - _packages_of(importer) - {importer}:
                graph.add_import(**statement | {"imported": package})
    return graph


def _packages_of(module: str) -> set[str]:
    parts = module.split(".")
    return {".".join(parts[:length]) for length in range(1, len(parts))}


def cycles(graph: grimp.ImportGraph) -> Iterator[tuple[set[str], tuple[str, ...]]]:
    """Yield each group of modules that all depend on each other, with its shortest cycle."""
    reported: set[str] = set()
    for module in sorted(graph.modules):
        group = graph.find_upstream_modules(module) & graph.find_downstream_modules(module)
        if group and module not in reported:
            group.add(module)
            reported |= group
            chains = [
                (importer, *graph.find_shortest_chain(imported, importer))
                for importer in sorted(group)
                for imported in sorted(graph.find_modules_directly_imported_by(importer) & group)
                if imported != importer
            ]
            yield group, min(chains, key=len)


def main(packages: list[str]) -> int:
    graph = import_graph(packages)
    found = list(cycles(graph))
    for group, chain in found:
        print(f"Import cycle among {len(group)} modules: {', '.join(sorted(group))}")
        for importer, imported in pairwise(chain):
            line = graph.get_import_details(importer=importer, imported=imported)[0]["line_number"]
            print(f"  {importer} imports {imported} at line {line}")
    if not found:
        print(f"No import cycle among {len(graph.modules)} modules.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if sys.argv[1:] else __doc__)
