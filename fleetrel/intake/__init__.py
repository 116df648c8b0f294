"""From a farm's inbox to the lake: files are read once, and their rows matched to assets."""
