title: Extensions to Younger Ages of the "00" Series Pensioner Tables of Mortality
citation: Continuous Mortality Investigation (2007). Extensions to Younger Ages of the "00" Series Pensioner Tables
  of Mortality. CMI Working Paper 26.
publisher: Continuous Mortality Investigation
date: 2007-04
terms: The scan states no terms. This folder holds figures and column headings only. Credit the Continuous
  Mortality Investigation, and ask it before you republish the tables.
document_sha256: 39d6841af25c50266a94df7a7e27d113a46aa0255c422c07fd5f1c03dbb6a6ca
requires: [soa-00-series]
notes:
  - The Early and Combined rates below age 50 are suggested extensions, which the profession did not adopt.
  - The paper numbers its parameters from 1 and the recipes from 0, so its b1 is b0 here.
  - The annuities of Tables 5 to 8 are in arrear.
experiences:
  CMI1999-2002-PNML:
    {name: 'Normal pensioners, males, lives', sex: male, weighting: lives, period: 1999-2002}
  CMI1999-2002-PEML:
    {name: 'Early pensioners, males, lives', sex: male, weighting: lives, period: 1999-2002}
  CMI1999-2002-PCML:
    {name: 'Combined pensioners, males, lives', sex: male, weighting: lives, period: 1999-2002}
  CMI1999-2002-PNMA:
    {name: 'Normal pensioners, males, amounts', sex: male, weighting: amounts, period: 1999-2002}
  CMI1999-2002-PEMA:
    {name: 'Early pensioners, males, amounts', sex: male, weighting: amounts, period: 1999-2002}
  CMI1999-2002-PCMA:
    {name: 'Combined pensioners, males, amounts', sex: male, weighting: amounts, period: 1999-2002}
  CMI1999-2002-PNFL:
    {name: 'Normal pensioners, females, lives', sex: female, weighting: lives, period: 1999-2002}
  CMI1999-2002-PEFL:
    {name: 'Early pensioners, females, lives', sex: female, weighting: lives, period: 1999-2002}
  CMI1999-2002-PCFL:
    {name: 'Combined pensioners, females, lives', sex: female, weighting: lives, period: 1999-2002}
  CMI1999-2002-PNFA:
    {name: 'Normal pensioners, females, amounts', sex: female, weighting: amounts, period: 1999-2002}
  CMI1999-2002-PEFA:
    {name: 'Early pensioners, females, amounts', sex: female, weighting: amounts, period: 1999-2002}
  CMI1999-2002-PCFA:
    {name: 'Combined pensioners, females, amounts', sex: female, weighting: amounts, period: 1999-2002}
