# Each table has a fitted curve, and extensions to young and old ages, with the printed parameters.
# The `solved` curves come from the conditions of §6 alone, and check those extensions.
# μ95 is the fitted curve's. The rounded cubic would miss the print for S1PFA_L and S1DFA_L.
shared:
  table: &table
    series: S1
    country: United Kingdom
    age_basis: exact
    base_year: 2002
    decimals: 6
    expectation: euler_maclaurin  # the note to Table D1
  last: &last {method: constant, ages: [120, 120], value: 1, section: §6}
  young: &young {within: 2.0e-8, reason: the printed parameters have six places}
  old: &old {ages: [95, 120], within: 2.0e-6, reason: four coefficients are each rounded to six places}

curves:
  S1PFL fitted: {law: gm, a: [0.00515545], b: [-9.580391, 15.585882, -4.849745, 2.045379], section: Table 7.1}
  S1PFL young:
    law: gm
    a: [0.00015000]
    b: [-9.856399, -4.264226, -4.041433]
    section: Table 7.1
    agrees_with: {<<: *young, curve: S1PFL young solved, ages: [16, 55]}
  S1PFL young solved: {law: young_age_gm, of: S1PFL fitted, join_age: 55, first_mu: 0.000174, constant: 0.00015000}
  S1PFL old:
    law: polynomial
    c: [0.120682, -1.484342, 4.606638, -2.242978]
    section: Table 7.1
    agrees_with: {<<: *old, curve: S1PFL old solved}
  S1PFL old solved: {law: old_age_cubic, of: S1PFL fitted, from_age: 95}
  S1PFL: {law: splice, of: [S1PFL young, S1PFL fitted, S1PFL old], at: [55, 95], section: §6}

  S1PFA fitted: {law: gm, a: [0.00472908], b: [-8.727623, 13.526032, -3.888949, 1.450511], section: Table 7.1}
  S1PFA young:
    law: gm
    a: [0.00015000]
    b: [-9.749250, -4.004584, -3.911433]
    section: Table 7.1
    agrees_with: {<<: *young, curve: S1PFA young solved, ages: [16, 55]}
  S1PFA young solved: {law: young_age_gm, of: S1PFA fitted, join_age: 55, first_mu: 0.000174, constant: 0.00015000}
  S1PFA old:
    law: polynomial
    c: [0.420389, -2.805502, 6.349837, -2.964724]
    section: Table 7.1
    agrees_with: {<<: *old, curve: S1PFA old solved}
  S1PFA old solved: {law: old_age_cubic, of: S1PFA fitted, from_age: 95}
  S1PFA: {law: splice, of: [S1PFA young, S1PFA fitted, S1PFA old], at: [55, 95], section: §6}

  S1PFA_L fitted: {law: gm, a: [0.00388874], b: [-6.324650, 8.133526, -1.437076], section: Table 7.1}
  S1PFA_L young:
    law: gm
    a: [0.00015000]
    b: [-9.236578, -3.020259, -3.498468]
    section: Table 7.1
    agrees_with: {<<: *young, curve: S1PFA_L young solved, ages: [16, 55]}
  S1PFA_L young solved: {law: young_age_gm, of: S1PFA_L fitted, join_age: 55, first_mu: 0.000174, constant: 0.00015000}
  S1PFA_L old:
    law: polynomial
    c: [0.869873, -4.732216, 8.854813, -3.992470]
    section: Table 7.1
    agrees_with: {<<: *old, curve: S1PFA_L old solved}
  S1PFA_L old solved: {law: old_age_cubic, of: S1PFA_L fitted, from_age: 95}
  S1PFA_L: {law: splice, of: [S1PFA_L young, S1PFA_L fitted, S1PFA_L old], at: [55, 95], section: §6}

  S1PFA_H fitted: {law: gm, a: [0.00512134], b: [-8.676824, 13.780615, -4.050432, 1.622786], section: Table 7.1}
  S1PFA_H young:
    law: gm
    a: [0.00015000]
    b: [-9.619435, -3.880470, -3.908260]
    section: Table 7.1
    agrees_with: {<<: *young, curve: S1PFA_H young solved, ages: [16, 55]}
  S1PFA_H young solved: {law: young_age_gm, of: S1PFA_H fitted, join_age: 55, first_mu: 0.000174, constant: 0.00015000}
  S1PFA_H old:
    law: polynomial
    c: [0.131152, -1.479216, 4.564976, -2.216912]
    section: Table 7.1
    agrees_with: {<<: *old, curve: S1PFA_H old solved}
  S1PFA_H old solved: {law: old_age_cubic, of: S1PFA_H fitted, from_age: 95}
  S1PFA_H: {law: splice, of: [S1PFA_H young, S1PFA_H fitted, S1PFA_H old], at: [55, 95], section: §6}

  S1PML fitted: {law: gm, a: [0.00564845], b: [-6.671528, 10.080168, -2.679202, 0.884222], section: Table 7.2}
  S1PML young:
    law: gm
    a: [0.00015000]
    b: [-6.297496, 0.058787, -1.581195]
    section: Table 7.2
    agrees_with: {<<: *young, curve: S1PML young solved, ages: [16, 55]}
  S1PML young solved: {law: young_age_gm, of: S1PML fitted, join_age: 55, first_mu: 0.000360, constant: 0.00015000}
  S1PML old:
    law: polynomial
    c: [-0.169791, 0.192274, 2.124825, -1.147308]
    section: Table 7.2
    agrees_with: {<<: *old, curve: S1PML old solved}
  S1PML old solved: {law: old_age_cubic, of: S1PML fitted, from_age: 95}
  S1PML: {law: splice, of: [S1PML young, S1PML fitted, S1PML old], at: [55, 95], section: §6}

  S1PMA fitted: {law: gm, a: [0.00295448], b: [-5.214356, 6.925994, -1.068429], section: Table 7.2}
  S1PMA young:
    law: gm
    a: [0.00035000]
    b: [-7.985708, -0.365294, -2.942478]
    section: Table 7.2
    agrees_with: {<<: *young, curve: S1PMA young solved, ages: [16, 55]}
  S1PMA young solved: {law: young_age_gm, of: S1PMA fitted, join_age: 55, first_mu: 0.000360, constant: 0.00035000}
  S1PMA old:
    law: polynomial
    c: [-0.031997, -0.479782, 3.055555, -1.543776]
    section: Table 7.2
    agrees_with: {<<: *old, curve: S1PMA old solved}
  S1PMA old solved: {law: old_age_cubic, of: S1PMA fitted, from_age: 95}
  S1PMA: {law: splice, of: [S1PMA young, S1PMA fitted, S1PMA old], at: [55, 95], section: §6}

  S1PMA_L fitted: {law: gm, b: [-8.347568, 6.162600, -6.047156, 0.154471, -2.055734], section: Table 7.2}
  S1PMA_L young:
    law: gm
    a: [0.00035000]
    b: [-5.315611, 4.611331, -0.913173]
    section: Table 7.2
    agrees_with: {<<: *young, curve: S1PMA_L young solved, ages: [16, 55]}
  S1PMA_L young solved: {law: young_age_gm, of: S1PMA_L fitted, join_age: 55, first_mu: 0.000360, constant: 0.00035000}
  S1PMA_L old:
    law: polynomial
    c: [1.817600, -8.236109, 13.019418, -5.600909]
    section: Table 7.2
    agrees_with: {<<: *old, curve: S1PMA_L old solved}
  S1PMA_L old solved: {law: old_age_cubic, of: S1PMA_L fitted, from_age: 95}
  S1PMA_L: {law: splice, of: [S1PMA_L young, S1PMA_L fitted, S1PMA_L old], at: [55, 95], section: §6}

  S1PMA_H fitted: {law: gm, a: [0.01106143], b: [-10.082396, 18.324270, -6.077998, 3.181737], section: Table 7.2}
  S1PMA_H young:
    law: gm
    a: [0.00035400]
    b: [-11.214783, -6.437636, -5.823541]
    section: Table 7.2
    agrees_with: {<<: *young, curve: S1PMA_H young solved, ages: [16, 55]}
  S1PMA_H young solved: {law: young_age_gm, of: S1PMA_H fitted, join_age: 55, first_mu: 0.000360, constant: 0.00035400}
  S1PMA_H old:
    law: polynomial
    c: [-1.687189, 6.600594, -6.139621, 2.226216]
    section: Table 7.2
    agrees_with: {<<: *old, curve: S1PMA_H old solved}
  S1PMA_H old solved: {law: old_age_cubic, of: S1PMA_H fitted, from_age: 95}
  S1PMA_H: {law: splice, of: [S1PMA_H young, S1PMA_H fitted, S1PMA_H old], at: [55, 95], section: §6}

  S1DFL fitted: {law: gm, a: [0.00181877], b: [-4.142089, 5.502171], section: Table 7.3}
  S1DFL young:
    law: gm
    a: [-0.00050000]
    b: [-6.264513, -0.189413, -0.932123]
    section: Table 7.3
    agrees_with: {<<: *young, curve: S1DFL young solved, ages: [16, 45]}
  S1DFL young solved: {law: young_age_gm, of: S1DFL fitted, join_age: 45, first_mu: 0.000174, constant: -0.00050000}
  S1DFL old:
    law: polynomial
    c: [0.259262, -2.031895, 5.286004, -2.513371]
    section: Table 7.3
    agrees_with: {<<: *old, curve: S1DFL old solved}
  S1DFL old solved: {law: old_age_cubic, of: S1DFL fitted, from_age: 95}
  S1DFL: {law: splice, of: [S1DFL young, S1DFL fitted, S1DFL old], at: [45, 95], section: §6}

  S1DFA fitted: {law: gm, a: [0.00151191], b: [-4.349894, 5.816172], section: Table 7.3}
  S1DFA young:
    law: gm
    a: [-0.00050000]
    b: [-6.311159, -0.034145, -0.771307]
    section: Table 7.3
    agrees_with: {<<: *young, curve: S1DFA young solved, ages: [16, 45]}
  S1DFA young solved: {law: young_age_gm, of: S1DFA fitted, join_age: 45, first_mu: 0.000174, constant: -0.00050000}
  S1DFA old:
    law: polynomial
    c: [0.296906, -2.283531, 5.676344, -2.689719]
    section: Table 7.3
    agrees_with: {<<: *old, curve: S1DFA old solved}
  S1DFA old solved: {law: old_age_cubic, of: S1DFA fitted, from_age: 95}
  S1DFA: {law: splice, of: [S1DFA young, S1DFA fitted, S1DFA old], at: [45, 95], section: §6}

  S1DFA_L fitted: {law: gm, a: [0.00109378], b: [-4.615924, 6.244140], section: Table 7.3}
  S1DFA_L young:
    law: gm
    a: [-0.00050000]
    b: [-6.252936, 0.376265, -0.482427]
    section: Table 7.3
    agrees_with: {<<: *young, curve: S1DFA_L young solved, ages: [16, 45]}
  S1DFA_L young solved: {law: young_age_gm, of: S1DFA_L fitted, join_age: 45, first_mu: 0.000174, constant: -0.00050000}
  S1DFA_L old:
    law: polynomial
    c: [0.293911, -2.370849, 5.859965, -2.783027]
    section: Table 7.3
    agrees_with: {<<: *old, curve: S1DFA_L old solved}
  S1DFA_L old solved: {law: old_age_cubic, of: S1DFA_L fitted, from_age: 95}
  S1DFA_L: {law: splice, of: [S1DFA_L young, S1DFA_L fitted, S1DFA_L old], at: [45, 95], section: §6}

  S1DFA_H fitted: {law: gm, a: [0.00244082], b: [-4.052298, 5.349837], section: Table 7.3}
  S1DFA_H young:
    law: gm
    a: [-0.00050000]
    b: [-6.757227, -1.176996, -1.362702]
    section: Table 7.3
    agrees_with: {<<: *young, curve: S1DFA_H young solved, ages: [16, 45]}
  S1DFA_H young solved: {law: young_age_gm, of: S1DFA_H fitted, join_age: 45, first_mu: 0.000174, constant: -0.00050000}
  S1DFA_H old:
    law: polynomial
    c: [0.282410, -2.092205, 5.337180, -2.527385]
    section: Table 7.3
    agrees_with: {<<: *old, curve: S1DFA_H old solved}
  S1DFA_H old solved: {law: old_age_cubic, of: S1DFA_H fitted, from_age: 95}
  S1DFA_H: {law: splice, of: [S1DFA_H young, S1DFA_H fitted, S1DFA_H old], at: [45, 95], section: §6}

  S1NFA fitted: {law: gm, a: [0.00328165], b: [-6.650330, 8.373961, -1.890562], section: Table 7.4}
  S1NFA young:
    law: gm
    a: [0.00015000]
    b: [-6.592283, 1.693431, -1.662866]
    section: Table 7.4
    agrees_with: {<<: *young, curve: S1NFA young solved, ages: [16, 60]}
  S1NFA young solved: {law: young_age_gm, of: S1NFA fitted, join_age: 60, first_mu: 0.000174, constant: 0.00015000}
  S1NFA old:
    law: polynomial
    c: [1.097434, -5.610405, 9.928508, -4.415537]
    section: Table 7.4
    agrees_with: {<<: *old, curve: S1NFA old solved}
  S1NFA old solved: {law: old_age_cubic, of: S1NFA fitted, from_age: 95}
  S1NFA: {law: splice, of: [S1NFA young, S1NFA fitted, S1NFA old], at: [60, 95], section: §6}

  S1NFA_L fitted: {law: gm, b: [-3.308621, 2.369566, 1.171113, -1.201217], section: Table 7.4}
  S1NFA_L young:
    law: gm
    a: [0.00015000]
    b: [-5.333955, 4.133498, -0.629745]
    section: Table 7.4
    agrees_with: {<<: *young, curve: S1NFA_L young solved, ages: [16, 60]}
  S1NFA_L young solved: {law: young_age_gm, of: S1NFA_L fitted, join_age: 60, first_mu: 0.000174, constant: 0.00015000}
  S1NFA_L old:
    law: polynomial
    c: [1.101848, -5.636888, 9.968232, -4.433192]
    section: Table 7.4
    note: The published cubic leaves age 95 with the slope of S1NFA, not with this table's own
    agrees_with: {<<: *old, curve: S1NFA_L old solved}
  S1NFA_L old solved: {law: old_age_cubic, of: S1NFA_L fitted, from_age: 95, slope_of: S1NFA fitted}
  S1NFA_L: {law: splice, of: [S1NFA_L young, S1NFA_L fitted, S1NFA_L old], at: [60, 95], section: §6}

  S1NFA_H fitted: {law: gm, a: [0.00355573], b: [-6.460172, 7.893948, -2.001334], section: Table 7.4}
  S1NFA_H young:
    law: gm
    a: [0.00014000]
    b: [-5.869013, 2.532301, -1.264445]
    section: Table 7.4
    agrees_with: {<<: *young, curve: S1NFA_H young solved, ages: [16, 60]}
  S1NFA_H young solved: {law: young_age_gm, of: S1NFA_H fitted, join_age: 60, first_mu: 0.000174, constant: 0.00014000}
  S1NFA_H old:
    law: polynomial
    c: [1.091471, -5.574625, 9.874837, -4.391683]
    section: Table 7.4
    note: The published cubic leaves age 95 with the slope of S1NFA, not with this table's own
    agrees_with: {<<: *old, curve: S1NFA_H old solved}
  S1NFA_H old solved: {law: old_age_cubic, of: S1NFA_H fitted, from_age: 95, slope_of: S1NFA fitted}
  S1NFA_H: {law: splice, of: [S1NFA_H young, S1NFA_H fitted, S1NFA_H old], at: [60, 95], section: §6}

  S1NMA fitted: {law: gm, a: [0.00240240], b: [-5.381599, 7.143142, -1.220212], section: Table 7.5}
  S1NMA young:
    law: gm
    a: [0.00025000]
    b: [-3.889181, 5.197111, 0.290389]
    section: Table 7.5
    agrees_with: {<<: *young, curve: S1NMA young solved, ages: [16, 60]}
  S1NMA young solved: {law: young_age_gm, of: S1NMA fitted, join_age: 60, first_mu: 0.000360, constant: 0.00025000}
  S1NMA old:
    law: polynomial
    c: [-0.047564, -0.380783, 2.904258, -1.475911]
    section: Table 7.5
    agrees_with: {<<: *old, curve: S1NMA old solved}
  S1NMA old solved: {law: old_age_cubic, of: S1NMA fitted, from_age: 95}
  S1NMA: {law: splice, of: [S1NMA young, S1NMA fitted, S1NMA old], at: [60, 95], section: §6}

  S1NMA_L fitted: {law: gm, a: [0.00347088], b: [-6.862716, 9.087591, -2.109259], section: Table 7.5}
  S1NMA_L young:
    law: gm
    a: [0.00035000]
    b: [-7.267505, 1.175306, -2.232961]
    section: Table 7.5
    agrees_with: {<<: *young, curve: S1NMA_L young solved, ages: [16, 60]}
  S1NMA_L young solved: {law: young_age_gm, of: S1NMA_L fitted, join_age: 60, first_mu: 0.000360, constant: 0.00035000}
  S1NMA_L old:
    law: polynomial
    c: [0.105922, -1.136405, 3.955044, -1.924561]
    section: Table 7.5
    agrees_with: {<<: *old, curve: S1NMA_L old solved}
  S1NMA_L old solved: {law: old_age_cubic, of: S1NMA_L fitted, from_age: 95}
  S1NMA_L: {law: splice, of: [S1NMA_L young, S1NMA_L fitted, S1NMA_L old], at: [60, 95], section: §6}

  S1NMA_H fitted: {law: gm, a: [0.01173528], b: [-11.871189, 21.609792, -7.721164, 3.871673], section: Table 7.5}
  S1NMA_H young:
    law: gm
    a: [0.00032000]
    b: [-7.189041, -0.818470, -2.867300]
    section: Table 7.5
    agrees_with: {<<: *young, curve: S1NMA_H young solved, ages: [16, 60]}
  S1NMA_H young solved: {law: young_age_gm, of: S1NMA_H fitted, join_age: 60, first_mu: 0.000360, constant: 0.00032000}
  S1NMA_H old:
    law: polynomial
    c: [-1.608740, 6.252723, -5.679226, 2.035243]
    section: Table 7.5
    agrees_with: {<<: *old, curve: S1NMA_H old solved}
  S1NMA_H old solved: {law: old_age_cubic, of: S1NMA_H fitted, from_age: 95}
  S1NMA_H: {law: splice, of: [S1NMA_H young, S1NMA_H fitted, S1NMA_H old], at: [60, 95], section: §6}

  S1IFA fitted: {law: gm, a: [0.01128763, 0.00775802], b: [-9.843523, 11.130954, -4.992333], section: Table 7.6}
  S1IFA old:
    law: polynomial
    c: [2.864642, -12.990662, 19.387398, -8.261378]
    section: Table 7.6
    agrees_with: {<<: *old, curve: S1IFA old solved}
  S1IFA old solved: {law: old_age_cubic, of: S1IFA fitted, from_age: 95}
  S1IFA: {law: splice, of: [S1IFA fitted, S1IFA old], at: [95], section: §6}

  S1IMA fitted: {law: gm, a: [0.00893197], b: [-4.932982, 5.990451, -1.317565], section: Table 7.6}
  S1IMA old:
    law: polynomial
    c: [0.983257, -4.634991, 8.320211, -3.668477]
    section: Table 7.6
    agrees_with: {<<: *old, curve: S1IMA old solved}
  S1IMA old solved: {law: old_age_cubic, of: S1IMA fitted, from_age: 95}
  S1IMA: {law: splice, of: [S1IMA fitted, S1IMA old], at: [95], section: §6}

