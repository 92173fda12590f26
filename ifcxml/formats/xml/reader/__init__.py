"""From elements to entities."""
