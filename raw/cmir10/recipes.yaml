curves:
  # Table B1. Its a0 and a1 are printed times 100.
  F11: {law: gm, a: [-0.00465192, -0.00452546], b: [-3.985723, 3.185063], section: Table B1}
  F12: {law: gm, a: [-0.00713368, -0.00676049], b: [-3.689744, 3.027036], section: Table B1}
  F13: {law: gm, a: [-0.00338415, -0.00386512], b: [-3.352236, 4.656042], section: Table B1}
  F14: {law: gm, a: [-0.00487122, -0.00496613], b: [-3.634119, 3.647534], section: Table B1}
  F15: {law: quadratic_adjustment, of: F13, from_age: 80, at_age: 110, ratio: 0.7, section: §2.3.1}
  F21: {law: gm, a: [-0.00169572, -0.00158677], b: [-4.755196, 3.243579], section: Table B1}
  F22: {law: gm, a: [-0.00076446, -0.00089013], b: [-4.253324, 4.608019], section: Table B1}
  F23: {law: gm, a: [-0.00015700, -0.00025164], b: [-4.064944, 5.044225], section: Table B1}
  F31: {law: gm, a: [-0.08935660, -0.03775563], b: [-2.318362, 0.628717], section: Table B1}
  F32: {law: gm, a: [-0.00616370, -0.00576586], b: [-3.773543, 3.048161], section: Table B1}
  F33: {law: gm, a: [-0.00620970, -0.00676328], b: [-3.340552, 4.051857], section: Table B1}
  F41: {law: gm, a: [0.00557291], b: [-4.993529, 5.882482, -1.668855], section: Table B1}
  F42: {law: gm, a: [0.00200555], b: [-4.716394, 5.832085, -1.277676], section: Table B1}
  F43: {law: quadratic_adjustment, of: F42, from_age: 93, at_age: 110, ratio: 1.25, section: §2.3.5}
  F51: {law: gm, a: [0.00662810], b: [-6.473887, 8.069982, -2.174915], section: Table B1}
  F52: {law: gm, a: [0.00679085], b: [-7.914792, 9.365123, -3.358784], section: Table B1}
  F53: {law: quadratic_adjustment, of: F52, from_age: 95, at_age: 110, ratio: 2, section: §2.3.6}
  F61: {law: gm, b: [-3.514486, 3.332467], section: Table B1}
  F62: {law: gm, b: [-3.375783, 4.327411], section: Table B1}
  F71: {law: gm, b: [-4.226617, 5.419216], section: Table B1}
  F72: {law: gm, b: [-3.979448, 5.346654], section: Table B1}
  F81: {law: gm, b: [-3.553013, 4.316579], section: Table B1}
  F82: {law: gm, b: [-3.719382, 4.962087], section: Table B1}

  # Permanent assurances
  AM80 1 young: {law: blend, of: [F11, F13], meets: F12, at_age: 28, printed_k: 0.60083712, section: §2.3.1}
  AM80 1: {law: splice, of: [AM80 1 young, F12], at: [28], section: §2.3.1}
  AM80: {law: splice, of: [F13, F15], at: [80], section: §2.3.1}
  AF80 0 old: {law: ratio, of: F22, meets: F21, at_age: 75, printed_k: 0.46345460, section: §2.3.2}
  AF80 0: {law: splice, of: [F21, AF80 0 old], at: [75], section: §2.3.2}
  AF80 young: {law: ratio, of: F22, meets: F23, at_age: 28, printed_k: 1.08156196, section: §2.3.2}
  AF80: {law: splice, of: [AF80 young, F23], at: [28], section: §2.3.2}

  # Temporary assurances. The scan has lost Appendix B3; §2.3.3 gives the same rules.
  TM80 young: {law: ratio, of: AM80, meets: F33, at_age: 32, printed_k: 0.98018301, section: §2.3.3}
  TM80: {law: splice, of: [TM80 young, F33], at: [32], section: §2.3.3}
  TM80 1 middle: {law: ratio, of: F33, meets: F32, at_age: 34, printed_k: 0.95021746, section: §2.3.3}
  TM80 1: {law: splice, of: [F32, TM80 1 middle, F32], at: [34, {crossing: [44, 45]}], section: §2.3.3}
  TM80 0 young: {law: ratio, of: F32, meets: F31, at_age: 31, printed_k: 0.80124215, section: §2.3.3}
  TM80 0 old: {law: ratio, of: F32, meets: F31, at_age: 65, printed_k: 0.60410293, section: §2.3.3}
  TM80 0: {law: splice, of: [TM80 0 young, F31, TM80 0 old], at: [31, 65], section: §2.3.3}

  # Pensioners
  PMA80 young: {law: ratio, of: AM80, meets: F42, at_age: 55, printed_k: 1.00074607, section: §2.3.5}
  PMA80: {law: splice, of: [PMA80 young, F42, F43], at: [55, 93], section: §2.3.5}
  PML80 young: {law: ratio, of: PMA80, meets: F41, at_age: 65, printed_k: 1.27871549, section: §2.3.5}
  PML80 old: {law: ratio, of: PMA80, meets: F41, at_age: 91, printed_k: 1.01216060, section: §2.3.5}
  PML80: {law: splice, of: [PML80 young, F41, PML80 old], at: [65, 91], section: §2.3.5}
  PFA80 young: {law: ratio, of: AF80, meets: F52, at_age: 67, printed_k: 1.00769467, section: §2.3.6}
  PFA80: {law: splice, of: [PFA80 young, F52, F53], at: [67, 95], section: §2.3.6}
  PFL80 young: {law: ratio, of: PFA80, meets: F51, at_age: 67, printed_k: 1.17657278, section: §2.3.6}
  PFL80 old: {law: ratio, of: PFA80, meets: F51, at_age: 95, printed_k: 1.21543261, section: §2.3.6}
  PFL80: {law: splice, of: [PFL80 young, F51, PFL80 old], at: [67, 95], section: §2.3.6}

  # Annuitants
  IM80 young: {law: ratio, of: AM80, meets: F62, at_age: 65, printed_k: 1.16879491, section: §2.3.8}
  IM80: {law: splice, of: [IM80 young, F62], at: [65], section: §2.3.8}
  IM80 0 young: {law: ratio, of: IM80, meets: F61, at_age: 65, printed_k: 0.96155011, section: §2.3.8}
  IM80 0 old: {law: ratio, of: IM80, meets: F61, at_age: 80, printed_k: 0.71341513, section: §2.3.8}
  IM80 0: {law: splice, of: [IM80 0 young, F61, IM80 0 old], at: [65, 80], section: §2.3.8}
  IF80 young: {law: ratio, of: AF80, meets: F72, at_age: 52, printed_k: 1.00069170, section: §2.3.9}
  IF80 old: {law: average, of: [F72, PFA80], section: §2.3.9}
  IF80: {law: splice, of: [IF80 young, F72, IF80 old], at: [52, {crossing: [89, 90]}], section: §2.3.9}
  IF80 0 young: {law: ratio, of: IF80, meets: F71, at_age: 52, printed_k: 0.76087110, section: §2.3.9}
  IF80 0 old: {law: ratio, of: IF80, meets: F71, at_age: 89, printed_k: 0.80284353, section: §2.3.9}
  IF80 0: {law: splice, of: [IF80 0 young, F71, IF80 0 old], at: [52, 89], section: §2.3.9}

  # Widows
  WA80 young: {law: ratio, of: PFA80, meets: F82, at_age: 45, printed_k: 1.49458889, section: §2.3.10}
  WA80 old: {law: ratio, of: PFA80, meets: F82, at_age: 90, printed_k: 1.11235210, section: §2.3.10}
  WA80: {law: splice, of: [WA80 young, F82, WA80 old], at: [45, 90], section: §2.3.10}
  WL80 young: {law: ratio, of: WA80, meets: F81, at_age: 55, printed_k: 1.43336009, section: §2.3.10}
  WL80 old: {law: ratio, of: PFL80, meets: F81, at_age: 81, printed_k: 1.03414340, section: §2.3.10}
  WL80: {law: splice, of: [WL80 young, F81, WL80 old], at: [55, 81], section: §2.3.10}

