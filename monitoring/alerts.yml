# Prometheus alert rules for the EATF. They expect the scrape job to be named "eatf".
groups:
  - name: eatf
    rules:
      - alert: EatfAlarm
        expr: max by (job, instance, number, alarm, severity) (eatf_alarm_active) == 1
        annotations:
          summary: "Alarm {{ $labels.number }} ({{ $labels.alarm }}) is raised on {{ $labels.instance }}"
          description: "eatf status shows its detail; docs/operations.md gives its cause, effect and action."

      # The rest is what a node cannot say of itself.
      - alert: EatfNodeDown
        expr: up{job="eatf"} == 0 or (up{job="eatf"} == 1 unless on (job, instance) eatf_ready)
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} does not answer, or runs no EATF"

      - alert: EatfNoNodeReady
        expr: max(eatf_ready) == 0 or absent(eatf_ready)
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "No EATF node takes new emergency calls"

      - alert: EatfLeftDraining
        expr: eatf_draining == 1
        for: 2h
        labels:
          severity: minor
        annotations:
          summary: "{{ $labels.instance }} has been draining for two hours"

      - alert: EatfTransfersSlow
        expr: histogram_quantile(0.95, sum by (job, instance, le) (rate(eatf_transfer_duration_seconds_bucket[10m]))) > 0.3
        for: 5m
        labels:
          severity: major
        annotations:
          summary: "More than one transfer in twenty on {{ $labels.instance }} takes over 300 ms"
