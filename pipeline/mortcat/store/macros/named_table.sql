-- The start of each macro: `chosen` is the table that `table_id` names, and `cells` its rates.
-- Every column is qualified, since a bare name is an argument.
asked AS (
    SELECT
        CAST(table_id AS VARCHAR) AS id,
        lower(replace(CAST(table_id AS VARCHAR), ' ', '')) AS folded,
        regexp_extract(
            lower(replace(CAST(table_id AS VARCHAR), ' ', '')),
            '^(.+)[(]([cbu])=([0-9]{4})[)]$', ['whole', 'letter', 'year']
        ) AS cut
),
found AS (
    SELECT
        a.id AS asked_id, t.table_id AS listed_id, t.kind AS listed_kind, t.parent_id,
        t.base_year, t.last_year, t.decimals, t.select_period, t.min_age, t.max_age, t.closing_rule,
        t.radix, t.break_ages, t.expectation_rule,
        a.cut['whole'] <> '' AS is_cut, upper(a.cut['letter']) AS letter,
        coalesce(t.year, try_cast(a.cut['year'] AS INTEGER)) AS year
    FROM asked a
    LEFT JOIN {mortality_tables} t
        ON lower(replace(t.table_id, ' ', '')) = coalesce(nullif(a.cut['whole'], ''), a.folded)
),
chosen AS MATERIALIZED (
    SELECT
        CASE
            WHEN (SELECT arg_max(v.content_hash, v.version) FROM {versions} v) <> '{content_hash}'
                THEN error('{macro}: this macro is of another version than the relations that it '
                           || 'finds; name its database, as in catalog := ''m''')
            WHEN f.listed_id IS NULL
                THEN error('{macro}: no table has the id ' || coalesce(f.asked_id, 'NULL'))
            WHEN f.is_cut AND f.listed_kind <> 'double_entry'
                THEN error('{macro}: ' || f.listed_id || ' is not a double-entry table')
            WHEN NOT f.is_cut AND f.listed_kind = 'double_entry'
                THEN error('{macro}: ' || f.asked_id || ' is a double-entry table; name a year, '
                           || 'as in ' || f.listed_id || '(B=1960), (C=2030) or (U=2030)')
            WHEN NOT f.is_cut THEN f.listed_id
            WHEN f.year + (f.letter = 'B')::INTEGER * f.max_age < f.base_year
                THEN error('{macro}: ' || f.listed_id || ' is not projected back before '
                           || f.base_year || ', so it has no ' || f.asked_id)
            WHEN f.year + (f.letter = 'B')::INTEGER * f.min_age > f.last_year
                THEN error('{macro}: ' || f.listed_id || ' ends in ' || f.last_year
                           || ', so it has no ' || f.asked_id)
            ELSE f.listed_id || '(' || f.letter || '=' || f.year || ')'
        END AS id,
        CASE
            WHEN f.is_cut THEN f.letter
            WHEN f.listed_kind = 'calendar_year' THEN 'C'
            WHEN f.listed_kind = 'birth_year' THEN 'B'
            WHEN f.listed_kind = 'year_of_use' THEN 'U'
        END AS letter,
        CASE
            WHEN f.is_cut THEN f.listed_id
            WHEN f.listed_kind = 'year_of_use' THEN f.parent_id
        END AS double_entry_id,
        f.year, f.base_year, f.decimals, f.select_period, f.min_age, f.max_age, f.closing_rule,
        f.radix, f.break_ages, f.expectation_rule
    FROM found f
),
-- The calendar years in which each age has a rate. A U table has a generation for each age.
-- mux also needs each life's rates of the two years before.
wanted AS (
    SELECT x.double_entry_id, x.decimals, x.age, unnest(CASE x.letter
        WHEN 'C' THEN [x.year]
        WHEN 'B' THEN [x.year + x.age]
        ELSE range(x.year - 2, x.year + x.age - x.min_age + 1)
    END) AS calendar_year
    FROM (
        SELECT c.*, unnest(range(c.min_age - 2, c.max_age + 1)) AS age
        FROM chosen c WHERE c.double_entry_id IS NOT NULL
    ) x
),
listed AS MATERIALIZED (
    SELECT p.age, p.duration, p.calendar_year, p.qx
    FROM wanted w
    JOIN {projected_rates} p
        ON p.table_id = w.double_entry_id AND p.age = w.age AND p.calendar_year = w.calendar_year
),
by_formula AS (
    SELECT
        b.age, b.duration, w.calendar_year, pow(10, w.decimals) AS scale,
        -- A decimal tie must not depend on the last binary digit.
        CASE b.ties WHEN 'up' THEN 5e-1 + 1e-7 ELSE 5e-1 - 1e-7 END AS half,
        CASE WHEN b.base_qx = 1 THEN 1 ELSE least(1, b.base_qx * (
            b.limit_factor + (1 - b.limit_factor)
                * pow(1 - b.fraction, (w.calendar_year - b.from_year) / b.years)
        )) END AS qx
    FROM wanted w
    LEFT JOIN listed l ON l.age = w.age AND l.calendar_year = w.calendar_year
    JOIN {projection_bases} b ON b.table_id = w.double_entry_id AND b.age = w.age
    WHERE l.age IS NULL AND w.calendar_year >= b.from_year - b.years_back
),
projected AS (
    SELECT l.age, l.duration, l.calendar_year, l.qx FROM listed l
    UNION ALL
    SELECT
        b.age, b.duration, b.calendar_year, coalesce(floor(b.qx * b.scale + b.half) / b.scale, b.qx)
    FROM by_formula b
),
-- In a year-of-use table each age is its own generation; other tables have one.
-- `is_start` marks the table's own rows. The others are a generation's earlier or later rates.
cells AS MATERIALIZED (
    SELECT 0 AS generation, r.age, r.duration, r.qx, r.lx, true AS is_start
    FROM chosen c JOIN {rates} r ON r.table_id = c.id
    UNION ALL
    SELECT
        CASE c.letter WHEN 'U' THEN p.calendar_year - p.age ELSE 0 END,
        p.age, p.duration, p.qx, NULL,
        p.age >= c.min_age AND p.calendar_year >= c.base_year
            AND (c.letter <> 'U' OR p.calendar_year = c.year)
    FROM chosen c, projected p
),
-- The rows of a cut that `rates` does not hold. There are none for a stored table.
calculated AS (SELECT s.* FROM chosen c, cells s WHERE s.is_start AND c.double_entry_id IS NOT NULL)
