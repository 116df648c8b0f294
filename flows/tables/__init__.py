"""Every table that Python makes, with the step that makes it. A run finds each step in these modules by itself."""
