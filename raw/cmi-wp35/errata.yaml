errata:
  - id: wp35-clipped
    kind: clipped
    place: {tables: [A1, A2, A3, A4, A5, A6, A7, A8, A9, A10, A11, A12, A13, A14, A15, A16, A17, A18, A19, A20,
        A21, A22, A23, A24, A25, A26, A27, A28, A29, A30, A31, A32, A33, A34, A35, A36, A37, A38, A39, A40], column: 6,
      ages: [85, 120]}
    most_digits_lost: 3
    evidence: The edge of the page cuts off the third fold of Appendix A. The digits left agree with the recipe,
      except a last digit that is cut through, listed here by line.
    labelled_by: model
    last_digit_misread: {1363: '0.31990', 1378: '0.81820', 1476: '0.13130', 1478: '0.16010', 1485: '0.30270',
      1498: '0.54180', 1637: '0.11860', 2417: '0.48590', 2426: '0.80730', 2427: '0.84000'}
  - id: wp35-796-4
    kind: ghost
    place: {table: '7.1', line: 796, column: 4}
    scanned: '-5.55'
    evidence: A garbled second reading of a T-ratio; the formula has no such parameter.
    labelled_by: model
  - id: wp35-961-2
    kind: misread
    place: {table: '7.4', line: 961, column: 2}
    scanned: 24.40 -1.890562
    value: '-1.890562'
    evidence: The T-ratio of the row above shares the cell. The parameter gives every printed rate.
    labelled_by: model
  - id: wp35-961-3
    kind: misread
    place: {table: '7.4', line: 961, column: 3}
    scanned: 0.95 1.171113
    value: '1.171113'
    evidence: The T-ratio of the row above shares the cell. The parameter gives every printed rate.
    labelled_by: model
  - id: wp35-961-4
    kind: misread
    place: {table: '7.4', line: 961, column: 4}
    scanned: 11.76 -2.001334
    value: '-2.001334'
    evidence: The T-ratio of the row above shares the cell. The parameter gives every printed rate.
    labelled_by: model
  - id: wp35-963-2
    kind: ghost
    place: {table: '7.4', line: 963, column: 2}
    scanned: '-0.77'
    evidence: A garbled second reading of a T-ratio; the formula has no such parameter.
    labelled_by: model
  - id: wp35-963-4
    kind: ghost
    place: {table: '7.4', line: 963, column: 4}
    scanned: '-5.01'
    evidence: A garbled second reading of a T-ratio; the formula has no such parameter.
    labelled_by: model
  - id: wp35-1229-6
    kind: misread
    place: {table: A1, line: 1229, column: 6}
    scanned: '0.084360'
    value: '0.084366'
    evidence: The edge of the page cuts through the last digit. Those before agree with the recipe, and Society
      of Actuaries table 2381 has this value.
    labelled_by: model
  - id: wp35-1364-6
    kind: misread
    place: {table: A4, line: 1364, column: 6}
    scanned: 0.3508.
    value: '0.350830'
    evidence: The edge of the page cuts through the last digits. Those before agree with the recipe.
    labelled_by: model
  - id: wp35-1459-5
    kind: label
    place: {table: A6, line: 1459, column: 5}
    scanned: '112'
    value: '113'
    evidence: The row stands at this place in the run of ages.
    labelled_by: model
  - id: wp35-1460-2
    kind: misread
    place: {table: A6, line: 1460, column: 2}
    scanned: '0.002285'
    value: '0.002485'
    evidence: One digit is misread, which puts μ below its value at 43. The value is the recipe's, and lies
      midway between its neighbours.
    labelled_by: model
  - id: wp35-1460-5
    kind: label
    place: {table: A6, line: 1460, column: 5}
    scanned: '115'
    value: '114'
    evidence: The row stands at this place in the run of ages.
    labelled_by: model
  - id: wp35-1463-1
    kind: label
    place: {table: A6, line: 1463, column: 1}
    scanned: 40 47
    value: '47'
    evidence: The row stands at this place in the run of ages.
    labelled_by: model
  - id: wp35-1463-2
    kind: misread
    place: {table: A6, line: 1463, column: 2}
    scanned: '0.002000'
    value: '0.003090'
    evidence: The scanned figure is below μ at 42. The value is the recipe's, and lies midway between its
      neighbours.
    labelled_by: model
  - id: wp35-1464-3
    kind: label
    place: {table: A6, line: 1464, column: 3}
    scanned: '82'
    value: '83'
    evidence: The row stands at this place in the run of ages.
    labelled_by: model
  - id: wp35-1464-6
    kind: misread
    place: {table: A6, line: 1464, column: 6}
    scanned: '0.92902'
    value: '0.955259'
    evidence: The scan has a garbled copy of the cell above. The value is the recipe's.
    labelled_by: model
  - id: wp35-1465-3
    kind: label
    place: {table: A6, line: 1465, column: 3}
    scanned: '83'
    value: '84'
    evidence: The row stands at this place in the run of ages.
    labelled_by: model
  - id: wp35-1465-6
    kind: misread
    place: {table: A6, line: 1465, column: 6}
    scanned: '0.9352'
    value: '0.978783'
    evidence: The scan has a garbled copy of μ at 118, which is 0.955259. The value is the recipe's.
    labelled_by: model
  - id: wp35-1466
    kind: ghost
    place: {table: A6, line: 1466}
    scanned: 12 0.000-100 01 0.002577
    evidence: A garbled second reading of the row above; every age already has its row.
    labelled_by: model
  - id: wp35-1487-6
    kind: misread
    place: {table: A7, line: 1487, column: 6}
    scanned: '0.3457:'
    value: '0.345758'
    evidence: The edge of the page cuts through the last digits. Those before agree with the recipe.
    labelled_by: model
  - id: wp35-1496-6
    kind: misread
    place: {table: A7, line: 1496, column: 6}
    scanned: 0.5125.
    value: '0.512530'
    evidence: The edge of the page cuts through the last digits. Those before agree with the recipe.
    labelled_by: model
  - id: wp35-1919-6
    kind: misread
    place: {table: A18, line: 1919, column: 6}
    scanned: 0.11699.
    value: '0.116993'
    evidence: The edge of the page cuts through the last digits. Those before agree with the recipe.
    labelled_by: model
  - id: wp35-2422-6
    kind: misread
    place: {table: A30, line: 2422, column: 6}
    scanned: 0.6670.
    value: '0.667032'
    evidence: The edge of the page cuts through the last digits. Those before agree with the recipe.
    labelled_by: model
  - id: wp35-2961-7
    kind: misread
    place: {table: D1, line: 2961, column: 7}
    scanned: '6.65'
    value: '6.650'
    evidence: The final zero is lost; the recipe agrees.
    labelled_by: model
  - id: wp35-2972-1
    kind: label
    place: {table: D1, line: 2972, column: 1}
    scanned: SINMA L
    value: S1NMA_L
    evidence: The digit 1 is read as a letter. The order of the tables and the values agree.
    labelled_by: model
  - id: wp35-2973-1
    kind: label
    place: {table: D1, line: 2973, column: 1}
    scanned: SINMA_L SINMA H
    value: S1NMA_H
    evidence: Two labels are run together. The order of the tables and the values agree.
    labelled_by: model
  - id: wp35-2973-6
    kind: misread
    place: {table: D1, line: 2973, column: 6}
    scanned: '12.002'
    value: '10.829'
    evidence: The scan has a garbled copy of the cell above. The ghost line below has this value, and so has the
      recipe.
    labelled_by: model
  - id: wp35-2974
    kind: ghost
    place: {table: D1, line: 2974}
    scanned: STINIVIA_H 27.219 13.873 0.931 14.030 10.829 0.011
    evidence: A garbled second reading of the row above.
    labelled_by: model
