"""The reading of a plain file, a workbook or a PDF, guessed from its headings and its figures."""

from collections import Counter
from pathlib import PurePath

from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.files import File, FileRefusalError, Options
from mortcat.ingest.formats.recorded.following import follow
from mortcat.ingest.formats.recorded.ranges import Book
from mortcat.ingest.formats.recorded.reading import Reading, TableReading
from mortcat.ingest.formats.sheets.hidden import visible
from mortcat.ingest.formats.sheets.sheet import Sheet
from mortcat.ingest.formats.tabular import doubts, exposures, scales
from mortcat.ingest.formats.tabular.about import about_in, described
from mortcat.ingest.formats.tabular.blocks import Block, unheaded_blocks
from mortcat.ingest.formats.tabular.columns import Columns, choose, is_named
from mortcat.ingest.formats.tabular.grids import with_grids
from mortcat.ingest.formats.tabular.keyed import check_count
from mortcat.ingest.formats.tabular.naming import naming
from mortcat.ingest.formats.tabular.rates import table_reading
from mortcat.ingest.formats.tabular.series import Series, gather, joined
from mortcat.ingest.formats.tabular.views import blocks_in
from mortcat.ingest.formats.vocabulary import phrase

_NO_AGE_HEADING = "no column is headed as the age, with ages below it"
_NO_AGES = (
    f"{_NO_AGE_HEADING}; name it with --age-column, or if it is the first and there are no "
    "headings, say what the others hold with --quantity"
)


def read(file: File, sheets: list[Sheet], options: Options, is_earlier: bool = False) -> Contents:
    """Every table of every sheet. What is passed over is named in the notes.

    A file that `is_earlier` was stored before readings were recorded, and keeps the rates it had.
    """
    guess = _Guess(Book(file, sheets), options, is_earlier)
    reading = guess.reading()
    contents, remarks = follow(guess.book, reading), guess.remarks
    doubts.about_shapes(contents, remarks)
    doubts.about_sexes(contents, remarks)
    if not options.improvement_sign:
        doubts.about_signs(contents, remarks)
    contents.notes = list(dict.fromkeys([*contents.notes, *remarks.notes]))
    contents.doubts += [
        doubt for doubt in remarks.doubts if doubt.label in {t.label for t in reading.tables}
    ]
    contents.citation, contents.publisher = (
        guess.about.get(n) or None for n in ("citation", "publisher")
    )
    return contents


def has_counts(sheets: list[Sheet], options: Options) -> bool:
    """Return whether any table has columns that are headed as deaths or exposures."""
    blocks = (block for sheet in visible(sheets, options)[0] for block in blocks_in(sheet, options))
    return any(exposures.count_columns(block, options) for block in blocks)


