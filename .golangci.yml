version: "2"
run:
  tests: true
linters:
  default: standard
  enable: [copyloopvar, errorlint, exhaustive, forbidigo, gocritic, intrange, misspell, nilerr, nolintlint, revive, unconvert, unparam, wastedassign]
  settings:
    exhaustive:
      default-signifies-exhaustive: true
    forbidigo:
      analyze-types: true
      forbid:
        - pattern: ^decimal\.(Decimal\.(Div|Pow.*|Mod)|Avg)$
          msg: depends on decimal's globals; use internal/exact
        - pattern: ^decimal\.NewFromFloat.*$
          msg: no float touches money
        - pattern: ^decimal\.Decimal\.String$
          msg: depends on decimal's globals; use exact.Text or exact.Show
        - pattern: ^time\.(Now|Local)$
          msg: results must not depend on the clock or the host's zone
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets: [std-error-handling]
    rules:
      # Tables of cases read better with testkit's short names.
      - path: _test\.go$
        linters: [revive, staticcheck]
        text: dot.imports
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/ratebook-go/ratebook]
