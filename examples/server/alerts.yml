# Alert rules for Prometheus. They expect the scrape job to be called irdb.
groups:
  - name: irdb
    rules:
      - alert: IrdbDown
        expr: up{job="irdb"} == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} cannot be scraped. Firewalls keep the list that they have.'

      - alert: IrdbDatabaseDown
        expr: irdb_database_up == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} gets no answer from its database. Run irdb doctor.'

      - alert: IrdbListsBehind
        expr: irdb_list_lag_seconds > 30 or irdb_lists_loaded == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} serves old lists, or none.'

      - alert: IrdbRequestsFailing
        expr: >-
          sum by (instance, operation) (rate(irdb_http_requests_total{status=~"5.."}[5m]))
          / sum by (instance, operation) (rate(irdb_http_requests_total[5m])) > 0.05
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: 'Over 5% of {{ $labels.operation }} fails on {{ $labels.instance }}. Is its disk full?'

      - alert: IrdbReportsSlow
        expr: >-
          histogram_quantile(0.99,
          sum by (instance, le) (rate(irdb_http_request_duration_seconds_bucket{operation="createReport"}[5m]))) > 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: 'One report in a hundred takes over a second on {{ $labels.instance }}.'

      - alert: IrdbReportsQueuing
        expr: irdb_report_queue_depth > 100000
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'Reports pile up on {{ $labels.instance }}. At 400,000 it refuses more.'

      - alert: IrdbNoReports
        expr: max(increase(irdb_reports_total[1d])) == 0 and max(irdb_reports_total offset 1d) > 0
        labels: { severity: warning }
        annotations:
          summary: No report has come in for a day.

      - alert: IrdbListShrank
        expr: >-
          min by (policy) (irdb_list_entries) < max by (policy) (max_over_time(irdb_list_entries[1h])) / 2
          and max by (policy) (max_over_time(irdb_list_entries[1h])) > 100
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'The list of {{ $labels.policy }} lost half of its entries within an hour.'

      - alert: IrdbFeedStale
        expr: max by (feed) (irdb_feed_age_seconds > 3 * irdb_feed_interval_seconds)
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: 'The feed {{ $labels.feed }} has missed three refreshes. Its last good copy is in use.'

      - alert: IrdbJobStale
        expr: min by (name) (irdb_job_age_seconds) > 4 * 3600
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: 'The job {{ $labels.name }} has not succeeded for hours. Run irdb jobs:status.'

      - alert: IrdbNeedsAttention
        expr: max by (kind) (irdb_attention{kind=~"clock_jumped|reports_held|reporter_surge|reporter_behind_cdn|hostname_unresolved|host_behind|host_silent"}) > 0
        labels: { severity: warning }
        annotations:
          summary: 'The dashboard warns of {{ $labels.kind }}.'
