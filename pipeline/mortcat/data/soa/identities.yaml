# How tables of the Society of Actuaries' collection follow from each other. The form is that of a
# user's identities.yaml: see docs/cross-checks.md. An identity is used if its tables have been added.
# These are model-labelled: found from the files' descriptions and rates, and not from the reports.

identities:
  # 1941 CSO, 1958 CSO and CET: the last-birthday rates were taken from the mean of whole numbers of
  # lives.
  - method: age_basis
    from: nearest
    to: last
    radix: 1023102
    tables: {SOA-4: SOA-3}
  - method: age_basis
    from: nearest
    to: last
    radix: 10000000
    tables: {SOA-7: SOA-5, SOA-8: SOA-6, SOA-11: SOA-9, SOA-12: SOA-10}

  # 1958 CET is 1958 CSO with a margin. From age 15, the female tables are the male ones set back.
  - method: margin
    multiplier: 1.3
    at_least: 0.00075
    worked_from: printed
    ages: [1, 99]
    reason: At age 0 the margin is 0.00075 alone in both tables, male and female.
    tables: {SOA-9: SOA-5}
  - method: margin
    multiplier: 1.3
    at_least: 0.00075
    ages: [1, 14]
    worked_from: printed
    reason: Age 0 has the flat margin alone, and from 15 the table is the male CET set back.
    tables: {SOA-10: SOA-6}
  - method: copy
    years_younger: 3
    ages: [15, 102]
    reason: The rates of girls come from population ratios.
    tables: {SOA-6: SOA-5, SOA-14: SOA-13}
  - method: copy
    years_younger: 3
    ages: [15, 102]
    radix: 10000000
    worked_from: unrounded
    reason: The rates of girls come from population ratios.
    tables: {SOA-10: SOA-9}

  # 1961 CSI extended term.
  - method: margin
    multiplier: 1.3
    at_least: 0.00075
    ages: [1, 94]
    reason: The last five ages are graded to 1.
    tables: {SOA-310: SOA-306}

  # 1980 CSO, with its blends.
  - method: age_basis
    from: nearest
    to: last
    worked_from: printed
    tables: {
      SOA-35: SOA-36, SOA-37: SOA-38, SOA-39: SOA-40, SOA-41: SOA-42, SOA-43: SOA-44,
      SOA-45: SOA-46, SOA-57: SOA-58, SOA-107: SOA-108, SOA-109: SOA-110, SOA-111: SOA-112,
      SOA-113: SOA-114, SOA-115: SOA-116, SOA-117: SOA-118, SOA-119: SOA-120, SOA-121: SOA-122,
      SOA-123: SOA-124, SOA-125: SOA-126, SOA-127: SOA-128, SOA-129: SOA-130, SOA-131: SOA-132,
      SOA-133: SOA-134, SOA-135: SOA-136, SOA-143: SOA-144, SOA-149: SOA-150,
    }
  - method: copy
    except_ages: [[71, 71]]
    reason: The 1987 addendum changed the rate at age 71, as the file says.
    tables: {SOA-58: SOA-44}
  - method: copy
    except_ages: [[70, 71]]
    reason: The addendum's change at age 71 nearest moves two last-birthday rates.
    tables: {SOA-57: SOA-43, SOA-55: SOA-31}
  - method: copy
    except_ages: [[71, 71]]
    reason: The 1987 addendum changed the rate at age 71.
    tables: {SOA-56: SOA-32}

  # 1980 CET is the 1980 CSO of the same basis with a margin.
  - method: margin
    multiplier: 1.3
    at_least: 0.00075
    worked_from: printed
    tables: {
      SOA-23: SOA-35, SOA-24: SOA-36, SOA-25: SOA-37, SOA-26: SOA-38, SOA-27: SOA-39,
      SOA-28: SOA-40, SOA-29: SOA-41, SOA-30: SOA-42, SOA-31: SOA-43, SOA-32: SOA-44,
      SOA-33: SOA-45, SOA-34: SOA-46, SOA-55: SOA-57, SOA-56: SOA-58, SOA-155: SOA-149,
      SOA-156: SOA-150, SOA-161: SOA-107, SOA-162: SOA-108, SOA-163: SOA-109, SOA-164: SOA-110,
      SOA-165: SOA-111, SOA-166: SOA-112, SOA-167: SOA-113, SOA-168: SOA-114, SOA-169: SOA-115,
      SOA-170: SOA-116, SOA-171: SOA-117, SOA-172: SOA-118, SOA-173: SOA-119, SOA-174: SOA-120,
      SOA-175: SOA-121, SOA-176: SOA-122, SOA-177: SOA-123, SOA-178: SOA-124, SOA-179: SOA-125,
      SOA-180: SOA-126, SOA-181: SOA-127, SOA-182: SOA-128, SOA-183: SOA-129, SOA-184: SOA-130,
      SOA-185: SOA-131, SOA-186: SOA-132, SOA-187: SOA-133, SOA-188: SOA-134, SOA-189: SOA-135,
      SOA-190: SOA-136, SOA-191: SOA-143, SOA-192: SOA-144,
    }

  # 1965-70 and 1975-80 Basic.
  - method: age_basis
    from: nearest
    to: last
    between: mean
    worked_from: printed
    columns: ultimate
    reason: The select rates of each basis were interpolated from its own age groups.
    tables: {SOA-360: SOA-361, SOA-362: SOA-363}

  # 1990-95 Basic.
  - method: age_basis
    from: nearest
    to: last
    between: mean
    worked_from: printed
    ages: [0, 119]
    reason: The tables close at 120, and the cells beyond are padding.
    tables: {SOA-368: SOA-369, SOA-370: SOA-371}

  # 1986-92 CIA.
  - method: age_basis
    from: nearest
    to: last
    between: constant_force
    issue_ages: [1, 80]
    reason: Deaths in the first year of life are not uniform, so age 0 has a rule of its own.
    tables: {
      SOA-430: SOA-428, SOA-431: SOA-429, SOA-434: SOA-432, SOA-435: SOA-433, SOA-439: SOA-437,
      SOA-438: SOA-436,
    }

  # 1983 GAM is 90% of its basic table. Its blends and those of 1983a are of the lives at 65.
  - method: margin
    multiplier: 0.9
    worked_from: printed
    tables: {SOA-825: SOA-827, SOA-826: SOA-828}
  - method: blend
    weight: 0.8
    pivot_age: 65
    tables: {SOA-2119: [SOA-830, SOA-829], SOA-2124: [SOA-826, SOA-825]}
  - method: blend
    weight: 0.6
    pivot_age: 65
    tables: {SOA-2120: [SOA-830, SOA-829], SOA-2125: [SOA-826, SOA-825]}
  - method: blend
    weight: 0.5
    pivot_age: 65
    tables: {SOA-2121: [SOA-830, SOA-829], SOA-2126: [SOA-826, SOA-825]}
  - method: blend
    weight: 0.4
    pivot_age: 65
    tables: {SOA-2122: [SOA-830, SOA-829], SOA-2127: [SOA-826, SOA-825]}
  - method: blend
    weight: 0.2
    pivot_age: 65
    tables: {SOA-2123: [SOA-830, SOA-829], SOA-2128: [SOA-826, SOA-825]}
  - method: blend
    weight: 0.5
    tables: {SOA-844: [SOA-826, SOA-825]}

  # 1994 GAM static is UP-94 less a margin of 7%.
  - method: margin
    multiplier: 0.93
    ages: [1, 102]
    reason: From 103 the margin is graded to nothing at 112, as the files say.
    tables: {SOA-834: SOA-832, SOA-835: SOA-833}

  # 1994 variable annuity MGDB.
  - method: age_basis
    from: nearest
    to: last
    worked_from: printed
    ages: [1, 113]
    reason: Both bases stay at 0.55 until they close at 115.
    tables: {SOA-882: SOA-880, SOA-883: SOA-881}

  # 2012 IAM period is the basic table less a margin of 10%.
  - method: margin
    multiplier: 0.9
    ages: [0, 100]
    reason: The margin is graded away above 100, as the files say.
    tables: {SOA-2585: SOA-2581, SOA-2586: SOA-2582}

  # 2001 VBT and 2001 CSO.
  - method: age_basis
    from: nearest
    to: last
    worked_from: printed
    tables: {
      SOA-1126: SOA-1116, SOA-1127: SOA-1117, SOA-1128: SOA-1119, SOA-1129: SOA-1118,
      SOA-1130: SOA-1120, SOA-1131: SOA-1121, SOA-1132: SOA-1122, SOA-1133: SOA-1123,
      SOA-1134: SOA-1124, SOA-1135: SOA-1125, SOA-1142: SOA-1148, SOA-1143: SOA-1149,
      SOA-1144: SOA-1150, SOA-1145: SOA-1151, SOA-1146: SOA-1152, SOA-1147: SOA-1153,
      SOA-1514: SOA-1136, SOA-1515: SOA-1139, SOA-1516: SOA-1137, SOA-1517: SOA-1140,
      SOA-1518: SOA-1138, SOA-1519: SOA-1141,
    }
  - method: age_basis
    from: nearest
    to: last
    worked_from: printed
    ultimate_ages: [25, 120]
    reason: The files add ultimate rates below 25 from a separate ultimate table.
    tables: {
      SOA-1096: SOA-1076, SOA-1097: SOA-1077, SOA-1098: SOA-1078, SOA-1099: SOA-1079,
      SOA-1100: SOA-1080, SOA-1101: SOA-1081, SOA-1102: SOA-1082, SOA-1103: SOA-1083,
      SOA-1104: SOA-1084, SOA-1105: SOA-1085,
    }

  # 2008 VBT.
  - method: age_basis
    from: nearest
    to: last
    worked_from: printed
    tables: {
      SOA-1009: SOA-1022, SOA-1010: SOA-1019, SOA-1011: SOA-1020, SOA-1012: SOA-1021,
      SOA-1013: SOA-1023, SOA-1014: SOA-1024, SOA-1015: SOA-1025, SOA-1016: SOA-1026,
      SOA-1017: SOA-1027, SOA-1018: SOA-1028, SOA-1029: SOA-1034, SOA-1030: SOA-1033,
      SOA-1031: SOA-1035, SOA-1032: SOA-1036, SOA-1037: SOA-1047, SOA-1038: SOA-1048,
      SOA-1039: SOA-1049, SOA-1040: SOA-1050, SOA-1041: SOA-1051, SOA-1042: SOA-1052,
      SOA-1043: SOA-1053, SOA-1044: SOA-1054, SOA-1045: SOA-1055, SOA-1046: SOA-1056,
      SOA-1057: SOA-1061, SOA-1058: SOA-1008, SOA-1059: SOA-1062, SOA-1060: SOA-1063,
    }
  - method: age_basis
    from: nearest
    to: last
    worked_from: printed
    issue_ages: [18, 90]
    ultimate_ages: [43, 120]
    reason: >-
      Issue age 17 is the last of the children, whose neighbour at 18 is not their like. It reaches
      the ultimate at 42.
    tables: &limited {
      SOA-996: SOA-997, SOA-998: SOA-999, SOA-1002: SOA-1003, SOA-1004: SOA-1005,
      SOA-1070: SOA-1064, SOA-1071: SOA-1065, SOA-1072: SOA-1066, SOA-1073: SOA-1067,
    }
  - method: age_basis
    from: nearest
    to: last
    worked_from: printed
    issue_ages: [1, 16]
    ultimate_ages: [25, 41]
    except_ages: [[17, 17]]
    reason: >-
      The children's rates, but for age 0, which has a rule of its own, and for issue age 17 and
      attained age 17, whose neighbours at 18 are adults' rates.
    tables: *limited

  # 2015 VBT and 2017 CSO. No life is selected below 18, so none reaches the ultimate below 43. On
  # each basis, the ultimate column at 18 to 42 repeats the select rates of issue age 18. Its next
  # age is then a later duration and not an older life, so the change of basis does not apply to it.
  - method: age_basis
    from: nearest
    to: last
    ultimate_ages: [43, 120]
    reason: Below 43 the ultimate column is the select rates of issue age 18.
    tables: {
      SOA-3209: SOA-3219, SOA-3210: SOA-3220, SOA-3211: SOA-3221, SOA-3212: SOA-3222,
      SOA-3213: SOA-3223, SOA-3214: SOA-3224, SOA-3215: SOA-3225, SOA-3216: SOA-3226,
      SOA-3217: SOA-3227, SOA-3218: SOA-3228, SOA-3229: SOA-3233, SOA-3230: SOA-3234,
      SOA-3231: SOA-3235, SOA-3232: SOA-3236, SOA-3237: SOA-3247, SOA-3238: SOA-3248,
      SOA-3239: SOA-3249, SOA-3240: SOA-3250, SOA-3241: SOA-3251, SOA-3242: SOA-3252,
      SOA-3243: SOA-3253, SOA-3244: SOA-3254, SOA-3245: SOA-3255, SOA-3246: SOA-3256,
      SOA-3257: SOA-3261, SOA-3258: SOA-3262, SOA-3259: SOA-3263, SOA-3260: SOA-3264,
      SOA-3269: SOA-3265, SOA-3270: SOA-3266, SOA-3271: SOA-3267, SOA-3272: SOA-3268,
      SOA-3295: SOA-3291, SOA-3296: SOA-3292, SOA-3297: SOA-3293, SOA-3298: SOA-3294,
      SOA-3309: SOA-3299, SOA-3310: SOA-3300, SOA-3311: SOA-3301, SOA-3312: SOA-3302,
      SOA-3313: SOA-3303, SOA-3314: SOA-3304, SOA-3315: SOA-3305, SOA-3316: SOA-3306,
      SOA-3317: SOA-3307, SOA-3318: SOA-3308, SOA-3351: SOA-3341, SOA-3352: SOA-3342,
      SOA-3353: SOA-3343, SOA-3354: SOA-3344, SOA-3355: SOA-3345, SOA-3356: SOA-3346,
      SOA-3357: SOA-3347, SOA-3358: SOA-3348, SOA-3359: SOA-3349, SOA-3360: SOA-3350,
      SOA-3369: SOA-3365, SOA-3370: SOA-3366, SOA-3371: SOA-3367, SOA-3372: SOA-3368,
    }
  - method: ultimate_from_select
    issue_age: 18
    tables: {
      SOA-3209: [], SOA-3210: [], SOA-3211: [], SOA-3212: [], SOA-3213: [], SOA-3214: [],
      SOA-3215: [], SOA-3216: [], SOA-3217: [], SOA-3218: [], SOA-3219: [], SOA-3220: [],
      SOA-3221: [], SOA-3222: [], SOA-3223: [], SOA-3224: [], SOA-3225: [], SOA-3226: [],
      SOA-3227: [], SOA-3228: [], SOA-3229: [], SOA-3230: [], SOA-3231: [], SOA-3232: [],
      SOA-3233: [], SOA-3234: [], SOA-3235: [], SOA-3236: [], SOA-3237: [], SOA-3238: [],
      SOA-3239: [], SOA-3240: [], SOA-3241: [], SOA-3242: [], SOA-3243: [], SOA-3244: [],
      SOA-3245: [], SOA-3246: [], SOA-3247: [], SOA-3248: [], SOA-3249: [], SOA-3250: [],
      SOA-3251: [], SOA-3252: [], SOA-3253: [], SOA-3254: [], SOA-3255: [], SOA-3256: [],
      SOA-3257: [], SOA-3258: [], SOA-3259: [], SOA-3260: [], SOA-3261: [], SOA-3262: [],
      SOA-3263: [], SOA-3264: [], SOA-3265: [], SOA-3266: [], SOA-3267: [], SOA-3268: [],
      SOA-3269: [], SOA-3270: [], SOA-3271: [], SOA-3272: [], SOA-3291: [], SOA-3292: [],
      SOA-3293: [], SOA-3294: [], SOA-3295: [], SOA-3296: [], SOA-3297: [], SOA-3298: [],
      SOA-3299: [], SOA-3300: [], SOA-3301: [], SOA-3302: [], SOA-3303: [], SOA-3304: [],
      SOA-3305: [], SOA-3306: [], SOA-3307: [], SOA-3308: [], SOA-3309: [], SOA-3310: [],
      SOA-3311: [], SOA-3312: [], SOA-3313: [], SOA-3314: [], SOA-3315: [], SOA-3316: [],
      SOA-3317: [], SOA-3318: [], SOA-3341: [], SOA-3342: [], SOA-3343: [], SOA-3344: [],
      SOA-3345: [], SOA-3346: [], SOA-3347: [], SOA-3348: [], SOA-3349: [], SOA-3350: [],
      SOA-3351: [], SOA-3352: [], SOA-3353: [], SOA-3354: [], SOA-3355: [], SOA-3356: [],
      SOA-3357: [], SOA-3358: [], SOA-3359: [], SOA-3360: [], SOA-3365: [], SOA-3366: [],
      SOA-3367: [], SOA-3368: [], SOA-3369: [], SOA-3370: [], SOA-3371: [], SOA-3372: [],
    }

  # Their composite tables add children, who have no selection.
  - method: age_basis
    from: nearest
    to: last
    issue_ages: [18, 95]
    ultimate_ages: [43, 120]
    reason: >-
      Issue age 17 is the last of the children, whose neighbour at 18 is not their like. It reaches
      the ultimate at 42.
    tables: {
      SOA-3275: SOA-3273, SOA-3276: SOA-3274, SOA-3363: SOA-3361, SOA-3364: SOA-3362,
      SOA-3289: SOA-3287, SOA-3290: SOA-3288,
    }
  - method: age_basis
    from: nearest
    to: last
    issue_ages: [1, 16]
    ultimate_ages: [1, 41]
    reason: The children's rates, but for issue age 17 and for age 0, which has a rule of its own.
    tables: {SOA-3275: SOA-3273, SOA-3276: SOA-3274, SOA-3363: SOA-3361, SOA-3364: SOA-3362}
  - method: age_basis
    from: nearest
    to: last
    ages: [1, 16]
    reason: From 18 the loaded rates are held down to the smokers', on each basis apart.
    tables: {SOA-3289: SOA-3287, SOA-3290: SOA-3288}
  - method: no_selection
    issue_ages: [0, 16]
    reason: Adults are selected, and on the last-birthday basis age 17 is half adult.
    tables: {
      SOA-3273: [], SOA-3274: [], SOA-3275: [], SOA-3276: [], SOA-3287: [], SOA-3288: [],
      SOA-3289: [], SOA-3290: [], SOA-3361: [], SOA-3362: [], SOA-3363: [], SOA-3364: [],
    }
  - method: copy
    columns: ultimate
    ages: [18, 37]
    reason: Here the loaded composite rate would be above the smokers', and is held to it.
    tables: {SOA-3287: SOA-3293, SOA-3289: SOA-3297}
  - method: copy
    columns: ultimate
    ages: [18, 32]
    reason: Here the loaded composite rate would be above the smokers', and is held to it.
    tables: {SOA-3288: SOA-3294, SOA-3290: SOA-3298}

  # The 2017 CSO blends are weighted means of the rates, with no pivot age.
  - method: blend
    weight: 0.2
    worked_from: printed
    tables: {
      SOA-3277: [SOA-3287, SOA-3288], SOA-3282: [SOA-3289, SOA-3290],
      SOA-3319: [SOA-3291, SOA-3292], SOA-3324: [SOA-3295, SOA-3296],
      SOA-3329: [SOA-3293, SOA-3294], SOA-3334: [SOA-3297, SOA-3298],
    }
  - method: blend
    weight: 0.4
    worked_from: printed
    tables: {
      SOA-3278: [SOA-3287, SOA-3288], SOA-3283: [SOA-3289, SOA-3290],
      SOA-3320: [SOA-3291, SOA-3292], SOA-3325: [SOA-3295, SOA-3296],
      SOA-3330: [SOA-3293, SOA-3294], SOA-3335: [SOA-3297, SOA-3298],
    }
  - method: blend
    weight: 0.5
    worked_from: printed
    tables: {
      SOA-3279: [SOA-3287, SOA-3288], SOA-3284: [SOA-3289, SOA-3290],
      SOA-3321: [SOA-3291, SOA-3292], SOA-3326: [SOA-3295, SOA-3296],
      SOA-3331: [SOA-3293, SOA-3294], SOA-3336: [SOA-3297, SOA-3298],
    }
  - method: blend
    weight: 0.6
    worked_from: printed
    tables: {
      SOA-3280: [SOA-3287, SOA-3288], SOA-3285: [SOA-3289, SOA-3290],
      SOA-3322: [SOA-3291, SOA-3292], SOA-3327: [SOA-3295, SOA-3296],
      SOA-3332: [SOA-3293, SOA-3294], SOA-3337: [SOA-3297, SOA-3298],
    }
  - method: blend
    weight: 0.8
    worked_from: printed
    tables: {
      SOA-3281: [SOA-3287, SOA-3288], SOA-3286: [SOA-3289, SOA-3290],
      SOA-3323: [SOA-3291, SOA-3292], SOA-3328: [SOA-3295, SOA-3296],
      SOA-3333: [SOA-3293, SOA-3294], SOA-3338: [SOA-3297, SOA-3298],
    }

  # The IRS static tables are RP-2000 by Scale AA, to 15 years on for employees and 7 for
  # annuitants. Each takes the other's rates where it has none, after a gradual join. Unisex is a
  # mean.
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2024
    worked_from: printed
    tables: {SOA-3160: SOA-1594}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2016
    worked_from: printed
    tables: {SOA-3161: SOA-1595}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2024
    worked_from: printed
    tables: {SOA-3163: SOA-1597}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2016
    worked_from: printed
    tables: {SOA-3164: SOA-1598}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2025
    worked_from: printed
    tables: {SOA-3167: SOA-1594}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2017
    worked_from: printed
    tables: {SOA-3168: SOA-1595}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2025
    worked_from: printed
    tables: {SOA-3170: SOA-1597}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2017
    worked_from: printed
    tables: {SOA-3171: SOA-1598}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2026
    worked_from: printed
    tables: {SOA-3174: SOA-1594}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2018
    worked_from: printed
    tables: {SOA-3175: SOA-1595}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2026
    worked_from: printed
    tables: {SOA-3177: SOA-1597}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2018
    worked_from: printed
    tables: {SOA-3178: SOA-1598}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2027
    worked_from: printed
    tables: {SOA-3181: SOA-1594}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2019
    worked_from: printed
    tables: {SOA-3182: SOA-1595}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2027
    worked_from: printed
    tables: {SOA-3184: SOA-1597}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2019
    worked_from: printed
    tables: {SOA-3185: SOA-1598}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2028
    worked_from: printed
    tables: {SOA-3188: SOA-1594}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2020
    worked_from: printed
    tables: {SOA-3189: SOA-1595}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2028
    worked_from: printed
    tables: {SOA-3191: SOA-1597}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2020
    worked_from: printed
    tables: {SOA-3192: SOA-1598}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2029
    worked_from: printed
    tables: {SOA-3195: SOA-1594}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2021
    worked_from: printed
    tables: {SOA-3196: SOA-1595}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2029
    worked_from: printed
    tables: {SOA-3198: SOA-1597}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2021
    worked_from: printed
    tables: {SOA-3199: SOA-1598}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2030
    worked_from: printed
    tables: {SOA-3202: SOA-1594}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2022
    worked_from: printed
    tables: {SOA-3203: SOA-1595}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2030
    worked_from: printed
    tables: {SOA-3205: SOA-1597}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2022
    worked_from: printed
    tables: {SOA-3206: SOA-1598}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2031
    worked_from: printed
    tables: {SOA-3153: SOA-1594}
  - method: projection
    scale: SOA-924
    base_year: 2000
    year: 2023
    worked_from: printed
    tables: {SOA-3154: SOA-1595}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2031
    worked_from: printed
    tables: {SOA-3156: SOA-1597}
  - method: projection
    scale: SOA-923
    base_year: 2000
    year: 2023
    worked_from: printed
    tables: {SOA-3157: SOA-1598}
  - method: copy
    ages: [1, 40]
    reason: Below the join, all lives are taken as employees.
    tables: {
      SOA-3161: SOA-3160, SOA-3168: SOA-3167, SOA-3175: SOA-3174, SOA-3182: SOA-3181,
      SOA-3189: SOA-3188, SOA-3196: SOA-3195, SOA-3203: SOA-3202, SOA-3154: SOA-3153,
      SOA-3162: SOA-3160, SOA-3169: SOA-3167, SOA-3176: SOA-3174, SOA-3183: SOA-3181,
      SOA-3190: SOA-3188, SOA-3197: SOA-3195, SOA-3204: SOA-3202, SOA-3155: SOA-3153,
    }
  - method: copy
    ages: [1, 44]
    reason: Below the join, all lives are taken as employees.
    tables: {
      SOA-3164: SOA-3163, SOA-3171: SOA-3170, SOA-3178: SOA-3177, SOA-3185: SOA-3184,
      SOA-3192: SOA-3191, SOA-3199: SOA-3198, SOA-3206: SOA-3205, SOA-3157: SOA-3156,
      SOA-3165: SOA-3163, SOA-3172: SOA-3170, SOA-3179: SOA-3177, SOA-3186: SOA-3184,
      SOA-3193: SOA-3191, SOA-3200: SOA-3198, SOA-3207: SOA-3205, SOA-3158: SOA-3156,
    }
  - method: copy
    ages: [80, 120]
    reason: From 80, all lives are taken as annuitants.
    tables: {
      SOA-3160: SOA-3161, SOA-3162: SOA-3161, SOA-3163: SOA-3164, SOA-3165: SOA-3164,
      SOA-3167: SOA-3168, SOA-3169: SOA-3168, SOA-3170: SOA-3171, SOA-3172: SOA-3171,
      SOA-3174: SOA-3175, SOA-3176: SOA-3175, SOA-3177: SOA-3178, SOA-3179: SOA-3178,
      SOA-3181: SOA-3182, SOA-3183: SOA-3182, SOA-3184: SOA-3185, SOA-3186: SOA-3185,
      SOA-3188: SOA-3189, SOA-3190: SOA-3189, SOA-3191: SOA-3192, SOA-3193: SOA-3192,
      SOA-3195: SOA-3196, SOA-3197: SOA-3196, SOA-3198: SOA-3199, SOA-3200: SOA-3199,
      SOA-3202: SOA-3203, SOA-3204: SOA-3203, SOA-3205: SOA-3206, SOA-3207: SOA-3206,
      SOA-3153: SOA-3154, SOA-3155: SOA-3154, SOA-3156: SOA-3157, SOA-3158: SOA-3157,
    }
  - method: blend
    weight: 0.5
    worked_from: printed
    tables: {
      SOA-3166: [SOA-3162, SOA-3165], SOA-3173: [SOA-3169, SOA-3172],
      SOA-3180: [SOA-3176, SOA-3179], SOA-3187: [SOA-3183, SOA-3186],
      SOA-3194: [SOA-3190, SOA-3193], SOA-3201: [SOA-3197, SOA-3200],
      SOA-3208: [SOA-3204, SOA-3207], SOA-3159: [SOA-3155, SOA-3158],
    }

  # RP-2000 combined healthy.
  - method: copy
    ages: [1, 50]
    reason: From 51 to 69 it mixes employees and annuitants.
    tables: {SOA-987: SOA-1594, SOA-991: SOA-1597}
  - method: copy
    ages: [70, 120]
    reason: From 51 to 69 it mixes employees and annuitants.
    tables: {SOA-987: SOA-1595, SOA-991: SOA-1598}

  # Females taken as younger males, in Norway, Finland, Switzerland and the US.
  - method: copy
    years_younger: 3
    worked_from: unrounded  # each sex was rounded from the formula, so a last digit may differ
    tables: {SOA-973: SOA-972, SOA-50030: SOA-50031}
  - method: copy
    years_younger: 3
    worked_from: unrounded
    ages: [17, 119]
    reason: The two sexes have the same rates as children, to 13.
    tables: {SOA-971: SOA-970}
  - method: copy
    years_younger: 7
    tables: {SOA-31004: SOA-31005}
  - method: copy
    years_younger: 5
    tables: {SOA-34063: SOA-34064}
  - method: copy
    years_younger: 7
    worked_from: unrounded
    tables: {SOA-34065: SOA-34066}

  # Norwegian tables that their files say take another's rates.
  - method: copy
    tables: {SOA-975: SOA-973, SOA-976: SOA-972}
  - method: copy
    worked_from: unrounded
    ages: [65, 119]
    reason: Below 65 it is the table for life insurance.
    tables: {SOA-974: SOA-972}

  # Belgian MR and FR: l = k·s^x·g^(c^x), so A = -ln s and B = -ln g·ln c. MR has s = 0.999441703848
  # and g = 0.999733441115, and FR has s = 0.999669730966 and g = 0.999951440172.
  - method: law
    law: makeham
    parameters: {A: 0.0005584520573269141, B: 2.567018418487591e-05, c: 1.10107753603}
    tables: {SOA-897: []}
  - method: law
    law: makeham
    parameters: {A: 0.0003303235848287258, B: 5.364082641262518e-06, c: 1.11679245383}
    tables: {SOA-898: []}

  # AM92 ultimate.
  - method: law
    law: gm(2,3)
    parameters: {a0: 0.00005887, a1: -0.00049883, b0: -4.363378, b1: 5.544956, b2: -0.620345}
    columns: ultimate
    reason: The select rates have parameters of their own.
    tables: {SOA-2360: []}

  # The shipped section 430 tables. If undeclared, these four changed rates would be disputes.
  - method: copy
    except_ages: [[50, 51], [55, 56]]
    reason: The regulation prints other rates than Pri-2012 at these ages.
    tables: {IRS-430-base-annuitant-female: SOA-3559}
  # The regulation says "non-annuitant" for Pri-2012's employees.
  - method: copy
    tables: {IRS-430-base-non-annuitant-male: SOA-3532, IRS-430-base-non-annuitant-female: SOA-3531}
