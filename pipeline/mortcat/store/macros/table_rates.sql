-- The life table of a base, C, B or U table, in any year of its double-entry table.
CREATE MACRO table_rates(table_id, catalog := NULL) AS TABLE
WITH {named_table},
-- A stored table keeps its stored figures, and needs no paths.
lives AS (FROM calculated),
{paths},
{survivors},
{forces},
expectations AS (
    SELECT
        p.age, p.duration, p.qx,
        CASE WHEN bool_or(p.is_end) THEN sum(p.alive_after ORDER BY p.k DESC) END AS curtate_ex
    FROM paths p
    GROUP BY p.age, p.duration, p.qx
),
life_table AS (
    SELECT r.age, r.duration, r.qx, r.px, r.mux, r.lx, r.dx, r.curtate_ex, r.complete_ex
    FROM chosen c JOIN {rates} r ON r.table_id = c.id
    UNION ALL
    SELECT
        e.age, e.duration, e.qx, 1 - e.qx, f.mux, l.lx, l.lx * e.qx, e.curtate_ex,
        e.curtate_ex + 5e-1 - CASE c.expectation_rule
            WHEN 'euler_maclaurin' THEN least(coalesce(f.mux, 0), 3) / 12 ELSE 0
        END
    FROM expectations e
    CROSS JOIN chosen c
    LEFT JOIN forces f ON f.age = e.age AND f.duration = e.duration
    LEFT JOIN survivors l ON l.age = e.age AND l.duration = e.duration
)
SELECT
    c.id AS table_id, s.age, s.duration, s.duration = c.select_period AS is_ultimate,
    CAST(CASE WHEN c.letter = 'B' THEN c.year + s.age ELSE c.year END AS INTEGER) AS calendar_year,
    s.qx, s.px, s.mux, s.lx, s.dx, s.curtate_ex, s.complete_ex
FROM chosen c, life_table s
ORDER BY s.age, s.duration
