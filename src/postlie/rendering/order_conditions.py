"""Order conditions build their own pages."""
