-- `paths` has a row for each year k of each of the macro's `lives`, up to the first missing rate.
-- A life has whole-life values only if one of its rows `is_end`.
paths AS (
    SELECT p.*, p.is_last OR p.alive_after = 0 AS is_end
    FROM (
        SELECT
            s.age, s.duration, s.lx, s.qx, later.qx AS q, later.age - s.age AS k,
            later.age = c.max_age AS is_last,
            row_number() OVER life - 1 AS years_present,
            product(1 - later.qx) OVER life AS alive_after,
            coalesce(product(1 - later.qx) OVER (
                PARTITION BY s.age, s.duration ORDER BY later.age
                ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
            ), 1) AS alive_before
        FROM chosen c, lives s, cells later
        WHERE later.generation = s.generation AND later.age >= s.age
            AND later.duration = least(s.duration + later.age - s.age, c.select_period)
        WINDOW life AS (PARTITION BY s.age, s.duration ORDER BY later.age ROWS UNBOUNDED PRECEDING)
    ) p
    WHERE p.k = p.years_present
)
