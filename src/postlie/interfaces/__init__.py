"""Where values enter and leave.

- `pasting`: relations as papers print them.
- `files`: loading and saving.
- `exchange`: the forms that other programs use.
- `cli`: the command line.
"""
