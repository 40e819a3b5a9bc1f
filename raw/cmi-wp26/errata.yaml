errata:
  - id: wp26-clipped
    kind: clipped
    place: {tables: [A3, A4], column: 6, ages: [30, 49]}
    most_digits_lost: 1
    evidence: The scan loses the last digit of many cells in the last column. The five places left agree with
      the recipe, whose μ50 also gives every figure in the undamaged column of PEFA00.
    labelled_by: model
  - id: wp26-428-6
    kind: misread
    place: {table: A3, line: 428, column: 6}
    scanned: '0.00504:'
    value: '0.005045'
    evidence: The last digit is cut through and read as a colon. The line gives this rate, half-way between 0.004960 at 33
      and 0.005130 at 35.
    labelled_by: model
  - id: wp26-436-6
    kind: misread
    place: {table: A3, line: 436, column: 6}
    scanned: '0.005723'
    value: '0.005725'
    evidence: A final 5 is cut through and read as a 3. The rates rise by 0.000085 a year from 0.005640 at 41 to 0.006150
      at 47.
    labelled_by: model
  - id: wp26-438-6
    kind: misread
    place: {table: A3, line: 438, column: 6}
    scanned: '0.005893'
    value: '0.005895'
    evidence: A final 5 is cut through and read as a 3. The rates rise by 0.000085 a year from 0.005640 at 41 to 0.006150
      at 47.
    labelled_by: model
  - id: wp26-440-6
    kind: misread
    place: {table: A3, line: 440, column: 6}
    scanned: '0.006063'
    value: '0.006065'
    evidence: A final 5 is cut through and read as a 3. The rates rise by 0.000085 a year from 0.005640 at 41 to 0.006150
      at 47.
    labelled_by: model
  - id: wp26-444-6
    kind: misread
    place: {table: A3, line: 444, column: 6}
    scanned: '0.006120'
    value: '0.006126'
    evidence: A final 6 is cut through and read as a 0. The adopted rate is 0.006126, as is that of PEFA00 on this line,
      which is capped at it.
    labelled_by: model
  - id: wp26-466-6
    kind: misread
    place: {table: A4, line: 466, column: 6}
    scanned: '0.005180'
    value: '0.005186'
    evidence: A final 6 is cut through and read as a 0. The line rises by 0.0000855 a year from 0.005100 at 35 to 0.005442
      at 39.
    labelled_by: model
  - id: wp26-477-6
    kind: misread
    place: {table: A4, line: 477, column: 6}
    scanned: '0.006120'
    value: '0.006126'
    evidence: A final 6 is cut through and read as a 0. The line rises by 0.0000855 a year from 0.005784 at 43 to 0.006382
      at 50.
    labelled_by: model
