site_name: cliquecd
strict: true
site_dir: build/manual
theme: readthedocs
exclude_docs: "*.py*"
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
  - Guides:
      - guides/authors.md
      - guides/messages.md
      - guides/neighbours.md
      - guides/scanpy.md
      - guides/correlations.md
      - guides/large-result.md
      - guides/switching.md
      - guides/networkx.md
  - Using it:
      - using/graphs.md
      - using/files.md
      - using/results.md
      - using/trust.md
      - using/understanding.md
      - using/names.md
      - using/time.md
      - using/command-line.md
      - using/distributed.md
      - using/limits.md
      - using/platforms.md
  - Methods:
      - methods/partitions.md
      - methods/objectives.md
      - methods/overlapping.md
      - methods/percolation.md
      - methods/cliques.md
      - methods/merging.md
      - methods/peeling.md
      - methods/scores.md
  - reference.md
  - Measurements:
      - measurements/benchmarks.md
      - measurements/accuracy.md
      - measurements/papers.md
  - Internals:
      - internals/leiden.md
      - internals/overlapping.md
      - internals/percolation.md
      - internals/cliques.md
      - internals/merging.md
      - internals/peeling.md
      - internals/reading.md
      - internals/lfr.md
      - internals/distributed.md
  - architecture.md
