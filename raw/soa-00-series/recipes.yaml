# Building blocks of the tables that cmi-wp26 publishes.
shared:
  table: &table {series: '00', country: United Kingdom, age_basis: exact, decimals: 6, publish: false}

tables:
  PNML00 adopted:
    <<: *table
    name: Normal pensioners, males, lives, as adopted
    columns:
      - segments: [{method: printed, ages: [20, 120], status: adopted, section: Table 2333}]
  PNMA00 adopted:
    <<: *table
    name: Normal pensioners, males, amounts, as adopted
    columns:
      - segments: [{method: printed, ages: [20, 120], status: adopted, section: Table 2334}]
  PEML00 adopted:
    <<: *table
    name: Early pensioners, males, lives, as adopted
    columns:
      - segments: [{method: printed, ages: [50, 120], status: adopted, section: Table 2335}]
  PEMA00 adopted:
    <<: *table
    name: Early pensioners, males, amounts, as adopted
    columns:
      - segments: [{method: printed, ages: [50, 120], status: adopted, section: Table 2336}]
  PCML00 adopted:
    <<: *table
    name: Combined pensioners, males, lives, as adopted
    columns:
      - segments: [{method: printed, ages: [50, 120], status: adopted, section: Table 2337}]
  PCMA00 adopted:
    <<: *table
    name: Combined pensioners, males, amounts, as adopted
    columns:
      - segments: [{method: printed, ages: [50, 120], status: adopted, section: Table 2338}]
  PNFL00 adopted:
    <<: *table
    name: Normal pensioners, females, lives, as adopted
    columns:
      - segments: [{method: printed, ages: [20, 120], status: adopted, section: Table 2339}]
  PNFA00 adopted:
    <<: *table
    name: Normal pensioners, females, amounts, as adopted
    columns:
      - segments: [{method: printed, ages: [20, 120], status: adopted, section: Table 2340}]
  PEFL00 adopted:
    <<: *table
    name: Early pensioners, females, lives, as adopted
    columns:
      - segments: [{method: printed, ages: [50, 120], status: adopted, section: Table 2341}]
  PEFA00 adopted:
    <<: *table
    name: Early pensioners, females, amounts, as adopted
    columns:
      - segments: [{method: printed, ages: [50, 120], status: adopted, section: Table 2342}]
  PCFL00 adopted:
    <<: *table
    name: Combined pensioners, females, lives, as adopted
    columns:
      - segments: [{method: printed, ages: [50, 120], status: adopted, section: Table 2343}]
  PCFA00 adopted:
    <<: *table
    name: Combined pensioners, females, amounts, as adopted
    columns:
      - segments: [{method: printed, ages: [50, 120], status: adopted, section: Table 2344}]