tables:
  S1PFL:
    <<: *table
    name: Pensioners, females, lives
    soa_id: 2381
    sex: female
    weighting: lives
    force: {curve: S1PFL, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1PFL, rule: five_point, section: §6}, *last]

  S1PFA:
    <<: *table
    name: Pensioners, females, amounts
    soa_id: 2382
    sex: female
    weighting: amounts
    force: {curve: S1PFA, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1PFA, rule: five_point, section: §6}, *last]

  S1PFA_L:
    <<: *table
    name: Pensioners, females, amounts, light
    soa_id: 2383
    sex: female
    weighting: amounts
    force: {curve: S1PFA_L, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1PFA_L, rule: five_point, section: §6}, *last]

  S1PFA_H:
    <<: *table
    name: Pensioners, females, amounts, heavy
    soa_id: 2384
    sex: female
    weighting: amounts
    force: {curve: S1PFA_H, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1PFA_H, rule: five_point, section: §6}, *last]

  S1PML:
    <<: *table
    name: Pensioners, males, lives
    soa_id: 2385
    sex: male
    weighting: lives
    force: {curve: S1PML, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1PML, rule: five_point, section: §6}, *last]

  S1PMA:
    <<: *table
    name: Pensioners, males, amounts
    soa_id: 2386
    sex: male
    weighting: amounts
    force: {curve: S1PMA, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1PMA, rule: five_point, section: §6}, *last]

  S1PMA_L:
    <<: *table
    name: Pensioners, males, amounts, light
    soa_id: 2387
    sex: male
    weighting: amounts
    force: {curve: S1PMA_L, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1PMA_L, rule: five_point, section: §6}, *last]

  S1PMA_H:
    <<: *table
    name: Pensioners, males, amounts, heavy
    soa_id: 2388
    sex: male
    weighting: amounts
    force: {curve: S1PMA_H, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1PMA_H, rule: five_point, section: §6}, *last]

  S1DFL:
    <<: *table
    name: Dependants, females, lives
    soa_id: 2389
    sex: female
    weighting: lives
    force: {curve: S1DFL, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1DFL, rule: five_point, section: §6}, *last]

  S1DFA:
    <<: *table
    name: Dependants, females, amounts
    soa_id: 2390
    sex: female
    weighting: amounts
    force: {curve: S1DFA, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1DFA, rule: five_point, section: §6}, *last]

  S1DFA_L:
    <<: *table
    name: Dependants, females, amounts, light
    soa_id: 2391
    sex: female
    weighting: amounts
    force: {curve: S1DFA_L, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1DFA_L, rule: five_point, section: §6}, *last]

  S1DFA_H:
    <<: *table
    name: Dependants, females, amounts, heavy
    soa_id: 2392
    sex: female
    weighting: amounts
    force: {curve: S1DFA_H, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1DFA_H, rule: five_point, section: §6}, *last]

  S1NFA:
    <<: *table
    name: Normal-health pensioners, females, amounts
    soa_id: 2393
    sex: female
    weighting: amounts
    force: {curve: S1NFA, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1NFA, rule: five_point, section: §6}, *last]

  S1NFA_L:
    <<: *table
    name: Normal-health pensioners, females, amounts, light
    soa_id: 2394
    sex: female
    weighting: amounts
    force: {curve: S1NFA_L, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1NFA_L, rule: five_point, section: §6}, *last]

  S1NFA_H:
    <<: *table
    name: Normal-health pensioners, females, amounts, heavy
    soa_id: 2395
    sex: female
    weighting: amounts
    force: {curve: S1NFA_H, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1NFA_H, rule: five_point, section: §6}, *last]

  S1NMA:
    <<: *table
    name: Normal-health pensioners, males, amounts
    soa_id: 2396
    sex: male
    weighting: amounts
    force: {curve: S1NMA, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1NMA, rule: five_point, section: §6}, *last]

  S1NMA_L:
    <<: *table
    name: Normal-health pensioners, males, amounts, light
    soa_id: 2397
    sex: male
    weighting: amounts
    force: {curve: S1NMA_L, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1NMA_L, rule: five_point, section: §6}, *last]

  S1NMA_H:
    <<: *table
    name: Normal-health pensioners, males, amounts, heavy
    soa_id: 2398
    sex: male
    weighting: amounts
    force: {curve: S1NMA_H, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1NMA_H, rule: five_point, section: §6}, *last]

  S1IFA:
    <<: *table
    name: Ill-health pensioners, females, amounts
    soa_id: 2399
    sex: female
    weighting: amounts
    force: {curve: S1IFA, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1IFA, rule: five_point, section: §6}, *last]

  S1IMA:
    <<: *table
    name: Ill-health pensioners, males, amounts
    soa_id: 2400
    sex: male
    weighting: amounts
    force: {curve: S1IMA, decimals: 6, at_joins: earlier, section: §6}
    columns:
      - segments: [{method: integral, ages: [16, 119], curve: S1IMA, rule: five_point, section: §6}, *last]
