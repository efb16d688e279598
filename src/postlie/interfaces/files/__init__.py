"""Load and save.

- `storage`: `load` and `save`. `disk`: bytes from and to a file. `documents`: TOML and JSON.
- `section`: checked access to the keys of a document.
- `kinds`: what a file can hold, and how to add to that. The modules `*_format` have the kinds.
"""
