version: "2"
run:
  tests: false
  issues-exit-code: 0
  allow-parallel-runners: true
  relative-path-mode: wd
linters:
  default: none
  settings:
    custom:
      adcplint:
        type: module
      idle:
        type: module
