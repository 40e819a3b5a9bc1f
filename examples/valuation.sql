-- Values whole-life annuities due at 5%, by table and in total. Every policy is counted.
WITH model_points AS MATERIALIZED (
    SELECT
        table_id, age, duration, isfinite(amount) AS has_amount,
        count(*) AS policies, sum(amount) AS amount
    FROM 'policies.parquet'
    GROUP BY ALL
),
points AS MATERIALIZED (
    SELECT
        p.*, t.table_id AS basis, t.select_period, t.closing_rule,
        -- least() skips NULL, so a blank duration would otherwise be taken as ultimate.
        coalesce(p.has_amount AND isfinite(p.age) AND isfinite(p.duration), false) AS is_complete
    FROM model_points p
    LEFT JOIN mortality_tables t
        ON lower(replace(t.table_id, ' ', '')) = lower(replace(p.table_id, ' ', ''))
        AND t.kind <> 'double_entry'
),
factors AS (
    SELECT b.basis, f.age, f.duration, f.annuity_due AS factor
    FROM (SELECT DISTINCT basis FROM points WHERE basis IS NOT NULL) b,
        life_functions(b.basis, 0.05) f
),
valued AS (
    SELECT
        coalesce(p.basis, p.table_id, '(blank)') AS table_id, p.policies, p.closing_rule,
        p.amount * f.factor AS value,
        CASE
            WHEN p.basis IS NULL THEN 'unknown table'
            WHEN NOT p.is_complete THEN 'missing data'
            WHEN f.factor IS NULL THEN 'outside the table'
        END AS reason
    FROM points p
    LEFT JOIN factors f
        ON f.basis = p.basis AND f.age = p.age
        AND f.duration = CASE WHEN p.is_complete THEN least(p.duration, p.select_period) END
)
SELECT
    coalesce(v.table_id, 'Total') AS table_id,
    coalesce(sum(v.policies), 0)::BIGINT AS policies,
    coalesce(sum(v.policies) FILTER (v.value IS NULL), 0)::BIGINT AS without_value,
    round(sum(v.value), 2) AS value,
    array_to_string(list_sort(list_distinct(list(v.reason))), ', ') AS reasons,
    CASE WHEN v.table_id IS NOT NULL THEN min(v.closing_rule) END AS closing_rule
FROM valued v
GROUP BY ROLLUP (v.table_id)
ORDER BY v.table_id NULLS LAST
