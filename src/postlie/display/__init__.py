"""Layout of sums and trees."""
