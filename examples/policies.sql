-- Writes policies.parquet: ten made-up annuities, of which the last three cannot be valued.
COPY (
    FROM (VALUES
        (1, 'S1PMA', 65, 0, 12000.00),
        (2, 'S1PMA', 80, 15, 8500.00),
        (3, 'IM80Base', 70, 0, 5000.00),
        (4, 'IM80Base', 70, 6, 5000.00),
        (5, 'PML80B35', 65, 3, 1000.00),
        (6, 'PMA80U10', 72, 7, 9250.50),
        (7, 'LIC1961-64', 58, 1, 2400.00),
        (8, 'S1PMA', 12, 0, 3000.00),
        (9, 'S1PMX', 67, 2, 7000.00),
        (10, 'IM80Base', 75, NULL, 4000.00)
    ) AS policies(policy_id, table_id, age, duration, amount)
) TO 'policies.parquet'
