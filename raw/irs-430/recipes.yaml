# An id with <name> in it is made for each value. To publish a further year, change the last year.
each: {sex: [male, female], status: [annuitant, non-annuitant], year: 2024-2030}

shared:
  base: &base
    series: IRS 430
    country: United States
    base_year: 2012
    decimals: 5
    columns:
      - segments: [{method: printed, ages: [0, 120], section: Paragraph (d)}]
  caveat: &caveat >-
    These rates are computed by the regulation's method. They may differ from the IRS's notice by one
    unit in the last place, and a later regulation may supersede them.

tables:
  IRS-430-base-non-annuitant-male:
    {<<: *base, sex: male, name: 'Section 430 base table, non-annuitants, males'}
  IRS-430-base-annuitant-male:
    {<<: *base, sex: male, name: 'Section 430 base table, annuitants, males'}
  IRS-430-base-non-annuitant-female:
    {<<: *base, sex: female, name: 'Section 430 base table, non-annuitants, females'}
  IRS-430-base-annuitant-female:
    {<<: *base, sex: female, name: 'Section 430 base table, annuitants, females'}

scales:
  IRS-430-scale-<sex>:
    name: 2024 Adjusted Scale MP-2021, <sex>s
    scale: MP-2021-<sex>
    steps:
      - cap: {rate: 0, years: 2021-2024}
      - cap: {rate: 0.78%, years: 2025-}

bases:
  IRS-430-<status>-<sex>:
    name: Section 430 generational table, <status>s, <sex>s
    table: IRS-430-base-<status>-<sex>
    steps:
      - project: {scale: IRS-430-scale-<sex>}

  # The regulation states no rounding. These steps give every rate that it prints for 2024.
  IRS-430-static-male-<year>:
    name: Section 430 static table for small plans, <year>, males
    caveat: *caveat
    table: IRS-430-non-annuitant-male
    steps:
      - round: 6
      - blend: {table: IRS-430-annuitant-male, steps: [round: 6], weight: {file: weights.csv, column: male}}
      - calendar_year: {year: <year>, plus: {by: age, values: {0: 88, 80: 8, 104: 0}, between: linear}}
      - round: 6
      - round: 5
  IRS-430-static-female-<year>:
    name: Section 430 static table for small plans, <year>, females
    caveat: *caveat
    table: IRS-430-non-annuitant-female
    steps:
      - round: 6
      - blend: {table: IRS-430-annuitant-female, steps: [round: 6], weight: {file: weights.csv, column: female}}
      - calendar_year: {year: <year>, plus: {by: age, values: {0: 89, 80: 9, 107: 0}, between: linear}}
      - round: 6
      - round: 5

  IRS-417e-<year>:
    name: Section 417(e) applicable mortality table, <year>, unisex
    caveat: *caveat
    sex: unisex
    table: IRS-430-static-male-<year>
    steps:
      - blend: {table: IRS-430-static-female-<year>, weight: 50%}
      - round: 5
