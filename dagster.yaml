# The Dagster instance. mortcat copies this file into ./.dagster, and never into $DAGSTER_HOME.
telemetry:
  enabled: false
nux:
  enabled: false

# Builds publish into one catalogue, so queued runs start one at a time.
concurrency:
  runs:
    max_concurrent_runs: 1

# A run that hangs would otherwise hold up the queue for ever.
run_monitoring:
  enabled: true
  max_runtime_seconds: 3600

# The sensor looks every few seconds, and nearly always finds nothing.
retention:
  sensor:
    purge_after_days:
      skipped: 1
