"""Integration methods: their order theory, and numerical stepping."""
