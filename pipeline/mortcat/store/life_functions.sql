-- Whole-life values at every age and duration of one table, from the rates that each life meets.
-- It must run on DuckDB 1.1. Every column is qualified, since a bare name is the argument.
CREATE MACRO life_functions(table_id, interest) AS TABLE
WITH asked AS (
    SELECT CAST(table_id AS VARCHAR) AS id, CAST(interest AS DOUBLE) AS i
),
chosen AS (
    SELECT
        CASE
            WHEN t.table_id IS NULL
                THEN error('life_functions: no table has the id ' || coalesce(a.id, 'NULL'))
            WHEN t.kind = 'double_entry'
                THEN error('life_functions: ' || a.id || ' is a double-entry table; '
                           || 'name one of its C, B or U tables')
            WHEN a.i IS NULL OR NOT isfinite(a.i) OR a.i <= -1
                THEN error('life_functions: interest must be a number above -1, such as 0.05')
            ELSE t.table_id
        END AS id,
        CASE WHEN t.kind = 'year_of_use' THEN t.parent_id END AS double_entry_id,
        t.year, t.select_period, t.max_age, t.closing_rule, 1 / (1 + a.i) AS v
    FROM asked a
    LEFT JOIN mortality_tables t
        ON lower(replace(t.table_id, ' ', '')) = lower(replace(a.id, ' ', ''))
),
-- In a year-of-use table each age is its own generation; other tables have one.
cells AS (
    SELECT 0 AS generation, r.age, r.duration, r.qx, r.lx, true AS is_start
    FROM chosen c JOIN rates r ON r.table_id = c.id
    UNION ALL
    SELECT p.birth_year, p.age, p.duration, p.qx, NULL, p.calendar_year = c.year
    FROM chosen c JOIN projected_rates p ON p.table_id = c.double_entry_id
    WHERE p.calendar_year >= c.year AND p.birth_year <= c.year
),
paths AS (
    SELECT
        s.age, s.duration, s.lx, s.qx, later.qx AS q, later.age - s.age AS k,
        later.age = c.max_age AS is_last, pow(c.v, later.age - s.age) AS discount,
        row_number() OVER life - 1 AS years_present,
        product(1 - later.qx) OVER life AS alive_after,
        coalesce(product(1 - later.qx) OVER (
            PARTITION BY s.age, s.duration ORDER BY later.age
            ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
        ), 1) AS alive_before
    FROM chosen c, cells s, cells later
    WHERE s.is_start AND later.generation = s.generation AND later.age >= s.age
        AND later.duration = least(s.duration + later.age - s.age, c.select_period)
    WINDOW life AS (PARTITION BY s.age, s.duration ORDER BY later.age ROWS UNBOUNDED PRECEDING)
),
-- Those alive after the last age die in the next year. A path with a gap has no values.
sums AS (
    SELECT
        p.age, p.duration, p.lx, p.qx,
        CASE WHEN bool_or(p.is_last OR p.alive_after = 0) THEN 1 END AS defined,
        sum(p.discount * p.alive_after ORDER BY p.k DESC) AS payments,
        sum(p.discount * p.alive_after * (p.k + 2) ORDER BY p.k DESC) AS rising_payments,
        sum(p.discount * p.alive_before * p.q ORDER BY p.k DESC) AS claims,
        sum(p.discount * p.alive_before * p.q * (p.k + 1) ORDER BY p.k DESC) AS rising_claims,
        sum(CASE WHEN p.is_last THEN p.discount * p.alive_after ELSE 0 END) AS survivors
    FROM paths p
    WHERE p.k = p.years_present
    GROUP BY p.age, p.duration, p.lx, p.qx
),
present_values AS (
    SELECT
        s.age, s.duration, s.qx, c.v, c.closing_rule,
        s.duration = c.select_period AS is_ultimate,
        s.lx * pow(c.v, s.age) AS d,
        s.defined * c.v * s.payments AS annuity,
        s.defined * (1 + c.v * s.rising_payments) AS rising_annuity,
        s.defined * c.v * (s.claims + c.v * s.survivors) AS assurance,
        s.defined * c.v * (s.rising_claims + c.v * s.survivors * (c.max_age + 2 - s.age))
            AS rising_assurance
    FROM sums s, chosen c
)
SELECT
    x.age, x.duration, x.is_ultimate,
    1 + x.annuity AS annuity_due,
    x.annuity AS annuity_immediate,
    x.assurance,
    x.assurance / (1 + x.annuity) AS net_premium,
    x.d AS commutation_d,
    x.d * (1 + x.annuity) AS commutation_n,
    x.d * x.rising_annuity AS commutation_s,
    x.d * x.v * x.qx AS commutation_c,
    x.d * x.assurance AS commutation_m,
    x.d * x.rising_assurance AS commutation_r,
    x.closing_rule
FROM present_values x
ORDER BY x.age, x.duration