projections:
  "80":
    section: §4.3
    ages: [60, 110]
    limits: [0.5, 1]
    fraction: 0.6
    years: 20
    ties: down  # as in the one tie that is printed: Table A14, IM80B64 at 36, duration 0
    calendar_years: [1980, 2079]
    birth_years: [1900, 1999]
    years_of_use: [1980, 2079]

shared:
  table: &table
    series: "80"
    country: United Kingdom
    age_basis: exact
    base_year: 1980
    decimals: 6
    force: {breaks: [17], section: §2.6.2}
  last: &last {method: constant, ages: [120, 120], value: 1, section: §2.5}

# The proportions below age 17 are ratios of q17 before rounding: the ratios of rounded rates
# that §2.4 quotes would miss 13 printed rates by one in the sixth place.
# In the tables that start at 16, the rates at 14 and 15 serve only to work out μ (§2.6.2).
tables:
  basic males:
    name: Basic rates for young ages, males
    publish: false
    columns: [{segments: [{method: printed, ages: [0, 16], section: Table 2.4}]}]
  basic females:
    name: Basic rates for young ages, females
    publish: false
    columns: [{segments: [{method: printed, ages: [0, 16], section: Table 2.4}]}]

  AM80:
    <<: *table
    name: Permanent assurances, males, two-year select
    soa_id: 262
    sex: male
    weighting: lives
    columns:
      - durations: [0]
        segments:
          - {method: integral, ages: [17, 90], curve: F11, section: §2.2.2}
          - {method: proportion, ages: [0, 16], of: basic males, at_age: 17, section: §2.4.1}
      - durations: [1]
        segments:
          - {method: integral, ages: [17, 91], curve: AM80 1, section: §2.2.2}
          - {method: proportion, ages: [1, 16], of: basic males, at_age: 17, section: §2.4.1}
      - segments:
          - {method: integral, ages: [17, 119], curve: AM80, section: §2.2.2}
          - {method: copy, ages: [0, 16], table: basic males, section: §2.4.1}
          - *last

  AM80(5):
    <<: *table
    name: Permanent assurances, males, five-year select
    soa_id: 263
    sex: male
    weighting: lives
    columns:
      - durations: [0]
        segments:
          - {method: copy, ages: [0, 90], table: AM80, duration: 0, section: §2.3.1}
      - durations: [1]
        segments:
          - {method: copy, ages: [1, 91], table: AM80, duration: 1, section: §2.3.1}
      - durations: [2, 3, 4]
        segments:
          - {method: integral, ages: [17, 94], curve: F14, section: §2.2.2}
          - {method: proportion, ages: [2, 16], of: basic males, at_age: 17, against: AM80, section: §2.4.1}
      - segments:
          - {method: copy, ages: [0, 120], table: AM80, section: §2.3.1}

  AF80:
    <<: *table
    name: Permanent assurances, females, two-year select
    soa_id: 261
    sex: female
    weighting: lives
    columns:
      - durations: [0]
        segments:
          - {method: integral, ages: [17, 90], curve: AF80 0, section: §2.2.2}
          - {method: proportion, ages: [0, 16], of: basic females, at_age: 17, section: §2.4.2}
      - durations: [1]
        segments:
          - {method: integral, ages: [17, 91], curve: F22, section: §2.2.2}
          - {method: proportion, ages: [1, 16], of: basic females, at_age: 17, section: §2.4.2}
      - segments:
          - {method: integral, ages: [17, 119], curve: AF80, section: §2.2.2}
          - {method: copy, ages: [0, 16], table: basic females, section: §2.4.2}
          - *last

  TM80:
    <<: *table
    name: Temporary assurances, males, five-year select
    soa_id: 264
    sex: male
    weighting: lives
    columns:
      - durations: [0]
        segments:
          - {method: integral, ages: [17, 90], curve: TM80 0, section: §2.2.2}
          - {method: proportion, ages: [0, 16], of: basic males, at_age: 17, section: §2.4.3}
      - durations: [1, 2, 3, 4]
        segments:
          - {method: integral, ages: [17, 94], curve: TM80 1, section: §2.2.2}
          - {method: proportion, ages: [1, 16], of: basic males, at_age: 17, section: §2.4.3}
      - segments:
          - {method: integral, ages: [17, 119], curve: TM80, section: §2.2.2}
          - {method: copy, ages: [0, 16], table: basic males, section: §2.4.3}
          - *last

  PML80Base:
    <<: *table
    name: Pensioners, males, lives
    soa_id: 836
    sex: male
    weighting: lives
    ages: [16, 120]
    projected: {id: PML80, basis: "80"}
    columns:
      - segments:
          - {method: integral, ages: [17, 119], curve: PML80, section: §2.2.2}
          - {method: proportion, ages: [14, 16], of: basic males, at_age: 17, against: PMA80Base, section: §2.4.4}
          - *last

  PMA80Base:
    <<: *table
    name: Pensioners, males, amounts
    soa_id: 837
    sex: male
    weighting: amounts
    ages: [16, 120]
    projected: {id: PMA80, basis: "80"}
    columns:
      - segments:
          - {method: integral, ages: [17, 119], curve: PMA80, section: §2.2.2}
          - {method: copy, ages: [14, 16], table: basic males, section: §2.4.4}
          - *last

  PFL80Base:
    <<: *table
    name: Pensioners, females, lives
    soa_id: 838
    sex: female
    weighting: lives
    ages: [16, 120]
    projected: {id: PFL80, basis: "80"}
    columns:
      - segments:
          - {method: integral, ages: [17, 119], curve: PFL80, section: §2.2.2}
          - {method: proportion, ages: [14, 16], of: basic females, at_age: 17, against: PFA80Base, section: §2.4.4}
          - *last

  PFA80Base:
    <<: *table
    name: Pensioners, females, amounts
    soa_id: 839
    sex: female
    weighting: amounts
    ages: [16, 120]
    projected: {id: PFA80, basis: "80"}
    columns:
      - segments:
          - {method: integral, ages: [17, 119], curve: PFA80, section: §2.2.2}
          - {method: copy, ages: [14, 16], table: basic females, section: §2.4.4}
          - *last

  IM80Base:
    <<: *table
    name: Immediate annuitants, males, one-year select
    soa_id: 842
    sex: male
    weighting: lives
    ages: [16, 120]
    projected: {id: IM80, basis: "80"}
    columns:
      - durations: [0]
        segments:
          - {method: integral, ages: [17, 100], curve: IM80 0, section: §2.2.2}
          - {method: proportion, ages: [14, 16], of: basic males, at_age: 17, section: §2.4.5}
      - segments:
          - {method: integral, ages: [17, 119], curve: IM80, section: §2.2.2}
          - {method: copy, ages: [14, 16], table: basic males, section: §2.4.5}
          - *last

  IF80Base:
    <<: *table
    name: Immediate annuitants, females, one-year select
    soa_id: 843
    sex: female
    weighting: lives
    ages: [16, 120]
    projected: {id: IF80, basis: "80"}
    columns:
      - durations: [0]
        segments:
          - {method: integral, ages: [17, 100], curve: IF80 0, section: §2.2.2}
          - {method: proportion, ages: [14, 16], of: basic females, at_age: 17, section: §2.4.5}
      - segments:
          - {method: integral, ages: [17, 119], curve: IF80, section: §2.2.2}
          - {method: copy, ages: [14, 16], table: basic females, section: §2.4.5}
          - *last

  WL80Base:
    <<: *table
    name: Widows, lives
    soa_id: 840
    sex: female
    weighting: lives
    ages: [16, 120]
    projected: {id: WL80, basis: "80"}
    columns:
      - segments:
          - {method: integral, ages: [17, 119], curve: WL80, section: §2.2.2}
          - {method: proportion, ages: [14, 16], of: basic females, at_age: 17, against: WA80Base, section: §2.4.6}
          - *last

  WA80Base:
    <<: *table
    name: Widows, amounts
    soa_id: 841
    sex: female
    weighting: amounts
    ages: [16, 120]
    projected: {id: WA80, basis: "80"}
    columns:
      - segments:
          - {method: integral, ages: [17, 119], curve: WA80, section: §2.2.2}
          - {method: copy, ages: [14, 16], table: basic females, section: §2.4.6}
          - *last
