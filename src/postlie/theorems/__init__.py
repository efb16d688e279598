"""The propositions of the paper as laws, `verify` and `prove`."""
