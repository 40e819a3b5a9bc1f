# The Dagster instance. `mortcat ui` copies this file into a Dagster home that has none.
telemetry:
  enabled: false

# Builds publish into one catalogue, so queued runs start one at a time.
concurrency:
  runs:
    max_concurrent_runs: 1
