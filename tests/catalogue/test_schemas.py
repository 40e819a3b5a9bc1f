"""The pandera models refuse what is wrong, and report it all together."""

import pytest

from mortcat_schemas import MortalityTables, PrintedValues, Rates


def frame_of(db, schema, where):
    rows = db.sql(f"FROM {schema.relation_name()} WHERE {where}").to_arrow_table()
    frame = schema.from_columns(rows.to_pydict())
    assert schema.failures(frame) == []
    return frame


def test_all_failures_come_together_and_name_their_rows(db):
    frame = frame_of(db, Rates, "table_id = 'S1PMA'")
    frame.loc[frame["age"] == 30, "qx"] = 1.5
    frame.loc[frame["age"] == 50, "lx"] *= 1.000001
    frame.loc[frame["age"] == 71, "age"] = 70
    failures = Rates.failures(frame)
    for check, place in [
        ("qx fails less_than_or_equal_to(1)", "age 30"),
        ("p_and_q_sum_to_one", "age 30"),
        ("survivors_are_those_who_did_not_die", "age 50"),
        ("uniqueness", "age 70"),
    ]:
        assert any(check in line and f"S1PMA, {place}" in line for line in failures), check


@pytest.mark.parametrize(
    ("column", "value", "check"),
    [
        ("table_id", "s1 pfl", "ids_differ_by_more_than_case_and_spaces"),
        ("parent_id", "nowhere", "parent_is_in_the_catalogue"),
        ("is_closed", False, "an_open_table_names_its_closing_rule"),
        ("name", None, "not_nullable"),
    ],
)
def test_listings(db, column, value, check):
    frame = frame_of(db, MortalityTables, "series = 'S1'")
    frame.loc[5, column] = value
    (failure,) = MortalityTables.failures(frame)
    assert check in failure


def test_a_cell_cannot_be_restored_without_an_erratum(db):
    frame = frame_of(db, PrintedValues, "table_id = 'S1PFL'")
    frame["erratum_id"] = frame["erratum_id"].where(frame["age"] != 85)
    (failure,) = PrintedValues.failures(frame)
    assert "a_restored_cell_has_an_erratum" in failure
