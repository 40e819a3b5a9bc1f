errata:
  - id: cmir10-clipped
    kind: clipped
    place: {tables: ['5.9'], column: 12, ages: [55, 85]}
    most_digits_lost: 1
    evidence: The edge of the page is cut off. The digits left agree with the recipe, and with the same annuity
      in the year-of-birth columns.
    labelled_by: model
  - id: cmir10-1560-5
    kind: label
    place: {table: '5.2', line: 1560, column: 5}
    scanned: '120'
    value: '20'
    evidence: The durations rise in fives, and the values agree with the recipe at 20.
    labelled_by: model
  - id: cmir10-1611-4
    kind: misread
    place: {table: '5.3', line: 1611, column: 4}
    scanned: '18.0'
    value: '0.81'
    evidence: The digits are read in reverse; the recipe and the run of the column agree.
    labelled_by: model
  - id: cmir10-1660-5
    kind: misread
    place: {table: '5.4', line: 1660, column: 5}
    scanned: 1· 7 7
    value: '1.77'
    evidence: A speck or a stray space beside digits that agree with the recipe.
    labelled_by: model
  - id: cmir10-1663-7
    kind: misread
    place: {table: '5.4', line: 1663, column: 7}
    scanned: 0-2374
    value: '0.2378'
    evidence: The value is the recipe's, which gives the rest of the column. It also makes the second differences
      of the column regular.
    labelled_by: model
  - id: cmir10-1817-12
    kind: misread
    place: {table: '5.7', line: 1817, column: 12}
    scanned: '3.200'
    value: '3.206'
    evidence: The same annuity is 3.206 in the column for births in 1915, as the recipe gives.
    labelled_by: model
  - id: cmir10-1984-11
    kind: misread
    place: {table: '5.11', line: 1984, column: 11}
    scanned: . 8-928
    value: '8.928'
    evidence: A speck or a stray space beside digits that agree with the recipe.
    labelled_by: model
  - id: cmir10-1986-3
    kind: misread
    place: {table: '5.11', line: 1986, column: 3}
    scanned: 5·81 l
    value: '5.811'
    evidence: The last digit, 1, is read as a letter; the recipe agrees.
    labelled_by: model
  - id: cmir10-2063-7
    kind: misread
    place: {table: '5.13', line: 2063, column: 7}
    scanned: 189-61
    value: '16.981'
    evidence: The figure is read upside down; the recipe agrees.
    labelled_by: model
  - id: cmir10-2064-9
    kind: misread
    place: {table: '5.13', line: 2064, column: 9}
    scanned: 11·3 6 6
    value: '11.366'
    evidence: A speck or a stray space beside digits that agree with the recipe.
    labelled_by: model
  - id: cmir10-2283-1
    kind: label
    place: {table: A1, line: 2283, column: 1}
    scanned: I -
    value: '1'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2294-4
    kind: misread
    place: {table: A1, line: 2294, column: 4}
    scanned: 0·000254°
    value: '0.000254'
    evidence: A speck or a stray space beside digits that agree with the recipe.
    labelled_by: model
  - id: cmir10-2404-1
    kind: label
    place: {table: A1, line: 2404, column: 1}
    scanned: '111'
    value: '112'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2406-1
    kind: label
    place: {table: A1, line: 2406, column: 1}
    scanned: '113'
    value: '114'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2418-1
    kind: label
    place: {table: A2, line: 2418, column: 1}
    scanned: ì
    value: '1'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2527-1
    kind: label
    place: {table: A2, line: 2527, column: 1}
    scanned: '001'
    value: '100'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2552-1
    kind: label
    place: {table: A3, line: 2552, column: 1}
    scanned: i
    value: '1'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2595-1
    kind: label
    place: {table: A3, line: 2595, column: 1}
    scanned: ''
    value: '40'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2596-1
    kind: label
    place: {table: A3, line: 2596, column: 1}
    scanned: '40'
    value: '41'
    evidence: The row for 40 is the line above; this is the place of 41.
    labelled_by: model
  - id: cmir10-2596-2
    kind: slipped
    place: {table: A3, line: 2596, column: 2}
    scanned: 0·000847 0·000952
    value: '- 41'
    evidence: The cell repeats the rate above and then gives the next; the recipe agrees with that order.
    labelled_by: model
  - id: cmir10-2596-3
    kind: misread
    place: {table: A3, line: 2596, column: 3}
    scanned: '0.000973'
    value: '0.001105'
    evidence: The scan repeats a neighbouring cell in place of this one. The value is the recipe's.
    labelled_by: model
  - id: cmir10-2596-4
    kind: misread
    place: {table: A3, line: 2596, column: 4}
    scanned: '0.001024'
    value: '0.001163'
    evidence: The scan repeats a neighbouring cell in place of this one. The value is the recipe's.
    labelled_by: model
  - id: cmir10-2597-1
    kind: label
    place: {table: A3, line: 2597, column: 1}
    scanned: 41 42
    value: '42'
    evidence: The row stands at this place in the run of ages, and its first rate agrees with the recipe at 42.
    labelled_by: model
  - id: cmir10-2597-3
    kind: misread
    place: {table: A3, line: 2597, column: 3}
    scanned: '0.001103'
    value: '0.001258'
    evidence: The scan has a garbled copy of the rate at 41, which is 0.001105. The value is the recipe's; the
      next line has it, with one digit misread.
    labelled_by: model
  - id: cmir10-2597-4
    kind: misread
    place: {table: A3, line: 2597, column: 4}
    scanned: '0.001103'
    value: '0.001324'
    evidence: The scan has a garbled copy of the rate at 41, which is 0.001163. The value is the recipe's, and
      the scan has it on the next line.
    labelled_by: model
  - id: cmir10-2598-1
    kind: label
    place: {table: A3, line: 2598, column: 1}
    scanned: '42'
    value: '43'
    evidence: This is the last row before 44, and 42 has its row above.
    labelled_by: model
  - id: cmir10-2598-2
    kind: misread
    place: {table: A3, line: 2598, column: 2}
    scanned: '0.001007'
    value: '0.001193'
    evidence: The scan has a second reading of the row for 42 in place of this one. The value is the recipe's.
    labelled_by: model
  - id: cmir10-2598-3
    kind: misread
    place: {table: A3, line: 2598, column: 3}
    scanned: '0.001238'
    value: '0.001436'
    evidence: The scan has a second reading of the row for 42 in place of this one. The value is the recipe's.
    labelled_by: model
  - id: cmir10-2598-4
    kind: misread
    place: {table: A3, line: 2598, column: 4}
    scanned: '0.001324'
    value: '0.001511'
    evidence: The scan has a second reading of the row for 42 in place of this one. The value is the recipe's.
    labelled_by: model
  - id: cmir10-2642-1
    kind: label
    place: {table: A3, line: 2642, column: 1}
    scanned: 95 96 97 98
    value: 95 96 97 98 99
    evidence: The last of five ages is lost. The ultimate column has five rates, which agree with the recipe at
      95 to 99.
    labelled_by: model
  - id: cmir10-2642-3
    kind: ghost
    place: {table: A3, line: 2642, column: 3}
    scanned: 0 00,0,5
    evidence: A garbled second reading of the rate at 94; the column ends at that age.
    labelled_by: model
  - id: cmir10-2723-1
    kind: label
    place: {table: A4, line: 2723, column: 1}
    scanned: 7 9
    value: '79'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2809-3
    kind: misread
    place: {table: A5, line: 2809, column: 3}
    scanned: '- 0.001907'
    value: '0.001907'
    evidence: A speck or a stray space beside digits that agree with the recipe.
    labelled_by: model
  - id: cmir10-2852-1
    kind: label
    place: {table: A5, line: 2852, column: 1}
    scanned: '18'
    value: '81'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2875-1
    kind: label
    place: {table: A5, line: 2875, column: 1}
    scanned: '.104'
    value: '104'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2926-1
    kind: label
    place: {table: A6, line: 2926, column: 1}
    scanned: 40 41
    value: '41'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2927-1
    kind: label
    place: {table: A6, line: 2927, column: 1}
    scanned: '41'
    value: '42'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2930-1
    kind: label
    place: {table: A6, line: 2930, column: 1}
    scanned: ''
    value: '45'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2931-2
    kind: ghost
    place: {table: A6, line: 2931, column: 2}
    scanned: '0.003032'
    evidence: A second, garbled reading of the rate at 45 on the line above.
    labelled_by: model
  - id: cmir10-2931-3
    kind: slipped
    place: {table: A6, line: 2931, column: 3}
    scanned: '0.002352'
    value: '46'
    evidence: The column has slipped by a row here; the rate agrees with the recipe at this age.
    labelled_by: model
  - id: cmir10-2932-3
    kind: slipped
    place: {table: A6, line: 2932, column: 3}
    scanned: '0.002597'
    value: '47'
    evidence: The column has slipped by a row here; the rate agrees with the recipe at this age.
    labelled_by: model
  - id: cmir10-2933-2
    kind: misread
    place: {table: A6, line: 2933, column: 2}
    scanned: '0.004108'
    value: '0.003721'
    evidence: The scan repeats the cell below in place of this one. The value is the recipe's, and Table A12
      projects from it.
    labelled_by: model
  - id: cmir10-2933-3
    kind: slipped
    place: {table: A6, line: 2933, column: 3}
    scanned: '0.002868'
    value: '48'
    evidence: The column has slipped by a row here; the rate agrees with the recipe at this age.
    labelled_by: model
  - id: cmir10-2934-3
    kind: slipped
    place: {table: A6, line: 2934, column: 3}
    scanned: '0.003167'
    value: '49'
    evidence: The column has slipped by a row here; the rate agrees with the recipe at this age.
    labelled_by: model
  - id: cmir10-2957-1
    kind: label
    place: {table: A6, line: 2957, column: 1}
    scanned: 7 L
    value: '71'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2962-1
    kind: label
    place: {table: A6, line: 2962, column: 1}
    scanned: 76 76
    value: '76'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2963-1
    kind: label
    place: {table: A6, line: 2963, column: 1}
    scanned: 70 77
    value: '77'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2965-1
    kind: label
    place: {table: A6, line: 2965, column: 1}
    scanned: 78 79
    value: '79'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2966
    kind: ghost
    place: {table: A6, line: 2966}
    scanned: 17 V V02702 2 2002//
    evidence: A garbled second reading of the row above; every age already has its row.
    labelled_by: model
  - id: cmir10-2975-1
    kind: label
    place: {table: A6, line: 2975, column: 1}
    scanned: ''
    value: '83'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-2976
    kind: ghost
    place: {table: A6, line: 2976}
    scanned: '83'
    evidence: The age of the row above, on a line of its own.
    labelled_by: model
  - id: cmir10-3131-1
    kind: label
    place: {table: A7, line: 3131, column: 1}
    scanned: ПП
    value: '111'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-3301-2
    kind: misread
    place: {table: A9, line: 3301, column: 2}
    scanned: '0.001333'
    value: '0.001732'
    evidence: The scanned rate is below the rate at 43. The value is the projection of Table A6's rate.
    labelled_by: model
  - id: cmir10-3331-1
    kind: label
    place: {table: A9, line: 3331, column: 1}
    scanned: 74 74
    value: '74'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-3333-1
    kind: label
    place: {table: A9, line: 3333, column: 1}
    scanned: 75 76
    value: '76'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-3336-1
    kind: label
    place: {table: A9, line: 3336, column: 1}
    scanned: 78 79
    value: '79'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-3337
    kind: ghost
    place: {table: A9, line: 3337}
    scanned: 17 U U+0371 0 0 10373
    evidence: A garbled second reading of the row above; every age already has its row.
    labelled_by: model
  - id: cmir10-3343
    kind: ghost
    place: {table: A9, line: 3343}
    scanned: 00 0.053110 0.051579
    evidence: A garbled second reading of the row below; every age already has its row.
    labelled_by: model
  - id: cmir10-3344-3
    kind: slipped
    place: {table: A9, line: 3344, column: 3}
    scanned: 0·051568 0·057293
    value: 80 81
    evidence: Two rows share the cell; both rates agree with the recipe.
    labelled_by: model
  - id: cmir10-3345-2
    kind: slipped
    place: {table: A9, line: 3345, column: 2}
    scanned: 0·058991 0·066161
    value: 81 82
    evidence: Two rows share the cell; both rates agree with the recipe.
    labelled_by: model
  - id: cmir10-3345-3
    kind: slipped
    place: {table: A9, line: 3345, column: 3}
    scanned: '0.063624'
    value: '82'
    evidence: The column has slipped by a row here; the rate agrees with the recipe at this age.
    labelled_by: model
  - id: cmir10-3346-3
    kind: slipped
    place: {table: A9, line: 3346, column: 3}
    scanned: '0.070621'
    value: '83'
    evidence: The column has slipped by a row here; the rate agrees with the recipe at this age.
    labelled_by: model
  - id: cmir10-3347-3
    kind: slipped
    place: {table: A9, line: 3347, column: 3}
    scanned: '0.078346'
    value: '84'
    evidence: The column has slipped by a row here; the rate agrees with the recipe at this age.
    labelled_by: model
  - id: cmir10-3348-3
    kind: ghost
    place: {table: A9, line: 3348, column: 3}
    scanned: '0.078340'
    evidence: A second, garbled reading of the rate at 84 on the line above.
    labelled_by: model
  - id: cmir10-3436-1
    kind: label
    place: {table: A10, line: 3436, column: 1}
    scanned: '90'
    value: '80'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-3437-1
    kind: label
    place: {table: A10, line: 3437, column: 1}
    scanned: 80 81
    value: '81'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-3437-2
    kind: label
    place: {table: A10, line: 3437, column: 2}
    scanned: '2015'
    value: '2016'
    evidence: The year is the year of birth plus the age.
    labelled_by: model
  - id: cmir10-3437-4
    kind: slipped
    place: {table: A10, line: 3437, column: 4}
    scanned: 0·072120 0·079279
    value: '- 81'
    evidence: The cell repeats the rate above and then gives the next; the recipe agrees with that order.
    labelled_by: model
  - id: cmir10-3809
    kind: ghost
    place: {table: A14, line: 3809}
    scanned: year 1980 1981 1982 1983 1984 1985 1986 1987 1988 1989 1990 1991 1992 1993 1994 1995 1996 1997 1998
      1999 2000 2001 2002 year Duration 0 1980 year Duration 0 Durations 1 + 1980 0.000510 0.000530 1981 0.001030
      0.001071 1982 0.000952 0.000990 1983 0.000881 0.000915 1984 0.000815 0.000847 1985 0.000754 0.000728 1986
      0.000699 0.000728 1987 0.000651 0.000676 1988 0.000608 0.000632 1989 0.000571 0.000593 1990 0.000540 0.000561
      1991 0.000540 0.000534 1992 0.000494 0.000514 1993 0.000482 0.000501 1994 0.000476 0.000494 1995 0.000476
      0.000494 1996 0.000483 0.000502 1997 0.000497 0.000518 1998 0.000521 0.000542 1999 0.000552 0.000574 2000
      0.000591 0.000667 year Duration 0 Durations 1 + Duration 0 1980 0·000510 0·000530 0·000228 1981 0·001030 0·001071
      0·000228 1982 0·000952 0·000990 0·000217 1983 0·000881 0·000915 0·000208 1984 0·000815 0·000847 0·000200 1985
      0·000754 0·000785 0·000194 1986 0·000699 0·000728 0·000188 1987 0·000651 0·000676 0·000184 1988 0·000608 0·000632
      0·000180 1990 0·000571 0·000593 0·000180 1991 0·000540 0·000534 0·000182 1992 0·000494 0·000534 0·000182 1993
      0·000494 0·000514 0·000188 1993 0·000476 0·000494 0·000210 1995 0·000476 0·000494 0·000223 1996 0·000476 0·000494
      0·000223
    evidence: The whole page, read a second time into one line.
    labelled_by: model
  - id: cmir10-3890-1
    kind: label
    place: {table: A14, line: 3890, column: 1}
    scanned: '801'
    value: '108'
    evidence: The row stands at this place in the run of ages, and its rates agree with the recipe there.
    labelled_by: model
  - id: cmir10-3985-2
    kind: label
    place: {table: A15, line: 3985, column: 2}
    scanned: '2047'
    value: '2048'
    evidence: The year is the year of birth plus the age.
    labelled_by: model
  - id: cmir10-3986
    kind: ghost
    place: {table: A15, line: 3986}
    scanned: 04 2040 0.070380 0.073012
    evidence: A garbled second reading of the row above; every age already has its row.
    labelled_by: model
  - id: cmir10-4018-2
    kind: label
    place: {table: A15, line: 4018, column: 2}
    scanned: '2079'
    value: '2080'
    evidence: The year is the year of birth plus the age.
    labelled_by: model
  - id: cmir10-4021-2
    kind: label
    place: {table: A15, line: 4021, column: 2}
    scanned: '2082'
    value: '2083'
    evidence: The year is the year of birth plus the age.
    labelled_by: model
  - id: cmir10-4022
    kind: ghost
    place: {table: A15, line: 4022}
    scanned: 117 2003 0.111133 0.000782
    evidence: A garbled second reading of the row above; every age already has its row.
    labelled_by: model
  - id: cmir10-4039-4
    kind: misread
    place: {table: B1, line: 4039, column: 4}
    scanned: ''
    value: '-0.452546'
    evidence: The cell is blank. This value gives the printed k11 of Appendix B1.2 and every rate of AM80 at duration
      0.
    labelled_by: model
  - id: cmir10-4042-7
    kind: ghost
    place: {table: B1, line: 4042, column: 7}
    scanned: free
    evidence: A dash read as a word; the formula has no such parameter.
    labelled_by: model
  - id: cmir10-4046-4
    kind: misread
    place: {table: B1, line: 4046, column: 4}
    scanned: 0·158677
    value: '-0.158677'
    evidence: The minus sign is lost. With it the formula gives every printed rate.
    labelled_by: model
  - id: cmir10-4046-5
    kind: misread
    place: {table: B1, line: 4046, column: 5}
    scanned: ~ 4·755196
    value: '-4.755196'
    evidence: The minus sign is garbled. With it the formula gives every printed rate.
    labelled_by: model
  - id: cmir10-4047-4
    kind: misread
    place: {table: B1, line: 4047, column: 4}
    scanned: '0.089013'
    value: '-0.089013'
    evidence: The minus sign is lost. With it the formula gives every printed rate.
    labelled_by: model
  - id: cmir10-4051-5
    kind: misread
    place: {table: B1, line: 4051, column: 5}
    scanned: <i>-</i> -3·773543
    value: '-3.773543'
    evidence: The minus sign is garbled. With it the formula gives every printed rate.
    labelled_by: model
  - id: cmir10-4055-5
    kind: misread
    place: {table: B1, line: 4055, column: 5}
    scanned: ~ 4·716394
    value: '-4.716394'
    evidence: The minus sign is garbled. With it the formula gives every printed rate.
    labelled_by: model
  - id: cmir10-4060-5
    kind: misread
    place: {table: B1, line: 4060, column: 5}
    scanned: '7.914792'
    value: '-7.914792'
    evidence: The minus sign is lost. With it the formula gives every printed rate.
    labelled_by: model
  - id: cmir10-4061-5
    kind: misprint
    place: {table: B1, line: 4061, column: 5}
    scanned: -2 ⋅138566
    value: '-2.138565'
    evidence: §2.3.6 prints the same figure, so the scan is right. The adjustment of §2.2.1 gives this value, and
      with it every printed rate.
    labelled_by: model
