title: Mortality tables for US pension plans under sections 430 and 417(e)
citation: Internal Revenue Service (2023). Mortality tables used to determine present value, 26 CFR 1.430(h)(3)-1.
  T.D. 9983, 88 FR 72361.
publisher: Internal Revenue Service
date: 2023-10
terms: The regulation is a work of the United States government. Most of its base rates are the Society of
  Actuaries' Pri-2012, and the projected tables use the Society's Scale MP-2021. This folder holds figures and
  column headings only. Credit both.
requires: [soa-mp-2021]
gives_way: true
notes:
  - From age 15 the figures are from the transcription in the repository
    mollyayling/Mantle-US-IRS-Mortality-Package. Below 15 they are from the copy of the eCFR in AlextheYounga/ecfr.
  - Line numbers are the rows of the regulation's table, with the headings as row 1.
  - weights.csv has the weighting factors for small plans, which are two more columns of paragraph (d).
tables:
  - number: (d)
    title: Base mortality tables
    file: tables/d.tsv
    lines: [[1, 122]]
    headings: [1]
    decimals: 5
    columns:
      - {key: age}
      - {table: IRS-430-base-non-annuitant-male, ages: [0, 120]}
      - {table: IRS-430-base-annuitant-male, ages: [0, 120]}
      - {table: IRS-430-base-non-annuitant-female, ages: [0, 120]}
      - {table: IRS-430-base-annuitant-female, ages: [0, 120]}
second_copies:
  - name: the Society of Actuaries' Pri-2012
    citation: Society of Actuaries. Mortality and Other Rate Tables, table identities 3531, 3532, 3559, 3560, 3599
      and 3600, from the XTbML files in pymort 2.0.1. Line numbers are those of each file, and 9E-05 is written
      as 0.00009.
    tables:
      - {number: '3600', title: Pri-2012 Male Juvenile, file: second-copy/3600.tsv, lines: [[32, 49]],
        columns: [{key: age}, {table: IRS-430-base-non-annuitant-male, decimals: 5, ages: [0, 17]}]}
      - {number: '3600', title: Pri-2012 Male Juvenile, file: second-copy/3600.tsv, lines: [[32, 49]],
        columns: [{key: age}, {table: IRS-430-base-annuitant-male, decimals: 5, ages: [0, 17]}]}
      - {number: '3532', title: Pri-2012 Male Employee, file: second-copy/3532.tsv, lines: [[32, 94]],
        columns: [{key: age}, {table: IRS-430-base-non-annuitant-male, decimals: 5, ages: [18, 80]}]}
      - {number: '3532', title: Pri-2012 Male Employee, file: second-copy/3532.tsv, lines: [[32, 94]],
        not_read: {the regulation has other rates at these ages: [[55, 94]]},
        columns: [{key: age}, {table: IRS-430-base-annuitant-male, decimals: 5, ages: [18, 40]}]}
      - {number: '3560', title: Pri-2012 Male Nondisabled Annuitant, file: second-copy/3560.tsv, lines: [[32, 102]],
        columns: [{key: age}, {table: IRS-430-base-annuitant-male, decimals: 5, ages: [50, 120]}]}
      - {number: '3560', title: Pri-2012 Male Nondisabled Annuitant, file: second-copy/3560.tsv, lines: [[32, 102]],
        not_read: {the regulation has other rates at these ages: [[32, 71]]},
        columns: [{key: age}, {table: IRS-430-base-non-annuitant-male, decimals: 5, ages: [90, 120]}]}
      - {number: '3599', title: Pri-2012 Female Juvenile, file: second-copy/3599.tsv, lines: [[32, 49]],
        columns: [{key: age}, {table: IRS-430-base-non-annuitant-female, decimals: 5, ages: [0, 17]}]}
      - {number: '3599', title: Pri-2012 Female Juvenile, file: second-copy/3599.tsv, lines: [[32, 49]],
        columns: [{key: age}, {table: IRS-430-base-annuitant-female, decimals: 5, ages: [0, 17]}]}
      - {number: '3531', title: Pri-2012 Female Employee, file: second-copy/3531.tsv, lines: [[32, 94]],
        columns: [{key: age}, {table: IRS-430-base-non-annuitant-female, decimals: 5, ages: [18, 80]}]}
      - {number: '3531', title: Pri-2012 Female Employee, file: second-copy/3531.tsv, lines: [[32, 94]],
        not_read: {the regulation has other rates at these ages: [[55, 94]]},
        columns: [{key: age}, {table: IRS-430-base-annuitant-female, decimals: 5, ages: [18, 40]}]}
      - {number: '3559', title: Pri-2012 Female Nondisabled Annuitant, file: second-copy/3559.tsv, lines: [[39, 102]],
        columns: [{key: age}, {table: IRS-430-base-annuitant-female, decimals: 5, ages: [57, 120]}]}
      - {number: '3559', title: Pri-2012 Female Nondisabled Annuitant, file: second-copy/3559.tsv, lines: [[39, 102]],
        not_read: {the regulation has other rates at these ages: [[39, 71]]},
        columns: [{key: age}, {table: IRS-430-base-non-annuitant-female, decimals: 5, ages: [90, 120]}]}
  - name: the regulation's printed static tables for 2024
    citation: 26 CFR 1.430(h)(3)-1(e), from the same copies as the base tables.
    tables:
      - number: (e)
        title: Static tables for 2024
        file: second-copy/e.tsv
        lines: [[1, 122]]
        headings: [1]
        decimals: 5
        columns:
          - {key: age}
          - {table: IRS-430-static-male-2024, ages: [0, 120]}
          - {table: IRS-430-static-female-2024, ages: [0, 120]}
  - name: the regulation's text in the eCFR
    citation: 26 CFR 1.430(h)(3)-1(d), from the repository AlextheYounga/ecfr. A model transcribed the rows that
      Pri-2012 does not cover.
    tables:
      - number: (d)
        title: Base mortality tables
        file: second-copy/d.tsv
        lines: [[1, 1], [43, 58], [83, 91]]
        headings: [1]
        decimals: 5
        columns:
          - {key: age}
          - {table: IRS-430-base-non-annuitant-male}
          - {table: IRS-430-base-annuitant-male}
          - {table: IRS-430-base-non-annuitant-female}
          - {table: IRS-430-base-annuitant-female}