class _Guess:
    def __init__(self, book: Book, options: Options, is_earlier: bool) -> None:
        self.book, self.options, self.is_earlier = book, options, is_earlier
        self.remarks = doubts.Remarks(book.file, options.as_stated or is_earlier)
        self.title, self.about = "", dict[str, str]()
        self._tables: list[TableReading] = []
        self._unread: dict[str, None] = {}
        self._left_out: list[str] = []

    def reading(self) -> Reading:
        options, notes = self.options, self.remarks.notes
        sheets, hidden = visible(list(self.book.sheets), options)
        found = [(sheet, blocks_in(sheet, options)) for sheet in sheets]
        if options.quantity and (options.sheets or not any(blocks for _, blocks in found)):
            found = [(sheet, blocks or unheaded_blocks(sheet)) for sheet, blocks in found]
        passed = []
        for sheet, blocks in found:
            before = len(self._tables)
            block, cause = self._read_sheet(blocks) if blocks else (None, _NO_AGES)
            if len(self._tables) == before:
                passed.append((sheet, block, cause))
        passed = [item for item in passed if not self._describe(item[0])]
        if not self._tables:
            _, block, cause = next((item for item in passed if item[1]), (None, None, _NO_AGES))
            cause = "; ".join([cause if block else _no_ages(sheets, options), *hidden])
            self.book.file.refuse(cause, block.sheet.place(block.heading_row) if block else None)
        notes += [f"columns not read: {', '.join(self._unread)}"] * bool(self._unread)
        notes += [*self._left_out, *hidden]
        if empty := [str(sheet.name) for sheet, block, _ in passed if not block and sheet.rows]:
            notes.append(f"sheets passed over, with no column of ages: {', '.join(empty)}")
        notes += [f"sheet {sheet.name} passed over: {why}" for sheet, block, why in passed if block]
        tables = with_grids(self.book, _told_apart(self._tables), options, notes)
        first = self.book.sheets[0]
        return Reading(
            title=self.title or None,
            encoding=first.encoding,
            separator=first.separator,
            tables=tables,
        )

    def _describe(self, sheet: Sheet) -> bool:
        """Fill in the table whose `table_id` the sheet gives; False if it gives none."""
        about = about_in(sheet)
        named = [
            n
            for n, table in enumerate(self._tables)
            if table.id and table.id == about.get("table_id")
        ]
        for index in named:
            self._tables[index], self.about = described(self._tables[index], about), about
            self.title = self._tables[index].name or self.title
        return bool(named)

    def _read_sheet(self, blocks: list[Block]) -> tuple[Block, str]:
        """Add the sheet's tables. In case there are none, give the place and the cause."""
        options, titles = self.options, blocks[0].titles
        self.title = self.title or " ".join(next(iter(titles), "").split())[:200]
        scaled = scales.scale_readings(self.book, blocks, options)
        chosen = [(block, choose(block, options, not self.is_earlier)) for block in blocks]
        for block, columns in chosen if scaled else []:
            for column in scales.scale_columns(block, titles, options):
                columns.rates.pop(column, None)
                columns.unread.pop(column, None)
        are_named = options.quantity and options.columns and not self.is_earlier
        named = [columns.rates if are_named else {} for _, columns in chosen]
        counted = exposures.count_readings(blocks, named, options, self.remarks)
        rates: list[TableReading] = []
        try:
            rates = self._rates(chosen, titles)
            if counted and rates:
                follow(self.book, Reading(tables=rates))
        except FileRefusalError as error:
            # Crude rates beside an experience may have gaps or exceed 1, and the counts serve.
            if not counted or options.quantity or options.unit or options.columns:
                raise
            rates = []
            problem = ": ".join(filter(None, (_in_words(error.place), error.cause)))
            self.remarks.notes.append(f"the rates beside the counts are passed over: {problem}")
        for block, columns in chosen if counted and not rates else ():
            others = (block.heading(n) for n, said in columns.unread.items() if not said.quantity)
            if names := ", ".join(name for name in others if not exposures.is_count(name)):
                advice = "if one holds rates, name it with --column and give --quantity"
                self.remarks.notes.append(f"columns not read: {names}; {advice}")
        self._tables += [*rates, *scaled, *counted]
        check_count(blocks[0], len(self._tables))
        block, columns = next((pair for pair in chosen if pair[1].doubt), chosen[0])
        return block, columns.doubt or _no_rates(block, options)

    def _rates(self, chosen: list[tuple[Block, Columns]], titles: list[str]) -> list[TableReading]:
        found: list[Series] = []
        for block, columns in chosen:
            if columns.rates:
                block.check()
                found += gather(self.book, block, columns)
                check_count(block, len(found))
        found, tables = joined(found), []
        self._doubt_namesakes(found)
        self._doubt_spellings(found)
        for series in found:
            is_alone = all(other.block is series.block for other in (found[0], found[-1]))
            named = naming(series, titles, PurePath(self.book.file.path).stem, is_alone)
            table = table_reading(self.book, series, named, self.options, self.remarks)
            tables.append(table.model_copy(update={"age_0": "even"}) if self.is_earlier else table)
        if found:
            _check_named([block for block, _ in chosen], self.options)
            used = {(c.column, *c.where.values()) for table in tables for c in table.columns}
            used |= {(key,) for t in tables for cells in t.ranges for key in cells.where}
            used |= {(key,) for table in tables for column in table.columns for key in column.where}
            for block, columns in chosen:
                self._pass_over(block, columns, used)
        return tables

    def _doubt_namesakes(self, found: list[Series]) -> None:
        """Two cells of a column of sexes that come to one sex."""
        cells: dict[object, str] = {}
        for series in (series for series in found if series.sex and "sex" in series.keys):
            others = [cell for role, cell in series.keys.items() if role != "sex"]
            key, own = (id(series.block), series.said, series.sex, *others), series.keys["sex"]
            if cells.setdefault(key, own) != own:
                cause = f"the column of sexes has both {cells[key]!r} and {own!r} for {series.sex}"
                self.remarks.doubt(
                    series.block, "sex_in_doubt", cause, "give the sexes in a --reading"
                )

    def _doubt_spellings(self, found: list[Series]) -> None:
        """A key that is typed in two ways would cut its table in two."""
        first: dict[object, Series] = {}
        for series in (series for series in found if series.keys):
            key = (id(series.block), series.said, *map(phrase, series.keys.values()))
            other = first.setdefault(key, series)
            if other.keys != series.keys and not _ages(other) & _ages(series):
                spelt = (repr(", ".join(each.keys.values())) for each in (other, series))
                cause = f"{' and '.join(spelt)} differ only in spelling, and share no age"
                self.remarks.doubt(series.block, "keys_in_doubt", cause, "spell them alike")

    def _pass_over(self, block: Block, columns: Columns, used: set[tuple[int | str, ...]]) -> None:
        sheet, notes = block.sheet, self._left_out
        if not columns.rates:
            where = sheet.region(list(block.ages), list(block.headings))
            notes.append(
                f"{where} passed over: {columns.doubt or 'no rates were asked for or found'}"
            )
            return
        if columns.assumed:
            notes.append(
                "no heading names the quantity, so it is taken as q; --quantity changes that"
            )
        for column in columns.found.keys() & columns.rates.keys():
            notes.append(
                f"{block.heading(column)!r} is taken as q, since it agrees with a column of l"
            )
        unread = [
            n
            for n in columns.unread
            if (sheet.column_name(n), *sheet.narrowing(n).values()) not in used
        ]
        names = [(block.headings[n] or [f"column {n + 1}"])[-1] for n in unread]
        if {block.headings[n][-1] for n in columns.rates if block.headings[n]} & set(names):
            names = [block.heading(n) or f"column {n + 1}" for n in unread]
        self._unread |= dict.fromkeys(names)
        for row in sorted(block.totals + block.strays):
            text = sheet.text(row, block.age_column)[:40]
            notes.append(f"{_in_words(sheet.place(row))} passed over: {text!r}")


