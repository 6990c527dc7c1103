# make_site.py copies this file, the theme and the pages into the build folder, and runs MkDocs there.
site_name: motwave
docs_dir: pages

# The site opens straight from the disk. So it has no search, which would need a server.
use_directory_urls: false
plugins: []
theme: {name: null, custom_dir: theme}
markdown_extensions:
  - codehilite: {guess_lang: false}
  - toc: {permalink: "#"}

nav:
  - Overview: README.md
  - Getting started:
      - docs/install.md
      - Tutorial: docs/tutorial.md
      - docs/gallery.md
      - docs/glossary.md
      - docs/release-notes.md
  - Front ends:
      - docs/command-line.md
      - docs/python.md
      - docs/paraview.md
      - docs/lessons.md
  - Inputs:
      - docs/meshes.md
      - sample_data/README.md
      - docs/sources.md
  - Results:
      - Accuracy: docs/accuracy.md
      - Radar and phasors: docs/radar.md
      - docs/fields.md
      - docs/near-fields.md
      - docs/solutions.md
      - docs/stability.md
  - Large jobs:
      - docs/large-meshes.md
      - docs/cluster.md
      - docs/performance.md
  - Background:
      - docs/method.md
      - docs/validation.md
  - Programming:
      - docs/python-reference.md
      - docs/c-reference.md
      - docs/tables.md
      - docs/architecture.md
      - CONTRIBUTING.md
