"""Load and save. `kinds` explains how a kind of file is added."""
