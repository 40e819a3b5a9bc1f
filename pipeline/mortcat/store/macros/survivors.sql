-- `survivors` is lx of a `calculated` C or B table, as in actuarial/life_table.py.
survivor_cells AS (
    SELECT s.age, s.duration, 1 - s.qx AS px, c.select_period, c.radix
    FROM chosen c, calculated s
    WHERE c.letter <> 'U'
    UNION ALL
    -- A select life may join the ultimate column one year after the last age.
    SELECT c.max_age + 1, c.select_period, 1, c.select_period, c.radix FROM chosen c
),
-- A line is the ultimate column, or the select years of one age at entry.
survivor_lines AS (
    SELECT
        s.age, s.duration, s.select_period,
        s.radix * coalesce(product(s.px) OVER earlier, 1) AS from_radix,
        count(*) OVER earlier = s.duration AS follows_entry,
        product(s.px) OVER onward AS joining,
        count(*) OVER onward = s.select_period - s.duration AS reaches_ultimate
    FROM survivor_cells s
    WINDOW
        earlier AS (
            PARTITION BY s.age - nullif(s.duration, s.select_period) ORDER BY s.age
            ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
        ),
        onward AS (
            PARTITION BY s.age - nullif(s.duration, s.select_period) ORDER BY s.age
            ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING
        )
),
-- Select lives run into the ultimate column. Those who cannot reach it start from the radix.
survivors AS (
    SELECT s.age, s.duration, CASE
        WHEN s.duration = s.select_period THEN s.from_radix
        WHEN s.reaches_ultimate AND s.joining > 0 AND u.from_radix > 0 THEN u.from_radix / s.joining
        WHEN s.follows_entry THEN s.from_radix
    END AS lx
    FROM survivor_lines s
    LEFT JOIN survivor_lines u
        ON u.duration = s.select_period AND u.age = s.age + s.select_period - s.duration
)
