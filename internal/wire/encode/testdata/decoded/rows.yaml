defaults: &defaults
  class: soft
  wait: 30s
rows:
  - <<: *defaults
    name: 12
    count: 2.5
  - name: "é"
    class: hard
    level: low
    Count: 7
    extra: {a: [1, 1.5, true, null, x]}
by_number: {1: one, 2: two}
