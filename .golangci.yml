version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, gocritic, intrange, nilerr, revive, unconvert, unparam]
  exclusions:
    presets: [std-error-handling]
    rules:
      # Exports carry their C names.
      - path: ^capi/
        linters: [revive, staticcheck]
        text: "underscores"
      # avo is meant to be dot-imported, so that a generator reads as assembly.
      - path: asmgen/
        linters: [revive, staticcheck]
        text: "dot imports"
issues:
  max-same-issues: 0
