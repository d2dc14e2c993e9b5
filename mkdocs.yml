site_name: cliquecd
strict: true
site_dir: build/manual
theme: readthedocs
validation:
  omitted_files: warn
  anchors: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options:
            docstring_style: numpy
            docstring_options: { warn_unknown_params: false }
            show_root_heading: true
            show_source: false
nav:
  - Choosing a method: index.md
  - Using it:
      - graphs.md
      - files.md
      - results.md
      - understanding.md
      - time.md
      - command-line.md
      - networkx.md
      - distributed.md
      - limits.md
      - platforms.md
  - Methods:
      - louvain.md
      - partitions.md
      - merging.md
      - cliques.md
      - overlapping.md
      - peeling.md
      - scores.md
  - reference.md
  - Measurements:
      - benchmarks.md
      - papers.md
  - architecture.md
