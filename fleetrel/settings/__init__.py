"""The files of models/ that no library package reads for itself, as validated objects."""
