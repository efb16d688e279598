"""The laws of the paper, and those of morphisms, operads, series and groups."""
