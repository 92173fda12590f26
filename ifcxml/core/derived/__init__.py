"""Computes the derived attributes of every release. `evaluation` joins the formulas."""
