site_name: postlie
docs_dir: docs
site_dir: .site
strict: true
theme:
  name: readthedocs
validation:
  anchors: warn
  omitted_files: warn
markdown_extensions: [tables, fenced_code]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            filters: ["!^_"]
            extensions: [docs/.build/fence_examples.py]
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            merge_init_into_class: true
            show_if_no_docstring: true
            docstring_options: {warn_unknown_params: false}
nav:
  - index.md
  - tutorial.md
  - Algebras: [algebras.md, pasting.md, rules.md, varieties.md, free-algebras.md, text.md, scalars.md, constructions.md, vector-fields.md]
  - Results: [verifying.md, operads.md, classification.md, cohomology.md, series.md, integrators.md]
  - The paper: [paper.md, misprints.md]
  - In and out: [files.md, command-line.md, display.md, exchange.md]
  - Reference: [limits.md, performance.md, architecture.md, api.md]