tables:
  - number: parameters
    title: 'Males, Combined: parameters (unnumbered)'
    file: tables/parameters.tsv
    lines: [[107, 113]]
    headings: [107, 108]
    quantity: parameter
    decimals: 6
    signed: true
    rows:
      109: {parameter: a0, scale: 100}
      110: {parameter: b0}
      111: {parameter: b1}
      112: {parameter: b2}
      113: {parameter: b3}
    columns:
      - {skip: the row's label}
      - {table: PCML00, curve: fitted}
      - {table: PCMA00, curve: fitted}
  - number: '1'
    title: 'Males, lives: actual and expected deaths, 1999-2002'
    file: tables/1.tsv
    lines: [[171, 191]]
    headings: [171, 172]
    decimals: 0
    columns:
      - {key: age}
      - {experience: CMI1999-2002-PNML, quantity: deaths}
      - {experience: CMI1999-2002-PNML, quantity: expected_deaths, table: PNML00}
      - {experience: CMI1999-2002-PNML, quantity: actual_over_expected, table: PNML00, scale: 100}
      - {experience: CMI1999-2002-PEML, quantity: deaths}
      - {experience: CMI1999-2002-PEML, quantity: expected_deaths, table: PEML00}
      - {experience: CMI1999-2002-PEML, quantity: actual_over_expected, table: PEML00, scale: 100}
      - {experience: CMI1999-2002-PCML, quantity: deaths}
      - {experience: CMI1999-2002-PCML, quantity: expected_deaths, table: PCML00}
      - {experience: CMI1999-2002-PCML, quantity: actual_over_expected, table: PCML00, scale: 100}
  - number: '2'
    title: 'Males, amounts: actual and expected deaths, 1999-2002'
    file: tables/2.tsv
    lines: [[195, 215]]
    headings: [195, 196]
    decimals: 0
    columns:
      - {key: age}
      - {experience: CMI1999-2002-PNMA, quantity: deaths}
      - {experience: CMI1999-2002-PNMA, quantity: expected_deaths, table: PNMA00}
      - {experience: CMI1999-2002-PNMA, quantity: actual_over_expected, table: PNMA00, scale: 100}
      - {experience: CMI1999-2002-PEMA, quantity: deaths}
      - {experience: CMI1999-2002-PEMA, quantity: expected_deaths, table: PEMA00}
      - {experience: CMI1999-2002-PEMA, quantity: actual_over_expected, table: PEMA00, scale: 100}
      - {experience: CMI1999-2002-PCMA, quantity: deaths}
      - {experience: CMI1999-2002-PCMA, quantity: expected_deaths, table: PCMA00}
      - {experience: CMI1999-2002-PCMA, quantity: actual_over_expected, table: PCMA00, scale: 100}
  - number: '3'
    title: 'Females, lives: actual and expected deaths, 1999-2002'
    file: tables/3.tsv
    lines: [[219, 239]]
    headings: [219, 220]
    decimals: 0
    columns:
      - {key: age}
      - {experience: CMI1999-2002-PNFL, quantity: deaths}
      - {experience: CMI1999-2002-PNFL, quantity: expected_deaths, table: PNFL00}
      - {experience: CMI1999-2002-PNFL, quantity: actual_over_expected, table: PNFL00, scale: 100}
      - {experience: CMI1999-2002-PEFL, quantity: deaths}
      - {experience: CMI1999-2002-PEFL, quantity: expected_deaths, table: PEFL00}
      - {experience: CMI1999-2002-PEFL, quantity: actual_over_expected, table: PEFL00, scale: 100}
      - {experience: CMI1999-2002-PCFL, quantity: deaths}
      - {experience: CMI1999-2002-PCFL, quantity: expected_deaths, table: PCFL00}
      - {experience: CMI1999-2002-PCFL, quantity: actual_over_expected, table: PCFL00, scale: 100}
  - number: '4'
    title: 'Females, amounts: actual and expected deaths, 1999-2002'
    file: tables/4.tsv
    lines: [[243, 263]]
    headings: [243, 244]
    decimals: 0
    columns:
      - {key: age}
      - {experience: CMI1999-2002-PNFA, quantity: deaths}
      - {experience: CMI1999-2002-PNFA, quantity: expected_deaths, table: PNFA00}
      - {experience: CMI1999-2002-PNFA, quantity: actual_over_expected, table: PNFA00, scale: 100}
      - {experience: CMI1999-2002-PEFA, quantity: deaths}
      - {experience: CMI1999-2002-PEFA, quantity: expected_deaths, table: PEFA00}
      - {experience: CMI1999-2002-PEFA, quantity: actual_over_expected, table: PEFA00, scale: 100}
      - {experience: CMI1999-2002-PCFA, quantity: deaths}
      - {experience: CMI1999-2002-PCFA, quantity: expected_deaths, table: PCFA00}
      - {experience: CMI1999-2002-PCFA, quantity: actual_over_expected, table: PCFA00, scale: 100}
  - number: '5'
    title: 'Males, lives: expectations of life and annuities'
    file: tables/5.tsv
    lines: [[277, 284]]
    headings: [277, 278]
    decimals: 2
    columns:
      - {key: age}
      - {table: PNML00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PNML00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
      - {table: PEML00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PEML00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
      - {table: PCML00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PCML00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
  - number: '6'
    title: 'Males, amounts: expectations of life and annuities'
    file: tables/6.tsv
    lines: [[290, 297]]
    headings: [290, 291]
    decimals: 2
    columns:
      - {key: age}
      - {table: PNMA00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PNMA00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
      - {table: PEMA00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PEMA00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
      - {table: PCMA00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PCMA00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
  - number: '7'
    title: 'Females, lives: expectations of life and annuities'
    file: tables/7.tsv
    lines: [[299, 306]]
    headings: [299, 300]
    decimals: 2
    columns:
      - {key: age}
      - {table: PNFL00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PNFL00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
      - {table: PEFL00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PEFL00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
      - {table: PCFL00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PCFL00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
  - number: '8'
    title: 'Females, amounts: expectations of life and annuities'
    file: tables/8.tsv
    lines: [[312, 319]]
    headings: [312, 313]
    decimals: 2
    columns:
      - {key: age}
      - {table: PNFA00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PNFA00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
      - {table: PEFA00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PEFA00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
      - {table: PCFA00, quantity: complete_ex, ages: [20, 70], age_step: 10}
      - {table: PCFA00, quantity: annuity_immediate, interest: 0.05, ages: [20, 70], age_step: 10}
  - number: A1
    title: 'Males: q'
    file: tables/A1.tsv
    lines: [[340, 372]]
    headings: [340, 341]
    quantity: qx
    decimals: 6
    columns:
      - {key: age}
      - {table: PCMA00, ages: [20, 50]}
      - {table: PEMA00, ages: [20, 50]}
      - {key: age, echo: true}
      - {table: PCML00, ages: [20, 50]}
      - {table: PEML00, ages: [20, 50]}
  - number: A2
    title: 'Males: μ'
    file: tables/A2.tsv
    lines: [[376, 408]]
    headings: [376, 377]
    quantity: mux
    decimals: 6
    columns:
      - {key: age}
      - {table: PCMA00, ages: [20, 50]}
      - {table: PEMA00, ages: [20, 50]}
      - {key: age, echo: true}
      - {table: PCML00, ages: [20, 50]}
      - {table: PEML00, ages: [20, 50]}
  - number: A3
    title: 'Females: q'
    file: tables/A3.tsv
    lines: [[412, 444]]
    headings: [412, 413]
    quantity: qx
    decimals: 6
    columns:
      - {key: age}
      - {table: PCFA00, ages: [20, 50]}
      - {table: PEFA00, ages: [20, 50]}
      - {key: age, echo: true}
      - {table: PCFL00, ages: [20, 50]}
      - {table: PEFL00, ages: [20, 50]}
  - number: A4
    title: 'Females: μ'
    file: tables/A4.tsv
    lines: [[448, 480]]
    headings: [448, 449]
    quantity: mux
    decimals: 6
    columns:
      - {key: age}
      - {table: PCFA00, ages: [20, 50]}
      - {table: PEFA00, ages: [20, 50]}
      - {key: age, echo: true}
      - {table: PCFL00, ages: [20, 50]}
      - {table: PEFL00, ages: [20, 50]}