def _in_words(place: int | str | None) -> str | None:
    return f"line {place}" if isinstance(place, int) else place


def _ages(series: Series) -> set[int]:
    return {cell.age.age for cell in series.cells}


def _no_ages(sheets: list[Sheet], options: Options) -> str:
    filled = [sheet for sheet in sheets if sheet.rows and sheet.rows[0]]
    if filled and all(len(s.rows[0]) == 1 and s.separator for s in filled):
        return f"{_NO_AGE_HEADING}; the file has only one column, so add one for the ages"
    advice = [_NO_AGES]
    if not options.encoding and any(s.encoding and "utf" not in s.encoding for s in filled):
        advice.append(f"if the text is not in {filled[0].encoding}, give its --encoding")
    return "; ".join([*advice, "any other layout needs a --reading"])


def _check_named(blocks: list[Block], options: Options) -> None:
    """A mistyped --column is not passed over. In a workbook it may be on another sheet."""
    for name in options.columns if blocks[0].sheet.name is None else []:
        if not any(is_named(block, n, [name]) for block in blocks for n in block.headings):
            cause = f"there is no column {name!r}; the headings are {_listed(blocks[0])}"
            blocks[0].refuse(cause)


def _listed(block: Block) -> str:
    return ", ".join(list(filter(None, map(block.heading, block.headings)))[:20])


def _no_rates(block: Block, options: Options) -> str:
    wanted = " or ".join(map(repr, options.columns)) or options.quantity or "q, l, m or μ"
    return (
        f"no column has figures for {wanted}; the headings are {_listed(block)}; "
        "pick one with --column and say what it holds with --quantity"
    )


def _told_apart(tables: list[TableReading]) -> list[TableReading]:
    """Labels that are alike but for case get a number: first rates, then scales, then counts."""
    seen: Counter[str] = Counter()
    labels = {}
    kinds = ["mortality", "improvement", "experience"]
    for index, table in sorted(
        enumerate(tables), key=lambda p: max(kinds.index(p[1].kind), p[1].bands)
    ):
        label = table.label
        while seen[label.lower()]:
            seen[table.label.lower()] += 1
            label = f"{table.label}-{seen[table.label.lower()]}"
        seen[label.lower()], labels[index] = 1, label
    return [table.model_copy(update={"label": labels[n]}) for n, table in enumerate(tables)]
