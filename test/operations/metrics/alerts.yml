# For `promtool test rules`: each alert stays quiet while all is well, and fires once it is not.
rule_files: [../../../examples/server/alerts.yml]
evaluation_interval: 5m

tests:
  - name: All is well for a day, and then everything goes wrong
    interval: 1m
    input_series:
      - { series: 'up{job="irdb", instance="a"}', values: 1x1500 0x1500 }
      - { series: 'up{job="other", instance="b"}', values: 0x3000 }
      - { series: 'irdb_database_up{instance="a"}', values: 1x1500 0x1500 }
      - { series: 'irdb_lists_loaded{instance="a"}', values: 1x3000 }
      - { series: 'irdb_list_lag_seconds{instance="a"}', values: 0.1x1500 60+60x1500 }
      - {
          series: 'irdb_http_requests_total{instance="a", operation="createReport", status="202"}',
          values: 0+600x3000,
        }
      - {
          series: 'irdb_http_requests_total{instance="a", operation="createReport", status="503"}',
          values: 0x1500 0+60x1500,
        }
      - {
          series: 'irdb_http_request_duration_seconds_bucket{instance="a", operation="createReport", le="1"}',
          values: 0+600x1500 900000x1500,
        }
      - {
          series: 'irdb_http_request_duration_seconds_bucket{instance="a", operation="createReport", le="5"}',
          values: 0+600x3000,
        }
      - {
          series: 'irdb_http_request_duration_seconds_bucket{instance="a", operation="createReport", le="+Inf"}',
          values: 0+600x3000,
        }
      - { series: 'irdb_report_queue_depth{instance="a"}', values: 30x1500 200000x1500 }
      - { series: 'irdb_reports_total{instance="a"}', values: 0+10x1500 15000x1500 }
      - { series: 'irdb_list_entries{instance="a", policy="strict"}', values: 5000x2970 20x30 }
      - { series: 'irdb_feed_age_seconds{instance="a", feed="drop"}', values: 600x1500 600+60x1500 }
      - { series: 'irdb_feed_interval_seconds{instance="a", feed="drop"}', values: 3600x3000 }
      - { series: 'irdb_feed_age_seconds{instance="a", feed="uploaded"}', values: 9000000x3000 }
      - { series: 'irdb_job_age_seconds{instance="a", name="cleanup"}', values: 600x1500 600+60x1500 }
    promql_expr_test:
      - expr: count(ALERTS)
        eval_time: 1500m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 2995m
        exp_samples:
          - { labels: '{alertname="IrdbDown"}', value: 1 }
          - { labels: '{alertname="IrdbDatabaseDown"}', value: 1 }
          - { labels: '{alertname="IrdbListsBehind"}', value: 1 }
          - { labels: '{alertname="IrdbRequestsFailing"}', value: 1 }
          - { labels: '{alertname="IrdbReportsSlow"}', value: 1 }
          - { labels: '{alertname="IrdbReportsQueuing"}', value: 1 }
          - { labels: '{alertname="IrdbNoReports"}', value: 1 }
          - { labels: '{alertname="IrdbListShrank"}', value: 1 }
          - { labels: '{alertname="IrdbFeedStale"}', value: 1 }
          - { labels: '{alertname="IrdbJobStale"}', value: 1 }
