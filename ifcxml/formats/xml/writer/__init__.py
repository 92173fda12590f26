"""From entities to elements."""
