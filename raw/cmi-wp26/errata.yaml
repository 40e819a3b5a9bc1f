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
  - id: wp26-176-10
    kind: misread
    place: {table: '1', line: 176, column: 10}
    scanned: '4('
    value: '40'
    evidence: The second digit is cut through, leaving the left side of a 0. The ratios of the other bands and of the
      total for 21-50 leave 12.1 to 12.5 expected deaths here, so the ratio is 40 or 41.
    labelled_by: model
  - id: wp26-225-7
    kind: misprint
    place: {table: '3', line: 225, column: 7}
    scanned: '110'
    value: '143'
    evidence: 10 deaths against 7 expected give 133 to 154. The printed ratios for 21-50 would need 32 expected deaths,
      and the total is 28. The cell is legible and stands; the scan alone cannot show that the fault is on
      the page.
    labelled_by: model
  - id: wp26-226-7
    kind: misprint
    place: {table: '3', line: 226, column: 7}
    scanned: '124'
    value: '138'
    evidence: 22 deaths against 16 expected give 133 to 142. The printed ratios for 21-50 would need 32 expected deaths,
      and the total is 28. The cell is legible and stands; the scan alone cannot show that the fault is on
      the page.
    labelled_by: model
  - id: wp26-223-10
    kind: misprint
    place: {table: '3', line: 223, column: 10}
    scanned: '118'
    value: '50'
    evidence: 1 death against 2 expected gives 40 to 67. The printed ratios for 21-50 would need 38 expected deaths, and
      the total is 41. The cell is legible and stands; the scan alone cannot show that the fault is on the
      page.
    labelled_by: model
  - id: wp26-224-10
    kind: misprint
    place: {table: '3', line: 224, column: 10}
    scanned: '234'
    value: '180'
    evidence: 9 deaths against 5 expected give 164 to 200. The printed ratios for 21-50 would need 38 expected deaths, and
      the total is 41. The cell is legible and stands; the scan alone cannot show that the fault is on the
      page.
    labelled_by: model
