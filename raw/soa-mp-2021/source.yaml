title: Mortality Improvement Scale MP-2021
citation: Society of Actuaries, Retirement Plans Experience Committee (2021). Mortality Improvement Scale MP-2021.
publisher: Society of Actuaries
date: 2021-10
terms: The rates are the work of the Society of Actuaries. This folder holds figures only. Credit the Society,
  and ask it before you republish the scale.
gives_way: true
notes:
  - The figures are from a public copy of the scale, and have not been compared with the Society's own workbook.
    The layout of mp-2021.csv is mortcat's.
  - The row of age 20 also applies to younger ages, and the column of 2037 to later years.
imported:
  file: mp-2021.csv
  reading:
    tables:
      - id: MP-2021-male
        kind: improvement
        name: Scale MP-2021, males
        sex: male
        ranges:
          - heading_rows: [1]
            rows: [2, 102]
            age: 2
            columns: &years
              - {column: 3, heading: '1951', quantity: improvement, year: 1951}
              - {column: 4, heading: '1952', quantity: improvement, year: 1952}
              - {column: 5, heading: '1953', quantity: improvement, year: 1953}
              - {column: 6, heading: '1954', quantity: improvement, year: 1954}
              - {column: 7, heading: '1955', quantity: improvement, year: 1955}
              - {column: 8, heading: '1956', quantity: improvement, year: 1956}
              - {column: 9, heading: '1957', quantity: improvement, year: 1957}
              - {column: 10, heading: '1958', quantity: improvement, year: 1958}
              - {column: 11, heading: '1959', quantity: improvement, year: 1959}
              - {column: 12, heading: '1960', quantity: improvement, year: 1960}
              - {column: 13, heading: '1961', quantity: improvement, year: 1961}
              - {column: 14, heading: '1962', quantity: improvement, year: 1962}
              - {column: 15, heading: '1963', quantity: improvement, year: 1963}
              - {column: 16, heading: '1964', quantity: improvement, year: 1964}
              - {column: 17, heading: '1965', quantity: improvement, year: 1965}
              - {column: 18, heading: '1966', quantity: improvement, year: 1966}
              - {column: 19, heading: '1967', quantity: improvement, year: 1967}
              - {column: 20, heading: '1968', quantity: improvement, year: 1968}
              - {column: 21, heading: '1969', quantity: improvement, year: 1969}
              - {column: 22, heading: '1970', quantity: improvement, year: 1970}
              - {column: 23, heading: '1971', quantity: improvement, year: 1971}
              - {column: 24, heading: '1972', quantity: improvement, year: 1972}
              - {column: 25, heading: '1973', quantity: improvement, year: 1973}
              - {column: 26, heading: '1974', quantity: improvement, year: 1974}
              - {column: 27, heading: '1975', quantity: improvement, year: 1975}
              - {column: 28, heading: '1976', quantity: improvement, year: 1976}
              - {column: 29, heading: '1977', quantity: improvement, year: 1977}
              - {column: 30, heading: '1978', quantity: improvement, year: 1978}
              - {column: 31, heading: '1979', quantity: improvement, year: 1979}
              - {column: 32, heading: '1980', quantity: improvement, year: 1980}
              - {column: 33, heading: '1981', quantity: improvement, year: 1981}
              - {column: 34, heading: '1982', quantity: improvement, year: 1982}
              - {column: 35, heading: '1983', quantity: improvement, year: 1983}
              - {column: 36, heading: '1984', quantity: improvement, year: 1984}
              - {column: 37, heading: '1985', quantity: improvement, year: 1985}
              - {column: 38, heading: '1986', quantity: improvement, year: 1986}
              - {column: 39, heading: '1987', quantity: improvement, year: 1987}
              - {column: 40, heading: '1988', quantity: improvement, year: 1988}
              - {column: 41, heading: '1989', quantity: improvement, year: 1989}
              - {column: 42, heading: '1990', quantity: improvement, year: 1990}
              - {column: 43, heading: '1991', quantity: improvement, year: 1991}
              - {column: 44, heading: '1992', quantity: improvement, year: 1992}
              - {column: 45, heading: '1993', quantity: improvement, year: 1993}
              - {column: 46, heading: '1994', quantity: improvement, year: 1994}
              - {column: 47, heading: '1995', quantity: improvement, year: 1995}
              - {column: 48, heading: '1996', quantity: improvement, year: 1996}
              - {column: 49, heading: '1997', quantity: improvement, year: 1997}
              - {column: 50, heading: '1998', quantity: improvement, year: 1998}
              - {column: 51, heading: '1999', quantity: improvement, year: 1999}
              - {column: 52, heading: '2000', quantity: improvement, year: 2000}
              - {column: 53, heading: '2001', quantity: improvement, year: 2001}
              - {column: 54, heading: '2002', quantity: improvement, year: 2002}
              - {column: 55, heading: '2003', quantity: improvement, year: 2003}
              - {column: 56, heading: '2004', quantity: improvement, year: 2004}
              - {column: 57, heading: '2005', quantity: improvement, year: 2005}
              - {column: 58, heading: '2006', quantity: improvement, year: 2006}
              - {column: 59, heading: '2007', quantity: improvement, year: 2007}
              - {column: 60, heading: '2008', quantity: improvement, year: 2008}
              - {column: 61, heading: '2009', quantity: improvement, year: 2009}
              - {column: 62, heading: '2010', quantity: improvement, year: 2010}
              - {column: 63, heading: '2011', quantity: improvement, year: 2011}
              - {column: 64, heading: '2012', quantity: improvement, year: 2012}
              - {column: 65, heading: '2013', quantity: improvement, year: 2013}
              - {column: 66, heading: '2014', quantity: improvement, year: 2014}
              - {column: 67, heading: '2015', quantity: improvement, year: 2015}
              - {column: 68, heading: '2016', quantity: improvement, year: 2016}
              - {column: 69, heading: '2017', quantity: improvement, year: 2017}
              - {column: 70, heading: '2018', quantity: improvement, year: 2018}
              - {column: 71, heading: '2019', quantity: improvement, year: 2019}
              - {column: 72, heading: '2020', quantity: improvement, year: 2020}
              - {column: 73, heading: '2021', quantity: improvement, year: 2021}
              - {column: 74, heading: '2022', quantity: improvement, year: 2022}
              - {column: 75, heading: '2023', quantity: improvement, year: 2023}
              - {column: 76, heading: '2024', quantity: improvement, year: 2024}
              - {column: 77, heading: '2025', quantity: improvement, year: 2025}
              - {column: 78, heading: '2026', quantity: improvement, year: 2026}
              - {column: 79, heading: '2027', quantity: improvement, year: 2027}
              - {column: 80, heading: '2028', quantity: improvement, year: 2028}
              - {column: 81, heading: '2029', quantity: improvement, year: 2029}
              - {column: 82, heading: '2030', quantity: improvement, year: 2030}
              - {column: 83, heading: '2031', quantity: improvement, year: 2031}
              - {column: 84, heading: '2032', quantity: improvement, year: 2032}
              - {column: 85, heading: '2033', quantity: improvement, year: 2033}
              - {column: 86, heading: '2034', quantity: improvement, year: 2034}
              - {column: 87, heading: '2035', quantity: improvement, year: 2035}
              - {column: 88, heading: '2036', quantity: improvement, year: 2036}
              - {column: 89, heading: '2037', quantity: improvement, year: 2037}
      - id: MP-2021-female
        kind: improvement
        name: Scale MP-2021, females
        sex: female
        ranges:
          - heading_rows: [1]
            rows: [103, 203]
            age: 2
            columns: *years
