site_name: ifcxml
site_dir: build/site
use_directory_urls: false  # so that the site also opens from a folder
theme:
  name: readthedocs
  highlightjs: false  # it would be fetched from the web
exclude_docs: "/*.py"
hooks: [docs/site.py]
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            show_root_heading: true
            show_source: false
            show_bases: false
            separate_signature: false
nav:
  - index.md
  - Start:
      - tutorial.md
      - how-to.md
  - Models:
      - api.md
      - building.md
      - editing.md
      - properties.md
      - migration.md
      - modernizing.md
      - fragments.md
      - formats.md
  - Checks:
      - validation.md
      - ids.md
      - normative.md
      - rules.md
      - rule-list.md
      - views.md
      - reports.md
      - bcf-and-xlsx.md
      - ci.md
  - Interoperability:
      - importers.md
      - round-trips.md
      - suite.md
  - Reference:
      - cli.md
      - reference.md
      - limits.md
      - performance.md
      - CHANGELOG.md
  - Development:
      - CONTRIBUTING.md
      - architecture.md
