# Run with: promtool test rules alerts-test.yml
rule_files: [alerts.yml]
tests:
  - name: a healthy node raises nothing, and an alarm fires while it is raised
    interval: 1m
    input_series:
      - {series: 'up{job="eatf",instance="a"}', values: "1x20"}
      - {series: 'eatf_ready{job="eatf",instance="a"}', values: "1x20"}
      - series: 'eatf_alarm_active{job="eatf",instance="a",number="1001",alarm="database_unreachable",severity="major"}'
        values: "0 0 1 1 0x16"
    alert_rule_test:
      - {eval_time: 1m, alertname: EatfAlarm}
      - {eval_time: 5m, alertname: EatfAlarm}
      - {eval_time: 10m, alertname: EatfNodeDown}
      - {eval_time: 10m, alertname: EatfNoNodeReady}
      - eval_time: 3m
        alertname: EatfAlarm
        exp_alerts:
          - exp_labels: {job: eatf, instance: a, number: "1001", alarm: database_unreachable, severity: major}
            exp_annotations:
              summary: Alarm 1001 (database_unreachable) is raised on a
              description: eatf status shows its detail; docs/operations.md gives its cause, effect and action.

  - name: one node is down, one has no EATF deployed, and the last is drained
    interval: 1m
    input_series:
      - {series: 'up{job="eatf",instance="a"}', values: "0x130"}
      - {series: 'up{job="eatf",instance="b"}', values: "1x130"}
      - {series: 'up{job="eatf",instance="c"}', values: "1x130"}
      - {series: 'eatf_ready{job="eatf",instance="c"}', values: "0x130"}
      - {series: 'eatf_draining{job="eatf",instance="c"}', values: "1x130"}
    alert_rule_test:
      - eval_time: 2m
        alertname: EatfNodeDown
        exp_alerts:
          - exp_labels: {job: eatf, instance: a, severity: critical}
            exp_annotations: {summary: "a does not answer, or runs no EATF"}
          - exp_labels: {job: eatf, instance: b, severity: critical}
            exp_annotations: {summary: "b does not answer, or runs no EATF"}
      - eval_time: 2m
        alertname: EatfNoNodeReady
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: No EATF node takes new emergency calls}
      - {eval_time: 1h, alertname: EatfLeftDraining}
      - eval_time: 125m
        alertname: EatfLeftDraining
        exp_alerts:
          - exp_labels: {job: eatf, instance: c, severity: minor}
            exp_annotations: {summary: c has been draining for two hours}

  - name: one transfer in ten is slow on a, and one in a hundred on b
    interval: 1m
    input_series:
      - {series: 'eatf_transfer_duration_seconds_bucket{job="eatf",instance="a",le="0.3"}', values: "0+90x20"}
      - {series: 'eatf_transfer_duration_seconds_bucket{job="eatf",instance="a",le="0.5"}', values: "0+100x20"}
      - {series: 'eatf_transfer_duration_seconds_bucket{job="eatf",instance="a",le="+Inf"}', values: "0+100x20"}
      - {series: 'eatf_transfer_duration_seconds_bucket{job="eatf",instance="b",le="0.3"}', values: "0+99x20"}
      - {series: 'eatf_transfer_duration_seconds_bucket{job="eatf",instance="b",le="0.5"}', values: "0+100x20"}
      - {series: 'eatf_transfer_duration_seconds_bucket{job="eatf",instance="b",le="+Inf"}', values: "0+100x20"}
    alert_rule_test:
      - eval_time: 15m
        alertname: EatfTransfersSlow
        exp_alerts:
          - exp_labels: {job: eatf, instance: a, severity: major}
            exp_annotations: {summary: More than one transfer in twenty on a takes over 300 ms}
