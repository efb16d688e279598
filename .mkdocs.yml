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
            extensions: [docs/.build/reference.py]
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            merge_init_into_class: true
            show_if_no_docstring: true
            docstring_options: {warn_unknown_params: false}
nav:
  - Installing: index.md
  - Tutorial: [tutorial.md, {Tour (notebook): examples/tour.ipynb}, {Worked study (notebook): examples/study.ipynb}]
  - "Guides: define an algebra": [algebras.md, pasting.md, catalogue.md, rules.md, constructions.md, varieties.md]
  - "Guides: verify and prove": [verifying.md, proofs.md, hopf-algebras.md]
  - "Guides: compare and classify": [cohomology.md, isomorphism.md, classification.md, lists.md, degenerations.md]
  - "Guides: expand and integrate": [series.md, integrators.md, vector-fields.md]
  - "Guides: take results elsewhere": [display.md, exchange.md]
  - Reference: [command-line.md, files.md, text.md, scalars.md, paper.md, limits.md, performance.md, architecture.md, api.md]
