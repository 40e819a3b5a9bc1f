shared:
  ultimate: &ultimate
    method: law
    law: markan
    parameters: {A: 0.000812, B: 0.0000380658, c: 1.103164}
    section: §22
  select: &select
    method: law
    law: markan_select
    parameters: {A: 0.00058464, B: 0.0000402793, c: 1.103164}
    section: §28
    note: A is 0.72 of the ultimate's
  level: &level
    method: constant
    ages: [15, 19]
    section: Appendix
    note: The rate at age 20 is printed for the ages below it
tables:
  LIC1961-64:
    name: Indian assured lives, males, 1961-64
    soa_id: 2744
    series: LIC
    country: India
    sex: male
    decimals: 5
    radix: 999999
    columns:
      - durations: [0]
        segments:
          - {<<: *level, value: 0.00087}
          - {<<: *select, ages: [20, 60]}
      - segments:
          - {<<: *level, value: 0.001}
          - {<<: *ultimate, ages: [20, 100]}
  LIC1961-64 carried on:
    name: The ultimate rates carried past age 100, to check the printed expectations of life
    publish: false
    decimals: 5
    columns:
      - segments:
          - {method: copy, ages: [15, 100], table: LIC1961-64}
          - {<<: *ultimate, ages: [101, 106], note: 'The formula peaks at 106, and then falls'}
          - {method: constant, ages: [107, 107], value: 1}
  LIC1961-64 select formula:
    name: The select rates before rounding, to check Table 5
    publish: false
    columns:
      - segments:
          - {<<: *select, ages: [20, 60]}
  LIC1961-64 ultimate formula:
    name: The ultimate rates before rounding, to check Table 5
    publish: false
    columns:
      - segments:
          - {<<: *ultimate, ages: [20, 60]}
