"""A graph with the labels, weights and capacities that the caller has given it."""
