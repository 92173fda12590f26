"""Scripts that build the sample models through the public API: run `python -m samples`."""
