"""What the commands print: text, tables, reports and progress."""
