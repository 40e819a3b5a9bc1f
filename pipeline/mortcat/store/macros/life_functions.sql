-- Whole-life values at every age and duration of one table, from the rates that each life meets.
CREATE MACRO life_functions(table_id, interest, catalog := NULL) AS TABLE
WITH {named_table},
terms AS (
    SELECT c.*, CASE
        WHEN coalesce(isfinite(CAST(interest AS DOUBLE)) AND CAST(interest AS DOUBLE) > -1, false)
            THEN 1 / (1 + CAST(interest AS DOUBLE))
        ELSE error('life_functions: interest must be a number above -1, such as 0.05')
    END AS v
    FROM chosen c
),
lives AS (SELECT s.* FROM cells s WHERE s.is_start),
{paths},
{survivors},
-- Those alive after the last age die in the next year. A path with a gap has no values.
sums AS (
    SELECT
        p.age, p.duration, p.lx, p.qx,
        CASE WHEN bool_or(p.is_end) THEN 1 END AS defined,
        sum(p.discount * p.alive_after ORDER BY p.k DESC) AS payments,
        sum(p.discount * p.alive_after * (p.k + 2) ORDER BY p.k DESC) AS rising_payments,
        sum(p.discount * p.alive_before * p.q ORDER BY p.k DESC) AS claims,
        sum(p.discount * p.alive_before * p.q * (p.k + 1) ORDER BY p.k DESC) AS rising_claims,
        sum(CASE WHEN p.is_last THEN p.discount * p.alive_after ELSE 0 END) AS outliving
    FROM (SELECT x.*, pow(c.v, x.k) AS discount FROM terms c, paths x) p
    GROUP BY p.age, p.duration, p.lx, p.qx
),
present_values AS (
    SELECT
        s.age, s.duration, s.qx, c.v, c.closing_rule,
        s.duration = c.select_period AS is_ultimate,
        coalesce(s.lx, l.lx) * pow(c.v, s.age) AS d,
        s.defined * c.v * s.payments AS annuity,
        s.defined * (1 + c.v * s.rising_payments) AS rising_annuity,
        s.defined * c.v * (s.claims + c.v * s.outliving) AS assurance,
        s.defined * c.v * (s.rising_claims + c.v * s.outliving * (c.max_age + 2 - s.age))
            AS rising_assurance
    FROM sums s
    CROSS JOIN terms c
    LEFT JOIN survivors l ON l.age = s.age AND l.duration = s.duration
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
