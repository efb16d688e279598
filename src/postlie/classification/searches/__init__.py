"""All operations that complete a given algebra, as families and up to isomorphism."""
