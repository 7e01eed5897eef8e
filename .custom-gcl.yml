# `golangci-lint custom` reads this and builds ./custom-gcl, a golangci-lint
# with adcplint in it. In another folder, set path to your clone of adcplint.
version: v2.15.0
name: custom-gcl
plugins:
  - module: github.com/adcplint/adcplint
    import: github.com/adcplint/adcplint/golangci
    path: .
