-- `forces` is mux of each `calculated` row, by the differences of actuarial/force.py.
-- A formula that goes back before its first year also supplies the ages below min_age.
youngest AS (
    SELECT min(x.age) AS age
    FROM (
        SELECT s.age FROM calculated s
        UNION ALL
        SELECT b.age
        FROM chosen c JOIN {projection_bases} b ON b.table_id = c.double_entry_id
        WHERE b.years_back > 0
    ) x
),
run_starts AS (
    SELECT y.age, c.max_age FROM chosen c, youngest y
    UNION
    SELECT try_cast(b.age AS INTEGER), b.max_age
    FROM (SELECT unnest(string_split(c.break_ages, ',')) AS age, c.max_age FROM chosen c) b
    JOIN youngest y ON try_cast(b.age AS INTEGER) BETWEEN y.age AND b.max_age
),
-- A run is the ages from one break to the next. No difference is taken across two runs.
runs AS (
    SELECT
        r.age AS first_age,
        coalesce(lead(r.age) OVER (ORDER BY r.age) - 1, r.max_age) AS last_age,
        r.age < max(r.age) OVER () AS ends_at_break,
        count(*) OVER () > 1 AS has_breaks
    FROM run_starts r
),
run_rates AS (
    SELECT r.*, s.generation, s.age, s.duration, s.qx, s.is_start
    FROM runs r JOIN cells s ON s.age BETWEEN r.first_age AND r.last_age
),
-- -ln(1 - q). DuckDB has no log1p, so the last factor corrects for the rounding of 1 - q.
integrated AS (
    SELECT x.first_age, x.generation, x.age, x.duration, CASE
        WHEN 1 - x.qx = 1 THEN x.qx
        WHEN x.qx < 1 THEN -ln(1 - x.qx) * (x.qx / (1 - (1 - x.qx)))
    END AS force
    FROM (
        SELECT s.first_age, s.generation, s.age, s.duration, s.qx FROM run_rates s
        UNION ALL
        -- For select lives, a run that ends at a break is extended by one age in a straight line.
        SELECT s.first_age, s.generation, s.age + 1, s.duration, 2 * s.qx - b.qx
        FROM run_rates s
        JOIN run_rates b
            ON b.generation = s.generation AND b.duration = s.duration AND b.age = s.age - 1
        WHERE s.ends_at_break AND s.age = s.last_age
    ) x
),
force_places AS (
    SELECT
        s.*, s.duration = c.select_period AS is_ultimate,
        s.has_breaks AND s.last_age - s.first_age < 2 AS is_short_run,
        -- At the start of a run, the last year of a long select period repeats the year before.
        s.duration - (
            c.select_period >= 5 AND s.duration = c.select_period - 1 AND s.age = s.first_age
        )::INTEGER AS forward_duration,
        o.step
    FROM chosen c, run_rates s, range(-2, 3) o(step)
    WHERE s.is_start
),
neighbours AS (
    SELECT
        s.age, s.duration, s.is_ultimate, s.is_short_run,
        max(n.force) FILTER (s.step = -2 AND n.duration = s.duration) AS back2,
        max(n.force) FILTER (s.step = -1 AND n.duration = s.duration) AS back1,
        max(n.force) FILTER (s.step = 0 AND n.duration = s.duration) AS here,
        max(n.force) FILTER (s.step = 1 AND n.duration = s.duration AND n.age <= s.last_age) AS on1,
        max(n.force) FILTER (s.step = 2 AND n.duration = s.duration AND n.age <= s.last_age) AS on2,
        max(n.force) FILTER (s.step = -1 AND n.duration = s.duration - 1) AS select_before,
        max(n.force) FILTER (s.step = 0 AND n.duration = s.forward_duration) AS select_here,
        max(n.force) FILTER (s.step = 1 AND n.duration = s.forward_duration + 1) AS select_after
    FROM force_places s
    JOIN integrated n
        ON n.first_age = s.first_age AND n.generation = s.generation AND n.age = s.age + s.step
        AND n.duration BETWEEN s.duration - 1 AND s.duration + 1
    GROUP BY s.age, s.duration, s.is_ultimate, s.is_short_run
),
forces AS (
    SELECT x.age, x.duration, x.mux
    FROM (
        SELECT n.age, n.duration, CASE
            WHEN n.is_short_run OR n.here IS NULL THEN n.here
            WHEN n.is_ultimate THEN coalesce(
                (-n.back2 + 7 * n.back1 + 7 * n.here - n.on1) / 12,
                (2 * n.back1 + 5 * n.here - n.on1) / 6,
                (11 * n.here - 7 * n.on1 + 2 * n.on2) / 6,
                (-n.back2 + 5 * n.back1 + 2 * n.here) / 6
            )
            ELSE coalesce((n.select_before + n.here) / 2, (3 * n.select_here - n.select_after) / 2)
        END AS mux
        FROM neighbours n
    ) x
    WHERE x.mux >= 0
)
