"""From bytes to elements: the encoding, the line index and the pull parser."""
