"""Times ifcxml and its peers in turn and prints the ratios: run `make bench`."""
